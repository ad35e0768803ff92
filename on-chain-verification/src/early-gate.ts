import { type CompiledPolicy, isEarlyGate, isMachinePolicy, VeilgateError } from "@veilgate/protocol";
import type { Address, Client } from "viem";

const NEW_GATE = "deploy a new gate, under another network name. Its whitelist starts empty.";

/** Refuses a policy of the machine route on a gate that has none. */
export async function requireRoute(client: Client, gate: Address, policy: CompiledPolicy): Promise<void> {
  if (!isMachinePolicy(policy) || !(await isEarlyGate(client, gate))) return;
  const message = `The gate ${gate} is of an earlier release, which has no machine route, so it can't take ${policy.name}.`;
  throw new VeilgateError("SYNC_REFUSED", message, { hint: `Give the policy another route. Or ${NEW_GATE}` });
}

export function upgradeRefusal(gate: Address): VeilgateError {
  const message = `The gate ${gate} is of an earlier release, which stays bound to its first application.`;
  return new VeilgateError("DEPLOY_REFUSED", message, { hint: `For another machine, ${NEW_GATE}` });
}
