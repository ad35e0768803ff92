import { parseRequest } from "@veilgate/protocol/internal/http";
import { type Hex, toHex } from "viem";
import { z } from "zod";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import { INPUT_BOX, type RollupApplication } from "../chain/cartesi-contracts.js";
import type { Ledger } from "./ledger.js";

/** The name by which the node knows its one application, besides its address. */
const APPLICATION_NAME = "veilgate";

export const NODE_VERSION = "2.0.0-local";

export class NotFound extends Error {}

export type RpcMethod = (params: unknown) => object;

const MAX_LIMIT = 10_000;
const index = z
  .string()
  .regex(/^0x[0-9a-f]{1,16}$/i, "expected a number in hex")
  .transform((hex) => toHex(BigInt(hex)));
const lowerCase = z.string().toLowerCase();
const paging = z.object({
  limit: z.int().min(0).optional(),
  offset: z.int().min(0).default(0),
  descending: z.boolean().default(false),
});
const filters = paging.extend({
  epoch_index: index.optional(),
  input_index: index.optional(),
  status: z.string().optional(),
  sender: lowerCase.optional(),
  output_type: lowerCase.optional(),
  voucher_address: lowerCase.optional(),
});
type Filters = z.infer<typeof filters>;

export function namesApplication(app: RollupApplication, name: string): boolean {
  return name === APPLICATION_NAME || name.toLowerCase() === app.application.toLowerCase();
}

/** The methods of a v2 node's JSON-RPC API that an Authority's application has. */
export function createRpcMethods(app: RollupApplication, ledger: Ledger): Map<string, RpcMethod> {
  const scoped =
    (method: RpcMethod): RpcMethod =>
    (params) => {
      const { application } = parseRequest(z.object({ application: z.string() }), params);
      if (!namesApplication(app, application)) throw new NotFound("Application not found");
      return method(params);
    };
  const get = (kind: string, rows: { index: Hex }[]): RpcMethod =>
    scoped((params) => {
      const key = `${kind.toLowerCase()}_index`;
      const wanted = parseRequest(z.object({ [key]: index }), params)[key];
      return found(
        kind,
        rows.findLast((row) => row.index === wanted),
      );
    });
  const list = <Kind>(
    rows: Kind[],
    fields: (row: Kind) => Partial<Record<keyof Filters, string>>,
  ): RpcMethod =>
    scoped((params) => {
      const wanted = parseRequest(filters, params);
      const matches = (row: Kind): boolean =>
        Object.entries(fields(row)).every(
          ([key, value]) => (wanted[key as keyof Filters] ?? value) === value,
        );
      return page(rows.filter(matches), wanted);
    });

  const methods: Record<string, RpcMethod> = {
    getChainId: () => ({ data: toHex(LOCAL_CHAIN_ID) }),
    getNodeVersion: () => ({ data: NODE_VERSION }),
    listApplications: (params) => page([describe(app, ledger)], parseRequest(paging, params)),
    getApplication: scoped(() => ({ data: describe(app, ledger) })),
    getProcessedInputCount: scoped(() => ({ data: toHex(ledger.processedInputs) })),
    getLastAcceptedEpochIndex: scoped(() =>
      found("Epoch", ledger.epochs.findLast((epoch) => epoch.status === "CLAIM_ACCEPTED")?.index),
    ),
    getEpoch: get("Epoch", ledger.epochs),
    getInput: get("Input", ledger.inputs),
    getOutput: get("Output", ledger.outputs),
    getReport: get("Report", ledger.reports),
    listEpochs: list(ledger.epochs, ({ status }) => ({ status })),
    listInputs: list(ledger.inputs, ({ epoch_index, decoded_data }) => ({
      epoch_index,
      sender: decoded_data.sender.toLowerCase(),
    })),
    listOutputs: list(ledger.outputs, ({ epoch_index, input_index, raw_data, decoded_data }) => ({
      epoch_index,
      input_index,
      output_type: raw_data.slice(0, 10),
      voucher_address: decoded_data.destination?.toLowerCase(),
    })),
    listReports: list(ledger.reports, ({ epoch_index, input_index }) => ({ epoch_index, input_index })),
  };
  return new Map(Object.entries(methods).map(([name, method]) => [`cartesi_${name}`, method]));
}

function found(kind: string, data: unknown): object {
  if (data === undefined) throw new NotFound(`${kind} not found`);
  return { data };
}

function page(rows: unknown[], wanted: z.infer<typeof paging>): object {
  const { offset, descending } = wanted;
  const limit = Math.min(wanted.limit || 50, MAX_LIMIT);
  const data = (descending ? rows.toReversed() : rows).slice(offset, offset + limit);
  return { data, pagination: { total_count: rows.length, limit, offset } };
}

function describe(app: RollupApplication, ledger: Ledger): object {
  const times = { created_at: ledger.createdAt, updated_at: ledger.createdAt };
  const block = toHex(ledger.lastBlock);
  // A process has no cycles to count, but clients need these fields to be numbers.
  const limits = ["advance", "inspect"]
    .flatMap((kind) =>
      ["inc_cycles", "max_cycles", "inc_deadline", "max_deadline"].map((limit) => `${kind}_${limit}`),
    )
    .concat("load_deadline", "store_deadline", "fast_deadline")
    .map((name) => [name, "0x0"]);
  return {
    ...times,
    name: APPLICATION_NAME,
    iapplication_address: app.application,
    iconsensus_address: app.authority,
    iinputbox_address: INPUT_BOX,
    template_hash: app.templateHash,
    epoch_length: toHex(app.epochLength),
    data_availability: app.dataAvailability,
    consensus_type: "AUTHORITY",
    state: "ENABLED",
    reason: null,
    iinputbox_block: "0x0",
    last_epoch_check_block: block,
    last_input_check_block: block,
    last_output_check_block: block,
    processed_inputs: toHex(ledger.processedInputs),
    execution_parameters: {
      ...times,
      ...Object.fromEntries(limits),
      snapshot_policy: "NONE",
      max_concurrent_inspects: 1,
    },
  };
}
