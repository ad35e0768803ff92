import { isEarlyGate, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { type Client, type Hex, isAddressEqual, size } from "viem";
import { readContract } from "viem/actions";
import { type CarriedInput, readRemainder, type UpgradeOptions } from "./carried-inputs.js";
import { upgradeRefusal } from "./early-gate.js";
import { createGateClient } from "./gate.js";
import { gateAbi } from "./generated/gate.js";

export type { UpgradeOptions };

export interface UpgradeStep {
  reason: string;
  /** An estimate, for all of its transactions. */
  gas: bigint;
  run(owner: SigningClient): Promise<unknown>;
}

/** An input holds 65,216 bytes, and an earlier input takes less room in it than it did in the InputBox. */
const MAX_BATCH_BYTES = 48_000;
/** Their proofs are verified again, within one input's time. */
const MAX_BATCH_SUBMISSIONS = 8;
const GAS = { switch: 125_000n, batch: 105_000n, input: 7_000n, byte: 25n };

/**
 * What it takes to move a gate to a new application, with every admission, ban and nullifier: nothing, once that is
 * done. The gate is closed from the first step to the end of the last. After a failure, plan again.
 */
export async function planUpgrade(client: Client, options: UpgradeOptions): Promise<UpgradeStep[]> {
  const { gate, application } = options;
  if (await isEarlyGate(client, gate)) {
    const bound = await readContract(client, { address: gate, abi: gateAbi, functionName: "application" });
    if (isAddressEqual(bound, application)) return [];
    throw upgradeRefusal(gate);
  }
  // Read now, so that an RPC which can't give the logs is found out while the gate is still open.
  const remainder = await readRemainder(client, options);
  if (!remainder) return [];
  const { inputs } = remainder;
  const batches = toBatches(inputs).length;
  const bytes = inputs.reduce((sum, { encoded }) => sum + size(encoded), 0);
  const transactions = batches === 1 ? "one transaction" : `${batches} transactions`;
  const caution = inputs.some(({ hasProofs }) => hasProofs)
    ? "; some are proofs, so the new machine needs a verifier"
    : "";
  const switchStep: UpgradeStep = {
    reason: `close the gate, and bind it to ${application}`,
    gas: GAS.switch,
    run: (owner) => createGateClient(owner, gate).upgradeApplication(application),
  };
  const carryStep: UpgradeStep = {
    reason: `carry ${inputs.length} inputs over, in ${transactions}, and open the gate${caution}`,
    gas: GAS.batch * BigInt(batches) + GAS.input * BigInt(inputs.length) + GAS.byte * BigInt(bytes),
    run: (owner) => carryOver(owner, options),
  };
  return remainder.isSwitched ? [carryStep] : [switchStep, carryStep];
}

async function carryOver(owner: SigningClient, options: UpgradeOptions): Promise<void> {
  // Again, since inputs may have come between the plan and the switch.
  const remainder = await readRemainder(owner, options);
  if (!remainder) return;
  if (!remainder.isSwitched) {
    throw new VeilgateError(
      "CHAIN_UNAVAILABLE",
      `The RPC does not show the gate bound to ${options.application}.`,
      {
        hint: "It may lag. Try again.",
      },
    );
  }
  const batches = toBatches(remainder.inputs);
  for (const [index, batch] of batches.entries())
    await createGateClient(owner, options.gate).carry(batch, index === batches.length - 1);
}

/** At least one, since it takes a batch to open the gate. */
function toBatches(inputs: CarriedInput[]): Hex[][] {
  let batch = { inputs: [] as Hex[], bytes: 0, submissions: 0 };
  const batches = [batch];
  for (const { encoded, hasProofs } of inputs) {
    const [bytes, submissions] = [size(encoded), Number(hasProofs)];
    if (batch.bytes + bytes > MAX_BATCH_BYTES || batch.submissions + submissions > MAX_BATCH_SUBMISSIONS) {
      batch = { inputs: [], bytes: 0, submissions: 0 };
      batches.push(batch);
    }
    batch.inputs.push(encoded);
    batch.bytes += bytes;
    batch.submissions += submissions;
  }
  return batches.map((each) => each.inputs);
}
