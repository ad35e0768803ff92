import { type CompiledProject, didOfVerifier, didToId, VeilgateError } from "@veilgate/protocol";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import type { Address, Hex } from "viem";
import { type Connection, connect, findPlace } from "../operate/connection.js";
import { deploymentPath, writeDeploymentFile } from "../operate/deployment-files.js";
import { type KeyAccount, OWNER_KEY, readKey } from "../operate/keys.js";
import { readProject } from "../operate/read-project.js";
import { openTarget, type Target } from "../operate/target.js";
import { draftFile } from "./draft-file.js";
import { findSentGate } from "./gate-step.js";
import { findIden3 } from "./iden3-contracts.js";
import { waitForEarlierTransactions } from "./sender.js";
import { refusal } from "./step.js";

export interface DeployFlags {
  network: string;
  templateHash?: Hex;
  upgrade?: boolean;
  deployMissing?: boolean;
  passSigner?: Address;
  claimer?: Address;
  guard?: string;
  contexts?: string[];
  check?: boolean;
  json?: boolean;
}

/** One run of `veilgate deploy`. */
export interface Job extends Connection {
  flags: DeployFlags;
  project: CompiledProject;
  /** Of the key in the environment. */
  account: KeyAccount | undefined;
  /** The gate as it was before this run, if there was one. */
  found: Target | undefined;
  /** The deployment file as it should be by now. `file` is what the run began with. */
  draft: DeploymentFile;
  /** What the user should know, beyond the plan. */
  notes: string[];
  save(): Promise<void>;
}

export async function openJob(flags: DeployFlags, env: NodeJS.ProcessEnv): Promise<Job> {
  if (!/^[a-z0-9][\w.:-]*$/i.test(flags.network)) {
    throw new VeilgateError("SETTING_INVALID", "A network's name has letters, digits, and . _ : or -.");
  }
  const connection = await connect(await findPlace(flags.network, env));
  const { network, file, reader, isPublic } = connection;
  refuseContradictions(connection, flags.network);
  const account = readKey(OWNER_KEY, env, isPublic);
  const project = await readProject(env, flags);
  if (account && !flags.check) await waitForEarlierTransactions(reader, account.address);

  const gate = network.gate ?? (await findSentGate(reader, file));
  const found = gate && (await openTarget({ ...connection, network: { ...network, gate } }));
  const iden3 = await findIden3(connection, found?.verifier ?? network.verifier);
  const verifierDid = network.verifierDid ?? didOfVerifier(iden3.verifier);
  didToId(verifierDid);
  const draft = draftFile(connection, { project, guard: flags.guard, verifierDid, gate, ...iden3 });
  const save = (): Promise<void> => writeDeploymentFile(flags.network, draft);
  return { ...connection, flags, project, account, found, draft, notes: [], save };
}

/** For the steps that come after the gate's. */
export function gateOf({ draft }: Job): Address {
  const { gate } = draft.deployment.contracts;
  if (!gate) throw new TypeError("The gate's step has not run.");
  return gate;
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
