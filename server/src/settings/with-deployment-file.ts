import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { parseDeploymentFile } from "@veilgate/protocol/deployment-file";
import { decodeText } from "@veilgate/protocol/internal/text";
import { type Environment, refuseSettings } from "@veilgate/service";

/** Adds to the environment what the file in `VEILGATE_DEPLOYMENT_FILE` says, if that is set. */
export function withDeploymentFile(env: Environment): Environment {
  const textOf = (name: string): string | undefined => env[name]?.trim() || undefined;
  const file = textOf("VEILGATE_DEPLOYMENT_FILE");
  if (file === undefined) return env;
  const { deployment, gateBlock } = parseDeploymentFile(read(file), file);
  const { chainId, verifierDid, rpc, gateway, contracts, enrolUrls, wallets } = deployment;
  if (!contracts.gate) {
    throw new VeilgateError("SETTING_INVALID", `${file} has no gate yet.`, {
      hint: 'Run "veilgate deploy" again.',
    });
  }
  // These must match the deployment file, or the gateway would sign useless passes or give everyone a new nullifier.
  const facts = {
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_CHAIN_ID: String(chainId),
    VEILGATE_VERIFIER_DID: verifierDid,
  };
  refuseSettings(
    Object.entries(facts)
      .filter(([name, value]) => (textOf(name) ?? value).toLowerCase() !== value.toLowerCase())
      .map(([name, value]) => `${name} contradicts ${file}, which has ${value}. Unset it.`),
  );
  // Where `veilgate deploy --upgrade` writes it.
  const snapshot = path.join(file, "../../snapshots", `${path.basename(file, ".json")}.snapshot`);
  return {
    ...env,
    ...facts,
    VEILGATE_RPC_URL: textOf("VEILGATE_RPC_URL") ?? rpc,
    VEILGATE_PUBLIC_URL: textOf("VEILGATE_PUBLIC_URL") ?? gateway,
    VEILGATE_ENROL_URLS: textOf("VEILGATE_ENROL_URLS") ?? JSON.stringify(enrolUrls),
    VEILGATE_WALLETS: textOf("VEILGATE_WALLETS") ?? JSON.stringify(wallets),
    VEILGATE_GATE_BLOCK: textOf("VEILGATE_GATE_BLOCK") ?? gateBlock?.toString(),
    VEILGATE_SNAPSHOT: textOf("VEILGATE_SNAPSHOT") ?? (existsSync(snapshot) ? snapshot : undefined),
  };
}

function read(file: string): string {
  try {
    return decodeText(readFileSync(file));
  } catch (cause) {
    throw new VeilgateError("SETTING_INVALID", `VEILGATE_DEPLOYMENT_FILE can't be read: ${reasonOf(cause)}`);
  }
}
