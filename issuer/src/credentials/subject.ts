import { DID } from "@iden3/js-iden3-core";
import { fitsDatatype } from "@veilgate/protocol/internal/hashing";
import { didToId, XSD } from "@veilgate/protocol/internal/iden3";
import { findBirthdayFault } from "../documents/birthdays.js";
import type { CredentialSchema } from "../documents/credential-schema.js";
import { hasInfinity } from "../documents/json.js";
import { invalidField } from "./invalid-field.js";
import { walkSubject } from "./subject-shape.js";

/** Only an iden3 identity can fetch a credential, or prove anything with it. */
export function checkSubjectDid(id: unknown): void {
  try {
    didToId(id as string);
    const did = DID.parse(id as string);
    // js-iden3-core makes up an id for a DID whose method or network it doesn't know.
    if (DID.parseFromId(DID.idFromDID(did)).string() === id) return;
  } catch {
    // The libraries' errors are dropped, since they would quote the DID.
  }
  throw invalidField(
    "credentialSubject.id",
    "must be the holder's iden3 DID",
    "Check its checksum, and that this issuer knows its network.",
  );
}

/** Refuses values that a JSON Schema may allow, but that a circuit would hold as another value or not at all. */
export function checkSubjectValues(
  schema: CredentialSchema,
  subject: Record<string, unknown>,
  now: Date,
  credentialId?: string,
): void {
  if (subject.type !== undefined && subject.type !== schema.type) {
    throw invalidField("credentialSubject.type", "must be the credential's type, or be left out");
  }

  walkSubject(subject, credentialId, (path, value) => {
    const name = path.join(".");
    const field = `credentialSubject.${name}`;
    checkValue(field, schema.datatypes.get(name), value);
    const format = schema.impliedFormats.get(name);
    if (format && !format.fits(String(value))) throw invalidField(field, format.rule);
    const form = schema.birthdays.get(name);
    const fault = form && findBirthdayFault(form, String(value), now);
    if (fault) throw invalidField(field, fault);
  });
}

function checkValue(field: string, datatype: string | undefined, value: unknown): void {
  if (value === null || value === "") throw invalidField(field, "is empty", "Leave the field out.");
  if (hasInfinity(value)) throw invalidField(field, "is too large for a JSON number");
  if (Number.isInteger(value) && !Number.isSafeInteger(value) && datatype !== `${XSD}double`) {
    throw invalidField(
      field,
      "is too large for a JSON number, which rounds it",
      "Write its digits in quotes.",
    );
  }
  if (datatype !== undefined && !fitsDatatype(datatype, value)) {
    throw invalidField(field, `must be of the type ${datatype.replace(XSD, "xsd:")}`);
  }
}
