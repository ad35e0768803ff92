import { type Address, type Hex, hexToString, toHex } from "viem";
import { reasonOf, VeilgateError } from "../errors.js";
import type { Deployment } from "../gate/contracts.js";
import { hideUrlSecrets } from "../hide-secrets.js";
import { fetchJson } from "../http/bounded-fetch.js";
import type { WhitelistStatus } from "./inspect.js";
import { decodeRefusal, type RefusalReport } from "./rollup-messages.js";

/**
 * A notice or a voucher, with its proof once the node has one.
 *
 * @example
 * const hasProof = (output: RollupOutput) => output.siblings !== null;
 */
export interface RollupOutput {
  index: bigint;
  /** The whole encoded output, as `validateOutput` takes it. */
  raw: Hex;
  payload: Hex | undefined;
  /** Null until the node has computed the claim of its epoch. */
  siblings: Hex[] | null;
}

/**
 * An output as the node lists it.
 *
 * @example
 * const wasExecuted = (row: OutputRow) => row.execution_transaction_hash !== null;
 */
export interface OutputRow {
  index: Hex;
  input_index: Hex;
  raw_data: Hex;
  decoded_data: { payload: Hex } | null;
  output_hashes_siblings: Hex[] | null;
  execution_transaction_hash: Hex | null;
}

/**
 * Turns an output that the node lists into the form that `validateOutput` and `executeOutput` take.
 *
 * @example
 * import { type OutputRow, type RollupClient, toRollupOutput } from "@veilgate/protocol";
 *
 * declare const rollup: RollupClient;
 *
 * const { rows } = await rollup.list<OutputRow>("Outputs", { limit: 10 });
 * const outputs = rows.map(toRollupOutput);
 */
export function toRollupOutput(row: OutputRow): RollupOutput {
  return {
    index: BigInt(row.index),
    raw: row.raw_data,
    payload: row.decoded_data?.payload,
    siblings: row.output_hashes_siblings,
  };
}

/**
 * What the backend did with one input.
 *
 * @example
 * const succeeded = ({ isAccepted, refusal }: InputResult) => isAccepted && !refusal;
 */
export interface InputResult {
  epoch: bigint;
  /** False if the machine was rolled back. An input that the backend refuses with a report is accepted. */
  isAccepted: boolean;
  /** Set when the backend refused or rejected the input. */
  refusal: RefusalReport | undefined;
}

/**
 * Reads from a dApp's node: inspect answers, and the results and outputs of inputs.
 *
 * @example
 * const countVoters = (rollup: RollupClient) => rollup.inspect<{ voters: number }>("turnout");
 */
export interface RollupClient {
  /** Sends an inspect query, and parses its first report as JSON. */
  inspect<Answer>(query: string): Promise<Answer>;
  whitelistStatus(address: Address): Promise<WhitelistStatus>;
  /** Undefined until the node has run the input. With `user`, a batch's refusals of other addresses are left out. */
  readInput(index: bigint, user?: Address): Promise<InputResult | undefined>;
  /** Undefined until the chain has accepted the claim of the input's epoch. Throws if it never will. */
  readOutputs(index: bigint): Promise<RollupOutput[] | undefined>;
  /** One page of the node's own rows. `filter` has the JSON-RPC method's parameters, such as `limit` and `offset`. */
  list<Row>(kind: "Inputs" | "Outputs" | "Reports", filter: object): Promise<{ rows: Row[]; total: number }>;
  /** Resolves once the node has run the input. `user` is as for `readInput`. */
  waitForInput(index: bigint, user?: Address): Promise<InputResult>;
  /** Resolves with the input's outputs and their proofs, once the chain has accepted their claim. */
  waitForOutputs(index: bigint): Promise<RollupOutput[]>;
}

/**
 * The options of `createRollupClient`.
 *
 * @example
 * const options: RollupClientOptions = { pollingInterval: 1000, timeoutMs: 60_000 };
 */
export interface RollupClientOptions {
  pollingInterval?: number;
  /** How long to wait for an input. An hour by default, since a node may wait for finality. */
  timeoutMs?: number;
}

interface Answered<Data> {
  data: Data;
  pagination?: { total_count: number };
}

const NOT_FOUND = [-32001, -31001, -31002];
/** Unless it is told a limit, a node lists only 50 rows. */
const MAX_ROWS = 10_000;
const MAX_ANSWER_BYTES = 16 << 20;

/**
 * Makes a client of a Rollups v2 node. The client trusts the node: its answers come with no proof.
 *
 * @example
 * import { createRollupClient, type Deployment } from "@veilgate/protocol";
 *
 * declare const deployment: Deployment;
 *
 * const rollup = createRollupClient(deployment);
 * const { admissions, banned } = await rollup.whitelistStatus("0x70997970C51812dc3A010C7d01b50e0d17dc79C8");
 */
