import {
  type ContractCall,
  explainRevert,
  gateUserAbi,
  inputBoxAbi,
  type PinnedPolicy,
  readTransactionFate,
  type SentTransaction,
  type SignedPass,
  type SigningClient,
  type TransactionFate,
} from "@veilgate/protocol";
import { classifyRpcFailure } from "@veilgate/protocol/internal/chain";
import { toPassStruct } from "@veilgate/protocol/internal/gate";
import { type Address, type Hash, parseEventLogs, type TransactionReceipt } from "viem";
import { getBlock, getContractEvents, getTransactionCount } from "viem/actions";
import { type Problem, TRANSACTION_REPLACED } from "../../problem.js";
import type { Delivery } from "../machine/facts.js";
import { requireChain } from "../wallet.js";
import type { Sources } from "./plan.js";
import { findLatestLogs } from "./recent-logs.js";

export interface GateCalls {
  /** Throws the gate's refusal, if it would refuse. */
  checkAdmit(user: Address, policy: string, pass: SignedPass | undefined): Promise<ContractCall>;
  /** Resolves once the wallet has sent the transaction, so that its hash can be kept before it is mined. */
  sendAdmit(signer: SigningClient, policy: string, pass: SignedPass | undefined): Promise<Hash>;
  /**
   * The address's latest attestation, whoever sent it. On the machine route: the latest proofs that it sent, dated by
   * their block.
   */
  findSent(
    policy: PinnedPolicy,
    user: Address,
    cursor: bigint | undefined,
  ): Promise<{ found: { txHash: Hash; provedAt: number } | undefined; cursor: bigint; isBehind: boolean }>;
  /** What became of `user`'s part of a transaction. `txHash` is another one if the transaction was sped up. */
  readDelivery(
    sent: SentTransaction,
    user: Address,
  ): Promise<{ delivery: Delivery; record: SentTransaction; txHash: Hash }>;
  /** Whether the RPC holds a transaction of this address that is not mined yet. */
  hasUnmined(address: Address): Promise<boolean>;
}

const failures: Partial<Record<TransactionFate["status"], Problem>> = {
  reverted: { code: "CONTRACT_REFUSED", message: "The admission's transaction reverted." },
  replaced: TRANSACTION_REPLACED,
  dropped: {
    code: "TRANSACTION_DROPPED",
    message: "The network has dropped the transaction, so it did nothing.",
  },
};

const loadCalls = () => import("./contract-calls.js");

export function gateCalls({ deployment, chain, rollup }: Sources): GateCalls {
  const gate = { address: deployment.contracts.gate, abi: gateUserAbi };

  const checkAdmit: GateCalls["checkAdmit"] = async (user, policy, pass) => {
    const call: ContractCall = pass
      ? { ...gate, functionName: "admitWithPass", args: [toPassStruct(pass), pass.signature] }
      : { ...gate, functionName: "admit", args: [policy, user] };
    await (await loadCalls()).simulateContract(chain, call).catch(explainRevert);
    return call;
  };

  async function readAtRollup(receipt: TransactionReceipt, user: Address): Promise<Delivery> {
    // Each application counts its own inputs, so here that index would be someone else's.
    const args = { appContract: deployment.contracts.application };
    const [added] = parseEventLogs({ abi: inputBoxAbi, eventName: "InputAdded", args, logs: receipt.logs });
    if (!added) return { stage: "superseded" };
    const { index } = added.args;
    const input = await rollup.readInput(index, user);
    if (!input) return { stage: "finality" };
    if (!input.refusal) return { stage: (await rollup.readOutputs(index)) ? "provable" : "admitted" };
    const { code, message, hint } = input.refusal;
    return {
      stage: "refused",
      problem: { code, message: `The dApp refused: ${message}${hint ? ` ${hint}` : ""} (${code})` },
    };
  }

  return {
    checkAdmit,
    async sendAdmit(signer, policy, pass) {
      await requireChain(signer, deployment.chainId);
      const call = await checkAdmit(signer.account.address, policy, pass);
      return (await loadCalls()).writeContract(signer, { ...call, chain: null }).catch(explainRevert);
    },
    async findSent({ name, route, requests }, user, after) {
      const args = { requestId: requests.map(({ id }) => BigInt(id)), user };
      const { logs, ...search } = await findLatestLogs<{
        transactionHash: Hash;
        blockNumber: bigint;
        args: object;
      }>(
        chain,
        async (range) =>
          route === "machine"
            ? getContractEvents(chain, { ...gate, ...range, eventName: "ProofsForwarded", args })
            : (
                await getContractEvents(chain, { ...gate, ...range, eventName: "Attested", args: { user } })
              ).filter((log) => log.args.policy === name),
        after,
      );
      const last = logs.at(-1);
      if (!last) return { found: undefined, ...search };
      const provedAt =
        "provedAt" in last.args
          ? last.args.provedAt
          : (await getBlock(chain, { blockNumber: last.blockNumber })).timestamp;
      return { found: { txHash: last.transactionHash, provedAt: Number(provedAt) }, ...search };
    },
    async readDelivery(sent, user) {
      const fate = await readTransactionFate(chain, sent);
      if (fate.status === "unknown" && fate.error) throw fate.error;
      if (fate.status === "mined")
        return {
          delivery: await readAtRollup(fate.receipt, user),
          record: fate.sent,
          txHash: fate.receipt.transactionHash,
        };
      const problem = failures[fate.status];
      const delivery: Delivery = problem
        ? { stage: "failed", problem }
        : { stage: "submitted", isHeld: fate.status === "pending" };
      return { delivery, record: fate.sent, txHash: sent.hash };
    },
    async hasUnmined(address) {
      // This count is read first, so that a transaction that is mined between the two reads is not called unmined.
      const withPending = await getTransactionCount(chain, { address, blockTag: "pending" }).catch(
        (error) => {
          if (classifyRpcFailure(error) !== "other") throw error;
          return 0;
        },
      );
      return withPending > (await getTransactionCount(chain, { address }));
    },
  };
}
