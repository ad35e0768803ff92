import { reasonOf } from "@veilgate/protocol";
import { type Anvil, LOCAL_CHAIN_ID, startAnvil } from "../chain/anvil.js";
import { connectLocalChain, type LocalChain } from "../chain/local-chain.js";
import type { KeptStack } from "../keep/kept-stack.js";
import { createStackClock, type StackClock, setChainTime } from "../rehearsal/clock.js";
import { deployStack, reopenStack, type StackContracts } from "./deploy-stack.js";
import type { RunningParts } from "./running-parts.js";
import type { LocalStackOptions } from "./stack-types.js";

const FINALITY_BLOCKS = 64;

export interface StackChain {
  anvil: Anvil;
  chain: LocalChain;
  clock: StackClock;
  deployed: StackContracts;
}

interface ChainParts {
  port: number | undefined;
  kept: KeptStack | undefined;
  keep: RunningParts["keep"];
  isSimulated(circuitId: string): boolean;
}

/** Starts a new chain and deploys to it, or else starts the kept one on its clock. */
export async function startStackChain(
  options: LocalStackOptions,
  { port, kept, keep, isSimulated }: ChainParts,
): Promise<StackChain> {
  const state = kept?.state;
  options.onProgress?.(
    state ? "Starting the kept chain" : "Starting a local chain, with iden3's and Cartesi's contracts",
  );
  const anvil = keep(
    await startAnvil(port, { file: kept?.paths.chain }).catch((error) => {
      throw state && error.code === "STACK_FAILED" ? kept.misfit(reasonOf(error)) : error;
    }),
  );
  const chain = connectLocalChain(anvil.url, LOCAL_CHAIN_ID, { keepsBalances: kept !== undefined });
  const clock = createStackClock(state?.clockAhead);
  if (!state) {
    const { backend: bundle, epochLength, verifier: generation } = options;
    const deployed = await deployStack(chain, { bundle, epochLength, generation, isSimulated });
    return { anvil, chain, clock, deployed };
  }
  const last = await chain.reader.getBlock();
  if (last.number < state.firstBlock) throw kept.misfit("Its chain was killed before its first save.");
  clock.ahead += Math.max(0, Number(last.timestamp) - clock.now());
  await setChainTime(chain, clock);
  // anvil has kept only the last block's state, and the gateway and the commands also read that of the finalized one.
  await chain.control.mine({ blocks: FINALITY_BLOCKS });
  return { anvil, chain, clock, deployed: await reopenStack(chain, state.deployment) };
}
