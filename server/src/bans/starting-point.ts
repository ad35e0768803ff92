import { readFile } from "node:fs/promises";
import { readMoves } from "@veilgate/on-chain-verification/internal";
import { type MachineVerifier, reasonOf, VeilgateError } from "@veilgate/protocol";
import type { Logger } from "@veilgate/service";
import { WhitelistMirror } from "@veilgate/whitelist/internal";
import type { Gate } from "../passes/gate.js";
import type { Settings } from "../settings/variables.js";
import type { Database } from "../tables.js";
import { deleteCheckpoint, listCheckpoints, readCheckpoint } from "./checkpoints.js";
import { type Followed, type Marker, stands } from "./progress.js";

interface Sources {
  db: Database;
  gate: Gate;
  settings: Settings;
  logger: Logger;
  verifier: MachineVerifier;
}

export const keyOf = ({ chainId, address }: Gate): string => `${chainId}:${address}`;

/** The latest whitelist that needs no logs: a checkpoint's, else that of an upgrade's snapshot, else an empty one. */
export async function findStartingPoint(sources: Sources, head: Marker): Promise<Followed> {
  const { gate, settings, verifier } = sources;
  return (
    (await fromCheckpoint(sources, head)) ??
    (await fromSnapshot(sources, head)) ?? {
      mirror: new WhitelistMirror(gate.chainId, verifier),
      position: { nextIndex: 0, block: settings.VEILGATE_GATE_BLOCK, inputCount: 0 },
      anchor: head,
    }
  );
}

async function fromCheckpoint(
  { db, gate, logger, verifier }: Sources,
  head: Marker,
): Promise<Followed | undefined> {
  for (const checkpoint of await listCheckpoints(db, keyOf(gate))) {
    const { progress } = checkpoint;
    // One that is ahead of this RPC can't be checked yet, and is not known to be wrong.
    if (progress.anchor.number > head.number) continue;
    try {
      if (await stands(gate.client, progress.anchor, head))
        return {
          ...progress,
          mirror: new WhitelistMirror(gate.chainId, verifier, await readCheckpoint(db, checkpoint)),
        };
    } catch (error) {
      if (!(error instanceof VeilgateError && error.code === "SNAPSHOT_INVALID")) throw error;
      logger.warn({ error }, "A checkpoint of the whitelist can't be read, and is deleted");
    }
    await deleteCheckpoint(db, checkpoint);
  }
  return undefined;
}

/** A snapshot only saves reading logs, so one that can't be used is no reason to stop. */
async function fromSnapshot(
  { gate, settings, logger, verifier }: Sources,
  head: Marker,
): Promise<Followed | undefined> {
  const file = settings.VEILGATE_SNAPSHOT;
  if (file === undefined) return undefined;
  const { finished } = await readMoves(gate.client, gate.address, BigInt(head.number));
  let reason = "the gate has finished no upgrade with it";
  try {
    const mirror = new WhitelistMirror(gate.chainId, verifier, await readFile(file));
    if (mirror.origin && finished.some(({ snapshot }) => snapshot.hash === mirror.origin?.hash)) {
      const { application, nextIndex, block, inputCount } = mirror.origin.header;
      return { mirror, position: { application, nextIndex, block, inputCount }, anchor: head };
    }
  } catch (error) {
    reason = reasonOf(error);
  }
  logger.warn({ reason }, "VEILGATE_SNAPSHOT is not used, and the gate's inputs are read from the first");
  return undefined;
}
