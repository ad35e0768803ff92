import type { IdentityClient, ListedEnrolment } from "@veilgate/protocol/internal/issuer";
import { dateOf, printable } from "../terminal.js";
import { openIdentity, type PeopleFlags } from "./identity.js";

interface Filter {
  status?: string;
  externalId?: string;
}

const PAGE_SIZE = 1000;

export async function listEnrolments(flags: PeopleFlags & Filter): Promise<void> {
  const enrolments = await readEnrolments(await openIdentity(flags), flags);
  if (flags.json) return console.log(JSON.stringify({ enrolments }));
  if (enrolments.length === 0) console.log("There is no such enrolment.");
  for (const { id, createdAt, type, externalId = "-", status, revoked, blocked } of enrolments) {
    const standing = blocked ? "blocked" : revoked ? "revoked" : status;
    console.log(printable(`${dateOf(createdAt)}  ${id}  ${standing.padEnd(8)}  ${type}  ${externalId}`));
  }
}

export async function readEnrolments(
  identity: IdentityClient,
  { status = "", externalId = "" }: Filter,
): Promise<ListedEnrolment[]> {
  // By id, since an enrolment that begins meanwhile pushes another on to the next page.
  const found = new Map<string, ListedEnrolment>();
  for (let page = 1, isFull = true; isFull; page++) {
    const query = new URLSearchParams({ status, externalId, page: `${page}`, max_results: `${PAGE_SIZE}` });
    const { items } = await identity.call<{ items: ListedEnrolment[] }>("GET", `/enrolments?${query}`);
    for (const item of items) found.set(item.id, item);
    isFull = items.length === PAGE_SIZE;
  }
  return [...found.values()];
}
