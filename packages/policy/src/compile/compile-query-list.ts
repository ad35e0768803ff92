import type { CompiledQuery, Route } from "@veilgate/protocol";
import { routeOf } from "@veilgate/protocol/internal/policy";
import { z } from "zod";
import type { ContextStore } from "../contexts/context-store.js";
import { entryExpectations, entrySchema, policyEntrySchema, routeSchema } from "../read/entry-shape.js";
import { blameRequest, normalize } from "../read/foreign-json.js";
import { Place } from "../read/place.js";
import { checkShape, type Expectations, mapping, readAs } from "../read/shape.js";
import { checkSize } from "./check-size.js";
import { compileQueries } from "./compile-queries.js";

// The gateway describes a policy's queries with their routes and names, and they may be sent back as they are.
const routedEntrySchema = mapping({
  ...entrySchema.shape,
  route: routeSchema.optional(),
  name: policyEntrySchema.shape.name,
  anyOf: readAs((value) => Number(value), z.int().min(1)).optional(),
});
const listSchema = z.object({ queries: z.array(routedEntrySchema).min(1) });

const expectations: Expectations = {
  ...entryExpectations,
  anyOf: ["a whole number from 1", "Give the alternatives of one set the same number, and each a name."],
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
  checkSize(queries, root.at("queries"));
  for (const [index, { id, name, anyOf }] of queries.entries()) {
    // A verifier goes by the names, so it would take an answer with none of these.
    if (anyOf && !name)
      throw root
        .at("queries", index, "anyOf")
        .error("An alternative needs a name.", "Write name beside anyOf.");
    if (id === undefined || queries.findIndex((other) => other.id === id) === index) continue;
    throw root.at("queries", index, "id").error(`Two queries have the id ${id}.`, "Give each its own.");
  }
  const compiled = await compileQueries(queries, { contexts, source: "policy" }, root.at("queries"));
  return compiled.map((query, index) =>
    withRoute(query, queries[index]?.route, root.at("queries", index, "route")),
  );
}

/** A route that is named must be the circuit's. The machine takes the on-chain circuits. */
function withRoute(query: CompiledQuery, route: Route | undefined, place: Place): CompiledQuery {
  if (route === undefined) return query;
  if (routeOf(query) !== (route === "machine" ? "onChain" : route))
    throw place.error(`${query.circuitId} is not a circuit of the route ${route}.`, "Leave route out.");
  return route === "offChain" ? query : { ...query, route };
}
