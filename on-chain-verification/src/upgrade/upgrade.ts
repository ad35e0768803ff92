import { countInputs, requireGateVersion, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { type Address, type Client, type Hex, isAddressEqual, size } from "viem";
import { getBlockNumber, readContract } from "viem/actions";
import { createGateClient } from "../client/gate.js";
import { gateAbi } from "../generated/gate.js";
import { callsOf, isCounted } from "./input-kinds.js";
import { createInputLog, type InputLog } from "./input-log.js";
import { type Move, readMoves, type SnapshotRecord } from "./moves.js";

/**
 * The options of `planUpgrade`.
 *
 * @example
 * import type { SnapshotRecord } from "@veilgate/on-chain-verification";
 * import type { Address } from "viem";
 *
 * declare const gate: Address, application: Address, snapshot: SnapshotRecord;
 * const options: UpgradeOptions = { gate, application, snapshot };
 */
export interface UpgradeOptions {
  gate: Address;
  /** The new application, whose machine names this gate. */
  application: Address;
  /** What that machine was built with. */
  snapshot: SnapshotRecord;
}

/**
 * One step of an upgrade. Nothing is sent until you call `run`.
 *
 * @example
 * const totalGas = (steps: UpgradeStep[]) => steps.reduce((sum, { gas }) => sum + gas, 0n);
 */
export interface UpgradeStep {
  reason: string;
  /** An estimate, for all of its transactions. */
  gas: bigint;
  run(owner: SigningClient): Promise<unknown>;
}

type Carrying = UpgradeOptions & { inputLog: InputLog };
type Carried = Record<"payload" | "encoded", Hex>;

/** The inputs that the new application lacked at one block. */
interface Remainder {
  blockNumber: bigint;
  isStarted: boolean;
  inputs: Carried[];
}

/** An input holds 65,216 bytes, and an earlier input takes less room in it than it did in the InputBox. */
const MAX_BATCH_BYTES = 48_000;
/** Their proofs are verified again, within one input's time. */
const MAX_BATCH_SUBMISSIONS = 8;
/** After this many rounds that each left new inputs to carry, admissions are paused for the rest. */
const ROUNDS_WHILE_OPEN = 3;
const MAX_ROUNDS = 10;
const GAS = { start: 260_000n, finish: 260_000n, batch: 130_000n, input: 8_000n, byte: 25n };

/**
 * Lists the steps that move a gate to a new application, with every admission, ban and nullifier. The list is empty
 * once that is done. The gate stays open, and switches with the last carried input. After a failure, plan again.
 *
 * @example
 * import { planUpgrade, type SnapshotRecord } from "@veilgate/on-chain-verification";
 * import type { SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const owner: SigningClient;
 * declare const gate: Address, application: Address, snapshot: SnapshotRecord;
 *
 * for (const step of await planUpgrade(owner, { gate, application, snapshot })) {
 *   console.log(step.reason);
 *   await step.run(owner);
 * }
 */
export function planUpgrade(client: Client, options: UpgradeOptions): Promise<UpgradeStep[]> {
  return planUpgradeOn(client, { ...options, inputLog: createInputLog(client) });
}

/** The same, for a caller that has read the logs already. */
export async function planUpgradeOn(client: Client, options: Carrying): Promise<UpgradeStep[]> {
  const { gate, application, snapshot } = options;
  await requireGateVersion(client, gate);
  // Read now, so that an RPC which can't give the logs is found out before anything is sent.
  const remainder = await readRemainder(client, options);
  if (!remainder) return [];
  const start: UpgradeStep = {
    reason: `start the move to ${application}`,
    gas: GAS.start,
    run: (owner) => createGateClient(owner, gate).upgradeApplication(application, snapshot),
  };
  const { inputs } = remainder;
  const batches = toBatches(inputs).length;
  const bytes = inputs.reduce((sum, { encoded }) => sum + size(encoded), 0);
  const transactions = batches === 1 ? "one transaction" : `${batches} transactions`;
  const carry: UpgradeStep = {
    reason: `carry the ${inputs.length} inputs since the snapshot, in ${transactions}, and switch`,
    gas:
      GAS.finish + GAS.batch * BigInt(batches) + GAS.input * BigInt(inputs.length) + GAS.byte * BigInt(bytes),
    run: (owner) => carryOver(owner, options, remainder.blockNumber),
  };
  return remainder.isStarted ? [carry] : [start, carry];
}

/** Undefined once the gate serves the new application. It reads no block before `earliest`. */
async function readRemainder(
  client: Client,
  { gate, application, snapshot, inputLog }: Carrying,
  earliest = 0n,
): Promise<Remainder | undefined> {
  // All at one block, since the nodes behind a load balancer may be at different ones.
  const head = await getBlockNumber(client, { cacheTime: 0 });
  const blockNumber = head > earliest ? head : earliest;
  const onGate = { address: gate, abi: gateAbi, blockNumber };
  const [bound, inputBox, { pending, predecessor }] = await Promise.all([
    readContract(client, { ...onGate, functionName: "application" }),
    readContract(client, { ...onGate, functionName: "inputBox" }),
    readMoves(client, gate, blockNumber),
  ]);
  if (isAddressEqual(bound, application)) return undefined;
  const started = pending && isAddressEqual(pending.to, application) ? pending : undefined;
  let from: Move["from"] | undefined = predecessor;
  if (BigInt(bound) !== 0n)
    from = {
      gate,
      application: bound,
      cutOff: await countInputs(client, { inputBox, application: bound }, blockNumber),
    };
  // A successor that has inherited nothing yet has nothing to carry yet.
  if (!from) return { blockNumber, isStarted: false, inputs: [] };

  const { gate: sender, cutOff: count } = from;
  // A snapshot that was taken after a handover ends past the cut-off.
  if (snapshot.nextIndex >= count) return { blockNumber, isStarted: started !== undefined, inputs: [] };
  const range = {
    first: snapshot.nextIndex,
    count,
    fromBlock: snapshot.blockNumber + 1n,
    toBlock: blockNumber,
  };
  const logged = await inputLog({ inputBox, application: from.application, gate: sender, ...range });
  const countedOf = (part: typeof logged): Carried[] =>
    part.flatMap(({ ofGate }) => (ofGate && isCounted(ofGate) ? ofGate : []));
  // A reorganisation can replace one batch and keep the next. The new backend can't take inputs out of order.
  const passed = started ? Number(started.nextIndex - snapshot.nextIndex) : 0;
  if (
    started &&
    BigInt(countedOf(logged.slice(0, passed)).length) > started.inputCount - snapshot.inputCount
  ) {
    const message = `The move to ${application} has left inputs out, so the gate will never switch to it.`;
    throw new VeilgateError("DEPLOY_REFUSED", message, {
      field: "application",
      hint: 'Run "veilgate deploy --upgrade --template-hash HASH" again, which moves to another application of the same machine.',
    });
  }
  const inputs = countedOf(logged.slice(passed));
  return { blockNumber, isStarted: started !== undefined, inputs };
}

/** The gate takes more inputs meanwhile, so this goes on until it has caught up. */
async function carryOver(owner: SigningClient, options: Carrying, plannedAt: bigint): Promise<void> {
  const gate = createGateClient(owner, options.gate);
  const isPaused = { address: options.gate, abi: gateAbi, functionName: "isPaused" } as const;
  let hasPaused = false;
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const remainder = await readRemainder(owner, options, plannedAt);
      if (!remainder) return;
      if (!remainder.isStarted) break;
      if (round === ROUNDS_WHILE_OPEN && !(await readContract(owner, isPaused))) {
        await gate.pause();
        hasPaused = true;
        continue;
      }
      const batches = toBatches(remainder.inputs);
      for (const [index, batch] of batches.entries()) await gate.carry(batch, index === batches.length - 1);
    }
  } finally {
    if (hasPaused) await gate.resume();
  }
  throw new VeilgateError(
    "CHAIN_UNAVAILABLE",
    `The RPC does not show the gate moved to ${options.application}.`,
    {
      hint: "It may lag. Try again.",
    },
  );
}

/** At least one, since it takes a batch to switch. */
function toBatches(inputs: Carried[]): Hex[][] {
  const hasProofs = callsOf("prove");
  let batch = { inputs: [] as Hex[], bytes: 0, submissions: 0 };
  const batches = [batch];
  for (const input of inputs) {
    const [bytes, submissions] = [size(input.encoded), Number(hasProofs(input))];
    if (batch.bytes + bytes > MAX_BATCH_BYTES || batch.submissions + submissions > MAX_BATCH_SUBMISSIONS) {
      batch = { inputs: [], bytes: 0, submissions: 0 };
      batches.push(batch);
    }
    batch.inputs.push(input.encoded);
    batch.bytes += bytes;
    batch.submissions += submissions;
  }
  return batches.map((each) => each.inputs);
}
