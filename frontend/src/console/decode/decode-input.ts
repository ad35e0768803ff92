import { publicInputsAbi } from "@veilgate/protocol";
import { type Address, type Hex, isAddressEqual, parseAbi } from "viem";
import { registryInputsAbi } from "../../documents/registry";
import { decodeDepositInput } from "./decode-deposit";
import { decodeGateInput } from "./decode-gate-input";
import { type Decoded, decodeBytes, decodeCall, type Network } from "./decode-payload";

const anyonesAbi = [
  ...registryInputsAbi,
  ...publicInputsAbi,
  ...parseAbi(["function signDocument(bytes32 documentHash)"]),
];

/** Anyone can send bytes that look like an attestation or a deposit, so the sender decides what they are. */
export function decodeInput(sender: Address, payload: Hex, network: Network): Decoded {
  if (isAddressEqual(sender, network.gate)) return decodeGateInput(payload, network) ?? decodeBytes(payload);
  return (
    decodeDepositInput(sender, payload, network) ?? decodeCall(anyonesAbi, payload) ?? decodeBytes(payload)
  );
}
