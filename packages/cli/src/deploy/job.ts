import { gateAbi } from "@veilgate/on-chain-verification";
import { newVerifierDid, refuseTooLong, version1VerifierDid } from "@veilgate/on-chain-verification/internal";
import { chooseGuard } from "@veilgate/policy/internal";
import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { didToId } from "@veilgate/protocol/internal/iden3";
import type { Address, Hex } from "viem";
import { projectRoot } from "../folders.js";
import { createRehearsal, type Rehearsal } from "../multisig/rehearsal.js";
import { type Connection, connect, findPlace } from "../operate/connection.js";
import { deploymentPath, writeDeploymentFile } from "../operate/deployment-files.js";
import { waitForEarlierTransactions } from "../operate/earlier-transactions.js";
import { type KeyAccount, OWNER_KEY, readKey } from "../operate/keys.js";
import { readProject } from "../operate/read-project.js";
import { openAnyGate, openTarget, type Target } from "../operate/target.js";
import { readGuardChoice } from "../project-settings.js";
import { requireInputBox } from "./cartesi-contracts.js";
import { draftFile } from "./draft-file.js";
import { findIden3 } from "./iden3-contracts.js";
import { correctGates } from "./recorded-gates.js";
import { findSentGate } from "./sent-gate.js";
import { refusal } from "./step.js";

export interface DeployFlags {
  network: string;
  templateHash?: Hex;
  upgrade?: boolean;
  newGate?: boolean;
  freeze?: boolean;
  whitelistOnly?: boolean;
  maxBytes?: number;
  prepare?: boolean;
  cancelUpgrade?: boolean;
  deployMissing?: boolean;
  passSigner?: Address;
  claimer?: Address;
  moderator?: Address;
  roller?: Address;
  guard?: string;
  contexts?: string[];
  check?: boolean;
  unsigned?: string;
  json?: boolean;
}

/** One run of `veilgate deploy`. */
export interface Job extends Connection {
  flags: DeployFlags;
  project: CompiledProject;
  /** Of the key in the environment. */
  account: KeyAccount | undefined;
  /** Under `--unsigned`. `reader` then shows the chain as the batch so far will leave it. */
  rehearsal: Rehearsal | undefined;
  /** The gate as it was before this run, if there was one. */
  found: Target | undefined;
  /** The deployment file as it should be by now. `file` is what the run began with. */
  draft: DeploymentFile;
  /** What the user must do next, where that is not the usual. Each is called once the steps have run. */
  next: (() => string)[];
  /** What the user should know, beyond the plan. */
  notes: string[];
  save(): Promise<void>;
}

export async function openJob(flags: DeployFlags, env: NodeJS.ProcessEnv): Promise<Job> {
  if (!/^[a-z0-9][\w.:-]*$/i.test(flags.network)) {
    throw new VeilgateError("SETTING_INVALID", "A network's name has letters, digits, and . _ : or -.");
  }
  refuseStrayFlags(flags);
  const real = await connect(await findPlace(flags.network, env));
  const rehearsal = flags.unsigned ? createRehearsal(real.reader) : undefined;
  const recorded = { ...real, reader: rehearsal?.reader ?? real.reader };
  const { reader, isPublic } = recorded;
  refuseContradictions(recorded, flags.network);
  const account = rehearsal ? undefined : readKey(OWNER_KEY, env, isPublic);
  const project = await readProject(env, flags);
  if (account && !flags.check) await waitForEarlierTransactions(reader, account.address);
  const { connection, notes } = await correctGates(recorded);
  const { network, file } = connection;
  network.roller = flags.roller ?? network.roller;

  const gate = network.gate ?? (await findSentGate(reader, file));
  const open = flags.upgrade || flags.cancelUpgrade ? openAnyGate : openTarget;
  const found = gate && (await open({ ...connection, network: { ...network, gate } }));
  if (found) await requireInputBox(found);
  else if (rehearsal) {
    throw refusal(
      "There is no gate yet, and so no owner to write a batch for.",
      'Deploy the gate with any funded key, and hand it over with "veilgate transfer ADDRESS".',
    );
  }
  // Before the first transaction, though the policies are pinned last.
  if (isPublic && !flags.cancelUpgrade) project.policies.forEach(refuseTooLong);
  const iden3 = await findIden3(connection, found?.verifier ?? network.verifier, project);
  const verifierDid = await findVerifierDid(connection, found);
  didToId(verifierDid);
  const guard = findGuard(project, flags, file, notes);
  const draft = draftFile(connection, { project, guard, verifierDid, gate, ...iden3 });
  // What is only in a batch has not happened. The run that follows the batch records it.
  const save = async (): Promise<void> =>
    rehearsal?.calls.length ? undefined : writeDeploymentFile(flags.network, draft);
  const parts = { flags, project, account, rehearsal, found, draft, notes, save };
  return { ...connection, ...parts, file: recorded.file, next: [] };
}

