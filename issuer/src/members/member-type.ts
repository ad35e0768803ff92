import { randomBytes } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { listEnrolmentTypes } from "../enrolment/enrolment-types.js";
import type { Parts } from "../parts.js";
import type { Database, EnrolmentTypeRow, IdentityRow } from "../tables.js";

const YEAR_SECONDS = 365 * 86_400;

/** A credential with no expiry can't be refreshed, and `followCredential: true` refuses it. So a member's always has one. */
export function lifetimeOf({ valid_for }: EnrolmentTypeRow): number {
  return valid_for ?? YEAR_SECONDS;
}

export interface TypeChoice {
  /** An enrolment type's name, or a credential type. */
  type: string;
  credentialSchema?: string | undefined;
}

/** The enrolment type that a list is for. If the identity has none yet, it is one that only takes invitations, and is not stored. */
export async function chooseMemberType(
  parts: Pick<Parts, "db" | "documents" | "loadSchema">,
  identity: IdentityRow,
  { type, credentialSchema }: TypeChoice,
): Promise<{ of: EnrolmentTypeRow; isStored: boolean }> {
  const all = await listEnrolmentTypes(parts.db, identity);
  const fitting = all.filter(({ schema_url }) => schema_url === (credentialSchema ?? schema_url));
  const named = fitting.filter(({ name }) => name === type);
  const [of, ...others] = named.length > 0 ? named : fitting.filter((each) => each.type === type);
  if (of && others.length === 0) return { of, isStored: true };
  if (of) {
    const names = [of, ...others].map(({ name }) => name).join(", ");
    throw new VeilgateError("REQUEST_INVALID", `Several enrolment types give a ${type}.`, {
      field: "type",
      hint: `Give the name of one as the type: ${names}.`,
    });
  }
  const schemaUrl = credentialSchema ?? (await findOnlySchema(parts, identity, type, all));
  const { url, context, title } = await parts.loadSchema(schemaUrl, type);
  const unset = { valid_for: null, display_url: null, status_type: null };
  const row = { did: identity.did, title: title ?? type, schema_url: url, type, context, ...unset };
  const name = type.replace(/[^A-Za-z0-9]/g, "").slice(0, 50) || "members";
  return { of: { ...row, name, is_invitation_only: true }, isStored: false };
}

/** Call it under the identity's lock. Names are shared by all identities, so a taken one gets a suffix. */
export async function storeMemberType(db: Database, of: EnrolmentTypeRow): Promise<EnrolmentTypeRow> {
  const stored = await db
    .selectFrom("issuer_enrolment_types")
    .selectAll()
    .where((row) => row.and({ did: of.did, type: of.type, schema_url: of.schema_url }))
    .executeTakeFirst();
  if (stored) return stored;
  for (let name = of.name; ; name = `${of.name}-${randomBytes(3).toString("hex")}`) {
    const inserted = await db
      .insertInto("issuer_enrolment_types")
      .values({ ...of, name })
      .onConflict((conflict) => conflict.doNothing())
      .returningAll()
      .executeTakeFirst();
    if (inserted) return inserted;
  }
}

/** Looks among the schemas that are imported, pinned or hosted. */
async function findOnlySchema(
  { db, documents }: Pick<Parts, "db" | "documents">,
  { did }: IdentityRow,
  type: string,
  enrolmentTypes: EnrolmentTypeRow[],
): Promise<string> {
  const schemas = await db
    .selectFrom("issuer_schemas")
    .select(["url", "type"])
    .where("did", "=", did)
    .execute();
  for (const { url } of await documents.list())
    schemas.push({ url, type: Object(await documents.find(url)).$metadata?.type });
  const urls = [...new Set(schemas.filter((each) => each.type === type).map(({ url }) => url))];
  if (urls[0] && urls.length === 1) return urls[0];
  const known = [...new Set([...enrolmentTypes, ...schemas].flatMap((each) => each.type ?? []))];
  const choices = urls.length > 1 ? urls : known;
  throw new VeilgateError(
    "REQUEST_INVALID",
    `The issuer knows ${urls.length > 1 ? "several schemas" : "no schema"} of the type ${type}.`,
    {
      field: "type",
      hint: `${choices.length > 0 ? `It has ${choices.join(", ")}. ` : ""}Give the schema's URL, with --schema or as credentialSchema.`,
    },
  );
}
