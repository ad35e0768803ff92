import { Registry } from "prom-client";
import { expect, onTestFinished, test } from "vitest";
import { createLogger } from "../logger.js";
import { limitRate } from "./limits.js";
import { listen } from "./listen.js";
import { isFromInside } from "./operation-routes.js";
import { createServiceApp } from "./service-app.js";

const TOKEN = "t".repeat(32);
const proxied = { "x-forwarded-for": "203.0.113.7" };

test.each([
  [{ NODE_ENV: "development" }, proxied, 200],
  [{ NODE_ENV: "production" }, {}, 200],
  [{ NODE_ENV: "production" }, proxied, 401],
  [{ NODE_ENV: "production" }, { forwarded: "for=203.0.113.7" }, 401],
  [{ NODE_ENV: "production", VEILGATE_METRICS_TOKEN: TOKEN }, {}, 401],
  [
    { NODE_ENV: "production", VEILGATE_METRICS_TOKEN: TOKEN },
    { ...proxied, authorization: `Bearer ${TOKEN}` },
    200,
  ],
])("with %j, /metrics answers the headers %j with %i", async (settings, headers, status) => {
  const listener = await listen("127.0.0.1", 0);
  onTestFinished(listener.close);
  listener.serve(
    createServiceApp({
      settings: { VEILGATE_PROXIES: 1, ...settings },
      routes: [],
      logger: createLogger("test", "silent"),
      registry: new Registry(),
      rateLimit: limitRate(0, () => true),
      maxAtOnce: 9,
    }),
  );
  expect((await fetch(`${listener.url}/metrics`, { headers })).status).toBe(status);
});

test.each([
  ["172.18.0.4", true],
  ["::ffff:10.1.2.3", true],
  ["fd00::2", true],
  ["203.0.113.7", false],
  ["::ffff:203.0.113.7", false],
  ["2001:db8::1", false],
  ["::10.1.2.3", false],
  ["fe80::1%br-1a.2", false],
  ["100.64.0.1", false],
  [undefined, false],
])("a caller at %s is inside: %s", (remoteAddress, expected) => {
  expect(isFromInside({ headers: {}, socket: { remoteAddress } })).toBe(expected);
});
