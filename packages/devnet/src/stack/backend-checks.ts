import {
  type CompiledProject,
  type Deployment,
  inputBoxAbi,
  type PolicyList,
  type RollupClient,
  VeilgateError,
} from "@veilgate/protocol";
import { isMachinePolicy } from "@veilgate/protocol/internal/policy";
import type { LocalChain } from "../chain/local-chain.js";
import type { LocalProjectOptions } from "./local-project.js";

export async function warnOfMissingVerifier(
  { policies }: CompiledProject,
  rollup: RollupClient,
  onWarning: LocalProjectOptions["onWarning"],
): Promise<void> {
  const names = policies.filter(isMachinePolicy).map(({ name }) => name);
  if (names.length === 0) return;
  const list = await rollup.inspect<PolicyList>("policies").catch(() => undefined);
  if (list?.hasVerifier) return;
  onWarning?.(
    `The backend has no verifier, so nobody can meet ${names.join(", ")}. ` +
      "Give createWhitelist one from @veilgate/verifier/machine.",
  );
}

/** The only inputs so far are the gate's. A backend that refuses them trusts another gate, or has no whitelist. */
export async function requirePoliciesTaken(
  chain: LocalChain,
  rollup: RollupClient,
  contracts: Deployment["contracts"],
): Promise<void> {
  const inputs = { address: contracts.inputBox, abi: inputBoxAbi, fromBlock: 0n, strict: true } as const;
  for (const { args } of await chain.reader.getContractEvents(inputs)) {
    const { refusal } = await rollup.waitForInput(args.index);
    if (!refusal) continue;
    throw new VeilgateError(
      "BACKEND_FAILED",
      `The backend did not take the gate's policy. ${refusal.message}`,
      {
        hint: "It must use @veilgate/whitelist, with the gate that VEILGATE_GATE_ADDRESS names.",
      },
    );
  }
}
