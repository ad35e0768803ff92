import { VerifiableConstants } from "@0xpolygonid/js-sdk";
import type { ContextStore } from "@veilgate/policy";
import { didOfVerifier } from "@veilgate/protocol";
import type { ErrorObject } from "ajv";
import { zeroAddress } from "viem";
import { writeDocument } from "../credentials/document.js";
import { BASIC_DISPLAY } from "../credentials/request.js";
import { merklize } from "../merklizing/merklize.js";
import { explainJsonLd } from "./json-ld-faults.js";
import type { JsonSchema } from "./json-schema.js";
import { invalidSchema } from "./schema-limits.js";
import type { SchemaName } from "./schema-name.js";

const SUBJECT = "/credentialSubject";
const OPTIONAL_KEYS = ["expirationDate", "displayMethod", "refreshService"];
/** Under these keywords a fault may belong to a branch that another credential wouldn't take. */
const BRANCHING = ["anyOf", "oneOf", "if"];

/** Refuses a schema that no credential of this issuer could meet, so that it fails at import and not at each issuance. */
export async function requireIssuable(
  contexts: ContextStore,
  name: SchemaName,
  schema: JsonSchema,
): Promise<void> {
  const sample = writeSample(name);
  const faults = withoutBranches(schema.listFaults(sample));
  for (const { instancePath, keyword, params } of faults) {
    if (instancePath.startsWith(SUBJECT)) continue;
    const keyOf = (...last: string[]): string => [...instancePath.split("/").slice(1), ...last].join(".");
    if (keyword === "required") {
      throw invalidSchema(
        `requires ${keyOf(params.missingProperty)}, which this issuer never writes`,
        `Take it out of "required". A credential can have ${Object.keys(sample).join(", ")}.`,
      );
    }
    if (
      keyword === "additionalProperties" &&
      !OPTIONAL_KEYS.includes(keyOf(params.additionalProperty).split(".")[0] ?? "")
    )
      throw invalidSchema(`forbids ${keyOf(params.additionalProperty)}, which this issuer always writes`);
    if (keyword === "type" && !OPTIONAL_KEYS.includes(keyOf().split(".")[0] ?? ""))
      throw invalidSchema(
        `wants ${keyOf() || "a credential"} to be of the type ${params.type}, which this issuer never writes`,
      );
  }
  const required = faults.filter(
    ({ instancePath, keyword }) => instancePath === SUBJECT && keyword === "required",
  );
  await tryContext(
    contexts,
    name,
    required.map(({ params }) => params.missingProperty),
  );
}

export function isRefreshable(name: SchemaName, schema: JsonSchema): boolean {
  return !schema
    .listFaults(writeSample(name))
    .some(
      ({ instancePath, params }) =>
        instancePath.startsWith("/refreshService") ||
        (params.additionalProperty ?? params.unevaluatedProperty) === "refreshService",
    );
}

/** A credential with every key that the issuer can write, and with no field in its subject. */
function writeSample(name: SchemaName): object {
  const [did, url] = [didOfVerifier(zeroAddress), "https://veilgate.example"];
  const document = writeDocument({ publicUrl: url, now: () => new Date(1000) }, name, {
    id: "00000000-0000-4000-8000-000000000000",
    did,
    nonce: 1,
    statusType: "SparseMerkleTreeProof",
    credentialSubject: { id: did },
    expiration: 2,
    displayMethod: { id: url, type: BASIC_DISPLAY },
    refreshService: { id: url, type: "Iden3RefreshService2023" },
  });
  return JSON.parse(JSON.stringify(document));
}

function withoutBranches(faults: ErrorObject[]): ErrorObject[] {
  const branched = new Set(
    faults.filter(({ keyword }) => BRANCHING.includes(keyword)).map(({ instancePath }) => instancePath),
  );
  return faults.filter(
    ({ instancePath }) => ![...branched].some((path) => `${instancePath}/`.startsWith(`${path}/`)),
  );
}

/** A context that is sound alone may clash with those that every credential has before it, or lack a required field. */
async function tryContext(
  contexts: ContextStore,
  { context, type }: SchemaName,
  fields: string[],
): Promise<void> {
  const { W3C_CREDENTIAL_2018, IDEN3_CREDENTIAL } = VerifiableConstants.JSONLD_SCHEMA;
  const skeleton = {
    "@context": [W3C_CREDENTIAL_2018, IDEN3_CREDENTIAL, context],
    id: "urn:veilgate:trial",
    type: ["VerifiableCredential", type],
    // An empty list suits a field of any datatype.
    credentialSubject: {
      ...Object.fromEntries(fields.map((field) => [field, []])),
      id: "urn:veilgate:holder",
      type,
    },
  };
  await merklize(JSON.stringify(skeleton), (url) => contexts.load(url))
    .catch(explainJsonLd("SCHEMA_INVALID"))
    .catch((error) => {
      if (error.code !== "CREDENTIAL_INVALID") throw error;
      throw invalidSchema(`requires ${error.field}, which its context doesn't define`);
    });
}
