import { openVerifier, type WhitelistStatus } from "@veilgate/protocol";
import { readProof } from "@veilgate/protocol/internal/gate";
import { type Address, getAddress, type Hex, slice, toEventSelector, toHex } from "viem";
import { getBalance, getBlockNumber, getGasPrice } from "viem/actions";
import { disclosedFields } from "../conditions.js";
import type { Cost } from "../state.js";
import type { Plan, Sources } from "./plan.js";

export interface OnChainProof {
  /** A linked proof has no time of its own. */
  provedAt?: number | undefined;
  /** The disclosed field element, in decimal. */
  disclosed?: string | undefined;
}

/** What the chain and the rollup node say about one address. */
export interface Account {
  /** By request id. */
  proofs: Record<string, OnChainProof>;
  /** Unset for queries that are only verified. */
  whitelist?: WhitelistStatus | undefined;
}

export interface VerifierReads {
  readAccount(plan: Plan, address: Address): Promise<Account>;
  readCost(plan: Plan, address: Address): Promise<Cost>;
  /** Who has sent proofs of the plan's requests since block `after`, and the block that this reaches. */
  readSenders(plan: Plan, after: bigint | undefined): Promise<{ senders: Address[]; block: bigint }>;
}

/** About what iden3's validators use for a proof. */
const GAS = { v2: 1_000_000n, v3: 1_300_000n };
/** About what the gate uses to forward proofs. */
const FORWARDING_GAS = { call: 110_000n, proof: 50_000n };
/** The events of the current and the legacy UniversalVerifier, and the gate's. All index the request and then the sender. */
const SUBMITTED = [
  "ResponseSubmitted(uint256,address)",
  "ZKPResponseSubmitted(uint64,address)",
  "ProofsForwarded(uint256,address)",
];
/** Public nodes refuse long ranges of logs. */
const MAX_BLOCKS = 500n;

export function verifierReads({ chain, rollup }: Sources): VerifierReads {
  async function readProofs(
    { policy, criteria, verifier }: Plan,
    address: Address,
  ): Promise<Account["proofs"]> {
    const proofs: Account["proofs"] = {};
    // The gate stores no proof.
    if (policy?.route === "machine") return proofs;
    for (const { requestId, circuitId, query } of criteria) {
      if (requestId === undefined) continue;
      const reader = await openVerifier(chain, verifier);
      const proof: OnChainProof | undefined = await readProof(reader, { id: requestId, circuitId }, address);
      if (!proof) continue;
      proofs[requestId] = proof;
      if (proof.provedAt !== undefined && disclosedFields(query).length > 0)
        proof.disclosed = String(await reader.readSignal(BigInt(requestId), address, "operatorOutput"));
    }
    return proofs;
  }

  return {
    async readAccount(plan, address) {
      const [proofs, whitelist] = await Promise.all([
        readProofs(plan, address),
        plan.policy && rollup.whitelistStatus(address),
      ]);
      return { proofs, whitelist };
    },
    async readCost({ policy, criteria, transactions }, address) {
      const onChain = criteria.filter(({ route }) => route === "onChain");
      const gas =
        policy?.route === "machine"
          ? FORWARDING_GAS.call + FORWARDING_GAS.proof * BigInt(onChain.length)
          : onChain.reduce((sum, { circuitId }) => sum + (circuitId.includes("V2") ? GAS.v2 : GAS.v3), 0n);
      const [price, balance] = await Promise.all([getGasPrice(chain), getBalance(chain, { address })]);
      return {
        gas: Number(gas),
        wei: String(gas * price),
        transactions,
        isAffordable: balance >= gas * price,
      };
    },
    async readSenders({ criteria, verifier }, after) {
      const block = await getBlockNumber(chain, { cacheTime: 0 });
      if (after === undefined || block <= after) return { senders: [], block };
      const ids = criteria.flatMap(({ requestId }) =>
        requestId === undefined ? [] : toHex(BigInt(requestId), { size: 32 }),
      );
      const from = block - after > MAX_BLOCKS ? block - MAX_BLOCKS : after;
      const filter = { address: verifier, topics: [SUBMITTED.map((event) => toEventSelector(event)), ids] };
      const logs = await chain.request({
        method: "eth_getLogs",
        params: [{ ...filter, fromBlock: toHex(from + 1n), toBlock: toHex(block) }],
      });
      return { senders: logs.map(({ topics }) => getAddress(slice(topics[2] as Hex, 12))), block };
    },
  };
}
