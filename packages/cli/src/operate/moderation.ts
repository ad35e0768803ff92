import { createGateClient, type GateClient, gateAbi } from "@veilgate/on-chain-verification";
import { readListeners, readMoves } from "@veilgate/on-chain-verification/internal";
import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import type { Address } from "viem";
import { UNSIGNED_HINT } from "../multisig/option.js";
import { isContract } from "./connection.js";
import { MODERATOR_KEY, OWNER_KEY } from "./keys.js";
import type { Target } from "./target.js";

/** The gate enforces this. The list only decides which account is tried, and which keys a message names. */
const MODERATOR_ACTIONS = ["revoke", "ban", "pause"];

export const AFTER_REVOKE =
  'A proof that is made over five minutes from now admits the address again; "whitelist ban" keeps it out. Where the ' +
  'UniversalVerifier takes one proof from each address, an onChain policy first needs "veilgate sync --roll".';

/** The key for one of the whitelist's commands. */
export function signerFor(target: Target, action: string): SigningClient {
  const { variables } = target;
  // A moderator who tries more is told that they can't, and doesn't become the local stack's owner.
  const hasModeratorKey = variables[MODERATOR_KEY] || variables[`${MODERATOR_KEY}_FILE`];
  return target.signer(MODERATOR_ACTIONS.includes(action) || hasModeratorKey ? MODERATOR_KEY : undefined);
}

/** The account that a batch is written for: the owner, unless only the moderator is a contract and may do this. */
export async function batchSenderFor(target: Target, action: string): Promise<Address> {
  if (target.isOwnedByContract || !MODERATOR_ACTIONS.includes(action)) return target.owner;
  const moderator = await readModerator(target);
  return (await isContract(target.reader, moderator)) ? moderator : target.owner;
}

/** A former gate's applications still hold people's funds, and hear only from that gate. One of version 1 is closed. */
export async function findFormerGates(target: Target): Promise<Target[]> {
  const { reader } = target;
  const gate = (await readMoves(reader, target.gate)).predecessor?.gate;
  if (!gate || (await readGateVersion(reader, gate)) !== GATE_VERSION) return [];
  const owner = await reader.readContract({ address: gate, abi: gateAbi, functionName: "owner" });
  const former = { ...target, gate, owner, isOwnedByContract: await isContract(reader, owner) };
  return [former, ...(await findFormerGates(former))];
}

export interface Audience {
  /** Those that take the call. */
  formers: Target[];
  /** Names those that don't. Throw it last, so that they keep the call from no other gate. */
  shortfall?: VeilgateError;
}

/** The former gates that must hear of a ban or an unban by `sender`. */
export async function findAudience(target: Target, sender: Address, action: string): Promise<Audience> {
  if (action !== "ban" && action !== "unban") return { formers: [] };
  const [formers, deaf]: [Target[], Target[]] = [[], []];
  for (const former of await findFormerGates(target)) {
    if ((await readListeners(target.reader, former.gate)).length === 0) continue;
    const obeys = former.owner === sender || (action === "ban" && (await readModerator(former)) === sender);
    (obeys ? formers : deaf).push(former);
  }
  if (deaf.length === 0) return { formers };
  const names = deaf.map(({ gate, owner }) => `${gate}, which belongs to ${owner}`).join(", and ");
  const message = `The ${action} misses the applications of the former gate ${names}: ${sender} has no right there. No other gate is affected.`;
  const hint = deaf.every(({ owner }) => owner === target.owner)
    ? 'The owner gives former gates the present moderator with "veilgate deploy". Then run this again.'
    : 'Hand that gate to the present owner with "veilgate transfer", and run this again.';
  return { formers, shortfall: new VeilgateError("CONTRACT_REFUSED", message, { hint }) };
}

export function warnOf(shortfall: VeilgateError | undefined): void {
  if (shortfall) console.error(`Warning: ${shortfall.message} ${shortfall.hint}`);
}

/** Calls a gate, and puts its refusal in the command's terms. */
export async function callGate<Result>(
  { gate, owner, isOwnedByContract }: Target,
  signer: SigningClient,
  action: string,
  call: (gate: GateClient) => Promise<Result>,
): Promise<Result> {
  const { address } = signer.account;
  const forContract = isOwnedByContract ? `The owner is a contract. ${UNSIGNED_HINT}` : undefined;
  const explanations: Record<string, [message: string, hint: string]> = {
    OwnableUnauthorizedAccount: [
      `Only the gate's owner, ${owner}, can run "whitelist ${action}", and this key is ${address}.`,
      `${forContract ?? `Set ${OWNER_KEY} to the owner's key.`} A moderator can only revoke, ban and pause.`,
    ],
    NotModerator: [
      `${address} is neither the gate's owner nor its moderator.`,
      forContract ?? 'The owner names the moderator with "veilgate deploy --moderator ADDRESS".',
    ],
    Paused: ["The gate is paused, so it admits nobody.", 'Its owner can run "veilgate whitelist resume".'],
    UnknownPolicy: [
      "The gate has no policy of that name.",
      'Check --policy. A new policy needs "veilgate sync" first.',
    ],
  };
  try {
    return await call(createGateClient(signer, gate));
  } catch (error) {
    const field = error instanceof VeilgateError ? error.field : undefined;
    const [message, hint] = explanations[field ?? ""] ?? [];
    throw message ? new VeilgateError("CONTRACT_REFUSED", message, { field, hint }) : error;
  }
}

export function readModerator({ reader, gate }: Pick<Target, "reader" | "gate">): Promise<Address> {
  return reader.readContract({ address: gate, abi: gateAbi, functionName: "moderator" });
}
