import { VeilgateError } from "@veilgate/protocol";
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
export async function statusTypeOf(
  { loadSchemaType }: Pick<Parts, "loadSchemaType">,
  identity: IdentityRow,
  { status_type, schema_url, type }: EnrolmentTypeRow,
): Promise<StatusType> {
  if (status_type) return status_type;
  return (await loadSchemaType(schema_url, type)).merklized ? FOLLOWABLE_STATUS : identity.status_type;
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
