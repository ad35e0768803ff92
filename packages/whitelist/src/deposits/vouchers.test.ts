import { pad, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { ALICE, BOB, GATE } from "../gate.fixture.js";
import { erc20Voucher, erc721Voucher, erc1155Voucher, etherVoucher } from "./vouchers.js";

// Refunds use these builders, so `deposits.test.ts` has each one's bytes, and `e2e/deposits.test.ts` executes them.

const v2 = { metadata: { block_timestamp: 1, app_contract: GATE.toLowerCase() } };
const v1 = { metadata: { timestamp: 1 } };
const transfer = { token: BOB, to: ALICE, amount: 7n, tokenId: 7n, tokenIds: [7n], amounts: [1n] };

test.each([etherVoucher, erc721Voucher, erc1155Voucher])(
  "on v1.5, %o needs the application's address",
  (build) => {
    expect(() => build(v1, transfer)).toThrow(/needs the application's address/);
    expect(build({ ...v1, application: GATE }, transfer)).not.toHaveProperty("value");
  },
);

test("on v2 the input names the application, and only Ether has a value", () => {
  expect(erc721Voucher(v2, transfer).payload).toContain(GATE.slice(2).toLowerCase());
  expect(etherVoucher(v2, transfer)).toEqual({ destination: ALICE, payload: "0x", value: pad("0x07") });
  expect(erc20Voucher(v2, transfer).value).toBe(pad("0x00"));
});

test("several ERC-1155 ids go as a batch, so that none is left out", () => {
  expect(erc1155Voucher(v2, { ...transfer, tokenIds: [1n, 2n], amounts: [3n, 4n] }).payload).toMatch(
    toFunctionSelector("safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)"),
  );
});

test("a transfer that could never run is refused", () => {
  expect(() => erc1155Voucher(v2, { ...transfer, amounts: [] })).toThrow(/one amount for each/);
  expect(() => etherVoucher(v2, { ...transfer, to: "ada" })).toThrow(/must be an address/);
  expect(() => etherVoucher(v2, { ...transfer, amount: -1n })).toThrow(/range/);
  expect(() => erc20Voucher(v2, { ...transfer, amount: -1n })).toThrow(/range/);
});
