import { setTimeout } from "node:timers/promises";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { HttpStatusError } from "@veilgate/protocol/internal/http";
import pRetry from "p-retry";

const RETRIES = 3;
const FIRST_PAUSE_MS = 200;
/** Statuses by which a server says "not now". */
const BUSY = [408, 429, 500, 502, 503, 504];
/** A connection that was made, and then cut. */
const CUT_OFF = ["ECONNRESET", "UND_ERR_SOCKET"];

export function isBusy(failure: unknown): failure is HttpStatusError {
  return failure instanceof HttpStatusError && BUSY.includes(failure.status);
}

/**
 * Runs a `fetchBytes` again while its server is busy, and heeds `Retry-After`. It starts no pause that would outlast
 * `deadline`, a time as `Date.now` gives it.
 */
export function withRetries(deadline: number, fetchOnce: () => Promise<Uint8Array>): Promise<Uint8Array> {
  return pRetry(fetchOnce, {
    retries: RETRIES,
    // The pause is taken below, where the server's own wish is known.
    minTimeout: 0,
    async shouldRetry({ error, attemptNumber }) {
      const { cause } = error;
      if (!isBusy(cause) && !CUT_OFF.includes(Object(Object(cause).cause ?? cause).code)) return false;
      const asked = isBusy(cause) ? waitAskedBy(cause) : 0;
      const pause = Math.max(asked, FIRST_PAUSE_MS * 2 ** (attemptNumber - 1));
      if (Date.now() + pause < deadline) return setTimeout(pause, true);
      if (pause > asked) return false;
      const message = `${reasonOf(error)} The server asks for a wait of ${Math.ceil(asked / 1000)} s.`;
      throw new VeilgateError("FETCH_FAILED", message, { cause });
    },
  });
}

/** `Retry-After` is a number of seconds, or a date. */
function waitAskedBy({ retryAfter }: HttpStatusError): number {
  const header = retryAfter ?? "";
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Math.max(wait || 0, 0);
}
