import { randomBytes, randomUUID } from "node:crypto";
import {
  type CompiledQuery,
  type NewSession,
  type QueryResult,
  type SessionRequest,
  VeilgateError,
} from "@veilgate/protocol";
import {
  type AuthorizationRequest,
  buildAuthorizationRequest,
  buildSignInRequest,
} from "@veilgate/protocol/authorization-request";
import { linksToUri, toJsonInteger } from "@veilgate/protocol/internal/iden3";
import { optionNamesOf, queriesOn, requireAlternatives, routeOf } from "@veilgate/protocol/internal/policy";
import { hashSecret } from "@veilgate/service";
import type { Address } from "viem";
import { type Caller, untrusted } from "../callers.js";
import type { Parts } from "../parts.js";
import { checkSignIn, requireGate, spendNonce } from "../passes/siwe.js";
import { type Asked, chooseQueries } from "../policies/choose-queries.js";
import type { Settings } from "../settings/variables.js";
import type { SessionRow } from "../tables.js";
import { toDate } from "../time.js";
import { findRevision, requireUnevicted } from "../tokens/evictions.js";
import type { SessionStore } from "./grouped-store.js";
import { insertSessions } from "./statements.js";
import { EXPIRED_KEPT_FOR } from "./store.js";
import { readTerms, type Terms, writeTerms } from "./terms.js";

export interface Opened {
  session: NewSession;
  request: AuthorizationRequest;
}

interface Opening {
  kind: "v1" | "template";
  caller: Caller;
  earlier?: Terms;
  /** An audience that the gateway chose itself, and that no caller may ask for. */
  ownAudience?: string;
  /** What the wallet shows first, in a session that names no address. */
  warning?: string;
}

const RENEWABLE_FOR = 3600;

/** The parts that are needed for opening a session. */
export type OpeningParts = Pick<
  Parts,
  "bans" | "db" | "gate" | "metrics" | "now" | "policies" | "publicUrl" | "sessions" | "settings"
>;

export async function openSession(
  parts: OpeningParts,
  wanted: SessionRequest,
  { kind, caller, earlier, ownAudience, warning }: Opening,
): Promise<Opened> {
  const { db, settings, publicUrl, policies } = parts;
  const now = parts.now();
  const asked = await chooseQueries(policies, wanted, { caller, now });
  const { policy, queries } = asked;
  checkWishes(wanted, asked, caller);
  const audience = ownAudience ?? chooseAudience(parts, wanted.audience);
  const { alternatives } = wanted;
  requireAlternatives(queries, alternatives);
  const optionNames = optionNamesOf(queries);
  const signIn = wanted.siwe && (await checkSignIn(parts, wanted.siwe));
  const address = signIn?.address ?? earlier?.address;
  const naming = address ? nameAddress(address, policies.project.name) : warning;

  const thread = randomUUID();
  const expiresAt = expiryOf(settings, wanted.expiresIn, now);
  const callbackPath =
    kind === "v1" ? `/v1/requests/${thread}/callback` : `/api/callback?sessionId=${thread}`;
  const options = {
    verifierDid: wanted.from ?? settings.VEILGATE_VERIFIER_DID,
    thid: thread,
    callbackUrl: publicUrl + callbackPath,
    message: sentences(naming, wanted.message),
    to: wanted.to,
    alternatives,
    now,
    expiresAt,
  };
  const { request, compiled } = wanted.identify
    ? buildSignInRequest(options)
    : buildAuthorizationRequest({ name: "", ...policy, queries }, options);
  // Wallets show the reason, and their proof covers the message.
  request.body.reason = sentences(naming, wanted.reason ?? request.body.reason);

  // A token says that the whole policy is met, and the gateway sees only its off-chain part.
  const earnsToken = kind === "v1" && policy && queriesOn("onChain", policy).length === 0;
  const pass = policy && address && (await requireGate(parts).readPassTerms(policy));
  const revision = earnsToken ? (pass?.revision ?? (await findRevision(parts, policy))) : undefined;
  if (earnsToken) await requireUnevicted(parts, { policy: policy.name, revision, iat: now });
  const terms: Terms = {
    compiled,
    onePerPerson: policy?.onePerPerson === true,
    hasUntrustedQueries: !policy && caller !== "apiKey",
    address,
    validFor: policy?.validFor,
    audience: earnsToken ? audience : undefined,
    pass,
    revision,
    renewableUntil:
      signIn && isPlain(wanted) ? Math.min(now + RENEWABLE_FOR, signIn.validUntil) : earlier?.renewableUntil,
    optionNames: optionNames.length > 0 ? optionNames : undefined,
    alternatives,
  };
  await parts.bans.refuseIfBanned({ address });
  const store = (into: Pick<SessionStore, "insert">): Promise<NewSession> =>
    storeRequest(into, publicUrl, request, expiresAt, {
      kind,
      policy: policy?.name ?? null,
      terms: writeTerms(terms),
      proofs: JSON.stringify(queries.map(toPendingResult)),
    });
  const session = signIn
    ? await db.transaction().execute(async (transaction) => {
        await spendNonce(transaction, signIn.nonce, now);
        return store({ insert: (row) => insertSessions(transaction, [row]) });
      })
    : await store(parts.sessions);
  parts.metrics.sessions.inc({ event: "opened", policy: policy?.name ?? "" });
  return { session, request };
}

