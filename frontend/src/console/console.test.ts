import { encodeReport } from "@veilgate/protocol";
import { pad, parseEther } from "viem";
import { expect, test } from "vitest";
import { chainOf } from "../wallet/chain";
import { parseAmount } from "./amount";
import { readOutcome, tagOf } from "./input-outcome";
import { parseFilter } from "./place";
import { readPage } from "./read-list";

const [alice, bob] = [pad("0x01", { size: 20 }), pad("0x02", { size: 20 })];

function nodeWith(all: object[]) {
  return {
    async list(_kind, { limit, offset = 0, descending }) {
      return { rows: (descending ? all.toReversed() : all).slice(offset, offset + limit), total: all.length };
    },
  };
}

test.each([
  ["0,5", /comma.*point/],
  ["1,000.5", /comma/],
  ["0.0000000000000000001", /18 decimals/],
  ["1e3", /only digits/],
  ["1 ETH", /only digits/],
  [".", /only digits/],
  ["-1", /above zero/],
  ["0", /above zero/],
  ["", /above zero/],
])("the error for the amount %j names its cause", (typed, error) => {
  expect(parseAmount(typed).error).toMatch(error);
});

test.each([" 0.5 ", ".5", "0.500000000000000000"])("the amount %j is half a coin", (typed) => {
  expect(parseAmount(typed)).toEqual({ value: parseEther("0.5") });
});

test.each([
  [137, "POL"],
  [80_002, "POL"],
  [56, "BNB"],
  [97, "tBNB"],
  [11_155_111, "ETH"],
  [31_337, "ETH"],
])("the coin of chain %i is %s", (chainId, symbol) => {
  expect(chainOf({ deployment: { chainId, rpc: "" } }).nativeCurrency.symbol).toBe(symbol);
});

test.each([
  [[{ note: "No refusal." }], "Accepted"],
  [[{ note: "First." }, { code: "NOT_ADMITTED", message: "No." }], "Refused"],
  [[{ code: "DEPOSIT_UNCLAIMED", message: "Returned.", refund: "issued" }], "Refunded"],
])("an input that the node accepted with the reports %j reads %s", async (reports, text) => {
  const node = nodeWith(reports.map((report) => ({ raw_data: encodeReport(report) })));
  expect(tagOf("ACCEPTED", await readOutcome(node, 0)).text).toBe(text);
});

test.each([
  [0, "Refused"],
  [2, "Partly refused"],
])("a batch with a refused pass and %i notices reads %s", (Notices, text) => {
  const refusal = { code: "BANNED", message: "No.", position: 1 };
  expect(tagOf("ACCEPTED", { refusal, counts: { Notices, Reports: 1, Vouchers: 0 } }).text).toBe(text);
});

test("an older page stays as it is while rows are added, and a place past the list's end is dropped", async () => {
  const all = Array.from({ length: 23 }, (_, index) => ({ index }));
  const before = await readPage(nodeWith(all), "Reports", {}, 13);
  expect(before).toEqual({ rows: all.slice(3, 13).reverse(), total: 23, offset: 10 });
  all.push({ index: 23 });
  expect(await readPage(nodeWith(all), "Reports", {}, 13)).toEqual({ ...before, total: 24, offset: 11 });
  expect((await readPage(nodeWith(all), "Reports", {}, 99)).rows[0]).toEqual({ index: 23 });
});

test("inputs are filtered by number and sender at once, and a filter that is wrong says why", async () => {
  const node = nodeWith([alice, bob].map((sender) => ({ decoded_data: { sender } })));
  const count = async (input: string, sender: string) =>
    (await readPage(node, "Inputs", parseFilter({ list: "Inputs", input, sender }).filter)).total;
  expect([await count("1", bob), await count("1", alice), await count("2", "")]).toEqual([1, 0, 0]);
  expect(parseFilter({ list: "Inputs", input: "-1", sender: "bob" })).toEqual({
    errors: { input: expect.stringMatching(/digits/), sender: expect.stringMatching(/40 hex digits/) },
  });
});
