import { gateAbi } from "@veilgate/on-chain-verification";
import { readMoves } from "@veilgate/on-chain-verification/internal";
import { type SigningClient, transact, VeilgateError } from "@veilgate/protocol";
import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import { type Abi, type Address, getAddress, zeroAddress } from "viem";
import { isContract, unlessLacking } from "../operate/connection.js";
import { OWNER_KEY, readKey } from "../operate/keys.js";
import { findFormerGates } from "../operate/moderation.js";
import { type Target, withTarget } from "../operate/target.js";
import { printable, progress } from "../terminal.js";
import { describeBatches, writeBatches } from "./batch-file.js";
import { UNSIGNED_HINT } from "./option.js";
import { createRehearsal } from "./rehearsal.js";

export interface TransferFlags {
  network?: string;
  unsigned?: string;
  json?: boolean;
}

interface Step {
  reason: string;
  sender: Address;
  contract: Address;
  /** Unset for an acceptance. */
  to?: Address;
}

/** Takes a change of owner as far as one account can, and says who must go on. */
export function transfer(typed: Address, flags: TransferFlags): Promise<void> {
  const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
  const wanted = getAddress(typed);
  return withTarget(flags.network, async (target) => {
    if (wanted === zeroAddress || (target.isPublic && isDevelopmentAccount(wanted)))
      throw new VeilgateError("SETTING_INVALID", `Everyone has the key of ${wanted}, or nobody does.`);
    const plan = await planTransfer(target, wanted);
    const waiting = plan.findIndex(({ sender }) => sender !== plan[0]?.sender);
    const steps = plan.slice(0, waiting < 0 ? undefined : waiting);
    const left = plan.slice(steps.length);
    const sender = steps[0]?.sender ?? wanted;
    if (plan.length > 0) say(["Plan:", ...plan.map(describeStep)].join("\n  "));

    const result = { steps: steps.map(describeStep), applied: !flags.unsigned, left: left.map(describeStep) };
    if (flags.unsigned) {
      const rehearsal = createRehearsal(target.reader);
      for (const step of steps) await send(rehearsal.signerOf(sender), step);
      const order = { file: flags.unsigned, chainId: target.chainId, sender, name: "veilgate transfer" };
      const batch = { description: result.steps.join("\n"), calls: rehearsal.calls };
      const unsigned = await writeBatches(order, [batch]);
      Object.assign(result, { unsigned });
      say(describeBatches(unsigned));
    } else if (steps.length > 0) {
      const signer = await signerAs(target, sender);
      for (const step of steps) {
        progress(step.reason);
        await send(signer, step);
      }
      await target.confirm();
    }
    const [next] = left;
    if (next) {
      const how = (await isContract(target.reader, next.sender))
        ? "with --unsigned FILE"
        : `with its key in ${OWNER_KEY}`;
      say(
        `${flags.unsigned ? "After that" : "Now"} it is the turn of ${next.sender}: run this command again ${how}.`,
      );
    } else if (!flags.unsigned || steps.length === 0)
      say(`Done. ${wanted} owns the gate and its applications.`);
    if (flags.json) console.log(JSON.stringify(result));
  });
}

/** An application changes hands in one step that can't be undone. So it goes last, when the new owner has answered. */
async function planTransfer(target: Target, wanted: Address): Promise<Step[]> {
  const { reader } = target;
  const read = (address: Address, functionName: "owner" | "pendingOwner"): Promise<Address> =>
    reader.readContract({ address, abi: gateAbi, functionName });
  const offers: Step[] = [];
  const acceptances: Step[] = [];
  const applications = new Set([target.application]);
  for (const { gate: contract, owner: sender } of [target, ...(await findFormerGates(target))]) {
    const { finished, pending } = await readMoves(reader, contract);
    for (const { from } of finished) applications.add(from.application);
    if (pending) applications.add(pending.to);
    const offeredTo = await read(contract, "pendingOwner");
    if (sender === wanted) {
      const reason = `withdraw the offer of the gate ${contract} to ${offeredTo}`;
      if (offeredTo !== zeroAddress) offers.push({ reason, sender, contract, to: zeroAddress });
      continue;
    }
    if (offeredTo !== wanted)
      offers.push({ reason: `offer the gate ${contract} to ${wanted}`, sender, contract, to: wanted });
    acceptances.push({ reason: `accept the gate ${contract}`, sender: wanted, contract });
  }
  const handovers: Step[] = [];
  for (const contract of applications) {
    const sender = await unlessLacking(read(contract, "owner"));
    if (sender && sender !== wanted && sender !== zeroAddress)
      handovers.push({
        reason: `hand the application ${contract} to ${wanted}`,
        sender,
        contract,
        to: wanted,
      });
  }
  return [...offers, ...acceptances, ...handovers];
}

async function signerAs(target: Target, sender: Address): Promise<SigningClient> {
  if (await isContract(target.reader, sender)) {
    throw new VeilgateError("SETTING_INVALID", `The next step is for ${sender}, which is a contract.`, {
      hint: UNSIGNED_HINT,
    });
  }
  const key = readKey(OWNER_KEY, target.variables, target.isPublic);
  if (key?.address === sender) return target.signerOf(key);
  // The local chain has its development accounts unlocked.
  if (!key && !target.isPublic && isDevelopmentAccount(sender)) return target.signerOf(sender);
  throw new VeilgateError("SETTING_INVALID", `The next step is for ${sender}.`, {
    hint: `Set ${OWNER_KEY} to its private key. To take back an offer, run this command with the present owner's address.`,
  });
}

/** Cartesi's applications have the same `transferOwnership` as the gate. */
function send(signer: SigningClient, { contract, to }: Step): Promise<unknown> {
  const call = to
    ? { functionName: "transferOwnership", args: [to] }
    : { functionName: "acceptOwnership", args: [] };
  return transact<Abi, string>(signer, { address: contract, abi: gateAbi, ...call });
}

function describeStep({ reason, sender }: Step): string {
  return `${reason}, as ${sender}`;
}
