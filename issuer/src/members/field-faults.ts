import { didOfVerifier, VeilgateError } from "@veilgate/protocol";
import { zeroAddress } from "viem";
import { writeDocument } from "../credentials/document.js";
import { type DraftingParts, draftCredential } from "../credentials/issue.js";
import { checkSubjectValues } from "../credentials/subject.js";
import { writeRequest } from "../enrolment/enrolment-types.js";
import { type Parts, toSeconds } from "../parts.js";
import type { EnrolmentTypeRow, IdentityRow } from "../tables.js";

export interface Fault {
  field: string;
  message: string;
}

const ANY_HOLDER = didOfVerifier(zeroAddress);
const ANY_ID = "00000000-0000-4000-8000-000000000000";

/** Makes a function that lists all that is wrong with a person's fields, so that no member meets a fault later. */
export async function createFaultFinder(
  parts: DraftingParts & Pick<Parts, "loadSchemaType">,
  identity: IdentityRow,
  of: EnrolmentTypeRow,
): Promise<(fields: Record<string, unknown>) => Promise<Fault[]>> {
  const schema = await parts.loadSchema(of.schema_url, of.type);
  const expiration = toSeconds(parts.now()) + 86_400;
  const terms = { id: ANY_ID, did: identity.did, nonce: 1, statusType: identity.status_type, expiration };
  // Merklizing takes far longer than the other checks, and what it finds depends only on which fields there are.
  const byShape = new Map<string, Fault[]>();

  return async (fields) => {
    const credentialSubject = { ...fields, id: ANY_HOLDER };
    const found: Fault[] = [];
    if ("id" in fields)
      found.push({ field: "credentialSubject.id", message: "credentialSubject.id is set by the issuer." });
    for (const part of [...splitFields(fields), fields])
      found.push(...(await faultsOf(() => checkSubjectValues(schema, part, parts.now()))));
    const document = writeDocument(parts, schema, { ...terms, credentialSubject });
    found.push(...schema.explainFaults(document).map(toFault));
    if (found.length > 0)
      return found.filter(({ field }, at) => found.findIndex((other) => other.field === field) === at);

    const shape = JSON.stringify(fields, (_name, value) => (value instanceof Object ? value : 0));
    const faults =
      byShape.get(shape) ??
      (await faultsOf(async () => {
        const request = await writeRequest(parts, identity, of, { credentialSubject, expiration });
        await draftCredential(parts, identity, request);
      }));
    byShape.set(shape, faults);
    return faults;
  };
}

/** A subject for each field, since a check stops at its first fault. */
function splitFields(fields: object): Record<string, unknown>[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    value instanceof Object && !Array.isArray(value)
      ? splitFields(value).map((part) => ({ [name]: part }))
      : { [name]: value },
  );
}

async function faultsOf(check: () => unknown): Promise<Fault[]> {
  try {
    await check();
    return [];
  } catch (error) {
    if (error instanceof VeilgateError && error.code === "CREDENTIAL_INVALID") return [toFault(error)];
    throw error;
  }
}

function toFault({ field = "credentialSubject", message, hint }: VeilgateError): Fault {
  return { field, message: hint ? `${message} ${hint}` : message };
}
