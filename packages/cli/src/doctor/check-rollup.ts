import { setTimeout as sleep } from "node:timers/promises";
import { gateAbi } from "@veilgate/on-chain-verification";
import { inputBoxAbi, type PolicyList, reasonOf } from "@veilgate/protocol";
import { gateRoutes, requireBackendVersion } from "@veilgate/protocol/internal/gate";
import { type Hex, isAddress, isAddressEqual, zeroAddress } from "viem";
import { readApplication } from "../deploy/application-contracts.js";
import { snapshotCommand } from "../deploy/next-steps.js";
import { portalsVariable, rollupsOf } from "../operate/rollups-setting.js";
import type { Target } from "../operate/target.js";
import { askRpc } from "./ask.js";
import { type Finding, fail, orElse, type Patient, skip, warn } from "./finding.js";

/** A node polls the chain, so it gets this long for an input that has only just become final. */
const GRACE_MS = 3000;
const UNBOUND = skip("It needs an application.");
const NODE_FIX = "Start Cartesi's node, and check rollupRpc and inspect in networks.json.";

interface ApplicationRow {
  /** Of a node for contracts 2.2.0. One for contracts 3.0 has `enabled` and `status` in its place. */
  state?: string;
  enabled?: boolean;
  status?: string;
  /** Zero until the application has been foreclosed. */
  foreclose_block?: Hex;
  execution_parameters?: { snapshot_policy?: string };
  reason?: string | null;
  processed_inputs: Hex;
}

export async function checkNode(patient: Patient): Promise<Finding[]> {
  const target = patient.gate();
  const { reader, application, rollupRpc, inspect } = target;
  if (application === zeroAddress) return [UNBOUND];
  if (!rollupRpc || !inspect)
    return [fail("The network names no rollup node.", "Give it rollupRpc and inspect in networks.json.")];
  const readRow = async (): Promise<ApplicationRow | undefined> =>
    (await askRpc<{ data: ApplicationRow }>(rollupRpc, NODE_FIX, "cartesi_getApplication", { application }))
      .result?.data;

  const { added, final } = await countInputs(target);
  let row = await readRow();
  if (row && Number(row.processed_inputs) < final) row = await sleep(GRACE_MS).then(readRow);
  if (!row) {
    const fix = `Register it: "veilgate deploy${patient.flag}" prints the command.`;
    return [fail(`The node does not know the application ${application}.`, fix)];
  }
  const { reason } = row;
  const state = stateOf(row);
  const run = Number(row.processed_inputs);
  const claimer = (await readApplication(reader, application))?.claimer;
  const waiting = added > run ? " The rest are not final yet." : "";
  return orElse(
    [
      state !== "ENABLED" &&
        fail(
          `The node has the application as ${state}${reason ? `: ${reason}` : ""}.`,
          "Read the node's log for the cause, and enable the application again.",
        ),
      Number(row.foreclose_block ?? 0) > 0 &&
        fail(
          "The application has been foreclosed, so it takes no more inputs.",
          "That can't be undone. People get their funds back by Cartesi's emergency withdrawal.",
        ),
      run < final &&
        fail(
          `The node lags: it has run ${run} of ${final} final inputs.`,
          "If it is not catching up, read its log, and check its RPC.",
        ),
      target.isPublic &&
        claimer === target.owner &&
        fail(
          "The node submits claims as the gate's owner, so that key is on its server.",
          "Call transferOwnership on the application's Authority with an account of the node's own, and give the node that key.",
        ),
      claimer &&
        (await reader.getBalance({ address: claimer })) === 0n &&
        warn(
          `The node submits claims as ${claimer}, which has no funds.`,
          "Fund it, or no output can be executed.",
        ),
      target.isPublic &&
        row.execution_parameters?.snapshot_policy === "NONE" &&
        warn(
          "The node keeps no snapshots, so at each start it runs every input again before it answers.",
          `On the node, run: ${snapshotCommand(application)}`,
        ),
    ],
    `The node has run ${run} of ${Math.max(added, run)} inputs.${waiting}`,
  );
}

