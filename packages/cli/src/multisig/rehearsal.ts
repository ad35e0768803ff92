import { reasonOf, type SigningClient, VeilgateError } from "@veilgate/protocol";
import {
  type Address,
  createClient,
  createPublicClient,
  custom,
  type Hex,
  type PublicClient,
  RawContractError,
  toHex,
} from "viem";
import type { BatchCall } from "./batch-file.js";

/** A transaction may take 16,777,216 gas (EIP-7825), and a Safe needs some of that for itself. */
const BATCH_GAS = 14_000_000;

type Call = BatchCall & { from?: Address | undefined };
type Request = { method: string; params?: unknown[] };
type Outcome = { status: Hex; gasUsed: Hex; returnData: Hex; error?: { data?: Hex } };

/**
 * Collects the calls that a command would send, and sends none. Each call and each read is simulated after the calls
 * before it, so the command's steps run unchanged, even where one builds on another. Logs and code are not simulated.
 */
export interface Rehearsal {
  readonly calls: readonly Call[];
  reader: PublicClient;
  signerOf(sender: Address): SigningClient;
  /** Runs `work`. If its calls don't fit into the batch, it takes them out again and gives false. */
  attempt(work: () => Promise<unknown>): Promise<boolean>;
}

export function createRehearsal(chain: PublicClient): Rehearsal {
  const ask = chain.request as (request: Request) => Promise<unknown>;
  const calls: Call[] = [];
  let isFull = false;
  /** The head when the first call was made. Earlier blocks are read as they were. */
  let base: number | undefined;

  /** Gives the outcome of each call of the batch, and then that of `last`. */
  async function simulate({ from, to, data }: Call, tag: unknown = "latest"): Promise<Outcome[]> {
    const params = [{ blockStateCalls: [{ calls: [...calls, { from, to, data }] }] }, tag];
    const [block] = (await ask({ method: "eth_simulateV1", params }).catch(explainNoSimulation)) as [
      { calls: Outcome[] },
    ];
    if (block.calls.slice(0, -1).every(({ status }) => Number(status) === 1)) return block.calls;
    throw new VeilgateError(
      "CONTRACT_REFUSED",
      "A call of the batch would revert, so no batch was written.",
      {
        hint: "The chain may have changed meanwhile. Run the command again.",
      },
    );
  }

  async function read(call: Call, tag: unknown): Promise<Hex> {
    const { status, returnData, error } = (await simulate(call, tag)).at(-1) as Outcome;
    if (Number(status) === 1) return returnData;
    throw new RawContractError({ data: error?.data ?? returnData, message: "execution reverted" });
  }

  /** Its "hash" is its place in the batch. */
  async function record({ from, to, data }: Call): Promise<Hex> {
    base ??= Number(await ask({ method: "eth_blockNumber" }));
    if (calls.length > 0) {
      const outcomes = await simulate({ from, to, data });
      isFull = outcomes.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0) > BATCH_GAS;
      if (isFull) throw tooLarge();
    }
    return toHex(calls.push({ from, to, data }), { size: 32 });
  }

  async function request({ method, params }: Request): Promise<unknown> {
    const [first, tag] = params ?? [];
    if (method === "eth_sendTransaction") return record(first as Call);
    // Only a step that waits for its own call asks this, and no step uses more of the answer.
    if (method === "eth_getTransactionReceipt") return { transactionHash: first, status: "0x1", logs: [] };
    if (base !== undefined) {
      if (method === "eth_blockNumber") return toHex(Math.max(Number(await ask({ method })), base));
      if (method === "eth_call" && (tag === "latest" || Number(tag) >= base)) return read(first as Call, tag);
    }
    return ask({ method, ...(params && { params }) });
  }

  const transport = custom({ request }, { retryCount: 0 });
  const options = { transport, pollingInterval: chain.pollingInterval, cacheTime: 0 };
  return {
    calls,
    reader: createPublicClient(options),
    signerOf: (account) => createClient({ ...options, account }),
    async attempt(work): Promise<boolean> {
      const before = calls.length;
      try {
        await work();
        return true;
      } catch (error) {
        if (!isFull || before === 0) throw error;
        calls.length = before;
        return false;
      }
    },
  };
}

function tooLarge(): VeilgateError {
  return new VeilgateError(
    "SETTING_INVALID",
    `One step takes over ${BATCH_GAS} gas, which no batch can hold.`,
    {
      hint: "Split the policy into smaller ones.",
    },
  );
}

function explainNoSimulation(cause: unknown): never {
  if (cause instanceof VeilgateError) throw cause;
  throw new VeilgateError("CHAIN_UNAVAILABLE", `The RPC did not simulate the batch. ${reasonOf(cause)}`, {
    hint: "Calls that build on each other need an RPC that has eth_simulateV1.",
  });
}
