import { createHmac } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { afterEach, expect, test, vi } from "vitest";
import { setting } from "../settings.js";
import { sendWebhook } from "./send.js";

afterEach(() => vi.unstubAllGlobals());

const key = Buffer.alloc(32, 7);

test.each([
  ["with its padding", key.toString("base64")],
  ["without its padding", key.toString("base64").replace(/=+$/, "")],
])("a secret %s signs the id, the second and the body", async (_, base64) => {
  const post = vi.fn(async (_url: string, _init: RequestInit) => new Response(null, { status: 204 }));
  vi.stubGlobal("fetch", post);
  const receiver = { url: "https://receiver.example", secret: `whsec_${base64}`, timeoutMs: 1000 };
  const body = '{"name":"Zoë"}';

  expect(await sendWebhook(receiver, { id: "msg_1", body }, 1_700_000_000_999)).toBeUndefined();
  const signature = createHmac("sha256", key).update(`msg_1.1700000000.${body}`).digest("base64");
  expect(post.mock.calls[0]?.[1].headers).toMatchObject({
    "webhook-id": "msg_1",
    "webhook-timestamp": "1700000000",
    "webhook-signature": `v1,${signature}`,
  });
});

const [OLD, NEW] = [1, 2].map((byte) => `whsec_${Buffer.alloc(32, byte).toString("base64")}`);

test("with two secrets, a receiver that has either one takes it", async () => {
  const post = vi.fn(async (_url: string, _init: RequestInit) => new Response(null, { status: 204 }));
  vi.stubGlobal("fetch", post);
  const secret = setting.webhookSecret.parse(`${NEW}, ${OLD}`);
  await sendWebhook(
    { url: "https://receiver.example", secret, timeoutMs: 1000 },
    { id: "1", body: "7" },
    Date.now(),
  );
  expect([OLD, NEW].map((each) => new Webhook(each).verify("7", post.mock.calls[0][1].headers))).toEqual([
    7, 7,
  ]);
});

test.each([
  ["120", 120_000],
  ["Thu, 01 Jan 1970 00:01:00 GMT", 60_000],
  ["999999999", 3_600_000],
  ["soon", undefined],
])("Retry-After: %s is a pause of %s ms", async (header, retryAfterMs) => {
  vi.stubGlobal("fetch", async () => new Response(null, { status: 429, headers: { "retry-after": header } }));
  const receiver = { url: "https://receiver.example", secret: NEW, timeoutMs: 1000 };
  expect(await sendWebhook(receiver, { id: "1", body: "7" }, 0)).toEqual({
    reason: "HTTP 429",
    status: 429,
    retryAfterMs,
  });
});
