import { VeilgateError } from "@veilgate/protocol";
import { hasProof } from "../credentials/present.js";
import { type StoredCredential, selectLiveCredentials } from "../credentials/store.js";
import type { Parts } from "../parts.js";

/** What a refresh gives in place of a credential: the latest that the operator has issued since. It signs nothing. */
export async function findRenewal(
  parts: Pick<Parts, "db" | "now">,
  { did, subject, schema_hash, position, person }: StoredCredential,
): Promise<StoredCredential> {
  const later = await selectLiveCredentials(parts, did, subject ?? "")
    .where("schema_hash", "=", schema_hash)
    .where("position", ">", position)
    // A wallet reads no encrypted answer to a refresh.
    .where("encrypted", "is", null)
    .orderBy("position", "desc")
    .execute();
  const renewal = later.find((each) => hasProof(each) && (!person || !each.person || each.person === person));
  if (renewal) return renewal;
  throw new VeilgateError("NOT_RENEWED", "The issuer has not renewed this credential.", {
    hint: "Its operator can tell you more.",
  });
}
