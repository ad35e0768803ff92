import { type MemberStatus, memberStatuses } from "@veilgate/protocol/internal/issuer";
import { toCsv } from "../lists/format-list.js";
import type { Outcome, Plan } from "./plan.js";
import type { Fault } from "./read-list.js";

export const LINK_COLUMNS = ["reference", "link", "status", "linkExpires"];

const MAX_NAMED = 10;

const WORDS: Record<MemberStatus, { plan: string; done?: string; advice?: string }> = {
  invited: { plan: "To invite", done: "Invited" },
  amended: {
    plan: "To amend",
    done: "Amended",
    advice: "Whoever had collected gets a new credential, and their old one is revoked.",
  },
  renewed: { plan: "To renew", done: "Renewed" },
  waiting: { plan: "Not collected yet" },
  collected: { plan: "Collected, and up to date" },
  expired: {
    plan: "Not collected, and the invitation has expired",
    advice: "Import with --reinvite to give them new ones.",
  },
  withdrawn: {
    plan: "Invitation withdrawn",
    advice: "Import with --reinvite REFERENCE to give one a new one.",
  },
  lapsed: { plan: "Credential expired", advice: '"veilgate issuer renew" renews it.' },
  revoked: { plan: "Credential revoked", advice: '"veilgate issuer renew --revoked" gives a new one.' },
  released: { plan: "Released, and not invited again", advice: "An import invites them." },
  blocked: { plan: "Blocked, and left out" },
};

/** A sentence for each status, with how many have it, and the first of their references. */
export function describeOutcomes(outcomes: Outcome[], tense: "plan" | "done"): string[] {
  return memberStatuses.flatMap((status) => {
    const references = outcomes.filter((each) => each.status === status).map(({ reference }) => reference);
    if (references.length === 0) return [];
    const { advice, plan, [tense]: label = plan } = WORDS[status];
    const more = references.length > MAX_NAMED ? ", …" : "";
    const named = status === "collected" ? "" : ` (${references.slice(0, MAX_NAMED).join(", ")}${more})`;
    return `${label}: ${references.length.toLocaleString("en-US")}${named}.${advice ? ` ${advice}` : ""}`;
  });
}

export function describeFault({ line, column, message }: Fault): string {
  return line === undefined ? message : `Line ${line}${column ? `, ${column}` : ""}: ${message}`;
}

/** The CSV of links. It has the list's other columns too, such as a name and an address, for a mail merge. */
export function writeLinks({ list }: Plan, outcomes: Outcome[]): string {
  const isTaken = (heading: string): boolean =>
    LINK_COLUMNS.some((own) => own.toLowerCase() === heading.toLowerCase());
  const others = list.otherHeadings.map((heading) => (isTaken(heading) ? `${heading} (list)` : heading));
  const rows = outcomes.map(({ reference, link = "", status, linkExpiresAt = "" }, at) => [
    reference,
    link,
    status,
    linkExpiresAt.replace(/\.\d+Z$/, "Z"),
    ...(list.people[at]?.others ?? []),
  ]);
  const csv = toCsv([[...LINK_COLUMNS, ...others], ...rows]);
  // Excel reads UTF-8 only after a byte order mark.
  return /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv;
}
