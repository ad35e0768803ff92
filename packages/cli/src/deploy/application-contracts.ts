import { type SigningClient, transact } from "@veilgate/protocol";
import type { ApplicationRecord } from "@veilgate/protocol/deployment-file";
import {
  type Abi,
  type Address,
  concat,
  encodeFunctionData,
  type Hex,
  keccak256,
  type PublicClient,
  parseAbi,
} from "viem";
import { hasCode, unlessLacking } from "../operate/connection.js";
import { applicationFactory, inputBox, selfHostedFactory } from "./cartesi-contracts.js";

export const rollupAbi = parseAbi([
  "function getTemplateHash() view returns (bytes32)",
  "function getOutputsMerkleRootValidator() view returns (address)",
  "function getDataAvailability() view returns (bytes)",
  "function getEpochLength() view returns (uint256)",
  "function owner() view returns (address)",
]);

/** How an application says that its inputs come from the usual InputBox. */
export const dataAvailability: Hex = encodeFunctionData({
  abi: parseAbi(["function InputBox(address)"]),
  args: [inputBox.address],
});

export interface ApplicationOrder
  extends Pick<ApplicationRecord, "templateHash" | "claimer" | "epochLength"> {
  owner: Address;
  gate: Address;
  /** The gate's application until now, or zero. */
  follows: Address;
}

/** Undefined unless the address is an application under an Authority. */
export function readApplication(
  reader: PublicClient,
  address: Address,
): Promise<ApplicationRecord | undefined> {
  return unlessLacking(readRecord(reader, address));
}

async function readRecord(reader: PublicClient, address: Address): Promise<ApplicationRecord> {
  const application = { address, abi: rollupAbi };
  const templateHash = await reader.readContract({ ...application, functionName: "getTemplateHash" });
  const authority = await reader.readContract({
    ...application,
    functionName: "getOutputsMerkleRootValidator",
  });
  const consensus = { address: authority, abi: rollupAbi };
  const claimer = await reader.readContract({ ...consensus, functionName: "owner" });
  const epochLength = Number(await reader.readContract({ ...consensus, functionName: "getEpochLength" }));
  return { address, templateHash, authority, claimer, epochLength };
}

/** The same order always has the same addresses, so a second run finds what the first deployed. */
export async function locateApplication(
  reader: PublicClient,
  order: ApplicationOrder,
): Promise<ApplicationRecord> {
  const { templateHash, claimer, epochLength } = order;
  const addresses = await reader.readContract({ ...factoryCall(order), functionName: "calculateAddresses" });
  const [address, authority] = addresses as [Address, Address];
  return { address, templateHash, authority, claimer, epochLength };
}

export async function deployApplication(
  reader: PublicClient,
  signer: SigningClient,
  order: ApplicationOrder,
): Promise<void> {
  const { address, authority } = await locateApplication(reader, order);
  if (await hasCode(reader, address)) return;
  // Anyone can deploy that Authority first. It is the same one, but then the factory of both reverts.
  const call = (await hasCode(reader, authority))
    ? {
        address: applicationFactory.address,
        abi: applicationFactory.abi,
        functionName: "newApplication",
        args: [authority, order.owner, order.templateHash, dataAvailability, saltOf(order)],
      }
    : { ...factoryCall(order), functionName: "deployContracts" };
  await transact<Abi, string>(signer, call);
}

function factoryCall(order: ApplicationOrder): { address: Address; abi: Abi; args: unknown[] } {
  const { claimer, epochLength, owner, templateHash } = order;
  const args = [claimer, BigInt(epochLength), owner, templateHash, dataAvailability, saltOf(order)];
  return { address: selfHostedFactory.address, abi: selfHostedFactory.abi, args };
}

/** With `follows` in it, going back to an earlier machine gives a new application too. */
function saltOf({ gate, follows, templateHash }: ApplicationOrder): Hex {
  return keccak256(concat([gate, follows, templateHash]));
}
