import { type GateHistory, readGateHistory } from "@veilgate/on-chain-verification/internal";
import type { RollupClient } from "@veilgate/protocol";
import type { WhitelistDigest } from "@veilgate/protocol/internal/rollup";
import { zeroAddress } from "viem";
import { ask } from "../operate/backend.js";
import { computeSnapshot } from "../upgrade/compute-snapshot.js";
import { type Finding, fail, ok, type Patient, skip } from "./finding.js";

/** Runs the rule book over the gate's inputs, as far as the backend has got, and compares the two whitelists. */
export async function checkWhitelist(patient: Patient): Promise<Finding[]> {
  const target = patient.gate();
  const { reader, gate, application, rollup } = target;
  if (application === zeroAddress || !rollup) return [skip("It needs an application, and the rollup node.")];
  const held = await ask<WhitelistDigest>(rollup, "whitelist-digest");
  if (typeof held === "string") return [skip(`The backend gives no digest of its whitelist. ${held}`)];

  const history = await readGateHistory(reader, target);
  const fix = `If the node has skipped inputs, have it run the application again from its first input, on an RPC that keeps old state. Otherwise run "veilgate deploy${patient.flag} --upgrade", which makes the whitelist anew from the chain.`;
  const missed = await findMissedInput(rollup, history, held);
  if (missed !== undefined)
    return [fail(`The node has run the gate's input ${missed}, and the backend's whitelist lacks it.`, fix)];
  if (held.nextIndex > history.inputBlocks.length) {
    const message = `The backend has had input ${held.nextIndex - 1}, and the chain shows only ${history.inputBlocks.length} inputs.`;
    return [
      fail(message, "Check that the node and the RPC are on one chain, and that the RPC does not lag."),
    ];
  }
  const end = { gate, application, block: history.blockNumber, nextIndex: BigInt(held.nextIndex) };
  const { digest, header } = await computeSnapshot(patient.chain(), history, {
    ...end,
    maxBytes: held.maxBytes,
    state: undefined,
  });
  const inputs = `the gate's first ${header.inputCount} inputs`;
  return digest === held.digest
    ? [ok(`The backend's whitelist is what ${inputs} give.`)]
    : [
        fail(
          `The backend's whitelist differs from what ${inputs} give. Admissions or bans may be missing.`,
          fix,
        ),
      ];
}

/** The gate's first input after those that the backend knows of, if the node has run it all the same. */
async function findMissedInput(
  rollup: RollupClient,
  history: GateHistory,
  { nextIndex }: WhitelistDigest,
): Promise<bigint | undefined> {
  const next = history.counted.find(
    ({ application, index }) => application === history.application && index >= nextIndex,
  );
  if (!next || !(await rollup.readInput(next.index))) return undefined;
  // The node may have run it only just now.
  const later = await ask<WhitelistDigest>(rollup, "whitelist-digest");
  return typeof later !== "string" && later.nextIndex === nextIndex ? next.index : undefined;
}
