import { outputsAbi } from "@veilgate/protocol";
import { advanceAbi } from "@veilgate/protocol/internal/gate";
import { type Address, decodeFunctionData, type Hex, toHex } from "viem";

/** An input, as the node's JSON-RPC API shows it. */
export interface DecodedInput {
  chain_id: Hex;
  application_contract: Address;
  sender: Address;
  block_number: Hex;
  block_timestamp: Hex;
  prev_randao: Hex;
  index: Hex;
  payload: Hex;
}

export interface DecodedOutput {
  type: "Notice" | "Voucher" | "DelegateCallVoucher";
  payload: Hex;
  destination?: Address;
  value?: Hex;
}

/** What the backend is given by `/finish`. */
export interface GuestRequest {
  request_type: "advance_state" | "inspect_state";
  data: { payload: Hex; metadata?: Record<string, string | number> };
}

export function decodeInput(data: Hex): DecodedInput {
  const [chainId, application, sender, block, time, randao, index, payload] = decodeFunctionData({
    abi: advanceAbi,
    data,
  }).args;
  return {
    chain_id: toHex(chainId),
    application_contract: application,
    sender,
    block_number: toHex(block),
    block_timestamp: toHex(time),
    prev_randao: toHex(randao, { size: 32 }),
    index: toHex(index),
    payload,
  };
}

export function toAdvanceRequest(input: DecodedInput): GuestRequest {
  const metadata = {
    chain_id: Number(input.chain_id),
    app_contract: input.application_contract.toLowerCase(),
    msg_sender: input.sender.toLowerCase(),
    input_index: Number(input.index),
    block_number: Number(input.block_number),
    block_timestamp: Number(input.block_timestamp),
    prev_randao: input.prev_randao,
  };
  return { request_type: "advance_state", data: { metadata, payload: input.payload } };
}

export function decodeOutput(data: Hex): DecodedOutput {
  const { functionName: type, args } = decodeFunctionData({ abi: outputsAbi, data });
  if (type === "Notice") return { type, payload: args[0] };
  if (type === "Voucher") return { type, destination: args[0], value: toHex(args[1]), payload: args[2] };
  return { type, destination: args[0], payload: args[1] };
}
