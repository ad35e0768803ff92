import QuickLRU from "quick-lru";
import type { ChainAnswer } from "../chain-facts.js";

/** A replacement is final, short of a reorganisation. */
const REPLACED_MS = 60_000;
/** Long enough that a repeated token costs the RPC little, and short enough for a person who tries again. */
const REFUSING_MS = 1000;

/**
 * Keeps each answer for a time that depends on how it can change. Expiry is checked here, because quick-lru's `maxAge`
 * reads the wall clock, which can step back and so keep a revoked state alive.
 */
export class AnswerCache {
  readonly #entries: QuickLRU<string, { answer: ChainAnswer; expiresAt: number }>;
  readonly #cacheMs: number;

  constructor(cacheMs: number, capacity: number) {
    this.#cacheMs = cacheMs;
    this.#entries = new QuickLRU({ maxSize: capacity });
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: string, now: number): ChainAnswer | undefined {
    const entry = this.#entries.get(key);
    return entry && now < entry.expiresAt ? entry.answer : undefined;
  }

  /** An answer's age counts from when it was asked for, or a slow RPC would add to the allowances. */
  set(key: string, answer: ChainAnswer, askedAt: number): void {
    if (this.#cacheMs === 0) return;
    this.#entries.set(key, { answer, expiresAt: askedAt + this.#lifetimeOf(answer) });
  }

  #lifetimeOf({ status }: ChainAnswer): number {
    if (status === "replaced") return REPLACED_MS;
    if (status === "latest" || status === "unpublished") return this.#cacheMs;
    return Math.min(this.#cacheMs, REFUSING_MS);
  }
}
