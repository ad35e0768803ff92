import type { Move } from "@veilgate/on-chain-verification";
import { readGateHistory, readMoves } from "@veilgate/on-chain-verification/internal";
import type { PolicyList } from "@veilgate/protocol";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { zeroHash } from "viem";
import { rollupOf, type Target } from "../operate/target.js";
import { computeSnapshot } from "../upgrade/compute-snapshot.js";
import { recoverState } from "../upgrade/dapp-state.js";
import { readSnapshotFile } from "../upgrade/snapshot-file.js";
import { type Finding, fail, orElse, type Patient, skip, warn } from "./finding.js";

/** Computes the last upgrade's snapshot again from the chain, and compares it with the gate's and the backend's. */
export async function checkSnapshot(patient: Patient): Promise<Finding[]> {
  const target = patient.gate();
  const move = (await readMoves(target.reader, target.gate)).finished.at(-1);
  if (!move) return [skip("The dApp has never been upgraded.")];
  const { from, snapshot } = move;
  const history = await readGateHistory(target.reader, target);
  // A damaged file is no reason to leave the chain unchecked.
  const file =
    patient.name === undefined ? undefined : await readSnapshotFile(patient.name).catch(() => undefined);
  const state =
    snapshot.stateHash === zeroHash
      ? undefined
      : await recoverState(target, history.moves, snapshot.stateHash, file);
  const end = {
    ...from,
    block: snapshot.blockNumber,
    nextIndex: snapshot.nextIndex,
    maxBytes: Number(snapshot.maxBytes),
  };
  const { hash, header, wasFull } = await computeSnapshot(patient.chain(), history, { ...end, state });
  const list = await target.rollup?.inspect<PolicyList>("policies").catch(() => undefined);
  // The node may no longer run the former application.
  const former = await rollupOf(target, from.application)
    ?.inspect<PolicyList>("policies")
    .catch(() => undefined);
  const fix = `Upgrade again, from the chain's own history: veilgate deploy${patient.flag} --upgrade`;
  return orElse(
    [
      (hash !== snapshot.hash || BigInt(header.inputCount) !== snapshot.inputCount) &&
        fail(
          `The gate moved with the snapshot ${snapshot.hash}, and the chain's inputs give ${hash}. It was tampered with.`,
          fix,
        ),
      list !== undefined &&
        list.snapshot !== snapshot.hash &&
        fail(
          `The machine holds the snapshot ${list.snapshot ?? "of nothing"}, and not the gate's ${snapshot.hash}.`,
          fix,
        ),
      await findInputsLeftBehind(target, move),
      wasFull && checkLimit(move, former),
      hasOtherState(move, former) &&
        fail(`The snapshot holds another state than the one that ${from.application} saved.`, fix),
    ],
    `The snapshot ${hash} is what the chain's inputs give, up to block ${snapshot.blockNumber}.`,
  );
}

/** A gate of version 1 keeps no count, so nothing on chain shows that the snapshot holds all of its inputs. */
async function findInputsLeftBehind(target: Target, { from, snapshot }: Move): Promise<Finding | undefined> {
  if ((await readGateVersion(target.reader, from.gate)) !== 1) return undefined;
  const { version1 } = await readGateHistory(target.reader, { ...target, gate: from.gate });
  const lost = version1.filter(
    ({ application, index }) => application === from.application && index >= snapshot.nextIndex,
  );
  if (lost.length === 0) return undefined;
  return fail(
    `The snapshot lacks what the gate ${from.gate} sent to ${from.application} after it: input ${lost.map(({ index }) => index).join(", ")}.`,
    "Read those inputs, and repeat each ban, revocation and eviction on the new gate. This finding stays until the next upgrade.",
  );
}

/** A limit that is too low drops admissions and bans, and the snapshot still matches its record. */
function checkLimit({ from, snapshot }: Move, former: PolicyList | undefined): Finding | false {
  const limit = `The snapshot's maxBytes, ${snapshot.maxBytes}, left admissions or bans out`;
  const fix = "Repeat the bans and revocations that are missing. People who are missing must prove again.";
  if (former?.maxBytes === undefined)
    return warn(`${limit}, and ${from.application} doesn't say whether that was its own limit.`, fix);
  return (
    former.maxBytes > snapshot.maxBytes &&
    fail(`${limit}, and ${from.application} had ${former.maxBytes}.`, fix)
  );
}

function hasOtherState({ snapshot }: Move, former: PolicyList | undefined): boolean {
  if (snapshot.stateHash === zeroHash) return false;
  return former?.frozen !== undefined && former.frozen !== zeroHash && former.frozen !== snapshot.stateHash;
}
