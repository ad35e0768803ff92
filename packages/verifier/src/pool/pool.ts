import { availableParallelism } from "node:os";
import type { CompiledRequest, VeilgateError } from "@veilgate/protocol";
import type { ChainFacts, ChainQuestion } from "../chain-facts.js";
import { conclude } from "../conclude.js";
import type { WalletResponse } from "../examination.js";
import { examine } from "../examine.js";
import { resolveLimits } from "../limits.js";
import type { Verdict } from "../verdict.js";
import { LONGEST_TIMER_MS, wholeNumber } from "../whole-number.js";
import type { Login, WorkerSettings } from "./messages.js";
import { refuse, shouldTryAgain } from "./refusals.js";
import { Scheduler } from "./scheduler.js";
import { Thread } from "./thread.js";

/**
 * The options of `createVerifierPool`.
 *
 * @example
 * import type { ChainReader } from "@veilgate/verifier/chain";
 *
 * declare const chain: ChainReader;
 * const options: VerifierPoolOptions = { chain, size: 2, onWorkerFailure: console.error };
 */
export interface VerifierPoolOptions extends WorkerSettings {
  /** Such as `createChainReader` makes. It is asked only about logins whose proofs hold. */
  chain: { read(questions: readonly ChainQuestion[]): Promise<ChainFacts> };
  /** Worker threads: by default one for each core, up to 4. */
  size?: number | undefined;
  /** The most logins that may wait for a worker: 256 by default. Further ones are VERIFIER_BUSY. */
  maxQueue?: number | undefined;
  /** The most logins that a worker takes at once: 32 by default. */
  maxBatch?: number | undefined;
  /** How long a worker may take over a batch, and a login may wait for one: 10 s by default. */
  timeoutMs?: number | undefined;
  /** For the log. The pool replaces the worker by itself. */
  onWorkerFailure?: ((error: VeilgateError) => void) | undefined;
}

/**
 * A pool's load and its counters, for your metrics.
 *
 * @example
 * const isSaturated = ({ busyWorkers, size }: VerifierPoolStats) => busyWorkers === size;
 */
export interface VerifierPoolStats {
  size: number;
  busyWorkers: number;
  /** Logins that wait for a worker. */
  queued: number;
  /** Logins that have no verdict yet, wherever they are. */
  pending: number;
  /** This and the later counters run from the pool's start. Each verdict counts as `valid`, `refused` or `tryAgain`. */
  valid: number;
  refused: number;
  tryAgain: number;
  batches: number;
  batchedLogins: number;
  retries: number;
  workerFailures: number;
}

/**
 * Checks wallets' responses on worker threads, and asks the chain by itself.
 *
 * @example
 * import type { CompiledRequest } from "@veilgate/protocol";
 *
 * const holderOf = async (pool: VerifierPool, request: CompiledRequest, token: string) =>
 *   (await pool.verify(request, { token })).did;
 */
export interface VerifierPool {
  /** `now` is in Unix seconds, by default the time of the call. It rejects only for a caller's mistake. */
  verify(request: CompiledRequest, response: WalletResponse, options?: { now?: number }): Promise<Verdict>;
  stats(): VerifierPoolStats;
  /** Turns new logins away, finishes the others, and ends the workers. */
  close(): Promise<void>;
}

/**
 * Starts worker threads that check wallets' responses. An idle pool does not keep the process alive.
 *
 * @example
 * import type { CompiledRequest } from "@veilgate/protocol";
 * import { createChainReader } from "@veilgate/verifier/chain";
 * import { createVerifierPool } from "@veilgate/verifier/pool";
 *
 * declare const compiled: CompiledRequest; // From buildAuthorizationRequest.
 * declare const token: string; // What the wallet posted.
 *
 * const pool = await createVerifierPool({ chain: createChainReader({ networks: { "privado:main": {} } }) });
 * const verdict = await pool.verify(compiled, { token });
 * console.log(verdict.ok ? verdict.did : verdict.error.code);
 */
export function createVerifierPool(options: VerifierPoolOptions): Promise<VerifierPool> {
  // By way of the package's root, since a worker can't run TypeScript when this module is run from source.
  return startPool(new URL("../../dist/pool/worker.js", import.meta.url), options);
}

export async function startPool(script: URL, options: VerifierPoolOptions): Promise<VerifierPool> {
  const { chain, keys, networkFlags, explain, onWorkerFailure } = options;
  const limits = resolveLimits(options.limits);
  const bounds = {
    size: wholeNumber("size", options.size ?? Math.min(4, availableParallelism()), 1),
    maxQueue: wholeNumber("maxQueue", options.maxQueue ?? 256, 1),
    maxBatch: wholeNumber("maxBatch", options.maxBatch ?? 32, 1),
    timeoutMs: wholeNumber("timeoutMs", options.timeoutMs ?? 10_000, 1, LONGEST_TIMER_MS),
  };
  const counts = { valid: 0, refused: 0, tryAgain: 0, workerFailures: 0 };
  const noteFailure = (error: VeilgateError): void => {
    counts.workerFailures++;
    onWorkerFailure?.(error);
  };
  const settings = { limits, networkFlags, explain };
  const scheduler = new Scheduler(bounds, () => new Thread(script, { ...settings, keys }, noteFailure));
  const pending = new Set<Promise<Verdict>>();
  let closing: Promise<void> | undefined;
  await scheduler.start().catch(async (error) => {
    await scheduler.stop();
    throw error;
  });

  async function judge(login: Login): Promise<Verdict> {
    const { request, response, now } = login;
    if (closing) return refuse(request, "closed");
    // `examine` refuses it at a glance, and in the queue it would take memory without bound.
    const text = "token" in response ? response.token : response.response;
    if (typeof text === "string" && text.length > limits.maxTokenBytes) {
      return conclude(examine(request, response, { ...settings, now }), undefined, { facts: [] });
    }
    const outcome = await scheduler.submit(login);
    if (typeof outcome === "string") return refuse(request, outcome);
    if ("thrown" in outcome) throw outcome.thrown;
    const { examination, fault } = outcome;
    // Pairings come first, or anyone could have us ask the RPC about states that they made up.
    const isOpen = !examination.refusal && !fault;
    return conclude(examination, fault, isOpen ? await readChain(examination.questions) : { facts: [] });
  }

  async function readChain(questions: ChainQuestion[]): Promise<ChainFacts> {
    try {
      return await chain.read(questions);
    } catch {
      // A question with no answer is "unavailable".
      return { facts: [] };
    }
  }

  return {
    async verify(request, response, { now = Math.floor(Date.now() / 1000) } = {}) {
      const judging = judge({ request, response, now });
      pending.add(judging);
      const verdict = await judging.finally(() => pending.delete(judging));
      counts[verdict.ok ? "valid" : shouldTryAgain(verdict) ? "tryAgain" : "refused"]++;
      return verdict;
    },
    stats() {
      const { busyWorkers, queued } = scheduler;
      return {
        size: bounds.size,
        busyWorkers,
        queued,
        pending: pending.size,
        ...counts,
        ...scheduler.counts,
      };
    },
    close() {
      closing ??= Promise.allSettled(pending).then(() => scheduler.stop());
      return closing;
    },
  };
}
