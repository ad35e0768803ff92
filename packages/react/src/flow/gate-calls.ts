import {
  type ContractCall,
  explainRevert,
  gateUserAbi,
  inputBoxAbi,
  inputIndexOf,
  type RefusalReport,
  readTransactionFate,
  type SentTransaction,
  type SignedPass,
  type SigningClient,
} from "@veilgate/protocol";
import { toPassStruct } from "@veilgate/protocol/internal/gate";
import { type Address, type Hash, parseEventLogs } from "viem";
import { getBlock, getBlockNumber, getContractEvents, simulateContract, writeContract } from "viem/actions";
import type { AdmissionStage } from "../state.js";
import type { Sources } from "./plan.js";
import { requireChain } from "./wallet.js";

export type Delivery =
  | { stage: AdmissionStage; slot?: SentTransaction | undefined }
  | { stage: "refused"; refusal: RefusalReport }
  | { stage: "reverted" }
  /** Another transaction took its nonce, as when it is cancelled. */
  | { stage: "replaced" }
  /** It went to an application that the gate has since left. */
  | { stage: "superseded" };

export interface Found {
  txHash: Hash;
  provedAt: number;
}

export interface GateCalls {
  /** Resolves once the wallet has sent the transaction, so that its hash can be kept before it is mined. */
  sendAdmit(signer: SigningClient, policy: string, pass: SignedPass | undefined): Promise<Hash>;
  /** The address's latest attestation in recent blocks, whoever sent it. */
  findAttestation(policy: string, address: Address): Promise<Found | undefined>;
  /**
   * The same for the proofs that it sent on the machine route. `provedAt` is their block's time. Given the `cursor`
   * of the last call, it leaves out no block since then, however long ago that was.
   */
  findForwarded(
    requestIds: bigint[],
    address: Address,
    cursor: bigint | undefined,
  ): Promise<{ found: Found | undefined; cursor: bigint }>;
  /** With the `slot` of an earlier answer, it can tell a replaced transaction from a slow one. */
  readDelivery(txHash: Hash, slot?: SentTransaction): Promise<Delivery>;
}

/** The first covers finality on a fast chain. The others are for nodes that refuse so long a range. */
const LOOK_BACK = [10_000n, 500n, 10n];
/** A longer gap is searched over several calls. */
const MAX_PAGES = 20;

type Range = Record<"fromBlock" | "toBlock", bigint>;

/** Searches on from `cursor` to `recent`, in ranges as long as that one, which the node has just taken. */
async function catchUp<Event>(
  cursor: bigint,
  recent: Range,
  find: (range: Range) => Promise<Event[]>,
): Promise<{ last: Event | undefined; cursor: bigint }> {
  let last: Event | undefined;
  let fromBlock = cursor + 1n;
  for (let page = 0; page < MAX_PAGES && fromBlock < recent.fromBlock; page++) {
    const toBlock = fromBlock + recent.toBlock - recent.fromBlock;
    // A node that limits its callers must not undo the progress.
    const events = await find({ fromBlock, toBlock }).catch(() => undefined);
    if (!events) break;
    last = events.at(-1) ?? last;
    fromBlock = toBlock + 1n;
  }
  return { last, cursor: fromBlock < recent.fromBlock ? fromBlock - 1n : recent.toBlock };
}

export function gateCalls({ deployment, chain, rollup }: Sources): GateCalls {
  const gate = { address: deployment.contracts.gate, abi: gateUserAbi };

  async function lookBack<Event>(
    lengths: bigint[],
    find: (range: Range) => Promise<Event[]>,
  ): Promise<{ events: Event[]; range: Range }> {
    const toBlock = await getBlockNumber(chain, { cacheTime: 0 });
    let failure: unknown;
    for (const blocks of lengths) {
      const range = { fromBlock: toBlock >= blocks ? toBlock - blocks + 1n : 0n, toBlock };
      try {
        return { events: await find(range), range };
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  }

  return {
    async sendAdmit(signer, policy, pass) {
      await requireChain(signer, deployment.chainId);
      const call: ContractCall = pass
        ? { ...gate, functionName: "admitWithPass", args: [toPassStruct(pass), pass.signature] }
        : { ...gate, functionName: "admit", args: [policy, signer.account.address] };
      await simulateContract(chain, call).catch(explainRevert);
      return writeContract(signer, { ...call, chain: null }).catch(explainRevert);
    },
    async findAttestation(policy, user) {
      const { events } = await lookBack(LOOK_BACK, (range) =>
        getContractEvents(chain, { ...gate, ...range, eventName: "Attested", args: { user }, strict: true }),
      );
      const last = events.findLast(({ args }) => args.policy === policy);
      return last && { txHash: last.transactionHash, provedAt: Number(last.args.provedAt) };
    },
    async findForwarded(requestId, user, after) {
      const find = (range: Range) =>
        getContractEvents(chain, {
          ...gate,
          ...range,
          eventName: "ProofsForwarded",
          args: { requestId, user },
        });
      // The newest blocks are searched every time, since they may have been replaced.
      const { events, range } = await lookBack(LOOK_BACK.slice(after === undefined ? 0 : 1), find);
      const { last, cursor } =
        events.length > 0 || after === undefined
          ? { last: events.at(-1), cursor: range.toBlock }
          : await catchUp(after, range, find);
      if (!last) return { found: undefined, cursor };
      const { timestamp } = await getBlock(chain, { blockNumber: last.blockNumber });
      return { found: { txHash: last.transactionHash, provedAt: Number(timestamp) }, cursor };
    },
    async readDelivery(hash, slot) {
      const fate = await readTransactionFate(chain, slot ?? { hash });
      if (fate.status === "replaced" || fate.status === "reverted") return { stage: fate.status };
      if (fate.status === "unknown" && fate.error) throw fate.error;
      if (fate.status !== "mined") return { stage: "submitted", slot: fate.sent };
      const { receipt } = fate;
      // Each application counts its own inputs, so here that index would be someone else's.
      const args = { appContract: deployment.contracts.application };
      if (
        parseEventLogs({ abi: inputBoxAbi, eventName: "InputAdded", args, logs: receipt.logs }).length === 0
      )
        return { stage: "superseded" };
      const index = inputIndexOf(receipt);
      const input = await rollup.readInput(index);
      if (!input) return { stage: "finality" };
      if (input.refusal) return { stage: "refused", refusal: input.refusal };
      return { stage: (await rollup.readOutputs(index)) ? "provable" : "admitted" };
    },
  };
}
