import { portals } from "@veilgate/protocol";
import { type Address, concat, encodeAbiParameters, type Hex, parseAbiParameters, toHex } from "viem";

/**
 * What a test deposits with `dapp.deposit`.
 *
 * @example
 * const asset: TestAsset = { kind: "ether", amount: 10n ** 18n };
 */
export type TestAsset = { execLayerData?: Hex } & (
  | { kind: "ether"; amount: bigint }
  | { kind: "erc20"; token: Address; amount: bigint }
  | { kind: "erc721"; token: Address; tokenId: bigint }
  | { kind: "erc1155"; token: Address; tokenIds: readonly bigint[]; amounts: readonly bigint[] }
);

/** The input that a Rollups v2 portal sends. One ERC-1155 id goes through the single portal, and more through the batch one. */
export function encodeDeposit(depositor: Address, asset: TestAsset): { portal: Address; payload: Hex } {
  const { execLayerData = "0x" } = asset;
  const word = (value: bigint): Hex => toHex(value, { size: 32 });
  if (asset.kind === "ether") {
    return { portal: portals.ether, payload: concat([depositor, word(asset.amount), execLayerData]) };
  }
  const through = (portal: Address, ...rest: Hex[]): { portal: Address; payload: Hex } => ({
    portal,
    payload: concat([asset.token, depositor, ...rest]),
  });
  if (asset.kind === "erc20") return through(portals.erc20, word(asset.amount), execLayerData);

  const layers = encodeAbiParameters(parseAbiParameters("bytes, bytes"), ["0x", execLayerData]);
  if (asset.kind === "erc721") return through(portals.erc721, word(asset.tokenId), layers);

  const { tokenIds, amounts } = asset;
  if (tokenIds.length !== amounts.length) throw new TypeError("Give one amount for each token id.");
  if (tokenIds.length === 1) {
    return through(portals.erc1155Single, ...[...tokenIds, ...amounts].map(word), layers);
  }
  const batch = parseAbiParameters("uint256[], uint256[], bytes, bytes");
  return through(portals.erc1155Batch, encodeAbiParameters(batch, [tokenIds, amounts, "0x", execLayerData]));
}
