import { gateInputsAbi } from "@veilgate/protocol";
import { type Address, type Client, decodeFunctionData, isAddressEqual } from "viem";
import { getBlockNumber } from "viem/actions";
import { callsOf } from "../upgrade/input-kinds.js";
import { countInputs, type LoggedInput, readInputLog } from "./input-log.js";

/** The indexes of the inputs by which the gate has asked for a deposit back, oldest first. */
export async function findReclaims(
  client: Client,
  { gate, inputBox, application }: Record<"gate" | "inputBox" | "application", Address>,
  deposit: LoggedInput,
): Promise<bigint[]> {
  const toBlock = await getBlockNumber(client, { cacheTime: 0 });
  const count = await countInputs(client, { inputBox, application }, toBlock);
  const range = { first: deposit.index + 1n, count, fromBlock: deposit.blockNumber, toBlock };
  const isReclaim = callsOf("reclaim");
  const found: bigint[] = [];
  await readInputLog(client, { inputBox, application, ...range }, (input) => {
    if (!isAddressEqual(input.sender, gate) || !isReclaim(input)) return;
    if (decodeFunctionData({ abi: gateInputsAbi, data: input.payload }).args[0] === deposit.index)
      found.push(input.index);
  });
  return found;
}
