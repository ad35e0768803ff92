// What a node for contracts 3.0 is asked, and answers. The test compiles this file against Cartesi's own types.
import type {
  Application,
  CartesiClient,
  Epoch,
  EpochStatus,
  Input,
  InputStatus,
  Output,
  Report,
} from "@cartesi/rpc";
import type { OutputRow } from "@veilgate/protocol";

export const application = "0x00000000000000000000000000000000000000aa";
const hash = `0x${"11".repeat(32)}` as const;

/** The calls that our client makes for input 7 of epoch 2, and for a page of each list. */
export async function askAsCartesiDoes(client: CartesiClient): Promise<void> {
  await client.request("cartesi_getInput", { application, input_index: "0x7" });
  await client.request("cartesi_listReports", { application, input_index: "0x7", limit: 10_000 });
  await client.request("cartesi_getEpoch", { application, epoch_index: "0x2" });
  await client.request("cartesi_listOutputs", { application, input_index: "0x7", limit: 10_000 });
  await client.request("cartesi_listInputs", { application, limit: 5, offset: 10, descending: true });
}

export const input = { epoch_index: "0x2", status: "ACCEPTED" } satisfies Partial<Input>;
export const epoch = { status: "CLAIM_ACCEPTED" } satisfies Partial<Epoch>;
export const report = (raw_data: Report["raw_data"]) => ({ raw_data }) satisfies Partial<Report>;

export const output: Output = {
  epoch_index: "0x2",
  input_index: "0x7",
  index: "0x3",
  raw_data: "0xc258d6e5",
  decoded_data: { type: "Notice", payload: "0x01" },
  hash,
  output_hashes_siblings: [hash],
  execution_transaction_hash: null,
  created_at: "",
  updated_at: "",
};
output satisfies OutputRow;

/** What `doctor` reads. */
export type Examined = [
  Pick<Application, "enabled" | "status" | "reason" | "foreclose_block" | "processed_inputs">,
  Application["execution_parameters"]["snapshot_policy"],
];

export const inputStatuses: Record<InputStatus, "waiting" | "accepted" | "ended"> = {
  NONE: "waiting",
  ACCEPTED: "accepted",
  REJECTED: "ended",
  EXCEPTION: "ended",
  MACHINE_HALTED: "ended",
  OUTPUTS_LIMIT_EXCEEDED: "ended",
  REPORTS_LIMIT_EXCEEDED: "ended",
  CYCLE_LIMIT_EXCEEDED: "ended",
  TIME_LIMIT_EXCEEDED: "ended",
  PAYLOAD_LENGTH_LIMIT_EXCEEDED: "ended",
};

export const epochStatuses: Record<EpochStatus, "waiting" | "accepted" | "never"> = {
  OPEN: "waiting",
  CLOSED: "waiting",
  INPUTS_PROCESSED: "waiting",
  CLAIM_COMPUTED: "waiting",
  CLAIM_SUBMITTED: "waiting",
  CLAIM_STAGED: "waiting",
  CLAIM_ACCEPTED: "accepted",
  CLAIM_REJECTED: "never",
  CLAIM_FORECLOSED: "never",
};
