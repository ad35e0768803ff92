import { openVerifier } from "@veilgate/protocol";
import { readProof } from "@veilgate/protocol/internal/gate";
import { type Address, getAddress, type Hex, slice, toEventSelector, toHex } from "viem";
import { disclosedFields } from "../../conditions.js";
import type { Account, OnChainProof, Plan } from "../machine/facts.js";
import type { Sources } from "./plan.js";
import { findLatestLogs } from "./recent-logs.js";

export interface VerifierReads {
  readAccount(plan: Plan, address: Address): Promise<Account>;
  /** Who has lately sent proofs of the plan's requests. */
  readSenders(plan: Plan): Promise<Address[]>;
}

/** The events of the current and the legacy UniversalVerifier, and the gate's. All index the request and then the sender. */
const SUBMITTED = [
  "ResponseSubmitted(uint256,address)",
  "ZKPResponseSubmitted(uint64,address)",
  "ProofsForwarded(uint256,address)",
];
/** Some minutes, on a fast chain. */
const LATELY = 200n;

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
    async readSenders({ criteria, verifier }) {
      const ids = criteria.flatMap(({ requestId }) =>
        requestId === undefined ? [] : toHex(BigInt(requestId), { size: 32 }),
      );
      const filter = { address: verifier, topics: [SUBMITTED.map((event) => toEventSelector(event)), ids] };
      const { logs } = await findLatestLogs(
        chain,
        ({ fromBlock, toBlock }) =>
          chain.request({
            method: "eth_getLogs",
            params: [{ ...filter, fromBlock: toHex(fromBlock), toBlock: toHex(toBlock) }],
          }),
        undefined,
        LATELY,
      );
      return logs.map(({ topics }) => getAddress(slice(topics[2] as Hex, 12)));
    },
  };
}
