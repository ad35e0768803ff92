import { Webhook } from "standardwebhooks";

export interface Receiver {
  url: string;
  /** `whsec_` and base64. */
  secret: string;
  timeoutMs: number;
}

/**
 * Posts a webhook, signed as https://www.standardwebhooks.com describes. If the delivery fails, it returns the reason,
 * which quotes neither the URL nor the answer.
 */
export async function sendWebhook(
  { url, secret, timeoutMs }: Receiver,
  { id, body }: { id: string; body: string },
  nowMs: number,
): Promise<string | undefined> {
  const timestamp = String(Math.floor(nowMs / 1000));
  // The library's own decoder refuses base64 that lacks its padding, which the setting allows.
  const key = Buffer.from(secret.replace(/^whsec_/, ""), "base64");
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": new Webhook(key, { format: "raw" }).sign(id, new Date(nowMs), body),
  };
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    // A redirect would send personal data to a host that the operator never named.
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
    await response.body?.cancel();
    return response.ok ? undefined : `HTTP ${response.status}`;
  } catch {
    return signal.aborted ? "no answer in time" : "no connection";
  }
}
