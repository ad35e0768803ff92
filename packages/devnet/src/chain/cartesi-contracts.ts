import { portals, type SigningClient, transact, VeilgateError } from "@veilgate/protocol";
import { type Address, encodeDeployData, encodeFunctionData, type Hex, parseAbi, zeroHash } from "viem";
import { cartesiArtifact } from "./artifacts.js";
import { ContractPlan } from "./contract-plan.js";
import { installPlan } from "./install-plan.js";
import type { LocalChain } from "./local-chain.js";

/** Where Rollups 2.2.0 has its InputBox on every chain. Cartesi's clients know no other address. */
export const INPUT_BOX: Address = "0x1b51e2992A2755Ba4D6F7094032DF91991a0Cfac";

/**
 * An application on the local chain, with the terms on which it was deployed.
 *
 * @example
 * const blocksPerEpoch = (app: RollupApplication) => app.epochLength;
 */
export interface RollupApplication {
  application: Address;
  authority: Address;
  templateHash: Hex;
  dataAvailability: Hex;
  epochLength: bigint;
}

export interface ApplicationOptions {
  /** The account that submits claims. */
  validator: Address;
  templateHash: Hex;
  /** In blocks. */
  epochLength: bigint;
}

export async function installInputBox(chain: LocalChain): Promise<Address> {
  await chain.control.setCode({ address: INPUT_BOX, bytecode: cartesiArtifact("InputBox").deployedBytecode });
  return INPUT_BOX;
}

const portalContracts = {
  EtherPortal: portals.ether,
  ERC20Portal: portals.erc20,
  ERC721Portal: portals.erc721,
  ERC1155SinglePortal: portals.erc1155Single,
  ERC1155BatchPortal: portals.erc1155Batch,
};

/** Places the five portals at their usual addresses, which are the only ones that a backend trusts. */
export async function installPortals(chain: LocalChain): Promise<void> {
  for (const [name, address] of Object.entries(portalContracts)) {
    // The constructor writes the InputBox into the code. Run as a call, it gives that code and mines nothing.
    const creation = encodeDeployData({ ...cartesiArtifact(name), args: [INPUT_BOX] });
    const { data: bytecode } = await chain.reader.call({ data: creation });
    if (!bytecode) throw new VeilgateError("STACK_FAILED", `The constructor of ${name} gave no code.`);
    await chain.control.setCode({ address, bytecode });
  }
}

/** Deploys an Application and its Authority through Cartesi's factory, as its own tools do. */
export async function deployApplication(
  chain: LocalChain,
  owner: SigningClient,
  { validator, templateHash, epochLength }: ApplicationOptions,
): Promise<RollupApplication> {
  const artifact = cartesiArtifact("SelfHostedApplicationFactory");
  const plan = await ContractPlan.startingAt(owner);
  const address = plan.deploy(artifact, [
    plan.deploy(cartesiArtifact("AuthorityFactory")),
    plan.deploy(cartesiArtifact("ApplicationFactory")),
  ]);
  await installPlan(owner, plan);
  const dataAvailability = encodeFunctionData({
    abi: parseAbi(["function InputBox(address)"]),
    args: [INPUT_BOX],
  });
  const args = [validator, epochLength, owner.account.address, templateHash, dataAvailability, zeroHash];
  const call = { address, abi: artifact.abi, args };
  const addresses = await chain.reader.readContract({ ...call, functionName: "calculateAddresses" });
  const [application, authority] = addresses as [Address, Address];
  await transact(owner, { ...call, functionName: "deployContracts" });
  return { application, authority, templateHash, dataAvailability, epochLength };
}
