/** Tells which blocks count as final. It goes by this machine's clock, since a test may move the chain's. */
export class Finality {
  delayMs = 0;
  /** The heads that are not final yet, oldest first. */
  readonly #waiting: { block: bigint; seenAt: number }[] = [];
  #head = 0n;
  #headSeenAt = 0;
  #final = 0n;

  /** Notes the chain's head, and gives the last final block. */
  see(head: bigint): bigint {
    const now = performance.now();
    if (head > this.#head) {
      this.#waiting.push({ block: head, seenAt: now });
      [this.#head, this.#headSeenAt] = [head, now];
    }
    while (this.#waiting[0] && now - this.#waiting[0].seenAt >= this.delayMs) {
      this.#final = this.#waiting[0].block;
      this.#waiting.shift();
    }
    return this.#final;
  }

  /** How long the chain has had no new block. */
  get idleMs(): number {
    return performance.now() - this.#headSeenAt;
  }
}
