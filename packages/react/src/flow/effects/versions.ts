import { type PolicyList, type RollupClient, requireGateVersion } from "@veilgate/protocol";
import { requireBackendVersion } from "@veilgate/protocol/internal/gate";
import type { Address, Client } from "viem";

/** Each throws `VERSION_MISMATCH`. Neither a gate nor a backend can change, so a check that has passed is not repeated. */
export interface Versions {
  requireGate(): Promise<void>;
  requireBackend(): Promise<Pick<PolicyList, "hasVerifier">>;
}

export function createVersions(chain: Client, rollup: RollupClient, gate: Address): Versions {
  return {
    requireGate: untilSuccess(() => requireGateVersion(chain, gate)),
    requireBackend: untilSuccess(async () => {
      const list = await rollup.inspect<PolicyList>("policies");
      requireBackendVersion(list);
      return list;
    }),
  };
}

function untilSuccess<Value>(read: () => Promise<Value>): () => Promise<Value> {
  let reading: Promise<Value> | undefined;
  return () => {
    reading ??= read().catch((error) => {
      reading = undefined;
      throw error;
    });
    return reading;
  };
}
