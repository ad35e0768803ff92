import { randomBytes } from "node:crypto";
import { didOfVerifier, VeilgateError } from "@veilgate/protocol";
import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import {
  type Environment,
  findMissingCompanions,
  findProductionProblems,
  isProduction,
  readEnvironment,
} from "@veilgate/service";
import { findProductionProblemsOf } from "../oidc/clients.js";
import { type Settings, variables } from "./variables.js";
import { withDeploymentFile } from "./with-deployment-file.js";

type Name = keyof Settings;

const companions: [Name, Name[]][] = [
  ["VEILGATE_WEBHOOK_URL", ["VEILGATE_WEBHOOK_SECRET"]],
  ["VEILGATE_GATE_ADDRESS", ["VEILGATE_CHAIN_ID", "VEILGATE_RPC_URL"]],
  ["VEILGATE_PASS_KEY", ["VEILGATE_GATE_ADDRESS"]],
  ["VEILGATE_RELAYER_KEY", ["VEILGATE_PASS_KEY"]],
];

/** Throws `SETTING_INVALID`, which names every variable at fault and quotes none. */
export function readSettings(env: Environment): Settings {
  let needsNewDid = false;
  try {
    return readEnvironment(variables, withDeploymentFile(env), (settings, isSet) => {
      // A gate has its own DID. Without one, the operator has nowhere to get it from.
      needsNewDid = !isSet("VEILGATE_VERIFIER_DID") && !isSet("VEILGATE_GATE_ADDRESS");
      return [
        ...findMissingCompanions(companions, isSet),
        ...(isProduction(settings) ? checkProduction(settings, isSet) : []),
      ];
    });
  } catch (error) {
    if (!needsNewDid || !(error instanceof VeilgateError)) throw error;
    const did = didOfVerifier(`0x${randomBytes(20).toString("hex")}`);
    throw new VeilgateError(error.code, error.message, {
      hint: `A new gateway with no gate can take this DID, and must then keep it: VEILGATE_VERIFIER_DID=${did}`,
    });
  }
}

function checkProduction(settings: Partial<Settings>, isSet: (name: Name) => boolean): string[] {
  const problems = findProductionProblems(settings, isSet);
  if (!isSet("VEILGATE_SECRET"))
    problems.push("Production needs VEILGATE_SECRET: it encrypts the signing keys in the database.");
  for (const name of ["VEILGATE_PASS_KEY", "VEILGATE_RELAYER_KEY"] as const) {
    const account = settings[name];
    if (account && isDevelopmentAccount(account.address)) {
      problems.push(`Production refuses ${name}: it is a development key, which everyone knows.`);
    }
  }
  return [...problems, ...findProductionProblemsOf(settings.VEILGATE_OIDC_CLIENTS ?? [])];
}
