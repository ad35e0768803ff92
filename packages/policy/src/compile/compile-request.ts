import type { AuthCircuitId, CompiledRequest, Following, RequestedQuery } from "@veilgate/protocol";
import {
  AUTHORIZATION_REQUEST,
  authCircuitIds,
  circuits,
  didToId,
  ZK_MESSAGE,
} from "@veilgate/protocol/internal/iden3";
import { freezeQuery } from "@veilgate/protocol/internal/policy";
import { z } from "zod";
import type { ContextStore } from "../contexts/context-store.js";
import { entryExpectations, entrySchema, fieldElement, querySchema } from "../read/entry-shape.js";
import { blameRequest, normalize } from "../read/foreign-json.js";
import { Place } from "../read/place.js";
import { checkShape, type Expectations, mapping } from "../read/shape.js";
import { compileQueries } from "./compile-queries.js";

/**
 * The options of `compileRequest`.
 *
 * @example
 * import type { ContextStore } from "@veilgate/policy";
 *
 * declare const contexts: ContextStore;
 * const options: CompileRequestOptions = { contexts, now: Math.floor(Date.now() / 1000) };
 */
export interface CompileRequestOptions {
  contexts: ContextStore;
  /** The Unix second at which any `$minAge` is judged. */
  now: number;
  /** The Unix second at which the request was made, for one that has no `created_time`. */
  createdAt?: number | undefined;
}

const operators = z.record(z.string(), z.unknown());

/** The two further keys are those by which a policy with `followCredential` asks. */
const scopeQuerySchema = mapping({
  ...querySchema.shape,
  credentialStatus: mapping({ revocationNonce: operators }).optional(),
  expirationDate: operators.optional(),
});

// Only the scope is strict: a key elsewhere asks nothing of the proofs.
const requestSchema = z.object({
  type: z.literal(AUTHORIZATION_REQUEST),
  id: z.string().optional(),
  thid: z.string().optional(),
  from: z.string().min(1),
  to: z.string().optional(),
  created_time: z.bigint().optional(),
  expires_time: z.bigint().optional(),
  body: z.object({
    message: z.string().optional(),
    accept: z.array(z.string()).optional(),
    scope: z.array(entrySchema.extend({ id: fieldElement, query: scopeQuerySchema })).default([]),
  }),
});

type ScopeEntry = z.output<typeof requestSchema>["body"]["scope"][number];

const expectations: Expectations = {
  ...entryExpectations,
  "": ["an object", "Give the authorization request that the wallet was sent."],
  type: [`text: ${AUTHORIZATION_REQUEST} in a request`, "In a query, give the credential's type."],
  id: ["text in a request, and a whole number in its scope", "Put a number above 2^53 in quotes."],
  thid: ["text", "It names the session."],
  from: ["a DID", "It names the verifier."],
  to: ["a DID", "Leave it out, and anyone may answer."],
  created_time: ["a whole number", "Give a time in Unix seconds."],
  expires_time: ["a whole number", "Give a time in Unix seconds."],
  body: ["an object", "It holds the scope."],
  message: ["text", "The response must repeat it."],
  accept: ["a list", "List iden3comm profiles, or leave it out."],
  "accept.*": ["text", "A profile begins with iden3comm/v1;env=."],
  scope: ["a list", "List the queries."],
  "scope.*": ["an object", "An entry has an id, a circuitId and a query."],
};

/**
 * Compiles an authorization request that other software wrote, given as parsed JSON, for the verifier. A request
 * that no verifier can enforce throws `REQUEST_INVALID`, with the path of the wrong key as `field`.
 *
 * @example
 * import { readFile } from "node:fs/promises";
 * import { compileRequest, openContexts } from "@veilgate/policy";
 *
 * const request: unknown = JSON.parse(await readFile("request.json", "utf8"));
 * const contexts = await openContexts({ folder: "contexts" });
 * const compiled = await compileRequest(request, { contexts, now: Math.floor(Date.now() / 1000) });
 */
export async function compileRequest(
  json: unknown,
  options: CompileRequestOptions,
): Promise<CompiledRequest> {
  return compile(json, options).catch(blameRequest);
}

