import { type QueryResult, type SessionOutcome, type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { PASS_LIFETIME } from "@veilgate/protocol/internal/gate";
import { didToId } from "@veilgate/protocol/internal/iden3";
import type { Refusal, ValidVerdict } from "@veilgate/verifier";
import { decodeJwt } from "jose";
import type { Parts } from "../parts.js";
import { requireSigner, signPass } from "../passes/sign-pass.js";
import type { Database, SessionRow } from "../tables.js";
import { claimsFor } from "../tokens/claims.js";
import { recordToken } from "../tokens/live-tokens.js";
import { findSession, type Result, requireOpen, resultOf, spentRow, updateUnspent } from "./store.js";
import { readTerms, type Terms } from "./terms.js";

interface Proved {
  outcome: SessionOutcome;
  proofs: QueryResult[];
  /** The time of the oldest proof, and when the policy stops counting it. */
  provedAt: number;
  validUntil: number;
}

/** The parts that are needed for judging a wallet's response to a session. */
export type AnsweringParts = Pick<
  Parts,
  "checker" | "db" | "keys" | "metrics" | "now" | "outbox" | "publicUrl" | "settings" | "watcher"
>;

/** Judges a wallet's response. It returns only once the session is spent by this very token, and that is stored. */
export async function answerSession(
  parts: AnsweringParts,
  { thread, kind }: { thread: string; kind: "v1" | "template" },
  body: string,
): Promise<void> {
  const { db, metrics } = parts;
  const jwz = body.trim();
  const now = parts.now();
  const find = (): Promise<SessionRow> =>
    findSession(db, { column: "thread", value: thread, kinds: [kind] }, now);
  const row = await find();
  if (resultOf(row).jwz === jwz) return;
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
    ...(simulated && { simulated }),
  };
  const result = {
    ...outcome,
    ...(await reward(parts, row, terms, { outcome, proofs, provedAt, validUntil })),
    jwz,
  };
  // The result is kept for as long as its pass is of use.
  const spent = spentRow(proofs, result, now + PASS_LIFETIME);
  const event = {
    type: eventTypeOf(terms, proofs),
    data: { sessionId: row.id, policy: row.policy, ...outcome, proofs },
  };
  // The session may have expired while its proofs were checked, and its page may already have been told so.
  requireOpen(row, parts.now());
  const spend = (into: Database): Promise<boolean> =>
    inTransaction(into, async (transaction) => {
      if (!(await updateUnspent(transaction, row.id, spent))) return false;
      if (result.token) await recordToken(transaction, decodeJwt<TokenClaims>(result.token));
      return true;
    });
  // Anyone with a wallet can answer a session that asks for no credential, so no receiver hears of it.
  if (!(await (proofs.length === 0 ? spend(db) : parts.outbox.publishIf(event, spend)))) {
    // Another response spent the session first. If it was a copy of this one, this one succeeds too.
    const winner = await find();
    if (resultOf(winner).jwz !== jwz) requireOpen(winner, now);
    return;
  }
  metrics.sessions.inc({ event: "verified", policy: row.policy ?? "" });
  parts.watcher.wake();
}

function inTransaction<Result>(db: Database, work: (into: Database) => Promise<Result>): Promise<Result> {
  return db.isTransaction ? work(db) : db.transaction().execute(work);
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
  { db, metrics, watcher }: Pick<Parts, "db" | "metrics" | "watcher">,
  { id }: SessionRow,
  { code, message }: Refusal,
): Promise<never> {
  metrics.refusals.inc({ code });
  if (await updateUnspent(db, id, { last_failure: JSON.stringify({ code, message }) })) watcher.wake();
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
  { compiled, audience, pass }: Terms,
  { outcome, proofs, provedAt, validUntil }: Proved,
): Promise<Pick<Result, "token" | "pass">> {
  if (policy === null) return {};
  const { did, address, nullifier = "0", verifiedAt } = outcome;
  const rewards: Pick<Result, "token" | "pass"> = {};
  if (audience !== undefined) {
    const exp = Math.min(verifiedAt + parts.settings.VEILGATE_TOKEN_SECONDS, validUntil);
    const registered = { iss: parts.publicUrl, aud: audience, jti: id, exp };
    rewards.token = await parts.keys.sign({ ...registered, policy, ...claimsFor(compiled, outcome, proofs) });
  }
  if (pass && address) {
    // A pass is public. Only a mixed policy needs the identity in it, to tie the pass to the proofs on chain.
    const userId = hasOnChainPart(proofs) ? String(didToId(did)) : "0";
    const person = { user: address, userId, nullifier, provedAt };
    rewards.pass = await signPass(requireSigner(parts.settings), { ...pass, policy, ...person }, verifiedAt);
  }
  return rewards;
}