function stateOf({ state = "ENABLED", enabled = true, status = "OK" }: ApplicationRow): string {
  if (status !== "OK") return status;
  return enabled ? state : "DISABLED";
}

async function countInputs(target: Target): Promise<{ added: number; final: number }> {
  const { reader, application } = target;
  const { inputBox } = rollupsOf(target);
  const call = {
    address: inputBox,
    abi: inputBoxAbi,
    functionName: "getNumberOfInputs",
    args: [application],
  } as const;
  // The InputBox may be newer than the last final block.
  const isOldEnough = await reader.getCode({ address: inputBox, blockTag: "finalized" });
  const final = isOldEnough ? await reader.readContract({ ...call, blockTag: "finalized" }) : 0n;
  return { added: Number(await reader.readContract(call)), final: Number(final) };
}

export async function checkBackend({ gate: target, flag, network }: Patient): Promise<Finding[]> {
  const { reader, gate, application, rollup } = target();
  if (application === zeroAddress) return [UNBOUND];
  if (!rollup) return [skip("It needs the rollup node.")];
  const rebuild = `Run "veilgate deploy${flag} --upgrade", and build the machine as it says.`;
  let list: PolicyList;
  try {
    list = Object(await rollup.inspect("policies"));
  } catch (error) {
    return [fail(reasonOf(error), `${NODE_FIX} The backend must use @veilgate/whitelist.`)];
  }
  if (!isAddress(list.gate, { strict: false }))
    return [
      fail("The backend does not say which gate it trusts.", `It must use @veilgate/whitelist. ${rebuild}`),
    ];
  requireBackendVersion(list);
  if (!isAddressEqual(list.gate, gate))
    return [fail(`The backend trusts the gate ${list.gate}, and so ignores ${gate}.`, rebuild)];

  const contract = { address: gate, abi: gateAbi };
  const behind: string[] = [];
  const unserved: string[] = [];
  for (const name of await reader.readContract({ ...contract, functionName: "policyNames" })) {
    const { revision, route } = await reader.readContract({
      ...contract,
      functionName: "getStatus",
      args: [name],
    });
    if (!list.policies.some((policy) => policy.name === name && policy.revision >= revision))
      behind.push(name);
    if (route === gateRoutes.machine && !list.hasVerifier) unserved.push(name);
  }
  const unknown = list.unknownPolicies?.filter((name) => !behind.includes(name)) ?? [];
  const [needed, trusted] = [portalsVariable(network.rollups?.portals), portalsVariable(list.portals)];
  return orElse(
    [
      needed !== trusted &&
        fail(
          needed
            ? "The backend does not know the network's portals, so it would neither keep nor refund their deposits."
            : `The backend trusts portals that the network doesn't name: ${trusted}.`,
          rebuild,
        ),
      unserved.length > 0 &&
        fail(
          `The backend has no verifier, so it admits nobody to ${unserved.join(", ")}, whose route is the machine.`,
          `Give createWhitelist a verifier. ${rebuild}`,
        ),
      list.unverified !== undefined &&
        fail(
          `The backend had no verifier for ${list.unverified} proofs that an upgrade carried over. Their admissions and nullifiers are lost to it, so bans don't follow those people.`,
          "Give createWhitelist a verifier, and upgrade again.",
        ),
      list.upgrade === "mismatch" &&
        fail(
          "The machine was not built with the snapshot that the gate moved with, so it admits nobody.",
          rebuild,
        ),
      unknown.length > 0 &&
        warn(
          `The backend guards with ${unknown.join(", ")}, which the gate has not set, so that admits nobody.`,
          `If the name is right, add that policy and run "veilgate sync${flag}". If not, correct it. ${rebuild}`,
        ),
      behind.length > 0 &&
        warn(
          `The backend lacks the latest revision of ${behind.join(", ")}.`,
          "Wait until its input is final. If this stays, the node lags, or inspect names a former application.",
        ),
    ],
    `The backend trusts the gate ${gate}, and has its policies.`,
  );
}
