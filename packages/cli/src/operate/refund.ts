import { createGateClient, gateAbi } from "@veilgate/on-chain-verification";
import { readMoves } from "@veilgate/on-chain-verification/internal";
import {
  decodeDeposit,
  type ErrorCode,
  executeOutput,
  findReclaims,
  type InputResult,
  inputIndexOf,
  type LoggedInput,
  type RollupClient,
  type RollupOutput,
  readDecidingReclaim,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { findInput } from "@veilgate/protocol/internal/chain";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import { type Address, getAddress, type Hex, toFunctionSelector } from "viem";
import { describeBatches, writeBatches } from "../multisig/batch-file.js";
import { UNSIGNED_HINT } from "../multisig/option.js";
import { createRehearsal, type Rehearsal } from "../multisig/rehearsal.js";
import { printable, progress } from "../terminal.js";
import { reachBackend } from "./backend.js";
import { waitForEarlierTransactions } from "./earlier-transactions.js";
import { findRelease } from "./find-release.js";
import { OWNER_KEY, REFUND_KEY, readKey } from "./keys.js";
import { requireApplication, requireRollup, rollupOf, type Target, withTarget } from "./target.js";

export interface RefundFlags {
  network?: string;
  application?: Address;
  unsigned?: string;
  json?: boolean;
}

/** With a rehearsal, the next transaction goes into a batch and is not sent. */
type Job = Target & { rehearsal: Rehearsal | undefined };

/** `asked` and `granted` wait for the node, and `unasked` for a batch. The same command takes them further. */
interface Refund {
  status: "unasked" | "asked" | "granted" | "paid";
  depositor: Address;
  /** The index of the input that asks for it. A deposit that the backend refunded at once has none. */
  reclaim?: number;
  /** Of the voucher's execution, if this run made it. */
  txHash?: Hex;
}

/** An application, with the gate that it hears and the InputBox that it reads. */
interface Parties {
  gate: Address;
  application: Address;
  inputBox: Address;
}

const VOUCHER = toFunctionSelector("Voucher(address,uint256,bytes)");

/** Takes a deposit that was not kept as far back to its depositor as the node allows. A second run pays nothing twice. */
export function refund(index: bigint, flags: RefundFlags): Promise<void> {
  return withTarget(flags.network, async (target) => {
    requireApplication(target);
    const application = getAddress(flags.application ?? target.application);
    const gate = await findGate(target, application);
    const inputBox = await target.reader.readContract({
      address: gate,
      abi: gateAbi,
      functionName: "inputBox",
    });
    const rehearsal = flags.unsigned ? createRehearsal(target.reader) : undefined;
    const result = await advance({ ...target, rehearsal }, { gate, application, inputBox }, index);
    await target.confirm();
    if (!flags.unsigned || !rehearsal?.calls.length)
      return console.log(flags.json ? JSON.stringify(result) : describe(result));
    const name = `veilgate refund ${index}`;
    const description = `${result.status === "unasked" ? "Ask for" : "Pay"} the refund to ${result.depositor}`;
    const order = { file: flags.unsigned, chainId: target.chainId, sender: target.owner, name };
    const unsigned = await writeBatches(order, [{ description, calls: rehearsal.calls }]);
    const text = `${description}. ${describeBatches(unsigned)} Then run this again.`;
    console.log(flags.json ? JSON.stringify({ ...result, applied: false, unsigned }) : printable(text));
  });
}

async function advance(target: Job, parties: Parties, index: bigint): Promise<Refund> {
  const { application } = parties;
  const rollup = requireRollup(rollupOf(target, application));
  const backend = await reachBackend(rollup);
  // A public network's node takes an input only once it is final, which is many minutes.
  const mayWait = !target.isPublic && backend.rollup !== undefined;
  const { readInput, readOutputs } = mayWait
    ? { readInput: rollup.waitForInput, readOutputs: rollup.waitForOutputs }
    : rollup;

  const { input, depositor } = await findDeposit(target, parties, index);
  const fate = await readInput(index);
  if (!fate) {
    throw new VeilgateError("NODE_UNAVAILABLE", `The node has not run input ${index} yet.`, {
      hint: "Run this again once it has. The input's block must be final, and the node must serve this application.",
    });
  }
  const isHeld = fate.refusal?.code === "DEPOSIT_HELD";
  if (fate.isAccepted && !isHeld && !refundIn(fate)) {
    throw new VeilgateError(
      "DEPOSIT_SETTLED",
      `The backend accepted input ${index}, and did not refund it.`,
      {
        hint: "The dApp has the deposit. Withdraw it in the dApp's own way.",
      },
    );
  }

  const isUnsettled = isHeld || !fate.isAccepted;
  // A rejected deposit is held too, if its depositor was banned when it was reclaimed.
  const release = isUnsettled && (await findRelease(target.reader, { ...rollup, readInput }, parties, input));
  if (release) {
    const outputs = await readOutputs(release.index);
    if (!outputs) return { status: "granted", depositor };
    return { depositor, ...(await pay(target, application, outputs, release.fromEnd)) };
  }

  const reclaim = isUnsettled ? await findOrSendReclaim(target, rollup, parties, input) : undefined;
  if (isUnsettled && reclaim === undefined) return { status: "unasked", depositor };
  const known = { depositor, ...(reclaim !== undefined && { reclaim: Number(reclaim) }) };
  const result = reclaim === undefined ? fate : await readInput(reclaim);
  if (!result) return { status: "asked", ...known };
  requireVoucher(result);
  const outputs = await readOutputs(reclaim ?? index);
  if (!outputs) return { status: "granted", ...known };
  return { ...known, ...(await pay(target, application, outputs)) };
}

/** Each application hears only the gate that served it. */
async function findGate(
  { reader, gate, application: current }: Target,
  application: Address,
): Promise<Address> {
  if (application === current) return gate;
  for (let asked: Address | undefined = gate; asked; ) {
    const { finished, pending, predecessor } = await readMoves(reader, asked);
    if (pending?.to === application) return asked;
    const served: Address | undefined = finished.find(({ from }) => from.application === application)?.from
      .gate;
    if (served && (await readGateVersion(reader, served)) === GATE_VERSION) return served;
    if (served) {
      const message = `The backend of ${application} is of version 1, which can't refund a deposit that it rejected.`;
      throw new VeilgateError("VERSION_MISMATCH", message);
    }
    const isReadable = predecessor && (await readGateVersion(reader, predecessor.gate)) === GATE_VERSION;
    asked = isReadable ? predecessor.gate : undefined;
  }
  throw new VeilgateError("SETTING_INVALID", `${application} is none of this dApp's applications.`, {
    hint: `The current one is ${current}. Leave out --application for that one.`,
  });
}

async function findDeposit(
  { reader, fromBlock, rollups }: Target,
  { application, inputBox }: Parties,
  index: bigint,
): Promise<{ input: LoggedInput; depositor: Address }> {
  const input = await findInput(reader, { inputBox, application, fromBlock }, index);
  const deposit = input && decodeDeposit(input.sender, input.payload, rollups?.portals);
  if (deposit) return { input, depositor: deposit.depositor };
  const problem = input
    ? `Input ${index} of ${application} came from no portal.`
    : `${application} has no input ${index}.`;
  throw new VeilgateError("NOT_A_DEPOSIT", problem, { hint: "For a former application, add --application." });
}

/** The index of the reclaim that the backend granted, or has yet to see. A new one is sent only if there is neither. */
async function findOrSendReclaim(
  target: Job,
  rollup: RollupClient,
  parties: Parties,
  deposit: LoggedInput,
): Promise<bigint | undefined> {
  const { variables, isPublic, rehearsal } = target;
  const key =
    !rehearsal && (readKey(REFUND_KEY, variables, isPublic) ?? readKey(OWNER_KEY, variables, isPublic));
  if (key) await waitForEarlierTransactions(target.reader, key.address);
  const indexes = await findReclaims(target.reader, parties, deposit);
  const earlier = await readDecidingReclaim(rollup, indexes);
  if (earlier && earlier.status !== "refused") return earlier.index;
  const gate = createGateClient(payerOf(target), parties.gate);
  if (!rehearsal) progress(`Reclaiming the deposit of input ${deposit.index}`);
  const receipt = await gate.reclaim(deposit.encoded);
  return rehearsal ? undefined : inputIndexOf(receipt);
}

/** The backend reports a refund in the form of a refusal, with the one more field `refund`. */
function refundIn({ refusal }: InputResult): unknown {
  return refusal && "refund" in refusal ? refusal.refund : undefined;
}

function requireVoucher(result: InputResult): void {
  const state = refundIn(result);
  if (state === "issued") return;
  if (state) {
    throw new VeilgateError(
      "DEPOSIT_SETTLED",
      "The backend owes this refund, and could not make its voucher.",
      {
        hint: "The voucher comes with the backend's next refund. Look for it among the node's outputs.",
      },
    );
  }
  const { refusal } = result;
  if (refusal) throw new VeilgateError(refusal.code as ErrorCode, refusal.message, refusal);
  throw new VeilgateError("NODE_UNAVAILABLE", "The node shows no answer to the reclaim.");
}

async function pay(
  target: Job,
  application: Address,
  outputs: RollupOutput[],
  fromEnd = 1,
): Promise<Pick<Refund, "status" | "txHash">> {
  // Refunds that were still owed come before this one.
  const voucher = outputs.filter(({ raw }) => raw.startsWith(VOUCHER)).at(-fromEnd);
  if (!voucher) throw new VeilgateError("NODE_UNAVAILABLE", "The node shows no voucher for the refund.");
  try {
    const { transactionHash: txHash } = await executeOutput(payerOf(target), { application }, voucher);
    return target.rehearsal ? { status: "granted" } : { status: "paid", txHash };
  } catch (error) {
    if (!(error instanceof VeilgateError && error.code === "CONTRACT_REFUSED")) throw error;
    if (error.field === "OutputNotReexecutable") return { status: "paid" };
    throw new VeilgateError("CONTRACT_REFUSED", `The refund's voucher failed. ${error.message}`, {
      field: error.field,
      hint: "The voucher stays valid. The depositor must be able to receive the asset, and the token must let it move.",
    });
  }
}

/** Any account can pay the gas, so the owner's key is only the last resort. */
function payerOf(target: Job): SigningClient {
  if (target.rehearsal) return target.rehearsal.signerOf(target.owner);
  const key = readKey(REFUND_KEY, target.variables, target.isPublic);
  try {
    return key ? target.signerOf(key) : target.signer();
  } catch {
    throw new VeilgateError(
      "SETTING_INVALID",
      `Set ${REFUND_KEY} to the private key of any account with gas.`,
      { hint: target.isOwnedByContract ? `Or have the owner pay. ${UNSIGNED_HINT}` : undefined },
    );
  }
}

function describe({ status, depositor, reclaim, txHash }: Refund): string {
  if (status === "asked")
    return `Not paid yet: input ${reclaim} asks for the deposit of ${depositor}. Run this again once that input is final.`;
  if (status === "granted")
    return `Not paid yet: the backend has made a voucher for ${depositor}. Run this again once its epoch is claimed.`;
  return txHash
    ? `The voucher that refunds ${depositor} was executed in ${txHash}.`
    : `The voucher that refunds ${depositor} has already been executed.`;
}
