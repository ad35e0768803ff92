import {
  type ContractCall,
  explainRevert,
  gateUserAbi,
  inputBoxAbi,
  inputIndexOf,
  type RefusalReport,
  type SignedPass,
  type SigningClient,
  toPassStruct,
} from "@veilgate/protocol";
import { type Address, type Hash, parseEventLogs } from "viem";
import {
  getBlock,
  getBlockNumber,
  getContractEvents,
  getTransactionReceipt,
  simulateContract,
  writeContract,
} from "viem/actions";
import type { AdmissionStage } from "../state.js";
import type { Sources } from "./plan.js";
import { requireChain } from "./wallet.js";

export type Delivery =
  | { stage: AdmissionStage }
  | { stage: "refused"; refusal: RefusalReport }
  | { stage: "reverted" }
  /** It went to an application that the gate has since left. */
  | { stage: "superseded" };

export interface GateCalls {
  /** Resolves once the wallet has sent the transaction, so that its hash can be kept before it is mined. */
  sendAdmit(signer: SigningClient, policy: string, pass: SignedPass | undefined): Promise<Hash>;
  /** The address's latest attestation in recent blocks, whoever sent it. */
  findAttestation(policy: string, address: Address): Promise<{ txHash: Hash; provedAt: number } | undefined>;
  /** The same for the proofs that it sent on the machine route. `provedAt` is their block's time. */
  findForwarded(
    requestIds: bigint[],
    address: Address,
    isRecent: boolean,
  ): Promise<{ txHash: Hash; provedAt: number } | undefined>;
  readDelivery(txHash: Hash): Promise<Delivery>;
}

/** The first covers finality on a fast chain. The others are for nodes that refuse so long a range. */
const LOOK_BACK = [10_000n, 500n, 10n];

export function gateCalls({ deployment, chain, rollup }: Sources): GateCalls {
  const gate = { address: deployment.contracts.gate, abi: gateUserAbi };

  async function lookBack<Found>(
    lengths: bigint[],
    find: (range: Record<"fromBlock" | "toBlock", bigint>) => Promise<Found>,
  ): Promise<Found> {
    const toBlock = await getBlockNumber(chain, { cacheTime: 0 });
    let failure: unknown;
    for (const blocks of lengths) {
      try {
        return await find({ fromBlock: toBlock >= blocks ? toBlock - blocks + 1n : 0n, toBlock });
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
      const events = await lookBack(LOOK_BACK, (range) =>
        getContractEvents(chain, { ...gate, ...range, eventName: "Attested", args: { user }, strict: true }),
      );
      const last = events.findLast(({ args }) => args.policy === policy);
      return last && { txHash: last.transactionHash, provedAt: Number(last.args.provedAt) };
    },
    async findForwarded(requestId, user, isRecent) {
      const events = await lookBack(LOOK_BACK.slice(isRecent ? 1 : 0), (range) =>
        getContractEvents(chain, {
          ...gate,
          ...range,
          eventName: "ProofsForwarded",
          args: { requestId, user },
        }),
      );
      const last = events.at(-1);
      if (!last) return undefined;
      const { timestamp } = await getBlock(chain, { blockNumber: last.blockNumber });
      return { txHash: last.transactionHash, provedAt: Number(timestamp) };
    },
    async readDelivery(hash) {
      const receipt = await getTransactionReceipt(chain, { hash }).catch((error) => {
        if (error?.name !== "TransactionReceiptNotFoundError") throw error;
      });
      if (!receipt) return { stage: "submitted" };
      if (receipt.status !== "success") return { stage: "reverted" };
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
