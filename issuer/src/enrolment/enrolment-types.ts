import { VeilgateError } from "@veilgate/protocol";
import type { Database, EnrolmentTypeRow, IdentityRow } from "../tables.js";

export const TYPE_NAME = /^[A-Za-z0-9][\w-]{0,63}$/;

/** The page where a person enrols for a type. */
export function enrolUrlOf(publicUrl: string, { name }: Pick<EnrolmentTypeRow, "name">): string {
  return `${publicUrl}/enrol/${name}`;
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
