import { randomBytes } from "node:crypto";
import { type RollupsContracts, type SigningClient, transact } from "@veilgate/protocol";
import type { ApplicationRecord } from "@veilgate/protocol/deployment-file";
import { type Abi, type Address, concat, keccak256, type PublicClient, parseAbi } from "viem";
import { hasCode, unlessLacking } from "../operate/connection.js";
import {
  dataAvailabilityOf,
  type FactoryTerms,
  findFactoryForm,
  newApplicationCall,
  selfHostedCall,
  TRIAL_TERMS,
} from "./factory-forms.js";

export const rollupAbi = parseAbi([
  "function getTemplateHash() view returns (bytes32)",
  "function getOutputsMerkleRootValidator() view returns (address)",
  "function getDataAvailability() view returns (bytes)",
  "function getInputBox() view returns (address)",
  "function getEpochLength() view returns (uint256)",
  "function owner() view returns (address)",
]);

export interface ApplicationOrder
  extends Pick<ApplicationRecord, "templateHash" | "claimer" | "epochLength"> {
  rollups: RollupsContracts;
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

/** Whether the address is an application that takes its inputs from this InputBox. */
export async function readsInputBox(
  reader: PublicClient,
  address: Address,
  inputBox: Address,
): Promise<boolean> {
  const application = { address, abi: rollupAbi };
  const source = await unlessLacking(
    reader.readContract({ ...application, functionName: "getDataAvailability" }),
  );
  if (source !== undefined) return source === dataAvailabilityOf(inputBox);
  return (
    (await unlessLacking(reader.readContract({ ...application, functionName: "getInputBox" }))) === inputBox
  );
}

/** The same order always has the same addresses, so a second run finds what the first deployed. */
export async function locateApplication(
  reader: PublicClient,
  order: ApplicationOrder,
): Promise<ApplicationRecord> {
  const { rollups, templateHash, claimer, epochLength } = order;
  const form = await findFactoryForm(reader, rollups);
  const addresses = await reader.readContract(
    selfHostedCall(rollups, form, "calculateAddresses", termsOf(order)),
  );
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
  const form = await findFactoryForm(reader, order.rollups);
  // Anyone can deploy that Authority first. It is the same one, but then the factory of both reverts.
  const call = (await hasCode(reader, authority))
    ? newApplicationCall(order.rollups, form, { ...termsOf(order), authority })
    : selfHostedCall(order.rollups, form, "deployContracts", termsOf(order));
  await transact<Abi, string>(signer, call);
}

/** The gas that a factory takes, for terms that nobody can have used. */
export async function estimateApplication(reader: PublicClient, rollups: RollupsContracts): Promise<bigint> {
  const terms = { ...TRIAL_TERMS, salt: keccak256(randomBytes(32)) };
  const form = await findFactoryForm(reader, rollups);
  return reader.estimateContractGas(selfHostedCall(rollups, form, "deployContracts", terms));
}

/** With `follows` in the salt, going back to an earlier machine gives a new application too. */
function termsOf(order: ApplicationOrder): FactoryTerms {
  return { ...order, salt: keccak256(concat([order.gate, order.follows, order.templateHash])) };
}
