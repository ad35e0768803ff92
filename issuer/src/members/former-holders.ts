import { VeilgateError } from "@veilgate/protocol";
import { sql } from "kysely";
import { invalidField } from "../credentials/invalid-field.js";
import type { Database } from "../tables.js";

/**
 * Call this in the transaction that stores a credential for a bare DID. Whatever goes to a person's DID is theirs, so
 * it would let a blocked person back in, or admit a lost phone beside the new one.
 */
export async function refuseFormerHolder(transaction: Database, did: string, subject: string): Promise<void> {
  // A block and a release wait for this lock, and so find the credential.
  const tie = await transaction
    .selectFrom("issuer_people")
    .select("person")
    .where("did", "=", did)
    .where("subject", "=", subject)
    .forShare()
    .execute();
  const { rows } = await sql<{ is_blocked: boolean; is_released: boolean }>`
    select exists (
      select from issuer_blocks where did = ${did} and person in (
        select person from issuer_people where did = ${did} and subject = ${subject}
        union all select person from issuer_credentials where did = ${did} and subject = ${subject} and ${tie.length === 0}
      )
    ) as is_blocked, exists (
      select from issuer_released_dids where did = ${did} and subject = ${subject}
    ) as is_released
  `.execute(transaction);
  if (rows[0]?.is_blocked) {
    throw new VeilgateError("PERSON_BLOCKED", "This issuer gives no credential to this DID.", {
      field: "credentialSubject.id",
    });
  }
  if (rows[0]?.is_released && tie.length === 0) {
    throw invalidField(
      "credentialSubject.id",
      "is of a wallet that was released as lost",
      "Renew the person by their reference, which finds their present wallet.",
    );
  }
}
