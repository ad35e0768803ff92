import type { Move } from "@veilgate/on-chain-verification";
import { readGateHistory, readMoves } from "@veilgate/on-chain-verification/internal";
import type { PolicyList } from "@veilgate/protocol";
import { zeroHash } from "viem";
import { rollupOf, type Target } from "../operate/target.js";
import { computeSnapshot } from "../upgrade/compute-snapshot.js";
import { recoverState } from "../upgrade/dapp-state.js";
import { readSnapshotFile } from "../upgrade/snapshot-file.js";
import { type Finding, fail, orElse, type Patient, skip } from "./finding.js";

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
  const { hash, header } = await computeSnapshot(patient.chain(), history, { ...end, state });
  const list = await target.rollup?.inspect<PolicyList>("policies").catch(() => undefined);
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
      (await hasOtherState(target, move)) &&
        fail(`The snapshot holds another state than the one that ${from.application} saved.`, fix),
    ],
    `The snapshot ${hash} is what the chain's inputs give, up to block ${snapshot.blockNumber}.`,
  );
}

/** It can be told only while the node still runs the former application. */
async function hasOtherState(target: Target, { from, snapshot }: Move): Promise<boolean> {
  if (snapshot.stateHash === zeroHash) return false;
  const former = await rollupOf(target, from.application)
    ?.inspect<PolicyList>("policies")
    .catch(() => undefined);
  return former?.frozen !== undefined && former.frozen !== zeroHash && former.frozen !== snapshot.stateHash;
}
