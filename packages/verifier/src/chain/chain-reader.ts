import { type ChainAnswer, type ChainFacts, type ChainQuestion, questionKey } from "../chain-facts.js";
import { LONGEST_TIMER_MS, wholeNumber } from "../whole-number.js";
import { AnswerCache } from "./answer-cache.js";
import { type NetworkOptions, resolveNetwork } from "./settings.js";
import { connectStateContract } from "./state-contract.js";

/**
 * The options of `createChainReader`.
 *
 * @example
 * const options: ChainReaderOptions = { networks: { "privado:main": {} }, timeoutMs: 2000 };
 */
export interface ChainReaderOptions {
  /** By the name that a DID gives each: `{"polygon:amoy": {rpcUrl}}`. Any other network is refused. */
  networks: Readonly<Record<string, NetworkOptions>>;
  /** How long "latest" is believed, which adds to the allowances: 3 s by default, 60 s at most, 0 for no cache. */
  cacheMs?: number | undefined;
  /** How long a request may take, and how long a rate limit is waited out: 5 s by default. */
  timeoutMs?: number | undefined;
  /** How many recent answers are kept: 10,000 by default. Memory holds at most twice as many. */
  maxCached?: number | undefined;
  /** The most questions that one network has open: 256 by default. Further ones are "unavailable". */
  maxPending?: number | undefined;
  /** A steady clock, in milliseconds. */
  clock?: (() => number) | undefined;
}

/**
 * A chain reader's counters, for your metrics.
 *
 * @example
 * const hitRate = ({ hits, reads }: ChainReaderStats) => hits / (hits + reads);
 */
export interface ChainReaderStats {
  /** Questions that were answered from the cache, or by a read already under way. */
  hits: number;
  /** Questions that went to an RPC. */
  reads: number;
  /** Reads that failed, and questions that were turned away at `maxPending`. */
  failures: number;
  cached: number;
}

/**
 * Whether one network can be read, and if not, why.
 *
 * @example
 * const describe = (health: NetworkHealth) => `${health.network}: ${health.ok ? "ok" : health.reason}`;
 */
export type NetworkHealth = { network: string; ok: true } | { network: string; ok: false; reason: string };

/**
 * Answers the verifier's questions from iden3's State contracts.
 *
 * @example
 * const isHealthy = async (chain: ChainReader) => (await chain.probe()).every(({ ok }) => ok);
 */
export interface ChainReader {
  /** Answers every question. It never rejects: a failure is the answer "unavailable". */
  read(questions: readonly ChainQuestion[]): Promise<ChainFacts>;
  /** Whether each network's RPC answers, serves the right chain and has the State contract. */
  probe(): Promise<NetworkHealth[]>;
  stats(): ChainReaderStats;
}

/**
 * Makes a reader of iden3's State contracts. It sends no request until it is asked, and holds nothing that needs
 * closing.
 *
 * @example
 * import { createChainReader } from "@veilgate/verifier/chain";
 *
 * const chain = createChainReader({
 *   networks: { "privado:main": {}, "polygon:amoy": { rpcUrl: process.env.AMOY_RPC_URL } },
 * });
 * console.log(await chain.probe());
 */
export function createChainReader(options: ChainReaderOptions): ChainReader {
  const { clock = () => performance.now() } = options;
  const timeoutMs = wholeNumber("timeoutMs", options.timeoutMs ?? 5000, 1, LONGEST_TIMER_MS);
  const maxPending = wholeNumber("maxPending", options.maxPending ?? 256, 1);
  const cache = new AnswerCache(
    wholeNumber("cacheMs", options.cacheMs ?? 3000, 0, 60_000),
    wholeNumber("maxCached", options.maxCached ?? 10_000, 1),
  );
  const networks = new Map(
    Object.entries(options.networks).map(([name, network]) => {
      const ask = connectStateContract(resolveNetwork(name, network), timeoutMs);
      return [name, { ask, pending: new Map<string, Promise<ChainAnswer>>() }];
    }),
  );
  const counts = { hits: 0, reads: 0, failures: 0 };

  function answer(question: ChainQuestion): ChainAnswer | Promise<ChainAnswer> {
    const network = networks.get(question.network);
    if (!network) return { status: "unconfigured" };
    const { ask, pending } = network;
    const key = questionKey(question);
    const askedAt = clock();
    const known = cache.get(key, askedAt) ?? pending.get(key);
    if (known) {
      counts.hits++;
      return known;
    }
    if (pending.size >= maxPending) {
      counts.failures++;
      return { status: "unavailable", reason: "too many reads are waiting for the RPC" };
    }
    counts.reads++;
    const reading = ask(question).then((read) => {
      if (read.status === "unavailable") counts.failures++;
      pending.delete(key);
      cache.set(key, read, askedAt);
      return read;
    });
    pending.set(key, reading);
    return reading;
  }

  async function probe(network: string): Promise<NetworkHealth> {
    // Every State contract begins with the root 0.
    const first = await answer({ kind: "gistRoot", network, root: 0n });
    if (first.status === "latest" || first.status === "replaced") return { network, ok: true };
    const reason = "reason" in first ? first.reason : undefined;
    return { network, ok: false, reason: reason ?? "the State contract is not initialised" };
  }

  return {
    read: async (questions) => ({
      facts: await Promise.all(
        questions.map(async (question) => ({ question, answer: await answer(question) })),
      ),
    }),
    probe: () => Promise.all([...networks.keys()].map(probe)),
    stats: () => ({ ...counts, cached: cache.size }),
  };
}
