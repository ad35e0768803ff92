import { Readable } from "node:stream";
import type { Answer, Operations, RequestOf } from "@veilgate/admin/internal";
import { VeilgateError } from "@veilgate/protocol";
import type { IdentityClient, ListedEnrolment, Person } from "@veilgate/protocol/internal/issuer";
import { countOf, toCsv } from "../lists/format-list.js";
import { withdrawInvitations } from "../members/withdraw.js";
import { findPlace } from "../operate/connection.js";
import { findGateway, readAddresses } from "../people/addresses.js";
import { blockAndPublish } from "../people/block.js";
import { readEnrolments } from "../people/enrolments.js";
import { openIdentity, type PeopleFlags } from "../people/identity.js";
import { describeEffect, findPerson, releaseAndPublish } from "../people/person.js";
import { nowOn } from "../stack-clock.js";
import { PAGE_ROWS } from "./one-page.js";

type Names =
  "enrolments" | "credentials" | "exportEnrolments" | "person" | "block" | "unblock" | "release" | "withdraw";

/** A credential as the issuer's API gives it. An encrypted one has no `vc`. */
interface IssuedCredential {
  id: string;
  revoked: boolean;
  vc?: { issuanceDate?: string; expirationDate?: string; credentialSubject: Record<string, unknown> };
  encryptedVC?: { type: string; issuanceDate?: string; expirationDate?: string };
}

const EXPORTED = [
  "externalId",
  "type",
  "status",
  "revoked",
  "blocked",
  "createdAt",
  "subject",
  "id",
] as const;

export function peopleOperations(flags: PeopleFlags): Pick<Operations, Names> {
  const readNow = async (): Promise<number> => nowOn((await findPlace(flags.network, process.env)).stack);
  return {
    enrolments: async ({ cursor, search = "" }) =>
      readPage<ListedEnrolment>(await openIdentity(flags), "/enrolments", cursor, { externalId: search }),
    async credentials({ cursor, search = "" }) {
      const [identity, now] = [await openIdentity(flags), await readNow()];
      const page = await readPage<IssuedCredential>(identity, "/credentials", cursor, { query: search });
      return { ...page, rows: page.rows.map((credential) => toRow(credential, now)) };
    },
    async exportEnrolments() {
      const rows = await readEnrolments(await openIdentity(flags), {});
      return Readable.from([
        toCsv([[...EXPORTED], ...rows.map((row) => EXPORTED.map((key) => String(row[key] ?? "")))]),
      ]);
    },
    person: async (who) => describePerson(await openIdentity(flags), who, flags, await readNow()),
    async block(who) {
      const { person, revoked, failure } = await blockAndPublish(await openIdentity(flags), who);
      const stored = `The person is blocked. Revoked: ${countOf(revoked, "credential")}.`;
      if (failure) return { lines: [stored], failure: failure.toJSON() };
      const published = person.credentials.length > 0 ? ["The chain has every revocation."] : [];
      return { lines: [stored, ...published, ...describeEffect(person)] };
    },
    async unblock(who) {
      await (await openIdentity(flags)).call("POST", "/people/unblock", who);
      return { lines: ["The person is not blocked any more."] };
    },
    release: async (who) => ({ lines: (await releaseAndPublish(await openIdentity(flags), who)).lines }),
    async withdraw({ personRef }) {
      const withdrawn = await withdrawInvitations(await openIdentity(flags), personRef);
      return { lines: [`Withdrew ${countOf(withdrawn, "invitation")}.`] };
    },
  };
}

/** The cursor is the page's number. */
async function readPage<Row>(
  identity: IdentityClient,
  route: string,
  page = 1,
  filter: Record<string, string> = {},
): Promise<Answer.Page<Row>> {
  const query = new URLSearchParams({ ...filter, page: `${page}`, max_results: `${PAGE_ROWS}` });
  const { items, meta } = await identity.call<{ items: Row[]; meta: { total: number } }>(
    "GET",
    `${route}?${query}`,
  );
  return { rows: items, total: meta.total, ...(page * PAGE_ROWS < meta.total && { next: page + 1 }) };
}

async function describePerson(
  identity: IdentityClient,
  who: RequestOf<"person">,
  flags: PeopleFlags,
  now: number,
): Promise<Answer.PersonDetails> {
  const person = await findPerson(identity, who);
  const credentials = person.credentials.map(async ({ id, externalId, revocation }) => ({
    ...toRow(await identity.call<IssuedCredential>("GET", `/credentials/${id}`), now),
    externalId,
    isUnpublished: revocation?.published === false,
  }));
  return {
    ...person,
    credentials: await Promise.all(credentials),
    ...(await askGateway(identity, person, flags)),
  };
}

/** A gateway that can't be asked must not keep an operator from blocking. */
async function askGateway(
  { did }: IdentityClient,
  person: Person,
  flags: PeopleFlags,
): Promise<Pick<Answer.PersonDetails, "addresses" | "notes">> {
  try {
    return { addresses: await readAddresses(await findGateway(flags), did, person), notes: [] };
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw error;
    return { notes: [`Their addresses are unknown. ${error.message}`] };
  }
}

/** The signature stays behind, and so does all else that is not shown. */
function toRow({ id, revoked, vc, encryptedVC }: IssuedCredential, now: number): Answer.CredentialRow {
  const { id: _holder, type = encryptedVC?.type, ...fields } = vc?.credentialSubject ?? {};
  const { issuanceDate: issuedAt, expirationDate: expiresAt } = vc ?? encryptedVC ?? {};
  const isExpired = expiresAt !== undefined && Date.parse(expiresAt) <= now * 1000;
  const standing = revoked ? "revoked" : isExpired ? "expired" : "valid";
  return { id, type: String(type), fields, issuedAt, expiresAt, standing };
}
