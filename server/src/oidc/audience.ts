// A session that the hosted page opens earns an ordinary token, so that bans, revocations and evictions end it as they
// end any other. Its audience ties it to one browser's interaction, and keeps every app from taking it.
import { hashSecret } from "@veilgate/service";
import type { Settings } from "../settings/variables.js";

const PREFIX = "veilgate:oidc:";

export function audienceOf(interactionId: string): string {
  return PREFIX + hashSecret(interactionId);
}

/** The most seconds that a token for this audience may last. */
export function lifetimeFor(settings: Settings, audience: string): number {
  return audience.startsWith(PREFIX) ? settings.VEILGATE_OIDC_SECONDS : settings.VEILGATE_TOKEN_SECONDS;
}
