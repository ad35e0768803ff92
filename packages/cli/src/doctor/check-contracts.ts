import { gateAbi } from "@veilgate/on-chain-verification";
import { gateBytecode, readMoves } from "@veilgate/on-chain-verification/internal";
import { openVerifier } from "@veilgate/protocol";
import { type Address, isAddressEqual, type PublicClient, parseAbi, zeroAddress } from "viem";
import { readsInputBox, rollupAbi } from "../deploy/application-contracts.js";
import {
  describeStrayPortal,
  findMissing,
  inputContracts,
  ROLLUPS_FIX,
} from "../deploy/cartesi-contracts.js";
import { readStateAddress } from "../deploy/iden3-contracts.js";
import { unlessLacking } from "../operate/connection.js";
import { isDefaultRollups, rollupsOf, versionWith } from "../operate/rollups-setting.js";
import { type Finding, fail, ok, orElse, type Patient, warn } from "./finding.js";

const versionAbi = parseAbi(["function VERSION() view returns (string)"]);

/** The compiler ends a contract's code with a hash of its source, in 53 bytes. */
const METADATA_DIGITS = 106;

export async function checkContracts(patient: Patient): Promise<Finding[]> {
  const { reader, gate, verifier } = patient.gate();
  const rollups = rollupsOf(patient.network);
  const [code = "", usedInputBox, missing, strayPortal] = await Promise.all([
    reader.getCode({ address: gate }),
    reader.readContract({ address: gate, abi: gateAbi, functionName: "inputBox" }),
    findMissing(reader, inputContracts(rollups)),
    describeStrayPortal(reader, rollups),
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
          `The chain lacks Cartesi's ${missing.map(({ name }) => name).join(", ")} of Rollups ${rollups.version}.`,
          isDefaultRollups(rollups) ? `veilgate deploy${patient.flag} --deploy-missing` : ROLLUPS_FIX,
        ),
      strayPortal !== undefined && fail(strayPortal, ROLLUPS_FIX),
      !isAddressEqual(usedInputBox, rollups.inputBox) &&
        fail(
          `The gate sends its inputs to ${usedInputBox}, which is not the InputBox of Rollups ${rollups.version}.`,
          versionWith(usedInputBox)
            ? `Set "rollups" in networks.json to "${versionWith(usedInputBox)}", and run: veilgate deploy${patient.flag}`
            : `That can't be changed. ${ROLLUPS_FIX} Or deploy a new gate, under another network name.`,
        ),
      !gateBytecode.includes(code.slice(-METADATA_DIGITS)) &&
        warn(
          `The gate ${gate} is of another build than this release's.`,
          `To move to this build: veilgate deploy${patient.flag} --upgrade --new-gate`,
        ),
    ],
    `The gate ${gate} is this release's, on ${await describeIden3(reader, verifier)} and Rollups ${rollups.version}.`,
  );
}

async function describeIden3(reader: PublicClient, verifier: Address): Promise<string> {
  if (verifier === zeroAddress) return "none of iden3's contracts";
  async function versionOf(address: Address): Promise<string> {
    const asking = reader.readContract({ address, abi: versionAbi, functionName: "VERSION" });
    return (await unlessLacking(asking)) ?? "of an unknown version";
  }
  const { generation } = await openVerifier(reader, verifier);
  const state = await readStateAddress(reader, verifier);
  return `UniversalVerifier ${await versionOf(verifier)} (${generation}), State ${await versionOf(state)}`;
}

export async function checkBinding({ gate: target, flag, recorded, file }: Patient): Promise<Finding[]> {
  const { reader, gate, application } = target();
  if (application === zeroAddress) {
    const fix = `Build the machine with this gate's address, and run: veilgate deploy${flag} --template-hash HASH`;
    return [fail("The gate is bound to no application.", fix)];
  }
  const contract = { address: application, abi: rollupAbi };
  const inputBox = await reader.readContract({ address: gate, abi: gateAbi, functionName: "inputBox" });
  if (!(await readsInputBox(reader, application, inputBox))) {
    const message = `The gate is bound to ${application}, which is no application that reads the gate's InputBox.`;
    return [fail(message, "Deploy a new gate, under another network name.")];
  }
  const { pending, frozenAt } = await readMoves(reader, gate);
  if (pending) return [fail(`The upgrade to ${pending.to} is not finished.`, `veilgate deploy${flag}`)];
  if (frozenAt !== 0n) {
    const fix = `Finish the upgrade, or run: veilgate deploy${flag} --cancel-upgrade`;
    return [fail("The dApp's actions are frozen for an upgrade.", fix)];
  }
  if (await reader.readContract({ address: gate, abi: gateAbi, functionName: "isPaused" }))
    return [fail("Admissions are paused.", `veilgate whitelist resume${flag}`)];
  if ((file || recorded) && !isAddressEqual(recorded ?? zeroAddress, application)) {
    const message = `The gate is bound to ${application}, and the page is told ${recorded ?? "nothing"}.`;
    return [fail(message, `Run "veilgate deploy${flag}" to bring the deployment file up to date.`)];
  }
  const machine = await reader.readContract({ ...contract, functionName: "getTemplateHash" });
  return [ok(`The gate is bound to ${application}, of the machine ${machine}.`)];
}
