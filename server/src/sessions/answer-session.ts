import { type QueryResult, type SessionOutcome, type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { PASS_LIFETIME } from "@veilgate/protocol/internal/gate";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { optionBitsOf } from "@veilgate/protocol/internal/policy";
import { hashSecret } from "@veilgate/service";
import type { Refusal, ValidVerdict } from "@veilgate/verifier";
import { followedCredentialsOf } from "@veilgate/verifier/internal";
import { decodeJwt } from "jose";
import { describeAccess } from "../following/access.js";
import { passExpiryOf } from "../following/lifetimes.js";
import { type CheckedCredential, recordAccess } from "../following/record.js";
import { lifetimeFor } from "../oidc/audience.js";
import type { Parts } from "../parts.js";
import { requireSigner, signPass } from "../passes/sign-pass.js";
import type { SessionRow } from "../tables.js";
import { toDate } from "../time.js";
import { claimsFor } from "../tokens/claims.js";
import { requireUnevicted } from "../tokens/evictions.js";
import { toTokenRow } from "../tokens/live-tokens.js";
import { findSession, isSpentBy, type Result, requireOpen } from "./store.js";
import { readTerms, type Terms } from "./terms.js";

interface Proved {
  outcome: SessionOutcome;
  proofs: QueryResult[];
  /** The time of the oldest proof, and when the policy stops counting it. */
  provedAt: number;
  validUntil: number;
  followed: Followed | undefined;
}

interface Followed {
  credentials: CheckedCredential[];
  /** The earliest of their expiries, or Infinity. */
  expiresAt: number;
  /** Set if the session earns a pass. */
  passExpiry: number | undefined;
}

/** The parts that are needed for judging a wallet's response to a session. */
export type AnsweringParts = Pick<
  Parts,
  | "bans"
  | "checker"
  | "following"
  | "gate"
  | "keys"
  | "metrics"
  | "now"
  | "publicUrl"
  | "sessions"
  | "settings"
  | "watcher"
>;

/** Judges a wallet's response. It returns only once the session is spent by this very token, and that is stored. */
export async function answerSession(
  parts: AnsweringParts,
  { thread, kind }: { thread: string; kind: "v1" | "template" },
  body: string,
): Promise<void> {
  const { metrics, sessions } = parts;
  const jwz = body.trim();
  const now = parts.now();
  const find = (): Promise<SessionRow> =>
    findSession(sessions, { column: "thread", value: thread, kinds: [kind] }, now);
  const row = await find();
  if (isSpentBy(row, jwz)) return;
  const terms = readTerms(requireOpen(row, now).terms);

  const { verdict, simulated } = await parts.checker.verify(terms.compiled, jwz, now);
  if (!verdict.ok) return refuse(parts, row, verdict.error);
  const proofs = fillIn(JSON.parse(row.proofs), verdict);
  // In a mixed policy, every off-chain query may have been optional.
  const provedAt = Math.min(now, ...proofs.flatMap((proof) => proof.provedAt ?? []));
  const validUntil = provedAt + (terms.validFor ?? Infinity);
  if (validUntil <= now) {
    return refuse(parts, row, {
      code: "PROOF_EXPIRED",
      message: "The proof is older than the policy's validFor.",
    });
  }
  const nullifier = terms.onePerPerson ? proofs.find((proof) => proof.nullifier)?.nullifier : undefined;
  const outcome: SessionOutcome = {
    did: verdict.did,
    verifiedAt: now,
    address: terms.address,
    nullifier,
    ...(verdict.proved && { proved: verdict.proved }),
    ...(simulated && { simulated }),
  };
  const followed = await checkFollowed(parts, verdict, terms, { now, validUntil }).catch((error) =>
    error instanceof VeilgateError ? refuse(parts, row, error) : Promise.reject(error),
  );
  const { ban, gateInputs } = await parts.bans.check({ ...outcome, policy: row.policy });
  if (ban) return refuse(parts, row, ban);
  const evictedAt =
    row.policy === null || terms.audience === undefined
      ? Infinity
      : await requireUnevicted(parts, { policy: row.policy, revision: terms.revision, iat: now }).catch(
          (error) => refuse(parts, row, error),
        );
  const { token, pass } = await reward(parts, row, terms, {
    outcome,
    proofs,
    provedAt,
    validUntil: Math.min(validUntil, evictedAt),
    followed,
  });
  const claims = token === undefined ? undefined : decodeJwt<TokenClaims>(token);
  const session = { sessionId: row.id, policy: row.policy ?? "" };
  const access =
    followed && (token || pass) && (await describeAccess(parts, session, { tokenExpiry: claims?.exp, pass }));
  const result: Result = {
    ...outcome,
    ...(token && { token }),
    ...(pass && { pass }),
    // A followed response holds the credential's nonce and expiry.
    ...(terms.compiled.queries.some(({ following }) => following) ? { jwzHash: hashSecret(jwz) } : { jwz }),
  };
  const event = {
    type: eventTypeOf(terms, proofs),
    data: { sessionId: row.id, policy: row.policy, ...outcome, proofs },
  };
  // The session may have expired while its proofs were checked, and its page may already have been told so.
  requireOpen(row, parts.now());
  const isSpent = await sessions.spend({
    id: row.id,
    proofs: JSON.stringify(proofs),
    result: JSON.stringify(result),
    // The result is kept for as long as its pass is of use.
    delete_at: toDate(now + PASS_LIFETIME),
    token: claims && toTokenRow(claims, gateInputs),
    // Anyone with a wallet can answer a session that asks for no credential, so no receiver hears of it.
    event: proofs.length === 0 ? undefined : event,
    alongside:
      followed && access
        ? (transaction) => recordAccess(transaction, followed.credentials, access)
        : undefined,
  });
  if (!isSpent) {
    // Another response spent the session first. If it was a copy of this one, this one succeeds too.
    const winner = await find();
    if (!isSpentBy(winner, jwz)) requireOpen(winner, now);
    return;
  }
  metrics.sessions.inc({ event: "verified", policy: row.policy ?? "" });
  parts.watcher.wake();
}

/** Throws if a followed credential is revoked, can't be checked, or ends too soon. */
async function checkFollowed(
  { following }: Pick<Parts, "following">,
  verdict: ValidVerdict,
  terms: Terms,
  { now, validUntil }: { now: number; validUntil: number },
): Promise<Followed | undefined> {
  const shown = followedCredentialsOf(verdict);
  if (shown.length === 0) return undefined;
  const expiresAt = Math.min(...shown.map((credential) => credential.expiresAt ?? Infinity));
  const passExpiry = terms.pass && passExpiryOf(expiresAt, validUntil, now);
  return { expiresAt, passExpiry, credentials: await Promise.all(shown.map(following.check)) };
}

/**
 * A receiver may act on `session.verified` alone, so that event is never sent for part of a policy, or for an
 * untrusted caller's queries.
 */
function eventTypeOf({ hasUntrustedQueries }: Terms, proofs: QueryResult[]): string {
  if (hasUntrustedQueries) return "session.custom_verified";
  return hasOnChainPart(proofs) ? "session.partly_verified" : "session.verified";
}

function hasOnChainPart(proofs: QueryResult[]): boolean {
  return proofs.some(({ status }) => status === "onChain");
}

async function refuse(
  { metrics, sessions, watcher }: Pick<Parts, "metrics" | "sessions" | "watcher">,
  { id }: SessionRow,
  { code, message }: Pick<Refusal | VeilgateError, "code" | "message">,
): Promise<never> {
  metrics.refusals.inc({ code });
  if (await sessions.note({ id, last_failure: JSON.stringify({ code, message }) })) watcher.wake();
  throw new VeilgateError(code, message);
}

/** The verdict has the off-chain queries alone, in the same order. */
function fillIn(pending: QueryResult[], verdict: ValidVerdict): QueryResult[] {
  const answers = verdict.proofs.values();
  return pending.map((query) => {
    if (query.status === "onChain") return query;
    const answer = answers.next().value;
    return {
      ...query,
      ...answer,
      id: query.id,
      ...(answer?.status === "verified" && { scopeId: answer.id }),
    };
  });
}

async function reward(
  parts: Pick<Parts, "keys" | "publicUrl" | "settings">,
  { id, policy }: SessionRow,
  { compiled, audience, pass, revision, optionNames }: Terms,
  { outcome, proofs, provedAt, validUntil, followed }: Proved,
): Promise<Pick<Result, "token" | "pass">> {
  if (policy === null) return {};
  const { did, address, nullifier = "0", verifiedAt } = outcome;
  const rewards: Pick<Result, "token" | "pass"> = {};
  if (audience !== undefined) {
    const exp = Math.min(
      verifiedAt + lifetimeFor(parts.settings, audience),
      validUntil,
      followed?.expiresAt ?? Infinity,
    );
    const registered = { iss: parts.publicUrl, aud: audience, jti: id, exp };
    const claims = {
      ...registered,
      policy,
      ...(revision !== undefined && { revision }),
      ...claimsFor(compiled, outcome, proofs),
    };
    rewards.token = await parts.keys.sign({ ...claims, ...(followed && { followed: true }) });
  }
  if (pass && address) {
    // A pass is public. Only a mixed policy needs the identity in it, to tie the pass to the proofs on chain.
    const userId = hasOnChainPart(proofs) ? String(didToId(did)) : "0";
    const person = {
      user: address,
      userId,
      nullifier,
      provedAt,
      ...(optionNames && { options: optionBitsOf(optionNames, outcome.proved ?? []) }),
      ...(followed?.passExpiry && { expiresAt: followed.passExpiry }),
    };
    rewards.pass = await signPass(requireSigner(parts.settings), { ...pass, policy, ...person }, verifiedAt);
  }
  return rewards;
}