/** The file's policy goes before the project's, since a deployed machine guards with it. */
function findGuard(
  project: CompiledProject,
  flags: DeployFlags,
  file: DeploymentFile | undefined,
  notes: string[],
): string {
  const { policy: ofProject, mustName } = readGuardChoice(projectRoot(), undefined);
  const policy = flags.guard ?? file?.policy ?? ofProject;
  const guard = chooseGuard(project, { policy, mustName, onWarning: (warning) => notes.push(warning) });
  if (flags.guard === undefined && ofProject !== undefined && ofProject !== guard)
    notes.push(
      `This deployment keeps the policy ${guard}, and package.json names ${ofProject}. Only --guard changes it.`,
    );
  return guard;
}

/** For the steps that come after the gate's. */
export function gateOf({ draft }: Job): Address {
  const { gate } = draft.deployment.contracts;
  if (!gate) throw new TypeError("The gate's step has not run.");
  return gate;
}

/** Every nullifier depends on it, so where no file records the gate, no setting goes before the gate's own record. */
async function findVerifierDid({ network, file }: Connection, found: Target | undefined): Promise<string> {
  const given = network.verifierDid;
  if (!found) return given ?? newVerifierDid();
  const { reader, gate, verifier } = found;
  if ((await readGateVersion(reader, gate)) === 1) return given ?? version1VerifierDid(verifier);
  // This is empty until a policy has been pinned.
  const recorded = await reader.readContract({ address: gate, abi: gateAbi, functionName: "verifierDid" });
  if (!file?.deployment.contracts.gate && given && recorded && given !== recorded) {
    throw refusal(
      `The gate ${gate} has the verifierDid ${recorded}, and a setting has ${given}.`,
      "Remove it from the environment or networks.json, or delete a deployment file that names no gate.",
    );
  }
  return given ?? (recorded || newVerifierDid());
}

function refuseStrayFlags(flags: DeployFlags): void {
  const { upgrade, templateHash, newGate, freeze, whitelistOnly, maxBytes, prepare, cancelUpgrade } = flags;
  const ofSnapshot = { "--freeze": freeze, "--whitelist-only": whitelistOnly, "--max-bytes": maxBytes };
  const firstOf = (given: object): string | undefined =>
    Object.entries(given).find(([, value]) => value !== undefined)?.[0];
  const stray = !upgrade && firstOf({ ...ofSnapshot, "--new-gate": newGate, "--prepare": prepare });
  if (stray) throw refusal(`${stray} is for an upgrade.`, "Add --upgrade.");
  const late = templateHash && firstOf(ofSnapshot);
  if (late)
    throw refusal(
      `${late} shapes the snapshot, which the machine holds already.`,
      "Leave one of it and --template-hash out.",
    );
  if (prepare && !templateHash)
    throw refusal("--prepare needs the new machine's hash.", "Add --template-hash.");
  if (cancelUpgrade && (upgrade || templateHash))
    throw refusal("--cancel-upgrade goes alone.", "Leave --upgrade and --template-hash out.");
}

/** Other commands let a setting go before the file. Here it would overwrite the only record of a gate. */
function refuseContradictions({ network, file }: Connection, name: string): void {
  if (!file?.deployment.contracts.gate) return;
  const { verifierDid, contracts } = file.deployment;
  const recorded = { gate: contracts.gate, verifier: contracts.verifier, verifierDid };
  for (const key of ["gate", "verifier", "verifierDid"] as const) {
    if (network[key]?.toLowerCase() === recorded[key]?.toLowerCase()) continue;
    throw refusal(
      `${deploymentPath(name)} has the ${key} ${recorded[key]}, and the environment or networks.json has ${network[key]}.`,
      "Remove that setting. To deploy a second gate, give the network another name.",
    );
  }
}
