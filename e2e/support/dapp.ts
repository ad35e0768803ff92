import { randomBytes } from "node:crypto";
import type { LocalStack } from "@veilgate/devnet";
import { gateInputsAbi, inputBoxAbi, inputIndexOf, type SigningClient, sendInput } from "@veilgate/protocol";
import { advanceAbi } from "@veilgate/protocol/internal/gate";
import {
  decodeFunctionData,
  encodeFunctionData,
  type Hex,
  parseAbi,
  parseEventLogs,
  type TransactionReceipt,
  toHex,
} from "viem";

/** The code with which the backend refused a transaction's input, or "accepted". */
export async function outcome(stack: LocalStack, sent: Promise<TransactionReceipt>) {
  const { refusal } = await stack.rollup.waitForInput(inputIndexOf(await sent));
  return refusal?.code ?? "accepted";
}

/** Tries the sample's gated action. */
export function trySigning(stack: LocalStack, client: SigningClient) {
  const abi = parseAbi(["function signDocument(bytes32)"]);
  const payload = encodeFunctionData({ abi, args: [toHex(randomBytes(32))] });
  return outcome(stack, sendInput(client, stack.info.contracts, payload));
}

/** Matches a revert by its Solidity error's name. */
export function reverted(field: string) {
  return { code: "CONTRACT_REFUSED", field };
}

/** An input as the InputBox's event has it. */
export function readInput(data: Hex) {
  const [, , sender, , timestamp, , , payload] = decodeFunctionData({ abi: advanceAbi, data }).args;
  return { sender, timestamp: Number(timestamp), payload };
}

/** The attestation that a transaction sent to the InputBox. */
export function attestationIn({ logs }: TransactionReceipt) {
  const [{ args }] = parseEventLogs({ abi: inputBoxAbi, logs });
  return decodeFunctionData({ abi: gateInputsAbi, data: readInput(args.input).payload }).args[0];
}
