import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { requireFeeWithinCap } from "@veilgate/service";
import type { Parts } from "../parts.js";
import type { IdentityRow } from "../tables.js";
import { isRpcError } from "./lag.js";
import { reconcile } from "./reconcile.js";
import { payerOf } from "./send-state.js";
import { firstUnpublished } from "./states.js";

/** No state transition takes less, so an account that can't pay for this much can't publish. */
const LEAST_GAS = 200_000n;

/** The setting whose lack keeps an identity from ever publishing, as a sentence. */
export function findMissingSetting(
  { settings, networks, development }: Pick<Parts, "settings" | "networks" | "development">,
  { did, account_key_id }: IdentityRow,
): string | undefined {
  const network = did.split(":").slice(2, 4).join(":");
  if (!networks.names.includes(network)) return `VEILGATE_NETWORKS no longer has ${network}.`;
  if (account_key_id) return undefined;
  if (!settings.VEILGATE_PUBLISHER_KEY)
    return "A BJJ identity needs VEILGATE_PUBLISHER_KEY, an account that pays for its gas.";
  if (!settings.VEILGATE_CIRCUITS_DIR && !development.proveTransition)
    return "A BJJ identity needs iden3's stateTransition circuit, in VEILGATE_CIRCUITS_DIR.";
  return undefined;
}

/** The parts that are needed for checking that an identity can publish. */
export type ObstacleParts = Pick<Parts, "db" | "development" | "keyRing" | "networks" | "now" | "settings">;

/** Why a publish would fail now, as a sentence. It asks the chain, and sends nothing. */
export async function findObstacle(parts: ObstacleParts, identity: IdentityRow): Promise<string | undefined> {
  const missing = findMissingSetting(parts, identity);
  if (missing) return missing;
  try {
    const { client, chainId } = parts.networks.chainOf(identity.did);
    const { address } = await payerOf(parts, identity);
    const [balance, fees] = await Promise.all([client.getBalance({ address }), client.estimateFeesPerGas()]);
    requireFeeWithinCap(parts.settings, chainId, fees);
    if (balance < fees.maxFeePerGas * LEAST_GAS) return `${address} can't pay for the gas.`;
    await reconcile(parts, identity.did);
  } catch (error) {
    if (isRpcError(error)) return `The chain can't be read: ${reasonOf(error)}`;
    if (error instanceof VeilgateError && error.code !== "DATABASE_BEHIND") return error.message;
    throw error;
  }
  const state = await firstUnpublished(parts.db, identity.did);
  return state?.status === "failed" ? `The last attempt failed: ${state.failure}` : undefined;
}

/** Refuses to begin work that is useless unless it can be published. */
export function refuseIfBlocked(obstacle: string | undefined): void {
  if (obstacle === undefined) return;
  throw new VeilgateError("PUBLISH_UNAVAILABLE", `This identity can't publish a revocation. ${obstacle}`, {
    hint: "Nothing was changed. Mend that, and try again.",
  });
}
