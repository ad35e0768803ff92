import { createGateClient, readMoves } from "@veilgate/on-chain-verification";
import {
  decodeDeposit,
  type ErrorCode,
  executeOutput,
  findInput,
  findReclaims,
  GATE_VERSION,
  inputIndexOf,
  type RefusalReport,
  type RollupClient,
  type RollupOutput,
  readDecidingReclaim,
  readGateVersion,
  toReclaim,
  VeilgateError,
} from "@veilgate/protocol";
import { type Address, getAddress, type Hex, toFunctionSelector } from "viem";
import { inputBox } from "../deploy/cartesi-contracts.js";
import { progress } from "../terminal.js";
import { REFUND_KEY } from "./keys.js";
import { requireRollup, rollupOf, type Target, withTarget } from "./target.js";

export interface RefundFlags {
  network?: string;
  application?: Address;
  json?: boolean;
}

/** `asked` and `granted` wait for the node, and the same command takes them further. */
interface Refund {
  status: "asked" | "granted" | "paid";
  depositor: Address;
  /** The index of the input that asks for it. */
  reclaim: number;
  /** Of the voucher's execution, if this run made it. */
  txHash?: Hex;
}

const VOUCHER = toFunctionSelector("Voucher(address,uint256,bytes)");

/** Takes a rejected deposit as far back to its depositor as the node allows. Running it twice pays nothing twice. */
export function refund(index: bigint, flags: RefundFlags): Promise<void> {
  return withTarget(flags.network, async (target) => {
    const result = await advance(target, getAddress(flags.application ?? target.application), index);
    console.log(flags.json ? JSON.stringify(result) : describe(result));
  });
}

async function advance(target: Target, application: Address, index: bigint): Promise<Refund> {
  const { reader, isPublic } = target;
  const gate = await findGate(target, application);
  const rollup = requireRollup(rollupOf(target, application));
  const log = { inputBox: inputBox.address, application, fromBlock: target.fromBlock };
  const input = await findInput(reader, log, index);
  const deposit = input && decodeDeposit(input.sender, input.payload);
  if (!deposit) {
    const problem = input
      ? `Input ${index} of ${application} came from no portal.`
      : `${application} has no input ${index}.`;
    throw new VeilgateError("NOT_A_DEPOSIT", problem, {
      hint: "For a former application, add --application.",
    });
  }

  const earlier = await readDecidingReclaim(rollup, await findReclaims(reader, { ...log, gate }, input));
  let reclaim = earlier?.status === "refused" ? undefined : earlier?.index;
  if (reclaim === undefined) {
    await requireRejected(rollup, index);
    progress(`Asking for the deposit of ${deposit.depositor} back`);
    reclaim = inputIndexOf(await createGateClient(target.signer(REFUND_KEY), gate).reclaim(input.encoded));
  }
  const known = { depositor: deposit.depositor, reclaim: Number(reclaim) };
  // A public network's node takes an input only once it is final, which is many minutes.
  const result = await (isPublic ? rollup.readInput(reclaim) : rollup.waitForInput(reclaim));
  const answer = toReclaim(reclaim, result);
  if (answer.status === "asked") return { status: "asked", ...known };
  if (answer.status === "refused") throw toError(answer.refusal);
  const outputs = await (isPublic ? rollup.readOutputs(reclaim) : rollup.waitForOutputs(reclaim));
  if (!outputs) return { status: "granted", ...known };
  return { status: "paid", ...known, ...(await pay(target, application, outputs)) };
}

/** Each application hears only the gate that served it. */
async function findGate(
  { reader, gate, application: current }: Target,
  application: Address,
): Promise<Address> {
  if (application === current) return gate;
  let asked: Address | undefined = gate;
  while (asked && (await readGateVersion(reader, asked)) === GATE_VERSION) {
    const { finished, predecessor } = await readMoves(reader, asked);
    const served: Address | undefined = finished.find(({ from }) => from.application === application)?.from
      .gate;
    if (served && (await readGateVersion(reader, served)) === GATE_VERSION) return served;
    asked = predecessor?.gate;
  }
  throw new VeilgateError(
    "SETTING_INVALID",
    `${application} is none of this dApp's applications that can refund a deposit.`,
  );
}

/** The backend would refuse the reclaim too. This spares its gas. */
async function requireRejected(rollup: RollupClient, index: bigint): Promise<void> {
  const result = await rollup.readInput(index);
  if (result?.isAccepted === false) return;
  if (!result) {
    throw new VeilgateError("NODE_UNAVAILABLE", `The node has not run input ${index} yet.`, {
      hint: "Run this again once it has.",
    });
  }
  const fate = result.refusal ? "refunded it at once, by a voucher of that input" : "kept the deposit";
  throw new VeilgateError("DEPOSIT_SETTLED", `The backend accepted input ${index}, and ${fate}.`);
}

async function pay(target: Target, application: Address, outputs: RollupOutput[]): Promise<{ txHash?: Hex }> {
  const voucher = outputs.find(({ raw }) => raw.startsWith(VOUCHER));
  if (!voucher) throw new VeilgateError("NODE_UNAVAILABLE", "The node shows no voucher for the reclaim.");
  try {
    return {
      txHash: (await executeOutput(target.signer(REFUND_KEY), { application }, voucher)).transactionHash,
    };
  } catch (error) {
    if (error instanceof VeilgateError && error.field === "OutputNotReexecutable") return {};
    throw error;
  }
}

function toError(refusal: RefusalReport): VeilgateError {
  return new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
}

function describe({ status, depositor, reclaim, txHash }: Refund): string {
  if (status === "asked")
    return `Input ${reclaim} asks for the deposit of ${depositor}. Run this again once that input is final.`;
  if (status === "granted")
    return `The backend has made a voucher for ${depositor}. Run this again once its epoch is claimed, to pay it out.`;
  return txHash
    ? `The deposit went back to ${depositor} in ${txHash}.`
    : `The deposit has already gone back to ${depositor}.`;
}
