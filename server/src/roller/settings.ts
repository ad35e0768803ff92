import { isDevelopmentAccount, LOCAL_CHAIN_ID } from "@veilgate/protocol/internal/chain";
import { type Environment, readEnvironment, setting } from "@veilgate/service";
import type { z } from "zod";
import { account, address, variables as ofGateway } from "../settings/variables.js";
import { withDeploymentFile } from "../settings/with-deployment-file.js";

/** The roller's environment variables, which docs/operating.md describes. */
const variables = {
  PORT: ofGateway.PORT,
  LOG_LEVEL: ofGateway.LOG_LEVEL,
  VEILGATE_POLICY_FILE: ofGateway.VEILGATE_POLICY_FILE,
  VEILGATE_CONTEXT_DIRS: ofGateway.VEILGATE_CONTEXT_DIRS,
  VEILGATE_VERIFIER_DID: ofGateway.VEILGATE_VERIFIER_DID,
  VEILGATE_MAX_FEE_GWEI: ofGateway.VEILGATE_MAX_FEE_GWEI,
  VEILGATE_GATE_ADDRESS: address,
  VEILGATE_CHAIN_ID: setting.wholeNumber(1, Number.MAX_SAFE_INTEGER),
  VEILGATE_RPC_URL: setting.httpUrl,
  VEILGATE_VALIDATORS: setting.list(address),
  VEILGATE_ROLLER_KEY: account.optional(),
};

/** The roller's settings. They hold a key, so they are never logged. */
export type RollerSettings = z.output<z.ZodObject<typeof variables>>;

export function readRollerSettings(env: Environment): RollerSettings {
  return readEnvironment(variables, withDeploymentFile(env), (settings) => {
    const { VEILGATE_ROLLER_KEY: key, VEILGATE_CHAIN_ID: chainId } = settings;
    const isKnown = key && chainId !== LOCAL_CHAIN_ID && isDevelopmentAccount(key.address);
    return isKnown ? ["VEILGATE_ROLLER_KEY is a development key, which everyone knows."] : [];
  });
}
