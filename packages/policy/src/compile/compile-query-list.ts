import type { CompiledQuery } from "@veilgate/protocol";
import { z } from "zod";
import type { ContextStore } from "../contexts/context-store.js";
import { entryExpectations, entrySchema } from "../read/entry-shape.js";
import { blameRequest, normalize } from "../read/foreign-json.js";
import { Place } from "../read/place.js";
import { checkShape, type Expectations } from "../read/shape.js";
import { compileQueries } from "./compile-queries.js";

const listSchema = z.object({ queries: z.array(entrySchema).min(1) });

const expectations: Expectations = {
  ...entryExpectations,
  queries: ["a list", "List at least one query."],
  "queries.*": ["an object", "An entry has a circuitId and a query."],
};

/**
 * Compiles a list of queries, given as parsed JSON in the form that a policy uses. A wrong query throws
 * `REQUEST_INVALID`, with a `field` that begins with `queries`.
 *
 * @example
 * import { compileQueryList, openContexts } from "@veilgate/policy";
 *
 * const query = {
 *   allowedIssuers: [process.env.VEILGATE_ISSUER_DID],
 *   context: "https://veilgate.example/contexts/kyc-age-v1.jsonld",
 *   type: "KYCAgeCredential",
 *   credentialSubject: { birthday: { $minAge: 18 } },
 * };
 * const contexts = await openContexts({ folder: "contexts" });
 * const queries = await compileQueryList([{ circuitId: "credentialAtomicQuerySigV2", query }], contexts);
 */
export function compileQueryList(queries: unknown, contexts: ContextStore): Promise<CompiledQuery[]> {
  return compile(queries, contexts).catch(blameRequest);
}

async function compile(json: unknown, contexts: ContextStore): Promise<CompiledQuery[]> {
  const root = new Place(() => undefined);
  const form = { name: "The request", expectations };
  const { queries } = checkShape(listSchema, normalize({ queries: json }, root), root, form);
  for (const [index, { id }] of queries.entries()) {
    if (id === undefined || queries.findIndex((other) => other.id === id) === index) continue;
    throw root.at("queries", index, "id").error(`Two queries have the id ${id}.`, "Give each its own.");
  }
  return compileQueries(queries, { contexts, source: "policy" }, root.at("queries"));
}
