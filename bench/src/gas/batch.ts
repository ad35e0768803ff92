import type { LocalStack } from "@veilgate/devnet";
import { developmentKey } from "@veilgate/devnet/internal";
import { createGateClient } from "@veilgate/on-chain-verification";
import { type AdmittedCount, inputIndexOf, type PassHolder, packPass } from "@veilgate/protocol";
import { toBatchTypedData } from "@veilgate/protocol/internal/gate";
import { keccak256, slice, toHex } from "viem";
import { signTypedData } from "viem/accounts";

export const BATCH_SIZES = [2, 10, 50, 256];

/** The gas for each person, by the batch's size. */
export type BatchCosts = Record<number, number>;

/**
 * Measures the sample's policy `member`, whose passes carry their credential's expiry, and then a policy with
 * `onePerPerson`, whose passes also carry a nullifier.
 */
export async function passBatches(stack: LocalStack): Promise<Record<"plain" | "onePerPerson", BatchCosts>> {
  const hashes = { passDigest: keccak256("0x01"), nullifierScope: keccak256("0x02") };
  const terms = { ...hashes, roles: [], outputs: [], anyOf: [], optionNames: "" };
  await createGateClient(stack.owner, stack.info.contracts.gate).pinTerms("voter", 90 * 86_400, [], terms);
  return { plain: await measure(stack, "member", false), onePerPerson: await measure(stack, "voter", true) };
}

/** Signed here as the gateway signs it, with the stack's development key. The backend must admit everyone. */
async function measure(stack: LocalStack, policy: string, hasNullifier: boolean): Promise<BatchCosts> {
  const { chainId, contracts } = stack.info;
  const relayer = createGateClient(await stack.chain.account("bench/relayer"), contracts.gate);
  const now = Math.floor(Date.now() / 1000);
  const personOf = (id: number): PassHolder => {
    const hash = keccak256(toHex(id));
    const nullifier = hasNullifier ? BigInt(keccak256(hash)) >> 3n : 0n;
    return { user: slice(hash, 12), provedAt: now, expiresAt: now + 30 * 86_400, options: 0, nullifier };
  };
  const costs: BatchCosts = {};
  let admitted = 0;
  for (const length of BATCH_SIZES) {
    const passes = Array.from({ length }, () => packPass(personOf(admitted++)));
    const batch = { chainId, gate: contracts.gate, policy, revision: 1, passes, deadline: BigInt(now + 900) };
    const privateKey = developmentKey("gateway/signer");
    const signature = await signTypedData({ ...toBatchTypedData(batch), privateKey });
    const receipt = await relayer.admitBatch(policy, batch.revision, passes, batch.deadline, signature);
    await stack.rollup.waitForInput(inputIndexOf(receipt));
    const { count } = await stack.rollup.inspect<AdmittedCount>(`admitted/${policy}`);
    if (count !== admitted) throw new Error(`The backend has admitted ${count} of ${admitted} people.`);
    costs[length] = Math.ceil(Number(receipt.gasUsed) / length);
  }
  return costs;
}
