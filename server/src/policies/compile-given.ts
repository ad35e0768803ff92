import { isDeepStrictEqual } from "node:util";
import { compileQueryList } from "@veilgate/policy";
import { type CompiledProject, type CompiledQuery, VeilgateError } from "@veilgate/protocol";
import { freezeQuery, passesNegatives, queriesOn, toWalletQuery } from "@veilgate/protocol/internal/policy";
import { type Caller, untrusted } from "../callers.js";
import type { Policies } from "./load-policies.js";

/** Anyone can send a listed `Origin`, so such callers get a small budget: one list of 64 values, or 16 simple conditions. */
const ORIGIN_WEIGHT = 80;
const BYTES_A_HASH = 256;

interface Outline {
  /** Which circuits are asked of which types. */
  kinds: string;
  weight: number;
}

/**
 * Compiles a caller's queries. Each field and value takes a hash of some milliseconds, on the event loop. So
 * without an API key they may cost no more than the policy that they look like, or than an origin's allowance.
 */
export function compileGiven(
  { project, contexts }: Policies,
  given: unknown[],
  { caller, now }: { caller: Caller; now: number },
): Promise<CompiledQuery[]> {
  const queries = given.map(respell);
  const { kinds, weight } = outlineOf(queries);
  const resembles = (own: CompiledQuery[]): boolean => {
    const outline = outlineOf(
      own.map((query) => ({ ...query, query: toWalletQuery(freezeQuery(query, now)) })),
    );
    return outline.kinds === kinds && weight <= outline.weight;
  };
  const isAllowed =
    caller === "apiKey" ||
    (caller === "origin" && weight <= ORIGIN_WEIGHT) ||
    project.policies.some((policy) => resembles(policy.queries) || resembles(queriesOn("offChain", policy)));
  if (isAllowed)
    return compileQueryList(
      queries.map((entry) => inheritAllowNegative(entry, project, now)),
      contexts,
    );
  if (caller === "anyone") throw untrusted("These queries are no policy's, so they need");
  const message = "These queries are no policy's, and have so many values that they need an API key.";
  throw new VeilgateError("QUERIES_NOT_ALLOWED", message, { field: "queries" });
}

/** A page writes a query as a wallet reads it, so it lacks the `allowNegative` that its policy has. */
function inheritAllowNegative(entry: unknown, { policies }: CompiledProject, now: number): unknown {
  const { circuitId, query } = Object(entry);
  const { context, type, credentialSubject } = Object(query);
  const isAllowed = policies.some(({ queries }) =>
    queries.some(
      (own) =>
        own.circuitId === circuitId &&
        own.context === context &&
        own.type === type &&
        own.conditions.some((condition) => passesNegatives(condition, own, queries)) &&
        isDeepStrictEqual(toWalletQuery(freezeQuery(own, now)).credentialSubject, credentialSubject),
    ),
  );
  return isAllowed ? { allowNegative: true, ...Object(entry) } : entry;
}

/** iden3's verifier-backend takes `circuitID` too. */
function respell(entry: unknown): unknown {
  const { circuitID, ...rest } = Object(entry);
  return circuitID === undefined || "circuitId" in rest ? entry : { ...rest, circuitId: circuitID };
}

function outlineOf(entries: unknown[]): Outline {
  const kinds: string[] = [];
  const nodes: unknown[] = [];
  for (const entry of entries) {
    const { circuitId, query } = Object(entry);
    const { context, type, credentialSubject } = Object(query);
    kinds.push(
      [circuitId, context, type].map((name) => (typeof name === "string" ? name.trim() : "")).join(" "),
    );
    nodes.push(credentialSubject);
  }
  let weight = 0;
  // The list grows as it is walked: a caller's JSON may be too deep for recursion.
  for (const node of nodes) {
    weight += typeof node === "string" ? Math.ceil((Buffer.byteLength(node) + 1) / BYTES_A_HASH) : 1;
    if (node instanceof Object) for (const child of Object.values(node)) nodes.push(child);
  }
  return { kinds: kinds.sort().join("\n"), weight };
}
