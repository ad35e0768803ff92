import { gateAbi } from "@veilgate/on-chain-verification";
import type { RollupsContracts, SigningClient } from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import { type Address, type Hex, type PublicClient, parseAbi } from "viem";
import { sendTransaction } from "viem/actions";
import { type Connection, hasCode, unlessLacking } from "../operate/connection.js";
import { isDefaultRollups, rollupsOf, versionWith } from "../operate/rollups-setting.js";
import type { Target } from "../operate/target.js";
import { findFactoryForm } from "./factory-forms.js";
import { CREATE2_PROXY, publishedContracts } from "./published-contracts.js";
import { refusal, type Step } from "./step.js";

interface NamedContract {
  name: string;
  address: Address;
}

export const ROLLUPS_FIX =
  'Check "rollups" in networks.json: its addresses must all be of one release, which this chain has.';

const portalAbi = parseAbi(["function getInputBox() view returns (address)"]);

function portalsIn({ portals }: RollupsContracts): NamedContract[] {
  return [
    { name: "EtherPortal", address: portals.ether },
    { name: "ERC20Portal", address: portals.erc20 },
    { name: "ERC721Portal", address: portals.erc721 },
    { name: "ERC1155SinglePortal", address: portals.erc1155Single },
    { name: "ERC1155BatchPortal", address: portals.erc1155Batch },
  ];
}

/** The contracts that a running dApp needs. */
export function inputContracts(rollups: RollupsContracts): NamedContract[] {
  return [{ name: "InputBox", address: rollups.inputBox }, ...portalsIn(rollups)];
}

export async function findMissing<Contract extends NamedContract>(
  reader: PublicClient,
  wanted: Contract[],
): Promise<Contract[]> {
  const found = await Promise.all(wanted.map(({ address }) => hasCode(reader, address)));
  return wanted.filter((_, index) => !found[index]);
}

/** Names a portal whose deposits would be lost. A portal that has no InputBox of its own uses the application's. */
export async function describeStrayPortal(
  reader: PublicClient,
  rollups: RollupsContracts,
): Promise<string | undefined> {
  if (isDefaultRollups(rollups)) return undefined;
  for (const { name, address } of portalsIn(rollups)) {
    const used = await unlessLacking(
      reader.readContract({ address, abi: portalAbi, functionName: "getInputBox" }),
    );
    if (used && used !== rollups.inputBox)
      return `The ${name} ${address} sends its deposits to ${used}, and not to the InputBox ${rollups.inputBox}.`;
  }
  return undefined;
}

/** A gate keeps its InputBox for good, and so does its successor. */
export async function requireInputBox(target: Target): Promise<void> {
  const { reader, gate } = target;
  const { inputBox, version } = rollupsOf(target);
  const used = await reader.readContract({ address: gate, abi: gateAbi, functionName: "inputBox" });
  if (used === inputBox) return;
  const itsVersion = versionWith(used);
  const setting = itsVersion ? `"${itsVersion}"` : "the addresses of its release";
  throw refusal(
    `The gate ${gate} sends its inputs to ${used}, which is not the InputBox of Rollups ${version}.`,
    `To keep this gate, set "rollups" in networks.json to ${setting}. A dApp can't move to another InputBox: to deploy a new one, give the network another name.`,
  );
}

export async function planCartesi(connection: Connection, mayDeploy: boolean): Promise<Step[]> {
  const { reader, name, network } = connection;
  const rollups = rollupsOf(network);
  if (!isDefaultRollups(rollups)) {
    await requireWhole(connection, rollups);
    return [];
  }
  const missing = await findMissing(reader, publishedContracts());
  if (missing.length === 0) return [];
  const lack = describeLack(name, rollups, missing);
  if (!(await hasCode(reader, CREATE2_PROXY))) {
    throw refusal(
      `${lack} It also lacks the deterministic deployment proxy, ${CREATE2_PROXY}, which gives them the addresses that backends trust.`,
      "Have the chain's operator install that proxy, or use base-sepolia.",
    );
  }
  if (!mayDeploy) {
    throw refusal(
      lack,
      'Add --deploy-missing to deploy them at their usual addresses. Or use base-sepolia, where both iden3 and Cartesi list theirs. For another release, set "rollups" in networks.json.',
    );
  }
  return Promise.all(
    missing.map(async ({ name, address, data }): Promise<Step> => {
      const call = { to: CREATE2_PROXY, data };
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

/** A wrong address is found before the gate is deployed, since the gate and the machine keep theirs for good. */
async function requireWhole({ reader, name }: Connection, rollups: RollupsContracts): Promise<void> {
  const missing = await findMissing(reader, [
    ...inputContracts(rollups),
    { name: "ApplicationFactory", address: rollups.applicationFactory },
    { name: "SelfHostedApplicationFactory", address: rollups.selfHostedApplicationFactory },
  ]);
  if (missing.length > 0)
    throw refusal(
      describeLack(name, rollups, missing),
      `${ROLLUPS_FIX} --deploy-missing can deploy only 2.2.0.`,
    );
  const stray = await describeStrayPortal(reader, rollups);
  if (stray) throw refusal(stray, ROLLUPS_FIX);
  await findFactoryForm(reader, rollups);
}

function describeLack(
  network: string | undefined,
  { version }: RollupsContracts,
  missing: NamedContract[],
): string {
  return `${network} lacks Cartesi's contracts (Rollups ${version}): ${missing.map(({ name }) => name).join(", ")}.`;
}

async function send(signer: SigningClient, call: { to: Address; data: Hex }): Promise<void> {
  const hash = await sendTransaction(signer, { ...call, chain: null });
  await waitForReceipt(signer, { hash });
}