/**
 * A session with any other option, such as who alone may answer, isn't renewable, since a renewal would lose that
 * option.
 */
function isPlain({ policy, siwe: _, alternatives: __, ...wishes }: SessionRequest): boolean {
  return policy !== undefined && Object.values(wishes).every((wish) => wish === undefined);
}

/** Replaces an unanswered session, so that a QR code can be renewed without asking for another signature. */
export async function renewSession(parts: OpeningParts, row: SessionRow): Promise<NewSession> {
  if (row.terms === null) throw new VeilgateError("SESSION_SPENT", "The session has been answered.");
  const earlier = readTerms(row.terms);
  if (row.policy === null || (earlier.renewableUntil ?? 0) <= parts.now()) {
    throw new VeilgateError("SESSION_EXPIRED", "This session can't be renewed. Open a new one.");
  }
  const { session } = await openSession(
    parts,
    { policy: row.policy, alternatives: earlier.alternatives },
    { kind: "v1", caller: "anyone", earlier },
  );
  // If several renewals and a wallet's answer race, only one of them succeeds.
  const sessions = parts.db.deleteFrom("gateway_sessions");
  const replaced = await sessions
    .where("id", "=", row.id)
    .where("status", "<>", "verified")
    .returning("id")
    .execute();
  if (replaced.length > 0) return session;
  await sessions.where("id", "=", session.id).execute();
  throw new VeilgateError("SESSION_SPENT", "The session has been answered or renewed.");
}

export function expiryOf(settings: Settings, wanted: number | undefined, now: number): number {
  return now + Math.min(wanted ?? Infinity, settings.VEILGATE_SESSION_SECONDS);
}

/** Keeps a message for a wallet to fetch, under its thread. */
export async function storeRequest(
  sessions: Pick<SessionStore, "insert">,
  publicUrl: string,
  request: { thid: string },
  expiresAt: number,
  row: Pick<SessionRow, "kind" | "policy" | "terms" | "proofs">,
): Promise<NewSession> {
  const id = row.kind === "v1" ? randomUUID() : request.thid;
  const secret = randomBytes(32).toString("base64url");
  await sessions.insert({
    ...row,
    id,
    thread: request.thid,
    secret_hash: hashSecret(secret),
    // The template's route answers with the request itself.
    status: row.kind === "template" ? "scanned" : "pending",
    version: 0,
    request: JSON.stringify(request),
    last_failure: null,
    result: null,
    expires_at: toDate(expiresAt),
    delete_at: toDate(expiresAt + EXPIRED_KEPT_FOR),
  });
  const requestUri = `${publicUrl}/v1/requests/${request.thid}`;
  return { id, secret, ...linksToUri(requestUri), requestUri, expiresAt };
}

function checkWishes(wanted: SessionRequest, { policy }: Asked, caller: Caller): void {
  // A wallet shows these texts as the operator's own words, so only a trusted caller may set them.
  for (const field of ["reason", "message"] as const) {
    if (wanted[field] !== undefined && caller === "anyone")
      throw untrusted(`A ${field} of your own needs`, field);
  }
  if (wanted.from !== undefined && wanted.identify && caller === "anyone")
    throw untrusted("A from of your own needs", "from");
  if (wanted.from !== undefined && policy) {
    const message = "A policy is asked under the gateway's own DID, on which nullifiers depend.";
    throw new VeilgateError("REQUEST_INVALID", message, { field: "from" });
  }
}

function chooseAudience(
  { settings, publicUrl }: Pick<Parts, "publicUrl" | "settings">,
  wanted: string | undefined,
): string {
  const [first = publicUrl, ...others] = settings.VEILGATE_AUDIENCES;
  if (wanted === undefined || wanted === first || others.includes(wanted)) return wanted ?? first;
  throw new VeilgateError("REQUEST_INVALID", "The audience is not one of VEILGATE_AUDIENCES.", {
    field: "audience",
  });
}

/** The wallet shows the address as a warning: whoever scans someone else's QR code would prove for that person's address. */
function nameAddress(address: Address, project: string): string {
  return `For the address ${address} in ${project}. Go on only if it is yours.`;
}

function sentences(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join(" ");
}

function toPendingResult(query: CompiledQuery, index: number): QueryResult {
  const { id, subjectTitle, circuitId, type } = query;
  const status = routeOf(query) === "onChain" ? "onChain" : "pending";
  return { id: id === undefined ? index + 1 : toJsonInteger(id), subjectTitle, circuitId, type, status };
}
