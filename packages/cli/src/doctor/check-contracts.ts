import { gateAbi, gateBytecode } from "@veilgate/on-chain-verification";
import { isEarlyGate, openVerifier } from "@veilgate/protocol";
import { type Address, isAddressEqual, parseAbi, zeroAddress } from "viem";
import { dataAvailability, rollupAbi } from "../deploy/application-contracts.js";
import { findMissing, inputBox, portals, ROLLUPS_VERSION } from "../deploy/cartesi-contracts.js";
import { findIden3 } from "../deploy/iden3-contracts.js";
import { unlessLacking } from "../operate/connection.js";
import { type Finding, fail, ok, orElse, type Patient, warn } from "./finding.js";

const versionAbi = parseAbi(["function VERSION() view returns (string)"]);

/** The compiler ends a contract's code with a hash of its source, in 53 bytes. */
const METADATA_DIGITS = 106;

export async function checkContracts(patient: Patient): Promise<Finding[]> {
  const { reader, gate, verifier } = patient.gate();
  const { state } = await findIden3(patient.chain(), verifier);
  const { generation } = await openVerifier(reader, verifier);
  async function versionOf(address: Address): Promise<string> {
    const asking = reader.readContract({ address, abi: versionAbi, functionName: "VERSION" });
    return (await unlessLacking(asking)) ?? "of an unknown version";
  }
  const [code = "", isEarly, usedInputBox, missing] = await Promise.all([
    reader.getCode({ address: gate }),
    isEarlyGate(reader, gate),
    reader.readContract({ address: gate, abi: gateAbi, functionName: "inputBox" }),
    findMissing(reader, [inputBox, ...portals]),
  ]);
  const recorded = patient.file?.deployment.contracts;
  const isRecorded = (key: "gate" | "verifier", address: Address): boolean =>
    isAddressEqual(recorded?.[key] ?? address, address);

  return orElse(
    [
      !(isRecorded("gate", gate) && isRecorded("verifier", verifier)) &&
        fail(
          `The deployment file has another gate or verifier than ${gate} and its ${verifier}.`,
          "Remove VEILGATE_GATE_ADDRESS, or gate in networks.json. Or restore the file.",
        ),
      missing.length > 0 &&
        fail(
          `The chain lacks Cartesi's ${missing.map(({ name }) => name).join(", ")} of Rollups ${ROLLUPS_VERSION}.`,
          `veilgate deploy${patient.flag} --deploy-missing`,
        ),
      !isAddressEqual(usedInputBox, inputBox.address) &&
        fail(
          `The gate sends its inputs to ${usedInputBox}, which is not the InputBox of Rollups ${ROLLUPS_VERSION}.`,
          "That can't be changed. Deploy a new gate, under another network name.",
        ),
      isEarly &&
        warn(
          `The gate ${gate} is of an earlier release: it has no machine route, and can't be upgraded.`,
          "If you need either, deploy a new gate, under another network name.",
        ),
      !isEarly &&
        !gateBytecode.includes(code.slice(-METADATA_DIGITS)) &&
        warn(
          `The gate ${gate} is of another build than this release's.`,
          "If a command fails on it, use the release that deployed it.",
        ),
    ],
    `The gate ${gate} is this release's, on UniversalVerifier ${await versionOf(verifier)} (${generation}), ` +
      `State ${await versionOf(state)} and Rollups ${ROLLUPS_VERSION}.`,
  );
}

export async function checkBinding({ gate: target, flag, recorded, file }: Patient): Promise<Finding[]> {
  const { reader, gate, application } = target();
  if (application === zeroAddress) {
    const fix = `Build the machine with this gate's address, and run: veilgate deploy${flag} --template-hash HASH`;
    return [fail("The gate is bound to no application.", fix)];
  }
  const contract = { address: application, abi: rollupAbi };
  const source = reader.readContract({ ...contract, functionName: "getDataAvailability" });
  if ((await unlessLacking(source)) !== dataAvailability) {
    const message = `The gate is bound to ${application}, which is no application that reads the usual InputBox.`;
    return [fail(message, "Deploy a new gate, under another network name.")];
  }
  const upgrading = { address: gate, abi: gateAbi, functionName: "isUpgrading" } as const;
  if (!(await isEarlyGate(reader, gate)) && (await reader.readContract(upgrading)))
    return [
      fail(
        `The upgrade to ${application} is not finished, so the gate admits nobody.`,
        `veilgate deploy${flag}`,
      ),
    ];
  if ((file || recorded) && !isAddressEqual(recorded ?? zeroAddress, application)) {
    const message = `The gate is bound to ${application}, and the page is told ${recorded ?? "nothing"}.`;
    return [fail(message, `Run "veilgate deploy${flag}" to bring the deployment file up to date.`)];
  }
  const machine = await reader.readContract({ ...contract, functionName: "getTemplateHash" });
  return [ok(`The gate is bound to ${application}, of the machine ${machine}.`)];
}
