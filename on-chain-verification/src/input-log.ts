import { advanceAbi, inputBoxAbi, VeilgateError } from "@veilgate/protocol";
import { type Address, type Client, decodeFunctionData, type Hex, isAddressEqual } from "viem";
import { getContractEvents } from "viem/actions";

/** After this many answers in a row, a range twice as long is tried. */
const ANSWERS_TO_GROW = 4;

export interface LoggedInput {
  index: bigint;
  payload: Hex;
  /** With its metadata, as the InputBox hashed it. */
  encoded: Hex;
}

export interface InputLogOptions {
  inputBox: Address;
  application: Address;
  sender: Address;
  /** Of the application's inputs, from anyone. */
  count: bigint;
  fromBlock: bigint;
  toBlock: bigint;
}

/** One sender's inputs among an application's first `count`. It throws rather than miss one, which could be a ban. */
export async function readInputLog(client: Client, options: InputLogOptions): Promise<LoggedInput[]> {
  const { application, count } = options;
  const inputs: LoggedInput[] = [];
  let next = 0n;

  async function read(fromBlock: bigint, toBlock: bigint, only?: bigint): Promise<void> {
    const args = { appContract: application, index: only };
    const filter = { address: options.inputBox, abi: inputBoxAbi, eventName: "InputAdded", args } as const;
    for (const log of await getContractEvents(client, { ...filter, fromBlock, toBlock, strict: true })) {
      const encoded = log.args.input;
      const [, , sender, , , , index, payload] = decodeFunctionData({ abi: advanceAbi, data: encoded }).args;
      if (index !== next || next === count) continue;
      if (isAddressEqual(sender, options.sender)) inputs.push({ index, payload, encoded });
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
      await read(fromBlock, toBlock);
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
  if (next === count) return inputs;
  const message = `The RPC did not give input ${next} of ${application}, from block ${options.fromBlock} on.`;
  throw new VeilgateError("CHAIN_UNAVAILABLE", message, {
    hint: "Use an RPC that keeps all logs, and try again.",
  });
}
