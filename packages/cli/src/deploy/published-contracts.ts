import { createRequire } from "node:module";
import { type Address, concat, encodeDeployData, getCreate2Address, type Hex, zeroHash } from "viem";

/** The deterministic deployment proxy, which nearly every chain has. It takes a salt and then creation code. */
export const CREATE2_PROXY: Address = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

export interface PublishedContract {
  name: string;
  address: Address;
  /** What to send to the proxy. */
  data: Hex;
}

const require = createRequire(import.meta.url);

/**
 * Cartesi deploys its published bytecode through that proxy, with a salt of zero. So anyone who does the same gets
 * the usual addresses, which backends and nodes trust, and code at one of them can only be this version's.
 */
function locate(name: string, ...dependencies: PublishedContract[]): PublishedContract {
  const { abi, bytecode } = require(`@cartesi/rollups/out/${name}.sol/${name}.json`);
  const args = dependencies.map(({ address }) => address);
  const creation = encodeDeployData({ abi, bytecode: bytecode.object, args });
  const address = getCreate2Address({ from: CREATE2_PROXY, salt: zeroHash, bytecode: creation });
  return { name, address, data: concat([zeroHash, creation]) };
}

/** Contracts 2.2.0, which are the only ones that npm has. Each comes after those that it depends on. */
export function publishedContracts(): PublishedContract[] {
  const inputBox = locate("InputBox");
  const assets = ["Ether", "ERC20", "ERC721", "ERC1155Single", "ERC1155Batch"];
  const factories = [locate("AuthorityFactory"), locate("ApplicationFactory")];
  return [
    inputBox,
    ...assets.map((asset) => locate(`${asset}Portal`, inputBox)),
    ...factories,
    locate("SelfHostedApplicationFactory", ...factories),
  ];
}
