import { VeilgateError } from "@veilgate/protocol";
import { Registry } from "prom-client";
import { expect, onTestFinished, test } from "vitest";
import { createLogger } from "../logger.js";
import { createApp } from "./app.js";
import { bearerOf } from "./bearer.js";
import { limitRequests } from "./limits.js";
import { listen } from "./listen.js";

/** Gives a function that makes requests one by one, and gives their statuses. */
async function start(perMinute: number) {
  const listener = await listen("127.0.0.1", 0);
  onTestFinished(listener.close);
  const guarded = ({ request }) =>
    bearerOf(request) === "right" ? {} : Promise.reject(new VeilgateError("UNAUTHORIZED", "No."));
  const routes = [
    { method: "get", path: "/plain", handle: () => ({}) },
    { method: "get", path: "/wallet", budget: "wallet", handle: () => ({}) },
    { method: "get", path: "/polls/:id", budget: "poll", handle: guarded },
  ];
  const [logger, rateLimit] = [createLogger("test", "silent"), limitRequests(perMinute, () => false)];
  listener.serve(
    createApp({ routes, logger, rateLimit, registry: new Registry(), proxies: 1, maxAtOnce: 9 }),
  );
  return async (paths: string[], { from = "203.0.113.7", secret = "right" } = {}) => {
    const statuses = [];
    for (const path of paths) {
      const headers = { "x-forwarded-for": from, authorization: `Bearer ${secret}` };
      statuses.push((await fetch(listener.url + path, { headers })).status);
    }
    return statuses;
  };
}

test.each([
  ["203.0.113.7:50001", "203.0.113.7:50002", 429],
  ["203.0.113.7:50001", "::ffff:203.0.113.7", 429],
  ["[2001:db8::1]:50001", "[2001:db8::1]:50002", 429],
  ["[2001:db8::1]", "2001:db8:0:ff::2", 429],
  ["_hidden", "_other", 429],
  ["203.0.113.7:50001", "203.0.113.8:50001", 200],
  ["::ffff:203.0.113.7", "::ffff:203.0.113.8", 200],
  ["[2001:db8::1]:1", "[2001:db8:0:100::1]:1", 200],
])("after the one request of %s, that of %s gets %i", async (first, second, status) => {
  const ask = await start(1);
  await ask(["/plain"], { from: first });
  expect(await ask(["/plain"], { from: second })).toEqual([status]);
});

test("polls count for each page, and use up nothing of another page's, a wallet's or the address's", async () => {
  const ask = await start(3);
  expect(await ask(Array(5).fill("/polls/a"))).toEqual([200, 200, 200, 200, 429]);
  expect(await ask(["/polls/b", "/plain", "/plain", "/polls/b", "/wallet"])).toEqual([
    200, 200, 429, 200, 200,
  ]);
  expect(await ask(Array(3).fill("/wallet"))).toEqual([200, 200, 429]);
});

test("polls with a wrong secret count for their address, and not for the page", async () => {
  const ask = await start(3);
  await ask(["/polls/a"]);
  expect(await ask(["/polls/a", "/polls/b", "/polls/c"], { secret: "wrong" })).toEqual([401, 401, 429]);
  expect(await ask(Array(3).fill("/polls/a"))).toEqual([200, 200, 200]);
});

test("an address's polls have a limit too, however many pages it has", async () => {
  const ask = await start(1);
  const pages = Array.from({ length: 21 }, (_, index) => `/polls/${index}`);
  for (const [index, page] of pages.entries()) await ask([page], { from: `192.0.2.${index}` });
  expect(await ask(pages)).toEqual([...Array(20).fill(200), 429]);
});
