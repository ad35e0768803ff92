import { createHmac } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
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
