import { VeilgateError } from "@veilgate/protocol";
import { parseGateAddress } from "@veilgate/whitelist";
import type { Address } from "viem";

export interface Settings {
  rollupUrl: string;
  gate: Address;
  policy: string;
}

/** The gate pins no policy with a longer name. */
const MAX_POLICY_NAME_BYTES = 64;

/** Throws `SETTING_INVALID` for the first bad setting. An empty one counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const gate = parseGateAddress(env.VEILGATE_GATE_ADDRESS?.trim(), "VEILGATE_GATE_ADDRESS");
  const rollupUrl = env.ROLLUP_HTTP_SERVER_URL?.trim() || "http://127.0.0.1:5004";
  const policy = env.VEILGATE_POLICY?.trim() || "adult";

  if (!/^https?:\/\//.test(rollupUrl) || !URL.canParse(rollupUrl)) {
    throw invalid("ROLLUP_HTTP_SERVER_URL", "must be an http:// or https:// URL");
  }
  if (Buffer.byteLength(policy) > MAX_POLICY_NAME_BYTES) {
    throw invalid("VEILGATE_POLICY", `must be a policy's name, of at most ${MAX_POLICY_NAME_BYTES} bytes`);
  }
  return { rollupUrl, gate, policy };
}

function invalid(field: string, problem: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `${field} ${problem}.`, { field });
}
