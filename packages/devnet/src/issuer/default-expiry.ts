const YEAR_SECONDS = 365 * 86_400;

/**
 * Calls `send` with the expiry that was asked for, in Unix seconds. If none was, and the issuer answers that the type's
 * schema requires one, it calls again with a year from now.
 */
export function withDefaultExpiry<Answer>(
  asked: number | undefined,
  send: (expiration: number | undefined) => Promise<Answer>,
): Promise<Answer> {
  return send(asked).catch((error) => {
    if (asked !== undefined || error.field !== "expiration") throw error;
    return send(Math.floor(Date.now() / 1000) + YEAR_SECONDS);
  });
}
