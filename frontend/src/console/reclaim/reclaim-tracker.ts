import {
  countInputs,
  type Deployment,
  explainRevert,
  findReclaims,
  gateUserAbi,
  type LoggedInput,
  type OutputRow,
  type RefusalReport,
  type RollupClient,
  readDecidingReclaim,
  readTransactionFate,
  requireGateVersion,
  type SigningClient,
} from "@veilgate/protocol";
import { type Client, keccak256, toHex } from "viem";
import { getBlockNumber, simulateContract, writeContract } from "viem/actions";
import { storeSentReclaim } from "./sent-reclaim";

/** Why this browser's transaction asked for nothing. */
export type Setback = "replaced" | "reverted" | "stalled";

export type ReclaimStanding =
  | { stage: "open"; setback?: Setback | undefined }
  | { stage: "signing" | "mining" }
  | { stage: "asked"; index: bigint }
  | { stage: "granted"; index: bigint; vouchers: OutputRow[] }
  | { stage: "refused"; index: bigint; refusal: RefusalReport };

/** Follows the reclaims of one rejected deposit, whoever sent them. */
export interface ReclaimTracker {
  read(): Promise<ReclaimStanding>;
  /** Has the wallet send a reclaim, unless one is under way or has succeeded. It resolves before that is mined. */
  send(signer: SigningClient): Promise<void>;
}

interface Sources {
  chain: Client;
  rollup: RollupClient;
  contracts: Deployment["contracts"];
}

export type RejectedDeposit = Pick<LoggedInput, "index" | "blockNumber" | "encoded">;

const STALLED_AFTER_MS = 10 * 60_000;

/** Whether a new reclaim could succeed. The backend's own refusals are final, and a failure of the machine is not. */
export function canReclaim(standing: ReclaimStanding): boolean {
  const finalCodes = ["DEPOSIT_SETTLED", "DEPOSIT_NOT_TRANSFERRED", "NOT_A_DEPOSIT", "INPUT_MALFORMED"];
  return (
    standing.stage === "open" || (standing.stage === "refused" && !finalCodes.includes(standing.refusal.code))
  );
}

export function createReclaimTracker(
  { chain, rollup, contracts }: Sources,
  deposit: RejectedDeposit,
): ReclaimTracker {
  const store = storeSentReclaim(keccak256(deposit.encoded));
  let searched: { inputCount: bigint; indexes: bigint[] } | undefined;
  let grantedBy: bigint | undefined;
  let isSigning = false;

  /** The search reads every input since the deposit, so it is repeated only when there is a new one. */
  async function listReclaims(): Promise<bigint[]> {
    const inputCount = await countInputs(chain, contracts, await getBlockNumber(chain, { cacheTime: 0 }));
    if (searched?.inputCount !== inputCount)
      searched = { inputCount, indexes: await findReclaims(chain, contracts, deposit) };
    return searched.indexes;
  }

  async function readOwnTransaction(): Promise<Setback | "pending" | "mined" | undefined> {
    const sent = store.get();
    if (!sent) return undefined;
    const fate = await readTransactionFate(chain, sent.record ?? { hash: sent.hash });
    if ("receipt" in fate || fate.status === "replaced") return fate.status;
    if (store.get()?.hash === sent.hash) store.set({ ...sent, record: fate.sent });
    return Date.now() - sent.sentAt > STALLED_AFTER_MS ? "stalled" : "pending";
  }

  async function readGranted(index: bigint): Promise<ReclaimStanding> {
    grantedBy = index;
    const { rows } = await rollup.list<OutputRow>("Outputs", { input_index: toHex(index) });
    return { stage: "granted", index, vouchers: rows };
  }

  async function readStanding(): Promise<ReclaimStanding> {
    if (grantedBy !== undefined) return readGranted(grantedBy);
    // In this order, so that a transaction that was sent again at a higher fee is found as a reclaim.
    const own = await readOwnTransaction();
    const reclaim = await readDecidingReclaim(rollup, await listReclaims());
    if (reclaim?.status === "granted") return readGranted(reclaim.index);
    if (reclaim?.status === "asked") return { stage: "asked", index: reclaim.index };
    if (own === "pending") return { stage: "mining" };
    if (reclaim?.status === "refused")
      return { stage: "refused", index: reclaim.index, refusal: reclaim.refusal };
    // An RPC's logs may lag behind its receipts.
    return own === "mined" ? { stage: "mining" } : { stage: "open", setback: own };
  }

  return {
    async read() {
      const standing = await readStanding();
      return isSigning && canReclaim(standing) ? { stage: "signing" } : standing;
    },
    async send(signer) {
      if (isSigning) return;
      isSigning = true;
      try {
        // Someone else may have sent one since the page last looked.
        if (!canReclaim(await readStanding())) return;
        await requireGateVersion(chain, contracts.gate);
        const call = {
          address: contracts.gate,
          abi: gateUserAbi,
          functionName: "reclaim",
          args: [deposit.encoded],
        } as const;
        await simulateContract(chain, call).catch(explainRevert);
        const hash = await writeContract(signer, { ...call, chain: signer.chain ?? null }).catch(
          explainRevert,
        );
        store.set({ hash, sentAt: Date.now() });
      } finally {
        isSigning = false;
      }
    },
  };
}
