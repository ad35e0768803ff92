import { type Deposit, decodeDeposit, gateInputsAbi, publicInputsAbi } from "@veilgate/protocol";
import { type Address, formatEther, type Hex, isAddressEqual, parseAbi } from "viem";
import { registryInputsAbi } from "../documents/registry";
import { type Decoded, decodeBytes, decodeCall, type Fact } from "./decode-payload";

const anyonesAbi = [
  ...registryInputsAbi,
  ...publicInputsAbi,
  ...parseAbi(["function signDocument(bytes32 documentHash)"]),
];

/** Anyone can send bytes that look like an attestation or a deposit, so the sender decides what they are. */
export function decodeInput(sender: Address, payload: Hex, gate: Address): Decoded {
  const abi = isAddressEqual(sender, gate) ? gateInputsAbi : anyonesAbi;
  return readDeposit(sender, payload) ?? decodeCall(abi, payload) ?? decodeBytes(payload);
}

function readDeposit(sender: Address, payload: Hex): Decoded | undefined {
  try {
    const deposit = decodeDeposit(sender, payload);
    if (!deposit) return undefined;
    const [asset, ...facts] = describeAsset(deposit);
    if (deposit.execLayerData !== "0x") facts.push(["data", deposit.execLayerData]);
    return { title: `Deposit of ${asset}`, facts: [["depositor", deposit.depositor], ...facts] };
  } catch {
    return undefined;
  }
}

function describeAsset(deposit: Deposit): [asset: string, ...facts: Fact[]] {
  if (deposit.kind === "ether") return [`${formatEther(deposit.amount)} ETH`];
  const token: Fact = ["token", deposit.token];
  if (deposit.kind === "erc20") return ["ERC-20 tokens", token, ["amount", `${deposit.amount} base units`]];
  if (deposit.kind === "erc721") return ["an ERC-721 token", token, ["tokenId", String(deposit.tokenId)]];
  const { tokenIds, amounts } = deposit;
  return ["ERC-1155 tokens", token, ["tokenIds", tokenIds.join("\n")], ["amounts", amounts.join("\n")]];
}