export function createRollupClient(
  deployment: Pick<Deployment, "rollupRpc" | "inspect"> & {
    contracts: Pick<Deployment["contracts"], "application">;
  },
  options: RollupClientOptions = {},
): RollupClient {
  const { pollingInterval = 500, timeoutMs = 3_600_000 } = options;
  const { application } = deployment.contracts;

  async function call<Data>(method: string, params: object): Promise<Answered<Data> | undefined> {
    const request = {
      jsonrpc: "2.0",
      id: 1,
      method: `cartesi_${method}`,
      params: { application, ...params },
    };
    const { result, error } = await post<{
      result?: Answered<Data>;
      error?: { code: number; message: string };
    }>(deployment.rollupRpc, {
      headers: { "content-type": "application/json" },
      body: JSON.stringify(request),
    });
    if (!error || NOT_FOUND.includes(error.code)) return result;
    // A provider may quote the key that it refuses, which is some long part of the URL.
    const secrets = deployment.rollupRpc.split(/[/?&=:@]/).filter(({ length }) => length >= 8);
    const reason = secrets.reduce((text, secret) => text.replaceAll(secret, "…"), String(error.message));
    throw new VeilgateError("NODE_UNAVAILABLE", `The rollup node refused ${method}: ${reason}`);
  }

  async function poll<Data>(what: string, read: () => Promise<Data | undefined>): Promise<Data> {
    const deadline = Date.now() + timeoutMs;
    while (Date.now() < deadline) {
      const data = await read();
      if (data !== undefined) return data;
      await new Promise((resolve) => setTimeout(resolve, pollingInterval));
    }
    throw new VeilgateError(
      "NODE_UNAVAILABLE",
      `The rollup node did not ${what} within ${timeoutMs / 1000} s.`,
    );
  }

  async function inspect<Answer>(query: string): Promise<Answer> {
    const { reports } = await post<{ reports: { payload: Hex }[] | null }>(deployment.inspect, {
      body: query,
    });
    const payload = reports?.[0]?.payload;
    if (!payload) throw new VeilgateError("INSPECT_UNKNOWN", "The backend did not answer the inspect query.");
    return JSON.parse(hexToString(payload));
  }

  async function list<Row>(kind: string, filter: object): Promise<{ rows: Row[]; total: number }> {
    const { data, pagination } = (await call<Row[] | null>(`list${kind}`, filter)) ?? {};
    return { rows: data ?? [], total: pagination?.total_count ?? 0 };
  }

  async function readInput(index: bigint, user?: Address): Promise<InputResult | undefined> {
    const filter = { input_index: toHex(index) };
    const input = (await call<{ status: string; epoch_index: Hex }>("getInput", filter))?.data;
    if (!input || input.status === "NONE") return undefined;
    const epoch = BigInt(input.epoch_index);
    if (input.status !== "ACCEPTED") {
      return {
        epoch,
        isAccepted: false,
        refusal: { code: input.status, message: `The backend ended the input as ${input.status}.` },
      };
    }
    const { rows } = await list<{ raw_data: Hex }>("Reports", { ...filter, limit: MAX_ROWS });
    return {
      epoch,
      isAccepted: true,
      refusal: rows
        .map((report) => decodeRefusal(report.raw_data))
        .find((each) => each && concerns(each, user)),
    };
  }

  async function readClaimed(index: bigint, epoch: bigint): Promise<RollupOutput[] | undefined> {
    const claim = await call<{ status: string }>("getEpoch", { epoch_index: toHex(epoch) });
    const status = claim?.data.status;
    if (status === "CLAIM_REJECTED" || status === "CLAIM_FORECLOSED") {
      const message = `The node has epoch ${epoch} as ${status}, so the chain will never accept its outputs.`;
      throw new VeilgateError("NODE_UNAVAILABLE", message);
    }
    if (status !== "CLAIM_ACCEPTED") return undefined;
    return (await list<OutputRow>("Outputs", { input_index: toHex(index), limit: MAX_ROWS })).rows.map(
      toRollupOutput,
    );
  }

  async function readOutputs(index: bigint): Promise<RollupOutput[] | undefined> {
    const input = await readInput(index);
    return input && readClaimed(index, input.epoch);
  }

  function waitForInput(index: bigint, user?: Address): Promise<InputResult> {
    return poll(`run input ${index}`, () => readInput(index, user));
  }

  async function waitForOutputs(index: bigint): Promise<RollupOutput[]> {
    const { epoch } = await waitForInput(index);
    return poll(`claim epoch ${epoch}`, () => readClaimed(index, epoch));
  }

  async function whitelistStatus(address: Address): Promise<WhitelistStatus> {
    const status = await inspect<WhitelistStatus | RefusalReport>(`whitelist/${address}`);
    if ("code" in status) throw new VeilgateError("INSPECT_UNKNOWN", status.message);
    return status;
  }

  return { inspect, whitelistStatus, readInput, readOutputs, list, waitForInput, waitForOutputs };
}

/** The refusal of one pass of a batch has its `position` and its `user`. Any other is of the whole input. */
function concerns(refusal: RefusalReport & { user?: Address }, user: Address | undefined): boolean {
  return !user || !("position" in refusal) || refusal.user?.toLowerCase() === user.toLowerCase();
}

async function post<Answer>(url: string, init: RequestInit): Promise<Answer> {
  try {
    return (await fetchJson(url, {
      ...init,
      method: "POST",
      maxBytes: MAX_ANSWER_BYTES,
      timeoutMs: 30_000,
    })) as Answer;
  } catch (cause) {
    // A provider's key can be any part of the path, however plain it looks.
    const reason = hideUrlSecrets(reasonOf(cause), { keepPath: false });
    throw new VeilgateError("NODE_UNAVAILABLE", `The rollup node is not answering. ${reason}`, { cause });
  }
}
