import { Webhook } from "standardwebhooks";

export interface Receiver {
  url: string;
  /** `whsec_` and base64. If there are two, with a comma between them, each signs. */
  secret: string;
  timeoutMs: number;
}

export interface Failure {
  /** It quotes neither the URL nor the answer. */
  reason: string;
  status?: number;
  retryAfterMs?: number | undefined;
}

/** A receiver that asks for a longer pause is tried again after this one, since webhooks are kept for only 3 days. */
const LONGEST_PAUSE_MS = 3_600_000;

/** Posts a webhook, signed as https://www.standardwebhooks.com describes. Returns nothing if the receiver took it. */
export async function sendWebhook(
  { url, secret, timeoutMs }: Receiver,
  { id, body }: { id: string; body: string },
  nowMs: number,
): Promise<Failure | undefined> {
  const sign = (each: string): string => {
    // The library's own decoder refuses base64 that lacks its padding, which the setting allows.
    const key = Buffer.from(each.trim().replace(/^whsec_/, ""), "base64");
    return new Webhook(key, { format: "raw" }).sign(id, new Date(nowMs), body);
  };
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(nowMs / 1000)),
    "webhook-signature": secret.split(",").map(sign).join(" "),
  };
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    // A redirect would send personal data to a host that the operator never named.
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
    await response.body?.cancel();
    if (response.ok) return undefined;
    const { status } = response;
    return {
      reason: `HTTP ${status}`,
      status,
      retryAfterMs: readPause(response.headers.get("retry-after"), nowMs),
    };
  } catch {
    return { reason: signal.aborted ? "no answer in time" : "no connection" };
  }
}

/** `Retry-After` is a number of seconds, or a date. */
function readPause(header: string | null, nowMs: number): number | undefined {
  const pauseMs = /^\d+$/.test(header ?? "") ? Number(header) * 1000 : Date.parse(header ?? "") - nowMs;
  return pauseMs > 0 ? Math.min(pauseMs, LONGEST_PAUSE_MS) : undefined;
}
