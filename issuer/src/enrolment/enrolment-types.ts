import { VeilgateError } from "@veilgate/protocol";
import { refreshUrl } from "../credentials/document.js";
import { BASIC_DISPLAY, type CredentialRequest, SIGNATURE_PROOF } from "../credentials/request.js";
import type { Parts } from "../parts.js";
import type { Database, EnrolmentTypeRow, IdentityRow, StatusType } from "../tables.js";

/** The only status type under which a wallet can disclose its credential's nonce, as `followCredential` asks. */
export const FOLLOWABLE_STATUS = "SparseMerkleTreeProof";

export const TYPE_NAME = /^[A-Za-z0-9][\w-]{0,63}$/;

/** The page where a person enrols for a type. */
export function enrolUrlOf(publicUrl: string, { name }: Pick<EnrolmentTypeRow, "name">): string {
  return `${publicUrl}/enrol/${name}`;
}

/**
 * The issuer doesn't know which policies follow a type, or will one day, and a signed credential can't be changed.
 * So by default each type that can be followed gets the status type for that.
 */
async function statusTypeOf(
  parts: Pick<Parts, "loadSchemaType">,
  identity: IdentityRow,
  type: EnrolmentTypeRow,
): Promise<StatusType> {
  return type.status_type ?? ((await isMerklized(parts, type)) ? FOLLOWABLE_STATUS : identity.status_type);
}

/** Only then can a wallet prove anything about a credential's dates and status. */
export async function isMerklized(
  { loadSchemaType }: Pick<Parts, "loadSchemaType">,
  { schema_url, type }: EnrolmentTypeRow,
): Promise<boolean> {
  return (await loadSchemaType(schema_url, type)).merklized;
}

/** What an enrolment asks to have issued. */
export async function writeRequest(
  parts: Pick<Parts, "loadSchema" | "loadSchemaType" | "publicUrl">,
  identity: IdentityRow,
  of: EnrolmentTypeRow,
  content: Pick<CredentialRequest, "credentialSubject" | "expiration">,
): Promise<CredentialRequest> {
  const { isRefreshable } = await parts.loadSchema(of.schema_url, of.type);
  const refreshService = { id: refreshUrl(parts.publicUrl), type: "Iden3RefreshService2023" } as const;
  return {
    ...content,
    ...(isRefreshable && content.expiration !== undefined && { refreshService }),
    credentialSchema: of.schema_url,
    type: of.type,
    // A Merkle proof would keep the person waiting for a publish.
    proofs: [SIGNATURE_PROOF],
    credentialStatusType: await statusTypeOf(parts, identity, of),
    displayMethod: of.display_url ? { id: of.display_url, type: BASIC_DISPLAY } : undefined,
  };
}

export function listEnrolmentTypes(db: Database, { did }: IdentityRow): Promise<EnrolmentTypeRow[]> {
  return db.selectFrom("issuer_enrolment_types").selectAll().where("did", "=", did).orderBy("name").execute();
}

export async function findEnrolmentType(db: Database, name: string): Promise<EnrolmentTypeRow> {
  const query = db.selectFrom("issuer_enrolment_types").selectAll().where("name", "=", name);
  const type = TYPE_NAME.test(name) ? await query.executeTakeFirst() : undefined;
  if (!type) throw new VeilgateError("NOT_FOUND", "This issuer has no enrolment of that name.");
  return type;
}
