import { setImmediate as yieldToOthers } from "node:timers/promises";
import { gateAbi } from "@veilgate/on-chain-verification";
import { packPass, type SignedPass, toPassTypedData, VeilgateError } from "@veilgate/protocol";
import { toBatchTypedData, toPassStruct } from "@veilgate/protocol/internal/gate";
import { requireFeeWithinCap } from "@veilgate/service";
import { encodeFunctionData, type LocalAccount, recoverTypedDataAddress } from "viem";
import { onChain } from "../passes/gate.js";
import { fitsInBatch, type Queued } from "./gather.js";
import { findVoided } from "./relay-store.js";
import { isTooLate, PROVE_AGAIN, passExpired, type Relaying, readMarket, SEND_IT } from "./relaying.js";
import type { Prepared } from "./send-call.js";

/**
 * Throws the gate's refusal before any gas is spent. A new pass is refused if the usual price is above the cap. One
 * that `isTakenOn` has a visitor waiting, so it is offered at the cap for as long as that covers the base fee.
 */
export async function preparePass(
  relaying: Relaying,
  pass: SignedPass,
  { isTakenOn }: { isTakenOn: boolean },
): Promise<Prepared> {
  const { db, gate, settings } = relaying;
  // A pass for a gate of version 1 names its holder's identity, and must not even be simulated.
  await gate.requireVersion();
  const market = await readMarket(relaying);
  if (isTooLate(pass.deadline, market)) throw passExpired();
  const admit = {
    abi: gateAbi,
    functionName: "admitWithPass",
    args: [toPassStruct(pass), pass.signature],
  } as const;
  const gas = await onChain(gate.client.estimateContractGas({ ...admit, address: pass.gate }));
  await relaying.bans.refuseIfBanned({ ...pass, address: pass.user });
  if ((await findVoided(db, [pass])).length > 0)
    throw new VeilgateError("PASS_VOIDED", "The pass rests on a credential that has been revoked.", {
      hint: PROVE_AGAIN,
    });
  requireFeeWithinCap(
    settings,
    gate.chainId,
    isTakenOn ? { maxFeePerGas: market.block.baseFee } : market.estimate,
    SEND_IT,
  );
  const call = { to: pass.gate, data: encodeFunctionData(admit), gas: (gas * 5n) / 4n };
  return { call, deadline: pass.deadline, market };
}

/**
 * Has the pass key sign one batch of those passes of a group that it can still vouch for. Gives nothing if they are
 * fewer than two, or if the gate would refuse the batch. Sent singly, each of the others then gets its own reason.
 */
export async function prepareBatch(
  relaying: Relaying,
  group: Queued[],
): Promise<(Prepared & { members: Queued[] }) | undefined> {
  const { gate, settings } = relaying;
  const key = settings.VEILGATE_PASS_KEY;
  if (!key || group.length < 2) return undefined;
  await gate.requireVersion();
  const market = await readMarket(relaying);
  // As for a pass that is taken on, the offer goes up to the cap for as long as that covers the base fee.
  requireFeeWithinCap(settings, gate.chainId, { maxFeePerGas: market.block.baseFee }, SEND_IT);
  const lasting = group.filter(({ pass }) => fitsInBatch(pass, market.time));
  const members = await keepUnblocked(relaying, await keepSignedBy(key, lasting));
  const [first, second] = members;
  if (!first || !second) return undefined;

  const { chainId, policy, revision } = first.pass;
  const passes = members.map(({ pass: { expiresAt = 0, options = 0, nullifier, ...pass } }) =>
    packPass({ ...pass, expiresAt, options, nullifier: BigInt(nullifier) }),
  );
  // With any later deadline, the batch would give some pass a longer life than it was signed for.
  const deadline = Math.min(...members.map(({ pass }) => pass.deadline));
  const batch = { chainId, gate: gate.address, policy, revision, passes, deadline: BigInt(deadline) };
  const signature = await key.signTypedData(toBatchTypedData(batch));
  const admit = {
    abi: gateAbi,
    functionName: "admitBatch",
    args: [policy, revision, passes, batch.deadline, signature],
  } as const;
  const gas = await onChain(gate.client.estimateContractGas({ ...admit, address: gate.address })).catch(
    (error: VeilgateError) => (error.code === "CONTRACT_REFUSED" ? undefined : Promise.reject(error)),
  );
  if (gas === undefined) return undefined;
  const call = { to: gate.address, data: encodeFunctionData(admit), gas: (gas * 5n) / 4n };
  return { call, deadline, market, members };
}

/**
 * The key signs only what it has signed before. Otherwise a batch would revive the passes of a key that has been
 * replaced, and whoever could write to the database could admit anyone.
 */
async function keepSignedBy({ address }: LocalAccount, group: Queued[]): Promise<Queued[]> {
  const signerOf = async (pass: SignedPass): Promise<string> =>
    recoverTypedDataAddress({ ...toPassTypedData(pass), signature: pass.signature });
  const signed: Queued[] = [];
  for (const queued of group) {
    if ((await signerOf(queued.pass).catch(() => undefined)) === address) signed.push(queued);
    // Recovering a full batch's signers in one go would hold up every request for most of a second.
    await yieldToOthers();
  }
  return signed;
}

/** Leaves out the passes of banned people, and those that are voided. */
async function keepUnblocked({ bans, db }: Relaying, group: Queued[]): Promise<Queued[]> {
  const passes = group.map(({ pass }) => pass);
  const checks = await Promise.all(passes.map((pass) => bans.check({ ...pass, address: pass.user })));
  const voided = await findVoided(db, passes);
  return group.filter(({ pass }, index) => !checks[index]?.ban && !voided.includes(pass));
}
