import { inspect } from "node:util";
import { HttpRequestError } from "viem";
import { expect, test } from "vitest";
import { reasonOf, VeilgateError } from "./errors.js";
import { createGatewayClient } from "./gateway/gateway-client.js";
import { describeCrash, hideUrlSecrets, showUrl } from "./hide-secrets.js";
import { fetchBytes } from "./http/bounded-fetch.js";

const KEY = "9aa3d95b3bc440fa88ea12eaa4456161";

test.each([
  ["https://ada:pw@rpc.example/v2/Zk3xQ9?key=1", "https://rpc.example/v2/…"],
  [`wss://rpc.example/ws/v3/${KEY}/`, "wss://rpc.example/ws/v3/…/"],
  [`https://${KEY}.rpc.example`, "https://….rpc.example"],
  ["https://rpc.example/3f2504e0-4f89-41d3-9a0c-0305e82c3301/rpc", "https://rpc.example/…/rpc"],
  [`https://files.example/${KEY}/age.jsonld?token=t`, "https://files.example/…/age.jsonld"],
  [`https://rpc.example/#key=${KEY}`, "https://rpc.example/"],
  ["postgres://ada:p@ss@[::1]:5432/main?password=pw", "postgres://[::1]:5432/main"],
  ["postgres://ada:pa/ss@db/main", "postgres://…"],
  ["postgres://ada:123#ss@db/main", "postgres://…"],
  ["https://ada:it's@rpc.example", "https://rpc.example"],
  ["https://ada:password", "https://…"],
])("%s is shown as %s, alone and in a sentence", (url, shown) => {
  expect(showUrl(url)).toBe(shown);
  const sentence = `Neither ${shown}, nor ('${shown}').`;
  expect(hideUrlSecrets(`Neither ${url}, nor ('${url}').`)).toBe(sentence);
  expect(hideUrlSecrets(sentence)).toBe(sentence);
});

test.each([
  "http://127.0.0.1:10011/inspect/0x70997970C51812dc3A010C7d01b50e0d17dc79C8",
  "https://gateway.example/.well-known/jwks.json",
  "https://raw.githubusercontent.com/iden3/claim-schema-vocab/main/schemas/json/KYCAgeCredential-v3.json",
  "http://www.w3.org/2001/XMLSchema#dateTime",
  "ipfs://QmZ1zsLspwnjifxsncqDkB7EHb2pnaRnBPc5kqQcVxW5rV",
])("%s has no secret, and is shown whole", (url) => {
  expect([showUrl(url), hideUrlSecrets(url)]).toEqual([url, url]);
});

test("text that is no URL is not shown at all", () => {
  expect(showUrl("ada:pw@rpc.example")).toBe("…");
});

test("no error of ours holds a URL's secret, whoever wrote its text", () => {
  const url = `https://ada:${KEY}@rpc.example/${KEY}?key=${KEY}`;
  const ours = new VeilgateError("SETTING_INVALID", `${url} fails.`, { hint: `Check ${url}.` });
  expect(inspect(ours) + JSON.stringify(ours) + reasonOf(new Error(url))).not.toContain(KEY);
  const viems = new HttpRequestError({ url: "https://rpc.example/plain-words", cause: new Error(url) });
  expect(describeCrash(viems)).toContain("URL: https://rpc.example\n");
  expect(describeCrash(viems)).not.toContain(KEY);
});

test("fetch's refusal of a password is not passed on, even as a cause", async () => {
  const url = `http://ada:pass ${KEY}@127.0.0.1:1/`;
  for (const call of [() => fetchBytes(url), () => createGatewayClient(url).createNonce()]) {
    const error = await call().catch((thrown) => thrown);
    expect(error.message).toContain("http://127.0.0.1:1");
    expect(inspect(error, { depth: null })).not.toContain(KEY);
  }
});
