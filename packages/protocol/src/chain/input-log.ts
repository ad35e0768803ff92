import { type Address, type Client, decodeFunctionData, type Hex } from "viem";
import { getBlockNumber, getContractEvents, readContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import { advanceAbi, inputBoxAbi } from "../gate/contracts.js";
import { type BlockRange, scanLogs } from "./log-scan.js";
import { classifyRpcFailure } from "./rpc-failure.js";

/** Before each try for an input that is missing. */
const LAG_PAUSES_MS = [0, 250, 1000, 3000];

/**
 * An input, as the InputBox logged it.
 *
 * @example
 * const describe = ({ index, sender }: LoggedInput) => `Input ${index}, from ${sender}`;
 */
export interface LoggedInput {
  index: bigint;
  sender: Address;
  blockNumber: bigint;
  /** Its block's, in Unix seconds. */
  time: number;
  payload: Hex;
  /** With its metadata, as the InputBox hashed it. */
  encoded: Hex;
}

/**
 * Which of an application's inputs to read from the InputBox's logs, and in which blocks to look.
 *
 * @example
 * const lengthOf = ({ first = 0n, count }: InputLogOptions) => count - first;
 */
export interface InputLogOptions {
  inputBox: Address;
  application: Address;
  /** The index of the first input to read; 0 by default. */
  first?: bigint;
  /** The index at which to stop. */
  count: bigint;
  fromBlock: bigint;
  toBlock: bigint;
  /** Called with the last block of each range that has been read. */
  onProgress?: ((block: bigint) => unknown) | undefined;
  /** The block from which to look first. Those before it are read only if an input is missing. */
  likelyFrom?: bigint | undefined;
}

/** Gives `visit` each of an application's inputs in order. It throws rather than miss one, which could be a ban. */
export async function readInputLog(
  client: Client,
  options: InputLogOptions,
  visit: (input: LoggedInput) => void,
): Promise<void> {
  const { application, count } = options;
  let next = options.first ?? 0n;
  let [lastBlock, hasGap, likelyFrom] = [options.fromBlock, false, options.likelyFrom];

  async function read(fromBlock: bigint, toBlock: bigint, only?: bigint): Promise<void> {
    const args = { appContract: application, index: only };
    const filter = { address: options.inputBox, abi: inputBoxAbi, eventName: "InputAdded", args } as const;
    for (const log of await getContractEvents(client, { ...filter, fromBlock, toBlock, strict: true })) {
      const encoded = log.args.input;
      const [, , sender, , time, , index, payload] = decodeFunctionData({
        abi: advanceAbi,
        data: encoded,
      }).args;
      hasGap ||= index > next;
      if (index !== next || next === count) continue;
      visit({ index, sender, blockNumber: log.blockNumber, time: Number(time), payload, encoded });
      next++;
      lastBlock = log.blockNumber;
    }
  }

  /** Anyone can fill a block with more than one answer holds. */
  async function readOneByOne(block: bigint): Promise<void> {
    for (let asked = next; asked === next && next < count; asked++) await read(block, block, asked);
  }

  async function readRange({ fromBlock, toBlock }: BlockRange): Promise<void> {
    try {
      await read(fromBlock, toBlock, count === next + 1n ? next : undefined);
    } catch (error) {
      if (toBlock > fromBlock || classifyRpcFailure(error, "eth_getLogs") === "limit") throw error;
      await readOneByOne(fromBlock);
    }
  }

  // A node that lags leaves out its missing blocks in silence, so the scan goes on from the last input that it gave.
  for (let misses = 0; next < count && misses < LAG_PAUSES_MS.length; misses++) {
    if (misses > 0) await new Promise((resolve) => setTimeout(resolve, LAG_PAUSES_MS[misses]));
    const before = next;
    const fromBlock = likelyFrom ?? lastBlock;
    [hasGap, likelyFrom] = [false, undefined];
    for await (const { toBlock } of scanLogs(client, { ...options, fromBlock }, readRange)) {
      if (next === count || hasGap) break;
      await options.onProgress?.(toBlock);
    }
    if (next > before) misses = 0;
  }
  if (next === count) return;
  const message = `The RPC did not give input ${next} of ${application}, from block ${options.fromBlock} on.`;
  throw new VeilgateError("CHAIN_UNAVAILABLE", message, {
    hint: "Use an RPC that keeps all logs, and try again.",
  });
}

/**
 * Counts the inputs that an application had got by a block, from anyone.
 *
 * @example
 * import { countInputs, type Deployment, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment;
 *
 * const count = await countInputs(client, deployment.contracts, 7_000_000n);
 */
export function countInputs(
  client: Client,
  { inputBox, application }: Pick<InputLogOptions, "inputBox" | "application">,
  blockNumber: bigint,
): Promise<bigint> {
  const counter = { address: inputBox, abi: inputBoxAbi, functionName: "getNumberOfInputs" } as const;
  return readContract(client, { ...counter, args: [application], blockNumber });
}

/** One of an application's inputs, or undefined if it has had none of that index. */
export async function findInput(
  client: Client,
  options: Pick<InputLogOptions, "inputBox" | "application" | "fromBlock">,
  index: bigint,
): Promise<LoggedInput | undefined> {
  const toBlock = await getBlockNumber(client, { cacheTime: 0 });
  if (index >= (await countInputs(client, options, toBlock))) return undefined;
  let found: LoggedInput | undefined;
  await readInputLog(client, { ...options, toBlock, first: index, count: index + 1n }, (input) => {
    found = input;
  });
  return found;
}