async function compile(json: unknown, options: CompileRequestOptions): Promise<CompiledRequest> {
  const root = new Place(() => undefined);
  const request = checkShape(requestSchema, normalize(json, root), root, {
    name: "The request",
    expectations,
  });
  const { from, to, expires_time: expiry, body } = request;
  const createdAt = request.created_time ? Number(request.created_time) : options.createdAt;
  // No proof is earlier than NaN.
  if (createdAt !== undefined && !Number.isFinite(createdAt))
    throw new TypeError("`createdAt` must be a time in Unix seconds.");
  const thid = request.thid || request.id;
  if (!thid) throw root.at("thid").error("The request has no thid or id.", "Give each session a random one.");
  const place = root.at("body", "scope");
  checkScope(body.scope, place);
  const queries = await compileScope(body.scope, options, place);
  const asksNullifier = queries.some((query) => query.nullifierSessionId !== undefined);
  return {
    verifierDid: from,
    ...(asksNullifier && { verifierId: await root.at("from").blame(() => didToId(from)) }),
    thid,
    message: body.message ?? "",
    ...(to ? { to } : {}),
    ...(createdAt === undefined ? {} : { createdAt }),
    ...(expiry ? { expiresAt: Number(expiry) } : {}),
    authCircuits: acceptedCircuits(body.accept ?? []),
    queries,
  };
}

async function compileScope(
  scope: ScopeEntry[],
  { contexts, now }: CompileRequestOptions,
  place: Place,
): Promise<RequestedQuery[]> {
  const followings = scope.map((entry, index) => readFollowing(entry, place.at(index, "query")));
  // Such a query has no condition, so it compiles as one for possession, which no linked circuit proves.
  const entries = scope.map((entry, index) =>
    followings[index] ? { ...entry, circuitId: "credentialAtomicQueryV3" as const } : entry,
  );
  const compiled = await compileQueries(entries, { contexts, source: "request" }, place);
  return compiled.map((query, index) => ({
    ...freezeQuery(query, now),
    id: query.id ?? 0n,
    circuitId: scope[index]?.circuitId ?? query.circuitId,
    ...(followings[index] && { following: followings[index] }),
  }));
}

function readFollowing({ circuitId, params, query }: ScopeEntry, place: Place): Following | undefined {
  const { credentialStatus, expirationDate, credentialSubject, groupId } = query;
  if (!credentialStatus && !expirationDate) return undefined;
  const asked = { credentialStatus: credentialStatus?.revocationNonce, expirationDate };
  for (const [key, conditions = {}] of Object.entries(asked)) {
    if (Object.keys(conditions).length === 0) continue;
    throw place
      .at(key)
      .error(
        `A condition on "${key}" is unknown, so no proof would be held to it.`,
        "Leave it out. To have access end with the credential, give a policy followCredential.",
      );
  }
  if (credentialStatus && groupId && !credentialSubject && !params && circuits[circuitId].family === "linked")
    return { expiry: expirationDate !== undefined };
  throw place
    .at(credentialStatus ? "credentialStatus" : "expirationDate")
    .error(
      "A credential's status and expiry can be asked only as followCredential asks them.",
      "Give a linked query a groupId, credentialStatus: { revocationNonce: {} }, and no credentialSubject.",
    );
}

function checkScope(scope: ScopeEntry[], place: Place): void {
  const ids = new Set<bigint>();
  for (const [index, { id, circuitId }] of scope.entries()) {
    if (ids.has(id))
      throw place.at(index, "id").error(`Two queries have the id ${id}.`, "Give each its own.");
    ids.add(id);
    if (circuits[circuitId].route === "offChain") continue;
    throw place
      .at(index, "circuitId")
      .error(`${circuitId} is for contracts to verify.`, "Ask for the circuit without OnChain.");
  }
}

/** A ZK profile that names no circuit takes any, as does a request with no profile. */
function acceptedCircuits(profiles: string[]): AuthCircuitId[] {
  const accepts = (profile: string, id: AuthCircuitId): boolean => {
    const parts = profile.replace(/\s/g, "").split(";");
    const named = parts.find((part) => part.startsWith("circuitId="))?.split(/[=,]/);
    return parts.includes(`env=${ZK_MESSAGE}`) && (named?.includes(id) ?? true);
  };
  return authCircuitIds.filter((id) => profiles.length === 0 || profiles.some((each) => accepts(each, id)));
}
