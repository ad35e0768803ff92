import { type Address, type Hex, hexToString, toHex } from "viem";
import { fetchJson } from "./bounded-fetch.js";
import type { Deployment } from "./contracts.js";
import { reasonOf, VeilgateError } from "./errors.js";
import type { WhitelistStatus } from "./inspect.js";
import { decodeRefusal, type RefusalReport } from "./rollup-messages.js";

export interface RollupOutput {
  index: bigint;
  /** The whole encoded output, as `validateOutput` takes it. */
  raw: Hex;
  payload: Hex | undefined;
  /** Null until the node has computed the claim of its epoch. */
  siblings: Hex[] | null;
}

export interface InputResult {
  epoch: bigint;
  /** Set when the backend refused or rejected the input. */
  refusal: RefusalReport | undefined;
}

export interface RollupClient {
  /** Sends an inspect query, and parses its first report as JSON. */
  inspect<Answer>(query: string): Promise<Answer>;
  whitelistStatus(address: Address): Promise<WhitelistStatus>;
  /** Resolves once the node has run the input. */
  waitForInput(index: bigint): Promise<InputResult>;
  /** Resolves with the input's outputs and their proofs, once the chain has accepted their claim. */
  waitForOutputs(index: bigint): Promise<RollupOutput[]>;
}

export interface RollupClientOptions {
  pollingInterval?: number;
  /** How long to wait for an input. An hour by default, since a node may wait for finality. */
  timeoutMs?: number;
}

const NOT_FOUND = [-32001, -31001, -31002];
const MAX_ANSWER_BYTES = 16 << 20;

/** The few calls to a Cartesi v2 node that a gated page needs. The node's answers are not proved. */
export function createRollupClient(
  deployment: Pick<Deployment, "rollupRpc" | "inspect"> & {
    contracts: Pick<Deployment["contracts"], "application">;
  },
  options: RollupClientOptions = {},
): RollupClient {
  const { pollingInterval = 500, timeoutMs = 3_600_000 } = options;
  const { application } = deployment.contracts;

  async function call<Data>(method: string, params: object): Promise<Data | undefined> {
    const request = {
      jsonrpc: "2.0",
      id: 1,
      method: `cartesi_${method}`,
      params: { application, ...params },
    };
    const { result, error } = await post<{
      result?: { data: Data };
      error?: { code: number; message: string };
    }>(deployment.rollupRpc, {
      headers: { "content-type": "application/json" },
      body: JSON.stringify(request),
    });
    if (!error || NOT_FOUND.includes(error.code)) return result?.data;
    throw new VeilgateError("NODE_UNAVAILABLE", `The rollup node refused ${method}: ${error.message}`);
  }

  async function poll<Data>(
    what: string,
    read: () => Promise<Data | undefined>,
    done: (data: Data) => boolean,
  ): Promise<Data> {
    const deadline = Date.now() + timeoutMs;
    while (Date.now() < deadline) {
      const data = await read();
      if (data !== undefined && done(data)) return data;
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

  async function waitForInput(index: bigint): Promise<InputResult> {
    const filter = { input_index: toHex(index) };
    const input = await poll(
      `run input ${index}`,
      () => call<{ status: string; epoch_index: Hex }>("getInput", filter),
      ({ status }) => status !== "NONE",
    );
    const epoch = BigInt(input.epoch_index);
    if (input.status !== "ACCEPTED") {
      return {
        epoch,
        refusal: { code: input.status, message: `The backend ended the input as ${input.status}.` },
      };
    }
    const reports = (await call<{ raw_data: Hex }[]>("listReports", filter)) ?? [];
    return { epoch, refusal: reports.map((report) => decodeRefusal(report.raw_data)).find(Boolean) };
  }

  async function waitForOutputs(index: bigint): Promise<RollupOutput[]> {
    const { epoch } = await waitForInput(index);
    await poll(
      `claim epoch ${epoch}`,
      () => call<{ status: string }>("getEpoch", { epoch_index: toHex(epoch) }),
      ({ status }) => status === "CLAIM_ACCEPTED",
    );
    type Row = {
      index: Hex;
      raw_data: Hex;
      decoded_data: { payload: Hex } | null;
      output_hashes_siblings: Hex[] | null;
    };
    const rows = (await call<Row[]>("listOutputs", { input_index: toHex(index), limit: 10_000 })) ?? [];
    return rows.map((row) => ({
      index: BigInt(row.index),
      raw: row.raw_data,
      payload: row.decoded_data?.payload,
      siblings: row.output_hashes_siblings,
    }));
  }

  async function whitelistStatus(address: Address): Promise<WhitelistStatus> {
    const status = await inspect<WhitelistStatus | RefusalReport>(`whitelist/${address}`);
    if ("code" in status) throw new VeilgateError("INSPECT_UNKNOWN", status.message);
    return status;
  }

  return { inspect, whitelistStatus, waitForInput, waitForOutputs };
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
    throw new VeilgateError("NODE_UNAVAILABLE", `The rollup node is not answering. ${reasonOf(cause)}`, {
      cause,
    });
  }
}
