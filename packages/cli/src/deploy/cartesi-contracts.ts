import { createRequire } from "node:module";
import type { SigningClient } from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import {
  type Abi,
  type Address,
  concat,
  encodeDeployData,
  getCreate2Address,
  type Hex,
  type PublicClient,
  zeroHash,
} from "viem";
import { sendTransaction } from "viem/actions";
import { type Connection, hasCode } from "../operate/connection.js";
import { refusal, type Step } from "./step.js";

export const ROLLUPS_VERSION = "2.2.0";

/** The deterministic deployment proxy, which nearly every chain has. It takes a salt and then creation code. */
const CREATE2_PROXY: Address = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

export interface CartesiContract {
  name: string;
  address: Address;
  abi: Abi;
  creation: Hex;
}

const require = createRequire(import.meta.url);

/**
 * Cartesi deploys its published bytecode through that proxy, with a salt of zero. So anyone who does the same gets
 * the usual addresses, which backends and nodes trust, and code at one of them can only be this version's.
 */
function locate(name: string, ...dependencies: CartesiContract[]): CartesiContract {
  const { abi, bytecode } = require(`@cartesi/rollups/out/${name}.sol/${name}.json`);
  const args = dependencies.map(({ address }) => address);
  const creation = encodeDeployData({ abi, bytecode: bytecode.object, args });
  return {
    name,
    abi,
    creation,
    address: getCreate2Address({ from: CREATE2_PROXY, salt: zeroHash, bytecode: creation }),
  };
}

export const inputBox = locate("InputBox");
export const portals = ["Ether", "ERC20", "ERC721", "ERC1155Single", "ERC1155Batch"].map((asset) =>
  locate(`${asset}Portal`, inputBox),
);
const authorityFactory = locate("AuthorityFactory");
export const applicationFactory = locate("ApplicationFactory");
export const selfHostedFactory = locate("SelfHostedApplicationFactory", authorityFactory, applicationFactory);

export async function findMissing(
  reader: PublicClient,
  wanted: CartesiContract[],
): Promise<CartesiContract[]> {
  const found = await Promise.all(wanted.map(({ address }) => hasCode(reader, address)));
  return wanted.filter((_, index) => !found[index]);
}

export async function planCartesi({ reader, name }: Connection, mayDeploy: boolean): Promise<Step[]> {
  const all = [inputBox, ...portals, authorityFactory, applicationFactory, selfHostedFactory];
  const missing = await findMissing(reader, all);
  if (missing.length === 0) return [];
  const lack = `${name} lacks Cartesi's contracts (Rollups ${ROLLUPS_VERSION}): ${missing.map((each) => each.name).join(", ")}.`;
  if (!(await hasCode(reader, CREATE2_PROXY))) {
    throw refusal(
      `${lack} It also lacks the deterministic deployment proxy, ${CREATE2_PROXY}, which gives them the addresses that backends trust.`,
      "Have the chain's operator install that proxy, or use base-sepolia.",
    );
  }
  if (!mayDeploy) {
    throw refusal(
      lack,
      "Add --deploy-missing to deploy them at their usual addresses. Or use base-sepolia, where both iden3 and Cartesi list theirs.",
    );
  }
  return Promise.all(
    missing.map(async ({ name, address, creation }): Promise<Step> => {
      const call = { to: CREATE2_PROXY, data: concat([zeroHash, creation]) };
      const run: Step["run"] = (signer) => send(signer(), call);
      return {
        action: "cartesi",
        reason: `${name}, at ${address}`,
        gas: await reader.estimateGas(call),
        run,
      };
    }),
  );
}

async function send(signer: SigningClient, call: { to: Address; data: Hex }): Promise<void> {
  const hash = await sendTransaction(signer, { ...call, chain: null });
  await waitForReceipt(signer, { hash });
}
