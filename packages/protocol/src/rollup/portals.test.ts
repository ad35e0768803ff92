import { concat, encodeAbiParameters, encodePacked, getAddress, parseAbiParameters } from "viem";
import { describe, expect, test } from "vitest";
import { addressRelayV1, decodeDeposit, isPortal, portals, portalsAlpha10, portalsV1 } from "./portals.js";

const token = getAddress(`0x${"70ce".repeat(10)}`);
const depositor = getAddress(`0x${"a11ce".repeat(8)}`);
const data = { baseLayerData: "0xba5e", execLayerData: "0xe8ec" } as const;
const layers = encodeAbiParameters(parseAbiParameters("bytes, bytes"), ["0xba5e", "0xe8ec"]);
const head = encodePacked(["address", "address", "uint256"], [token, depositor, 7n]);

describe.each([
  ["v2", portals, "0x"],
  ["contracts 3.0", portalsAlpha10, "0x"],
  ["v1.5", portalsV1, "0x01"],
] as const)("%s", (_, at, success) => {
  // More ids than v2 has room for, and than viem's limit on repeated reads.
  const tokenIds = Array.from({ length: 9000 }, (_, i) => BigInt(i));
  const amounts = tokenIds.toReversed();
  const lists = encodeAbiParameters(parseAbiParameters("uint256[], uint256[], bytes, bytes"), [
    tokenIds,
    amounts,
    "0xba5e",
    "0xe8ec",
  ]);

  test.each([
    [
      "ether",
      encodePacked(["address", "uint256"], [depositor, 7n]),
      { kind: "ether", amount: 7n, execLayerData: "0x" },
    ],
    [
      "erc20",
      concat([success, head, "0xe8ec"]),
      { kind: "erc20", token, amount: 7n, execLayerData: "0xe8ec" },
    ],
    ["erc721", concat([head, layers]), { kind: "erc721", token, tokenId: 7n, ...data }],
    [
      "erc1155Single",
      concat([head, encodePacked(["uint256"], [3n]), layers]),
      { kind: "erc1155", token, tokenIds: [7n], amounts: [3n], batch: false, ...data },
    ],
    [
      "erc1155Batch",
      concat([token, depositor, lists]),
      { kind: "erc1155", token, tokenIds, amounts, batch: true, ...data },
    ],
  ] as const)("reads a whole %s deposit, from its portal alone", (name, payload, deposit) => {
    expect(decodeDeposit(at[name].toLowerCase(), payload)).toEqual({ ...deposit, depositor });
    expect(decodeDeposit(depositor, payload)).toBeUndefined();
    expect(() => decodeDeposit(at[name], `0x${payload.slice(2, 104)}`)).toThrow(
      expect.objectContaining({ code: "INPUT_MALFORMED" }),
    );
    expect(isPortal(at[name])).toBe(true);
  });
});

test("a failed v1.5 ERC-20 deposit has no amount", () => {
  expect(decodeDeposit(portalsV1.erc20, concat(["0x00", head]))).toMatchObject({ failed: true, amount: 0n });
});

test("the address relay is no portal", () => {
  expect(isPortal(addressRelayV1)).toBe(false);
});
