import { VeilgateError } from "@veilgate/protocol";

const HOUR = 3600;
/** A pass that admits for fewer seconds than this could end before it is mined. */
const SHORTEST_ADMISSION = 60;

/**
 * The `expiresAt` of a followed pass. It is rounded down to the hour, since the exact time would show the issuer whose
 * pass it is. Without an expiry it is the admission's usual end, so that the pass still inherits no later one.
 */
export function passExpiryOf(expiresAt: number, validUntil: number, now: number): number {
  if (expiresAt === Infinity) return validUntil;
  const hour = Math.floor(expiresAt / HOUR) * HOUR;
  if (hour >= now + SHORTEST_ADMISSION) return hour;
  throw new VeilgateError(
    "CREDENTIAL_EXPIRING",
    "The credential expires within about an hour, which is too soon for an admission. Get a new one from its issuer.",
  );
}
