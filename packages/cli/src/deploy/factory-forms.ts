import type { RollupsContracts } from "@veilgate/protocol";
import {
  type Abi,
  type Address,
  encodeFunctionData,
  type Hex,
  type PublicClient,
  parseAbi,
  zeroAddress,
  zeroHash,
} from "viem";
import { unlessLacking } from "../operate/connection.js";
import { refusal } from "./step.js";

/** What Cartesi's factories make an application from. */
export interface FactoryTerms {
  claimer: Address;
  epochLength: number;
  owner: Address;
  templateHash: Hex;
  salt: Hex;
}

export interface FactoryCall {
  address: Address;
  abi: Abi;
  functionName: string;
  args: unknown[];
}

/** The parameters of one generation of the factories. */
export type FactoryForm = Record<"authority" | "application", Parameter[]>;

const TYPES = {
  claimer: "address",
  epochLength: "uint256",
  claimStagingPeriod: "uint256",
  owner: "address",
  templateHash: "bytes32",
  dataAvailability: "bytes",
  inputBox: "address",
  withdrawalConfig: "(address, uint8, uint8, uint64, address)",
  salt: "bytes32",
  authority: "address",
} as const;

type Parameter = keyof typeof TYPES;

const FORMS: FactoryForm[] = [
  // Contracts 2.2.0.
  { authority: ["claimer", "epochLength"], application: ["owner", "templateHash", "dataAvailability"] },
  // Contracts 3.0.0-alpha.10, whose application has no owner.
  {
    authority: ["claimer", "epochLength", "claimStagingPeriod"],
    application: ["templateHash", "inputBox", "withdrawalConfig"],
  },
  // Earlier alphas of 3.0.
  {
    authority: ["claimer", "epochLength", "claimStagingPeriod"],
    application: ["owner", "templateHash", "dataAvailability", "withdrawalConfig"],
  },
];

/** With no guardian, nobody can foreclose the application. A staging period would only be that guardian's time to act. */
const NO_GUARDIAN = { claimStagingPeriod: 0n, withdrawalConfig: [zeroAddress, 0, 0, 0n, zeroAddress] };

const ANYONE = "0x0000000000000000000000000000000000000001";

/** Terms for asking a factory a question, before the real ones are known. */
export const TRIAL_TERMS: FactoryTerms = {
  claimer: ANYONE,
  epochLength: 1,
  owner: ANYONE,
  templateHash: zeroHash,
  salt: zeroHash,
};

/** How an application says which InputBox it reads, unless it has `getInputBox`. */
export function dataAvailabilityOf(inputBox: Address): Hex {
  return encodeFunctionData({ abi: parseAbi(["function InputBox(address)"]), args: [inputBox] });
}

/** Asks the factory itself, since its parameters have changed between alphas of one version. */
export async function findFactoryForm(reader: PublicClient, rollups: RollupsContracts): Promise<FactoryForm> {
  for (const form of FORMS) {
    const call = selfHostedCall(rollups, form, "calculateAddresses", TRIAL_TERMS);
    if (await unlessLacking(reader.readContract(call))) return form;
  }
  throw refusal(
    `${rollups.selfHostedApplicationFactory} is no SelfHostedApplicationFactory that this release of Veilgate can call.`,
    'Check "rollups" in networks.json. Veilgate knows the factories of contracts 2.2.0, and of 3.0 up to alpha.10.',
  );
}

/** The call that deploys an application and its Authority, or that gives their addresses. */
export function selfHostedCall(
  rollups: RollupsContracts,
  form: FactoryForm,
  functionName: "deployContracts" | "calculateAddresses",
  terms: FactoryTerms,
): FactoryCall {
  const parameters: Parameter[] = [...form.authority, ...form.application, "salt"];
  const { args, types } = fill(parameters, rollups, terms);
  const abi: Abi = parseAbi([`function ${functionName}(${types}) returns (address, address)`] as string[]);
  return { address: rollups.selfHostedApplicationFactory, abi, functionName, args };
}

/** The call that deploys the same application as `deployContracts`, under an Authority that exists. */
export function newApplicationCall(
  rollups: RollupsContracts,
  form: FactoryForm,
  terms: FactoryTerms & { authority: Address },
): FactoryCall {
  // A factory that takes no owner names itself, and has no function that could use that right.
  const owner = form.application.includes("owner") ? terms.owner : rollups.selfHostedApplicationFactory;
  const rest = form.application.filter((name) => name !== "owner");
  const { args, types } = fill(["authority", "owner", ...rest, "salt"], rollups, { ...terms, owner });
  const abi: Abi = parseAbi([`function newApplication(${types}) returns (address)`] as string[]);
  return { address: rollups.applicationFactory, abi, functionName: "newApplication", args };
}

function fill(
  parameters: Parameter[],
  { inputBox }: RollupsContracts,
  terms: FactoryTerms & { authority?: Address },
): { args: unknown[]; types: string } {
  const values = { ...terms, ...NO_GUARDIAN, inputBox, dataAvailability: dataAvailabilityOf(inputBox) };
  return {
    args: parameters.map((name) => values[name]),
    types: parameters.map((name) => TYPES[name]).join(),
  };
}
