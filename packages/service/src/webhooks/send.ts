import { createHmac } from "node:crypto";

export interface Receiver {
  url: string;
  /** `whsec_` and base64. */
  secret: string;
  timeoutMs: number;
}

/**
 * Posts a webhook, signed as https://www.standardwebhooks.com describes. It gives why that failed, if it did,
 * in words that hold nothing of the URL or the answer.
 */
export async function sendWebhook(
  { url, secret, timeoutMs }: Receiver,
  { id, body }: { id: string; body: string },
  nowMs: number,
): Promise<string | undefined> {
  const timestamp = String(Math.floor(nowMs / 1000));
  const key = Buffer.from(secret.replace(/^whsec_/, ""), "base64");
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${signature}`,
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
