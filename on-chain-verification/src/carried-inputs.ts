import { gateInputsAbi, inputBoxAbi } from "@veilgate/protocol";
import {
  type Address,
  type Client,
  decodeFunctionData,
  getAbiItem,
  type Hex,
  isAddressEqual,
  toFunctionSelector,
} from "viem";
import { getBlockNumber, readContract } from "viem/actions";
import { gateAbi } from "./generated/gate.js";
import { historyAbi } from "./generated/history.js";
import { type LoggedInput, readInputLog } from "./input-log.js";

export interface UpgradeOptions {
  gate: Address;
  /** The new application, whose machine names the same gate. */
  application: Address;
  /** No later than the first application's first input. Reading logs from block 0 can be slow. */
  fromBlock?: bigint | undefined;
}

export interface CarriedInput {
  encoded: Hex;
  /** Whether the backend has to verify proofs for it. */
  hasProofs: boolean;
}

export interface Remainder {
  /** Whether the gate is bound to the new application. */
  isSwitched: boolean;
  inputs: CarriedInput[];
}

const isCallOf = (name: "prove" | "replay" | "setRules", { payload }: LoggedInput): boolean =>
  payload.startsWith(toFunctionSelector(getAbiItem({ abi: gateInputsAbi, name })));

/** What an upgrade has left to do, or undefined once it is finished. */
export async function readRemainder(client: Client, options: UpgradeOptions): Promise<Remainder | undefined> {
  const { gate, fromBlock = 0n } = options;
  // All at one block: behind a load balancer, a node from before the switch would list nothing to carry.
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  const onGate = { address: gate, abi: gateAbi, blockNumber };
  const [bound, isUpgrading, inputBox, history] = await Promise.all([
    readContract(client, { ...onGate, functionName: "application" }),
    readContract(client, { ...onGate, functionName: "isUpgrading" }),
    readContract(client, { ...onGate, functionName: "inputBox" }),
    readContract(client, { ...onGate, functionName: "history" }),
  ]);
  const isSwitched = isAddressEqual(bound, options.application);
  if (isSwitched && !isUpgrading) return undefined;

  const progress = { address: history, abi: historyAbi, functionName: "getProgress", blockNumber } as const;
  const [[...formers], reached] = await readContract(client, progress);
  if (!isSwitched) {
    const counter = {
      address: inputBox,
      abi: inputBoxAbi,
      functionName: "getNumberOfInputs",
      blockNumber,
    } as const;
    formers.push({
      application: bound,
      inputCount: await readContract(client, { ...counter, args: [bound] }),
    });
  }
  const next = isSwitched ? reached : { former: 0n, index: 0n };
  const isWorthCarrying = createSieve();
  const inputs: CarriedInput[] = [];
  for (const [position, { application, inputCount: count }] of formers.entries()) {
    const range = { fromBlock, toBlock: blockNumber };
    for (const input of await readInputLog(client, {
      inputBox,
      application,
      sender: gate,
      count,
      ...range,
    })) {
      const isCarried =
        position < next.former || (BigInt(position) === next.former && input.index < next.index);
      if (isWorthCarrying(input) && !isCarried)
        inputs.push({ encoded: input.encoded, hasProofs: isCallOf("prove", input) });
    }
  }
  return { isSwitched, inputs };
}

/** Given each input in order, it passes over earlier upgrades' batches, and proofs that no policy had asked for. */
function createSieve(): (input: LoggedInput) => boolean {
  const asked = new Set<bigint | undefined>();
  return (input) => {
    if (!isCallOf("prove", input) && !isCallOf("setRules", input)) return !isCallOf("replay", input);
    const call = decodeFunctionData({ abi: gateInputsAbi, data: input.payload });
    if (call.functionName === "setRules") for (const requestId of call.args[2]) asked.add(requestId);
    return call.functionName !== "prove" || asked.has(call.args[1][0]?.requestId);
  };
}
