import type { SentTransaction } from "@veilgate/protocol";
import type { Address, Hash } from "viem";
import { type Problem, TRANSACTION_REPLACED } from "../problem.js";
import type { AdmissionStage } from "../state.js";
import type { Delivery, Found, GateCalls } from "./gate-calls.js";
import type { Remember } from "./memory.js";

/** Follows an address's attestation from its transaction to its claim, and sees that a proof is paid for once. */
export interface Admission {
  txHash(): Hash | undefined;
  stage(): AdmissionStage | undefined;
  /** Sent, and not yet run by the rollup. */
  isPending(): boolean;
  /** Unmined for so long that it may have been dropped. */
  isStalled(): boolean;
  problem(): Problem | undefined;
  /** The backend's refusal of this very proof. */
  refusalOf(provedAt: number | undefined): Problem | undefined;
  /** Whether this browser has asked for this proof's admission, in any tab. */
  wasTried(provedAt: number): boolean;
  /**
   * Calls `send`, unless the chain shows that the admission is on its way. `isManual` says that the visitor asked for
   * this. Only then is a failed admission sent again.
   */
  request(provedAt: number, isManual: boolean, send: () => Promise<Hash>): Promise<void>;
  /** On the machine route a wallet sends the input itself, at any time: pass the policy's requests to watch for it. */
  poll(forwarded?: bigint[]): Promise<void>;
}

interface Sent extends Found {
  /** In milliseconds. */
  at: number;
  slot?: SentTransaction;
}

const STALLED_AFTER_MS = 10 * 60_000;

export function createAdmission(
  calls: GateCalls,
  remember: Remember,
  policy: string,
  address: Address,
): Admission {
  const sent = remember<Sent>("localStorage", "sent");
  const tried = remember<number>("localStorage", "tried");
  /** The block up to which forwarded proofs were looked for. A phone freezes or reloads a tab while its wallet is open. */
  const searched = remember<string>("sessionStorage", "searched");
  let read: { txHash: Hash; delivery: Delivery } | undefined;
  let hasLooked = false;

  function delivery(): Delivery | undefined {
    const txHash = sent.get()?.txHash;
    return txHash && (read?.txHash === txHash ? read.delivery : { stage: "submitted" });
  }

  async function look(): Promise<void> {
    await takeUp(await calls.findAttestation(policy, address));
    hasLooked = true;
  }

  async function lookForForwarded(requestIds: bigint[]): Promise<void> {
    const after = searched.get();
    const { found, cursor } = await calls.findForwarded(
      requestIds,
      address,
      after ? BigInt(after) : undefined,
    );
    await takeUp(found);
    // Only now, so that a find whose delivery could not be read is made again.
    searched.set(String(cursor));
    hasLooked = true;
  }

  /** Follows what another device, a relayer or a wallet has sent. */
  async function takeUp(found: Found | undefined): Promise<void> {
    const own = sent.get();
    if (!found || found.txHash === own?.txHash || found.provedAt < (own?.provedAt ?? 0)) return;
    const theirs = await calls.readDelivery(found.txHash);
    // An earlier refusal of the same proof must not hide the retry that is on its way.
    const isOwnGone = delivery()?.stage === "replaced";
    if (theirs.stage === "refused" && found.provedAt === own?.provedAt && !isOwnGone) return;
    sent.set({ ...found, at: Date.now() });
    read = { txHash: found.txHash, delivery: theirs };
  }

  async function follow(): Promise<void> {
    const own = sent.get();
    if (!own || ["provable", "superseded"].includes(delivery()?.stage ?? "")) return;
    const latest = await calls.readDelivery(own.txHash, own.slot);
    read = { txHash: own.txHash, delivery: latest };
    if ("slot" in latest && latest.slot && sent.get()?.txHash === own.txHash)
      sent.set({ ...own, slot: latest.slot });
  }

  const hasSucceeded = (): boolean => ["admitted", "provable"].includes(delivery()?.stage ?? "");
  const isStalled = (): boolean =>
    delivery()?.stage === "submitted" && Date.now() - (sent.get()?.at ?? 0) > STALLED_AFTER_MS;
  const isPending = (): boolean =>
    ["submitted", "finality"].includes(delivery()?.stage ?? "") && !isStalled();

  function problem(): Problem | undefined {
    const last = delivery();
    if (last?.stage === "refused") {
      const { code, message, hint } = last.refusal;
      return { code, message: `The dApp refused: ${message}${hint ? ` ${hint}` : ""} (${code})` };
    }
    if (last?.stage === "reverted")
      return { code: "CONTRACT_REFUSED", message: "The admission's transaction reverted." };
    if (last?.stage === "replaced") return TRANSACTION_REPLACED;
    return isStalled()
      ? {
          code: "TRANSACTION_STALLED",
          message: "The transaction is still not mined. If your wallet has dropped it, try again.",
        }
      : undefined;
  }

  return {
    txHash: () => sent.get()?.txHash,
    stage() {
      const stage = delivery()?.stage;
      return stage === "refused" || stage === "reverted" || stage === "replaced" || stage === "superseded"
        ? undefined
        : stage;
    },
    isPending,
    isStalled,
    problem,
    refusalOf: (provedAt) =>
      delivery()?.stage === "refused" && sent.get()?.provedAt === provedAt ? problem() : undefined,
    wasTried: (provedAt) => tried.get() === provedAt || sent.get()?.provedAt === provedAt,
    async request(provedAt, isManual, send) {
      // If the page knew of its success and still offers this, that admission has ended, as when its signer is revoked.
      const hasEnded = isManual && hasSucceeded();
      tried.set(provedAt);
      await look();
      await follow();
      const isSame = sent.get()?.provedAt === provedAt;

      if (isPending() || (isSame && (!isManual || (hasSucceeded() && !hasEnded)))) return;
      sent.set({ txHash: await send(), provedAt, at: Date.now() });
    },
    async poll(forwarded) {
      await follow();
      // A wallet may yet send what was asked of it before a reload.
      const isUnaccounted = tried.get() !== undefined && tried.get() !== sent.get()?.provedAt;
      // A replacement may be the same call at a higher fee, which the gate's logs then show.
      const isUnmined = ["submitted", "replaced"].includes(delivery()?.stage ?? "");
      if (forwarded) await lookForForwarded(forwarded);
      else if (!hasLooked || isUnaccounted || isUnmined) await look();
    },
  };
}
