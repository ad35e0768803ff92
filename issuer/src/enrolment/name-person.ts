import { VeilgateError } from "@veilgate/protocol";
import { z } from "zod";
import { findCredential } from "../credentials/store.js";
import type { Parts } from "../parts.js";
import { personRef } from "./results.js";

/** The issuer's lists can't show references, so a person who is seen there is named by their credential. */
export const personName = z
  .object({
    personRef: personRef.optional(),
    credentialId: z
      .string()
      .optional()
      .describe("In place of personRef: the id of one of their credentials."),
  })
  .refine(({ personRef, credentialId }) => (personRef === undefined) !== (credentialId === undefined), {
    path: ["personRef"],
    message: "give either personRef or credentialId",
  });

/** The keyed hash of the reference of the person who is named. */
export async function hashOfNamed(
  { db, personHashes }: Pick<Parts, "db" | "personHashes">,
  did: string,
  { personRef, credentialId = "" }: z.output<typeof personName>,
): Promise<string> {
  if (personRef !== undefined) return personHashes.hash(did, personRef);
  const credential = await findCredential(db, did, credentialId);
  if (!credential) throw notFound("The issuer has no such credential.");
  if (credential.person) return credential.person;
  const [only, ...others] = await db
    .selectFrom("issuer_people")
    .select("person")
    .where("did", "=", did)
    .where("subject", "=", credential.subject ?? "")
    .execute();
  if (only && others.length === 0) return only.person;
  throw only
    ? notFound("Several people share this credential's wallet.", "Find the person by their reference.")
    : notFound(
        "This credential came by the API or by a link, to a wallet that is tied to no reference.",
        "Revoke it by its nonce, through the issuer's API.",
      );
}

function notFound(message: string, hint?: string): VeilgateError {
  return new VeilgateError("NOT_FOUND", message, { field: "credentialId", hint });
}
