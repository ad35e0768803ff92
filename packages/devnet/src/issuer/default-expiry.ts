import type { IssuableType } from "./credential-types.js";

const YEAR_SECONDS = 365 * 86_400;

/**
 * Calls `send` with the expiry that was asked for, in Unix seconds. If none was, it gives a year from now to a type
 * whose expiry a policy follows, and to one whose schema turns out to require an expiry.
 */
export function withDefaultExpiry<Answer>(
  { needsExpiry }: IssuableType,
  { asked, now }: { asked?: number | undefined; now: number },
  send: (expiration: number | undefined) => Promise<Answer>,
): Promise<Answer> {
  const inAYear = now + YEAR_SECONDS;
  const first = asked ?? (needsExpiry ? inAYear : undefined);
  return send(first).catch((error) => {
    if (first !== undefined || error.field !== "expiration") throw error;
    return send(inAYear);
  });
}
