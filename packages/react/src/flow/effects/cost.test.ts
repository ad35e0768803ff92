import { createClient, custom, pad, size, toHex } from "viem";
import {
  base,
  bsc,
  bscTestnet,
  gnosis,
  optimism,
  polygon,
  polygonAmoy,
  redbellyMainnet,
  redbellyTestnet,
} from "viem/chains";
import { expect, test } from "vitest";
import { address, policy } from "../../gate.fixture.js";
import { coinOf } from "../coin.js";
import { readCost } from "./cost.js";

const plan = {
  criteria: policy.requests.map((request) => ({ ...request, route: "onChain" })),
  transactions: 1,
};

/** A proof's gas costs 1,000,000 wei here, and the address has a little more. */
function costWith(call: (params: { to: string; data: string }) => string) {
  const answers = { eth_gasPrice: () => "0x1", eth_getBalance: () => toHex(1_000_100), eth_call: call };
  const request = async ({ method, params }) => answers[method](params?.[0]);
  return readCost(createClient({ transport: custom({ request }, { retryCount: 0 }) }), plan, address);
}

test.each([base, optimism])("on $name, the data fee can make a proof unaffordable", async ({ contracts }) => {
  const perByte = ({ to, data }) => (to === contracts.gasPriceOracle.address ? pad(toHex(size(data))) : "0x");
  const { wei, isAffordable } = await costWith(perByte);
  expect([Number(wei) > 1_001_500, isAffordable]).toEqual([true, false]);
});

test("a chain with no oracle has no data fee, and one whose oracle can't be read gives no estimate", async () => {
  expect(await costWith(() => "0x")).toMatchObject({ wei: "1000000", isAffordable: true });
  await expect(costWith(() => Promise.reject(new Error("Away.")))).rejects.toThrow("Away");
});

test.each([base, polygon, polygonAmoy, bsc, bscTestnet, redbellyMainnet, redbellyTestnet])(
  "$name has its own coin, whatever chain the client names",
  ({ id, nativeCurrency }) => {
    expect([coinOf(id, undefined), coinOf(id, gnosis)]).toEqual([
      nativeCurrency.symbol,
      nativeCurrency.symbol,
    ]);
  },
);

test("any other chain's coin is the client's", () => {
  expect(coinOf(gnosis.id, gnosis)).toBe(gnosis.nativeCurrency.symbol);
});
