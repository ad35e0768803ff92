import { type IssuingParts, issueCredential } from "../credentials/issue.js";
import { type RevokingParts, revokeIn } from "../credentials/revocation.js";
import { isSameJson } from "../documents/json.js";
import { writeRequest } from "../enrolment/enrolment-types.js";
import { lockKeys } from "../identities/keys.js";
import type { Parts } from "../parts.js";
import type { EnrolmentTypeRow, IdentityRow } from "../tables.js";
import { type Decision, fieldsOf } from "./decide.js";
import { readStandings, type Standing } from "./standing.js";

export type ReissuingParts = IssuingParts & RevokingParts & Pick<Parts, "loadSchemaType">;

interface Reissue {
  person: string;
  externalId: string | undefined;
  /** What the decision was made on. */
  standing: Standing;
  decision: Extract<Decision, { action: "issue" }>;
}

class ChangedMeanwhile extends Error {}

/**
 * Gives a member a new credential on their profile, and revokes those that say something else. One that says the
 * same stays, since wallets refresh no revoked credential. It gives no id if the person has changed since the decision.
 */
export async function reissue(
  parts: ReissuingParts,
  identity: IdentityRow,
  of: EnrolmentTypeRow,
  { person, externalId, standing, decision }: Reissue,
): Promise<string | undefined> {
  const { current, fields, expiration } = decision;
  const request = await writeRequest(parts, identity, of, {
    credentialSubject: { ...fields, id: standing.subject },
    expiration: Number.isFinite(expiration) ? expiration : undefined,
  });
  const enrolled = standing.held.findLast(({ enrolment_id }) => enrolment_id !== null);
  const external_id = externalId ?? (enrolled ?? current).external_id;
  return issueCredential(parts, identity, request, {
    links: { person, enrolment_id: enrolled?.enrolment_id, external_id },
    async alongside(transaction) {
      await lockKeys(transaction, identity);
      const [fresh] = await readStandings(transaction, of, [person]);
      if (!fresh || summarize(fresh) !== summarize(standing)) throw new ChangedMeanwhile();
      // The list of enrolments shows each with its latest credential.
      if (enrolled) {
        await transaction
          .updateTable("issuer_credentials")
          .set({ enrolment_id: null })
          .where("did", "=", identity.did)
          .where("id", "=", enrolled.id)
          .execute();
      }
      // These go with the next batch, so that a long list is not published row by row.
      for (const earlier of standing.held) {
        if (!isSameJson(fieldsOf(earlier), fields))
          await revokeIn(parts, transaction, identity, earlier.nonce);
      }
    },
  }).catch((error) => (error instanceof ChangedMeanwhile ? undefined : Promise.reject(error)));
}

function summarize({ isBlocked, subject, held }: Standing): string {
  return JSON.stringify([isBlocked, subject, held.map(({ id, revoked_at }) => [id, revoked_at])]);
}
