import { gateAbi } from "@veilgate/on-chain-verification";
import {
  type GateHistory,
  type Moves,
  readGateHistory,
  readMoves,
} from "@veilgate/on-chain-verification/internal";
import { zeroAddress } from "viem";
import type { Job } from "../deploy/job.js";
import { refusal } from "../deploy/step.js";
import { deploymentPath } from "../operate/deployment-files.js";
import type { Target } from "../operate/target.js";

/** The gate that an upgrade starts from. A gate of version 1 has no moves of its own. */
export interface Situation extends Pick<Moves, "pending" | "frozenAt"> {
  found: Target;
  history: GateHistory;
}

export async function readSituation({ found, reader, flags, draft }: Job): Promise<Situation> {
  if (!found || found.application === zeroAddress) {
    throw refusal(
      "There is no application to upgrade yet.",
      `Leave --upgrade out. If the gate is of an earlier version, it holds nothing: delete ${deploymentPath(flags.network)} first.`,
    );
  }
  const history = await readGateHistory(reader, found);
  if (history.version === 1) return { found, history, pending: undefined, frozenAt: 0n };
  const onGate = { address: found.gate, abi: gateAbi, blockNumber: history.blockNumber };
  const successor = await reader.readContract({ ...onGate, functionName: "successor" });
  // After a handover no other gate can follow, whatever this copy of the deployment file says.
  if (successor !== zeroAddress) draft.nextGate = successor;
  return { found, history, ...(await readMoves(reader, found.gate, history.blockNumber)) };
}
