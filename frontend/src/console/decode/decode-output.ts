import { noticesAbi, outputsAbi } from "@veilgate/protocol";
import { type Address, decodeFunctionData, formatEther, type Hex, parseAbi } from "viem";
import { registryNoticesAbi } from "../../documents/registry";
import { type Decoded, decodeBytes, decodeCall, type Fact } from "./decode-payload";

const knownNoticesAbi = [
  ...noticesAbi,
  ...registryNoticesAbi,
  ...parseAbi(["function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)"]),
];

const transfersAbi = parseAbi([
  "function transfer(address to, uint256 amount)",
  "function safeTransferFrom(address from, address to, uint256 tokenId, bytes data)",
  "function safeTransferFrom(address from, address to, uint256 tokenId)",
  "function safeTransferFrom(address from, address to, uint256 tokenId, uint256 amount, bytes data)",
  "function safeBatchTransferFrom(address from, address to, uint256[] tokenIds, uint256[] amounts, bytes data)",
]);

/** Takes the whole encoded output, so that what is shown is what gets validated or executed. */
export function decodeOutput(raw: Hex, coin: string): Decoded {
  try {
    const output = decodeFunctionData({ abi: outputsAbi, data: raw });
    if (output.functionName === "Voucher") return decodeVoucher(...output.args, coin);
    if (output.functionName === "DelegateCallVoucher") return decodeBytes(raw);
    return decodeCall(knownNoticesAbi, output.args[0]) ?? decodeBytes(output.args[0]);
  } catch {
    return decodeBytes(raw);
  }
}

function decodeVoucher(destination: Address, value: bigint, payload: Hex, coin: string): Decoded {
  const ether = `${formatEther(value)} ${coin}`;
  if (payload === "0x") return { title: `Transfer of ${ether}`, facts: [["to", destination]] };
  const paid: Fact[] = value > 0n ? [["value", ether]] : [];
  const transfer = decodeCall(transfersAbi, payload)?.facts;
  if (transfer) return { title: "Transfer of tokens", facts: [["token", destination], ...transfer, ...paid] };
  return { title: "Contract call", facts: [["contract", destination], ...paid], body: payload };
}
