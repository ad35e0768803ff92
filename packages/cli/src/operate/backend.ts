import { type PolicyList, type RefusalReport, type RollupClient, reasonOf } from "@veilgate/protocol";
import { requireBackendVersion } from "@veilgate/protocol/internal/gate";

/** A backend that has answered, or else a sentence that says why it has not. */
export type Backend = { rollup: RollupClient; silence?: undefined } | { rollup?: undefined; silence: string };

/**
 * Refuses a backend of another version. One that can't be reached is no error, since a node that is down must not
 * keep an operator from banning, pausing or evicting.
 */
export async function reachBackend(rollup: RollupClient | undefined): Promise<Backend> {
  if (!rollup) return { silence: "This network has no rollupRpc and inspect in networks.json." };
  const list = await ask<PolicyList>(rollup, "policies");
  if (typeof list === "string") return { silence: list };
  requireBackendVersion(list);
  return { rollup };
}

/** The answer to an inspect query, or a sentence that says why there is none. */
export async function ask<Answer extends object>(
  rollup: RollupClient,
  query: string,
): Promise<Answer | string> {
  try {
    const answer = await rollup.inspect<Answer | RefusalReport>(query);
    return "code" in answer ? answer.message : answer;
  } catch (error) {
    return reasonOf(error);
  }
}
