import { type Address, getAddress, type Hex } from "viem";

/**
 * What the node says about an input. The block time is in seconds, and Rollups v1.5 and v2 name it differently.
 *
 * @example
 * const blockTime = (metadata: AdvanceMetadata) => metadata.block_timestamp ?? metadata.timestamp;
 */
export interface AdvanceMetadata {
  msg_sender: Address;
  input_index: number;
  block_number: number;
  /** Rollups v2. */
  block_timestamp?: number;
  /** Rollups v2. */
  app_contract?: string;
  /** Rollups v2. */
  chain_id?: number;
  /** Rollups v1.5. */
  timestamp?: number;
}

/**
 * An input as the node delivers it to a plain deroll handler.
 *
 * @example
 * const senderOf = (request: AdvanceRequest) => request.metadata.msg_sender;
 */
export interface AdvanceRequest {
  metadata: AdvanceMetadata;
  payload: Hex;
}

/** Whether the backend accepts an input, or rejects it and rolls back. */
export type AdvanceStatus = "accept" | "reject";

/**
 * A call that the application will make on chain.
 *
 * @example
 * import { type Address, numberToHex } from "viem";
 *
 * declare const receiver: Address;
 * const oneWei: Voucher = { destination: receiver, payload: "0x", value: numberToHex(1, { size: 32 }) };
 */
export interface Voucher {
  destination: Address;
  payload: Hex;
  /** Rollups v2: wei, as 32 bytes. */
  value?: Hex;
}

/**
 * The part of a deroll app that the whitelist uses.
 *
 * @example
 * const announce = (app: RollupApp) => app.createNotice({ payload: "0x01" });
 */
export interface RollupApp {
  addAdvanceHandler(handler: (request: AdvanceRequest) => Promise<AdvanceStatus>): void;
  addInspectHandler(handler: (request: { payload: Hex }) => Promise<void>): void;
  createNotice(notice: { payload: Hex }): Promise<unknown>;
  createReport(report: { payload: Hex }): Promise<unknown>;
  /** Without this method, no deposit can be refunded. */
  createVoucher?(voucher: Voucher): Promise<unknown>;
}

/**
 * What every handler gets. It reads the same on Rollups v1.5 and v2.
 *
 * @example
 * const describe = ({ sender, now }: Input) => `${sender} sent an input at ${now}`;
 */
export interface Input {
  /** `msg_sender`, checksummed. */
  sender: Address;
  /** The block time, in Unix seconds. */
  now: number;
  /** In lower case. */
  payload: Hex;
  /** As the node sent it. */
  metadata: AdvanceMetadata;
}

/** Throws on metadata that no node sends: with no sender or time, nothing can be judged. */
export function readInput({ metadata, payload }: AdvanceRequest): Input {
  const now = metadata.block_timestamp ?? metadata.timestamp;
  if (now === undefined || !Number.isSafeInteger(now) || now < 0) {
    throw new TypeError("The input's metadata needs block_timestamp or timestamp, in whole seconds.");
  }
  return { sender: getAddress(lowerHex(metadata.msg_sender)), now, payload: lowerHex(payload), metadata };
}

export function isV2({ metadata }: Pick<Input, "metadata">): boolean {
  return metadata.block_timestamp !== undefined;
}

export function lowerHex(hex: string): Hex {
  return hex.toLowerCase() as Hex;
}
