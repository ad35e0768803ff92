import { knownRollups } from "@veilgate/protocol";
import {
  createPublicClient,
  custom,
  encodeFunctionData,
  getAddress,
  pad,
  parseAbi,
  toFunctionSelector,
  zeroAddress,
} from "viem";
import { expect, test } from "vitest";
import { findFactoryForm, newApplicationCall, selfHostedCall } from "./factory-forms.js";
import { publishedContracts } from "./published-contracts.js";

const rollups = knownRollups["3.0.0-alpha.10"];
const [claimer, owner, authority] = ["0x0c", "0x0d", "0x0a"].map((end) => pad(end, { size: 20 }));
const terms = { claimer, owner, epochLength: 10, templateHash: pad("0x01"), salt: pad("0x02") };

// As Cartesi's guide to self-hosted deployment gives them for 3.0.0-alpha.10.
const CONFIG = "(address,uint8,uint8,uint64,address)";
const SELF_HOSTED = `(address,uint256,uint256,bytes32,address,${CONFIG},bytes32)`;
const NO_WITHDRAWAL = [zeroAddress, 0, 0, 0n, zeroAddress];

/** A chain whose factory has only this function. */
function chainWith(signature: string) {
  async function request({ params: [{ data }] }) {
    if (data.startsWith(toFunctionSelector(signature))) return pad("0x", { size: 64 });
    throw Object.assign(new Error("execution reverted"), { code: 3, data: "0x" });
  }
  return createPublicClient({ transport: custom({ request }, { retryCount: 0 }) });
}

const dataOf = (signature: string, ...args: unknown[]) =>
  encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args });

test("the factories of 3.0.0-alpha.10 are called as Cartesi documents", async () => {
  const form = await findFactoryForm(chainWith(`calculateAddresses${SELF_HOSTED}`), rollups);
  const rest = [terms.templateHash, rollups.inputBox, NO_WITHDRAWAL, terms.salt];
  expect(encodeFunctionData(selfHostedCall(rollups, form, "deployContracts", terms))).toBe(
    dataOf(`deployContracts${SELF_HOSTED}`, claimer, 10n, 0n, ...rest),
  );
  expect(encodeFunctionData(newApplicationCall(rollups, form, { ...terms, authority }))).toBe(
    dataOf(
      `newApplication(address,address,bytes32,address,${CONFIG},bytes32)`,
      authority,
      rollups.selfHostedApplicationFactory,
      ...rest,
    ),
  );
});

test("a factory of an unknown form is refused", async () => {
  await expect(findFactoryForm(chainWith("calculateAddresses(bytes32)"), rollups)).rejects.toThrow(
    /is no SelfHostedApplicationFactory that this release/,
  );
});

test("the known addresses of 2.2.0 are those of npm's bytecode, and all are checksummed", () => {
  const addressesOf = ({ version, inputBox, portals, ...factories }) => [
    inputBox,
    ...Object.values(portals),
    ...Object.values(factories),
  ];
  const published = publishedContracts().filter(({ name }) => name !== "AuthorityFactory");
  expect(addressesOf(knownRollups["2.2.0"])).toEqual(published.map(({ address }) => address));
  for (const address of addressesOf(rollups)) expect(getAddress(address)).toBe(address);
});
