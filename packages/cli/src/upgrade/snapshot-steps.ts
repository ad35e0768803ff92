import { createGateClient } from "@veilgate/on-chain-verification";
import {
  closeVersion1,
  type GateHistory,
  isVersion1Closed,
  readGateHistory,
  readMoves,
  refuseLaterInputs,
} from "@veilgate/on-chain-verification/internal";
import { type PolicyList, reasonOf } from "@veilgate/protocol";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import { DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { isAddressEqual, zeroHash } from "viem";
import type { Job } from "../deploy/job.js";
import { describeBuild } from "../deploy/next-steps.js";
import { refusal, type Step } from "../deploy/step.js";
import { writeDurably } from "../operate/deployment-files.js";
import { requireRollup } from "../operate/target.js";
import { computeSnapshot, endAt, findFlaw, recordOf } from "./compute-snapshot.js";
import { downloadState, recoverState } from "./dapp-state.js";
import { planNextGate } from "./next-gate.js";
import { readSituation, type Situation } from "./situation.js";
import { readSnapshotFile, snapshotName, snapshotPath } from "./snapshot-file.js";
import { readFinalBlock, waitFor } from "./wait-for.js";

/** What the snapshot needs from the backend that is being left. */
interface Backend {
  /** Unset if neither the backend nor the user has said it. */
  maxBytes: number | undefined;
  readState?: () => Promise<Uint8Array>;
}

const GAS = { freeze: 85_000n, close: 105_000n };

/** The first run of an upgrade: all that the new machine must be built with. */
export async function planSnapshot(job: Job): Promise<Step[]> {
  const { flags, draft } = job;
  const situation = await readSituation(job);
  const name = snapshotName(flags.network);
  if (situation.pending) {
    throw refusal(
      `The gate is moving to ${situation.pending.to} already.`,
      `Finish that with "veilgate deploy --network ${flags.network}", or add --cancel-upgrade to that command.`,
    );
  }
  const steps = [...(await planNextGate(job, situation)), ...(await planClosing(job, situation))];
  if (await isKept(job, situation)) {
    job.notes.push(
      `${name} is kept, since a machine may have been built with it. For a newer one, delete it first.`,
    );
  } else {
    const backend = await askBackend(job, situation);
    if (backend.readState && situation.frozenAt === 0n) steps.push(freezeStep(situation));
    const reason = `of the whitelist${backend.readState ? " and the dApp's state" : ""}, into ${name}`;
    steps.push({ action: "snapshot", reason, gas: 0n, run: () => take(job, situation, backend) });
  }
  job.next.push(() => {
    const gate = draft.nextGate ?? situation.found.gate;
    const variables = { VEILGATE_GATE_ADDRESS: gate, VEILGATE_POLICY: draft.policy, VEILGATE_SNAPSHOT: name };
    return describeBuild(draft, "this snapshot", variables, `--network ${flags.network} --upgrade --prepare`);
  });
  return steps;
}

/** Replacing a snapshot that still serves would spoil a machine that was built with it. */
async function isKept(job: Job, situation: Situation): Promise<boolean> {
  const { history, frozenAt } = situation;
  const { network, whitelistOnly, maxBytes } = job.flags;
  const file = await readSnapshotFile(network);
  if (!file || (await findFlaw(job, history, file, frozenAt))) return false;
  const record = recordOf(file);
  // A gate of version 1 can't have inputs carried over, so its snapshot must be complete.
  if (history.version === 1 && history.settledAt > record.blockNumber) return false;
  if (BigInt(maxBytes ?? record.maxBytes) !== record.maxBytes) return false;
  return file.state ? !whitelistOnly : (await askBackend(job, situation)).readState === undefined;
}

async function planClosing(job: Job, { found, history }: Situation): Promise<Step[]> {
  if (!job.flags.freeze) return [];
  if (history.version !== 1)
    throw refusal(
      "--freeze is for a gate of version 1. This one stays open during an upgrade.",
      "Leave it out.",
    );
  if (await isVersion1Closed(job.reader, found.gate)) return [];
  const reason = `close the gate ${found.gate} for good: it admits and bans nobody until the upgrade is finished`;
  const run: Step["run"] = (signer) => closeVersion1(signer(), found.gate, job.draft.nextGate ?? found.gate);
  return [{ action: "freeze", reason, gas: GAS.close, run }];
}

function freezeStep({ found }: Situation): Step {
  return {
    action: "freeze",
    reason: "the dApp's own actions stop until the upgrade is finished, so that none is left behind",
    gas: GAS.freeze,
    run: (signer) => createGateClient(signer(), found.gate).setFrozen(true),
  };
}

async function askBackend(job: Job, { found, history }: Situation): Promise<Backend> {
  const { whitelistOnly, maxBytes, network } = job.flags;
  const stated = { maxBytes };
  if (history.version === 1 || whitelistOnly) return stated;
  const ask = async (): Promise<PolicyList> => requireRollup(found.rollup).inspect<PolicyList>("policies");
  const list = await ask().catch((cause) => {
    throw refusal(
      `The backend can't be asked whether it has state of its own to carry over. ${reasonOf(cause)}`,
      "Mend that. Or add --whitelist-only, with --max-bytes if the backend sets maxBytes.",
    );
  });
  if (maxBytes !== undefined && list.version === GATE_VERSION && maxBytes !== list.maxBytes)
    throw refusal(`The backend says that its maxBytes is ${list.maxBytes}.`, "Leave --max-bytes out.");

  const last = history.moves.at(-1)?.snapshot;
  const isWhole =
    list.version === GATE_VERSION && isAddressEqual(list.gate, found.gate) && list.snapshot === last?.hash;
  if (!isWhole) {
    // A URL that names no address may still lead to a former application, whose state is not the latest.
    if (!found.inspect?.endsWith(history.application)) {
      throw refusal(
        `The backend that answers was not built for the application ${history.application}.`,
        'End "inspect" in networks.json with /inspect, so that the node is asked for that application.',
      );
    }
    // A machine that was built wrongly has taken no action, so the state is still what its snapshot should have held.
    if (!last || last.stateHash === zeroHash) return stated;
    const state = await recoverState(found, history.moves, last.stateHash, await readSnapshotFile(network));
    return { ...stated, readState: async () => state };
  }
  if (!list.savesState) return { maxBytes: list.maxBytes };
  async function readState(): Promise<Uint8Array> {
    const rollup = requireRollup(found.rollup);
    const frozenAt = await waitFor(
      "the RPC to show the freeze",
      job,
      async () => (await readMoves(job.reader, found.gate)).frozenAt || undefined,
    );
    // A node that lags could still show an earlier freeze, from before the dApp's last actions.
    const result = await waitFor("the node to run the freeze", job, () => rollup.readInput(frozenAt - 1n));
    const { frozen } = await ask();
    if (frozen && !result.refusal) return downloadState(rollup, frozen);
    throw refusal(
      `The backend did not save its state. ${result.refusal?.message ?? ""}`.trim(),
      "Add --whitelist-only to leave that state behind, or use --cancel-upgrade.",
    );
  }
  return { maxBytes: list.maxBytes, readState };
}

async function take(job: Job, { found }: Situation, backend: Backend): Promise<void> {
  const state = await backend.readState?.();
  const { history, block } = await readFinalHistory(job, found);
  const end = endAt(history, block);
  refuseLaterInputs(history, end);
  const maxBytes = backend.maxBytes ?? DEFAULT_MAX_BYTES;
  const { bytes, wasFull } = await computeSnapshot(job, history, { ...end, maxBytes, state });
  if (wasFull && backend.maxBytes === undefined) {
    throw refusal(
      `The whitelist outgrows the default maxBytes, ${maxBytes}. If the backend sets a higher one, a snapshot would lose people.`,
      "Give the backend's own value as --max-bytes, even if that is the default.",
    );
  }
  await writeDurably(snapshotPath(job.flags.network), bytes);
}

/** The history, and its latest final block, once that is late enough for a snapshot. */
async function readFinalHistory(
  job: Job,
  found: Situation["found"],
): Promise<{ history: GateHistory; block: bigint }> {
  const { reader } = job;
  // In this order, so that no block that the snapshot covers can change after it was read.
  const block = await readFinalBlock(job);
  const history = await readGateHistory(reader, found);
  if (block >= history.settledAt) return { history, block };
  const later = await waitFor(`block ${history.settledAt} to be final`, job, async () => {
    const final = await readFinalBlock(job);
    return final >= history.settledAt ? final : undefined;
  });
  return { block: later, history: await readGateHistory(reader, found) };
}
