import { type Address, type Client, decodeFunctionData, type Hex } from "viem";
import { getBlockNumber, getContractEvents, readContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import { advanceAbi, inputBoxAbi } from "../gate/contracts.js";

/** After this many answers in a row, a range twice as long is tried. */
const ANSWERS_TO_GROW = 4;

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
}

/** Gives `visit` each of an application's inputs in order. It throws rather than miss one, which could be a ban. */
export async function readInputLog(
  client: Client,
  options: InputLogOptions,
  visit: (input: LoggedInput) => void,
): Promise<void> {
  const { application, count } = options;
  let next = options.first ?? 0n;

  async function read(fromBlock: bigint, toBlock: bigint, only?: bigint): Promise<void> {
    const args = { appContract: application, index: only };
    const filter = { address: options.inputBox, abi: inputBoxAbi, eventName: "InputAdded", args } as const;
    for (const log of await getContractEvents(client, { ...filter, fromBlock, toBlock, strict: true })) {
      const encoded = log.args.input;
      const [, , sender, , time, , index, payload] = decodeFunctionData({
        abi: advanceAbi,
        data: encoded,
      }).args;
      if (index !== next || next === count) continue;
      visit({ index, sender, blockNumber: log.blockNumber, time: Number(time), payload, encoded });
      next++;
    }
  }

  /** Anyone can fill a block with more than one answer holds. */
  async function readOneByOne(block: bigint): Promise<void> {
    for (let asked = next; asked === next && next < count; asked++) await read(block, block, asked);
  }

  let { fromBlock } = options;
  let [range, answers] = [options.toBlock + 1n, 0];
  while (fromBlock <= options.toBlock && next < count) {
    const toBlock = fromBlock + range > options.toBlock ? options.toBlock : fromBlock + range - 1n;
    try {
      await read(fromBlock, toBlock, count === next + 1n ? next : undefined);
      if (++answers % ANSWERS_TO_GROW === 0) range *= 2n;
    } catch {
      // Providers limit the blocks, the logs or the bytes of one call, each in words of its own.
      if (toBlock > fromBlock) {
        [range, answers] = [(toBlock - fromBlock + 1n) / 2n, 0];
        continue;
      }
      await readOneByOne(fromBlock);
    }
    fromBlock = toBlock + 1n;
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
