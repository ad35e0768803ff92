import type { LocalChain } from "@veilgate/devnet";
import { beforeAll, test } from "vitest";
import { type HostedRpc, startHostedRpc } from "./hosted-rpc.js";
import { createRandom, type Random } from "./random.js";

export interface Run {
  seed: number;
  /** For the scenario's own choices. The RPC has other draws. */
  random: Random;
  /** Give the product `rpc.url`. Judge it by anvil's own URL, after `rpc.settle()`. */
  rpc: HostedRpc;
}

/** `VEILGATE_SEEDS` is one seed or a range, as in `1-200`. */
function readSeeds(range: string): number[] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? [];
  if (!(Number(first) <= Number(last)))
    throw new Error(`VEILGATE_SEEDS must be like 7 or 1-200, and is ${range}.`);
  return Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
}

/**
 * Defines a test for each seed. Each starts from the chain as the earlier `beforeAll` hooks left it, with limits and
 * faults of its own.
 */
export function testSeeds(
  name: string,
  { chain, seeds = "1-3" }: { chain: () => LocalChain; seeds?: string },
  scenario: (run: Run) => Promise<void>,
): void {
  let rpc: HostedRpc;
  beforeAll(async () => {
    rpc = await startHostedRpc(chain().url);
  });
  test.each(readSeeds(process.env.VEILGATE_SEEDS || seeds))(`${name}, seed %i`, async (seed) => {
    const id = await chain().control.snapshot();
    rpc.seed(createRandom(`${name}/${seed}/rpc`));
    try {
      await scenario({ seed, random: createRandom(`${name}/${seed}`), rpc });
    } catch (error) {
      error.message += `\n\nThe RPC had ${JSON.stringify(rpc.limits)}, and did this:\n${rpc.events.join("\n")}`;
      throw error;
    } finally {
      await rpc.settle();
      await chain().control.revert({ id });
    }
  });
}
