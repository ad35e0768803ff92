import {
  countInputs,
  type Deployment,
  findReclaims,
  type LoggedInput,
  type OutputRow,
  type RefusalReport,
  type RollupClient,
  readDecidingReclaim,
} from "@veilgate/protocol";
import { type Client, toHex } from "viem";
import { getBlockNumber } from "viem/actions";

export type ReclaimStanding =
  | { stage: "open" }
  | { stage: "asked"; index: bigint }
  | { stage: "granted"; index: bigint; vouchers: OutputRow[] }
  | { stage: "refused"; index: bigint; refusal: RefusalReport };

interface Sources {
  chain: Client;
  rollup: RollupClient;
  contracts: Deployment["contracts"];
}

export type RejectedDeposit = Pick<LoggedInput, "index" | "blockNumber" | "encoded">;

/** Whether a new reclaim could succeed. The backend's own refusals are final, and a failure of the machine is not. */
export function canReclaim(standing: ReclaimStanding): boolean {
  const finalCodes = ["DEPOSIT_SETTLED", "DEPOSIT_NOT_TRANSFERRED", "NOT_A_DEPOSIT", "INPUT_MALFORMED"];
  return (
    standing.stage === "open" || (standing.stage === "refused" && !finalCodes.includes(standing.refusal.code))
  );
}

/** Gives a function that reads the reclaims of one rejected deposit, whoever sent them. */
export function createStandingReader(
  { chain, rollup, contracts }: Sources,
  deposit: Omit<RejectedDeposit, "encoded">,
): () => Promise<ReclaimStanding> {
  let searched: { inputCount: bigint; indexes: bigint[] } | undefined;
  let grantedBy: bigint | undefined;

  /** The search reads every input since the deposit, so it is repeated only when there is a new one. */
  async function listReclaims(): Promise<bigint[]> {
    const inputCount = await countInputs(chain, contracts, await getBlockNumber(chain, { cacheTime: 0 }));
    if (searched?.inputCount !== inputCount)
      searched = { inputCount, indexes: await findReclaims(chain, contracts, deposit) };
    return searched.indexes;
  }

  async function readGranted(index: bigint): Promise<ReclaimStanding> {
    grantedBy = index;
    const { rows } = await rollup.list<OutputRow>("Outputs", { input_index: toHex(index) });
    return { stage: "granted", index, vouchers: rows };
  }

  return async () => {
    if (grantedBy !== undefined) return readGranted(grantedBy);
    const reclaim = await readDecidingReclaim(rollup, await listReclaims());
    if (!reclaim) return { stage: "open" };
    if (reclaim.status === "refused")
      return { stage: "refused", index: reclaim.index, refusal: reclaim.refusal };
    return reclaim.status === "granted"
      ? readGranted(reclaim.index)
      : { stage: "asked", index: reclaim.index };
  };
}
