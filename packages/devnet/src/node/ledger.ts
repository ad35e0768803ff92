import { type Hex, keccak256, toHex } from "viem";
import { type DecodedInput, type DecodedOutput, decodeInput, decodeOutput } from "./encoding.js";
import type { GuestResult } from "./guest-api.js";
import { OutputTree } from "./output-tree.js";

// Rows are kept in the form that the JSON-RPC API serves. What only a real machine has stays null.
interface Row {
  index: Hex;
  created_at: string;
  updated_at: string;
}

export interface EpochRow extends Row {
  first_block: Hex;
  last_block: Hex;
  input_index_lower_bound: Hex;
  input_index_upper_bound: Hex;
  virtual_index: Hex;
  status: "OPEN" | "CLAIM_COMPUTED" | "CLAIM_ACCEPTED";
  outputs_merkle_root: Hex | null;
  claim_transaction_hash: Hex | null;
}

export interface InputRow extends Row {
  epoch_index: Hex;
  block_number: Hex;
  raw_data: Hex;
  decoded_data: DecodedInput;
  status: "NONE" | GuestResult["status"];
  outputs_hash: Hex | null;
  transaction_reference: Hex;
}

export interface ReportRow extends Row {
  epoch_index: Hex;
  input_index: Hex;
  raw_data: Hex;
}

export interface OutputRow extends ReportRow {
  decoded_data: DecodedOutput;
  hash: Hex | null;
  output_hashes_siblings: Hex[] | null;
  execution_transaction_hash: Hex | null;
}

const noMachine = { machine_hash: null };
const noTournament = {
  outputs_merkle_proof: null,
  commitment: null,
  commitment_proof: null,
  tournament_address: null,
};

/** All that the local rollup node knows of one application. */
export class Ledger {
  readonly epochs: EpochRow[] = [];
  readonly inputs: InputRow[] = [];
  readonly outputs: OutputRow[] = [];
  readonly reports: ReportRow[] = [];
  readonly createdAt: string;
  processedInputs = 0;
  lastBlock = 0n;
  readonly #tree = new OutputTree();
  readonly #epochLength: bigint;
  readonly #now: () => string;

  /** `clock` is in milliseconds. */
  constructor(epochLength: bigint, clock = (): number => Date.now()) {
    this.#now = () => new Date(clock()).toISOString();
    this.createdAt = this.#now();
    this.#epochLength = epochLength;
  }

  addInput(raw: Hex): InputRow {
    const decoded = decodeInput(raw);
    const epoch = this.#epochFor(decoded);
    this.update(epoch, { input_index_upper_bound: toHex(this.inputs.length + 1) });
    const input: InputRow = {
      ...this.#newRow(this.inputs.length),
      ...noMachine,
      epoch_index: epoch.index,
      block_number: decoded.block_number,
      raw_data: raw,
      decoded_data: decoded,
      status: "NONE",
      outputs_hash: null,
      transaction_reference: toHex(this.inputs.length, { size: 32 }),
    };
    this.inputs.push(input);
    return input;
  }

  /** As on a v2 node, an input that isn't accepted leaves no output and no report. */
  recordResult(input: InputRow, result: GuestResult): void {
    const origin = { epoch_index: input.epoch_index, input_index: input.index };
    const unproved = { hash: null, output_hashes_siblings: null, execution_transaction_hash: null };
    if (result.status === "ACCEPTED") {
      for (const raw_data of result.reports)
        this.reports.push({ ...this.#newRow(this.reports.length), ...origin, raw_data });
      for (const raw_data of result.outputs) {
        const decoded_data = decodeOutput(raw_data);
        this.outputs.push({
          ...this.#newRow(this.outputs.length),
          ...origin,
          ...unproved,
          raw_data,
          decoded_data,
        });
        this.#tree.append(raw_data);
      }
    }
    this.update(input, { status: result.status, outputs_hash: this.#tree.root });
    this.processedInputs++;
  }

  /** Computes the claim and the proofs of the open epoch, if `block` is at or past its end. */
  closeEpochBy(block: bigint): void {
    const epoch = this.epochs.at(-1);
    if (epoch?.status !== "OPEN" || BigInt(epoch.last_block) > block) return;
    for (const output of this.outputs.filter(({ epoch_index }) => epoch_index === epoch.index)) {
      const siblings = this.#tree.siblings(Number(output.index));
      this.update(output, { hash: keccak256(output.raw_data), output_hashes_siblings: siblings });
    }
    this.update(epoch, { status: "CLAIM_COMPUTED", outputs_merkle_root: this.#tree.root });
  }

  #epochFor(input: DecodedInput): EpochRow {
    const block = BigInt(input.block_number);
    this.closeEpochBy(block - 1n);
    const last = this.epochs.at(-1);
    if (last?.status === "OPEN") return last;
    const index = block / this.#epochLength;
    const epoch: EpochRow = {
      ...this.#newRow(index),
      ...noMachine,
      ...noTournament,
      first_block: toHex(index * this.#epochLength),
      last_block: toHex((index + 1n) * this.#epochLength - 1n),
      input_index_lower_bound: input.index,
      input_index_upper_bound: input.index,
      virtual_index: toHex(this.epochs.length),
      status: "OPEN",
      outputs_merkle_root: null,
      claim_transaction_hash: null,
    };
    this.epochs.push(epoch);
    return epoch;
  }

  update<Kind extends Row>(row: Kind, changes: Partial<Kind>): void {
    Object.assign(row, changes, { updated_at: this.#now() });
  }

  #newRow(index: number | bigint): Row {
    const now = this.#now();
    return { index: toHex(index), created_at: now, updated_at: now };
  }
}
