import { findValidators, gateAbi, planSync } from "@veilgate/on-chain-verification";
import { gainsByRolls, needsRoller, readSchedule } from "@veilgate/on-chain-verification/internal";
import {
  type CompiledPolicy,
  type CompiledProject,
  openVerifier,
  reasonOf,
  requireGateVersion,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import type { Logger } from "@veilgate/service";
import { type Address, BaseError, zeroAddress } from "viem";
import { getBlock, getChainId, readContract } from "viem/actions";
import type { RollerSettings } from "./settings.js";

interface Rolling {
  settings: RollerSettings;
  project: CompiledProject;
  client: SigningClient;
  logger: Logger;
}

/** The owner's key may be in a safe, so the owner hears of a schedule's end this many days before it. */
const NOTICE_DAYS = 14;
const DAY = 86_400;

/** Pins each generation that is due, and gives a sentence for each thing that needs the operator. It never rejects. */
export async function rollDue(rolling: Rolling): Promise<string[]> {
  const policies = rolling.project.policies.filter((policy) => queriesOn("onChain", policy).length > 0);
  if (policies.length === 0) return [];
  const problems: string[] = [];
  try {
    await requireOurGate(rolling);
    // One policy that waits for its owner must not hold up the others.
    for (const policy of policies)
      await rollPolicy(rolling, policy).catch((error) => problems.push(`${policy.name}: ${describe(error)}`));
  } catch (error) {
    problems.push(describe(error));
  }
  return problems;
}

function readAddress(
  { client, settings }: Rolling,
  functionName: "owner" | "successor" | "verifier",
): Promise<Address> {
  return readContract(client, { address: settings.VEILGATE_GATE_ADDRESS, abi: gateAbi, functionName });
}

async function requireOurGate(rolling: Rolling): Promise<void> {
  const { client, settings } = rolling;
  const served = await getChainId(client);
  if (served !== settings.VEILGATE_CHAIN_ID)
    throw problem(`VEILGATE_RPC_URL serves chain ${served}, not ${settings.VEILGATE_CHAIN_ID}.`);
  await requireGateVersion(client, settings.VEILGATE_GATE_ADDRESS);
  if ((await readAddress(rolling, "owner")) === client.account.address)
    throw problem("VEILGATE_ROLLER_KEY is the key of the gate's owner, which belongs on no server.");
  if ((await readAddress(rolling, "successor")) !== zeroAddress)
    throw problem("The gate has been replaced. Restart the roller with the new deployment file.");
}

async function rollPolicy(rolling: Rolling, policy: CompiledPolicy): Promise<void> {
  const { client, settings, project, logger } = rolling;
  const { VEILGATE_GATE_ADDRESS: gate, VEILGATE_VERIFIER_DID: verifierDid } = settings;
  const { address } = client.account;
  const schedule = await readSchedule(client, gate, policy.name);
  if (schedule?.roller !== address) {
    if (!needsRoller(policy)) return;
    throw problem(
      `The gate doesn't let this key roll it. The owner runs "veilgate sync --schedule ${address}".`,
    );
  }
  const verifier = await readAddress(rolling, "verifier");
  if (!gainsByRolls(policy, await openVerifier(client, verifier))) return;
  const validators = await findValidators(client, verifier, settings.VEILGATE_VALIDATORS);
  // The gate goes by the chain's clock.
  const now = Number((await getBlock(client)).timestamp);
  const options = { gate, verifier, verifierDid, validators, now, isPublic: true, only: [policy.name] };
  // A long validFor is the owner's to answer for. Refusing it here would only shut out those who come of age.
  const policies = project.policies.map((each) => ({ followCredential: false as const, ...each }));
  for (const { action, reason, run } of await planSync(client, { ...project, policies }, options)) {
    if (action !== "roll") {
      throw problem(
        `Only the owner can ${action} it (${reason}). Run "veilgate sync", and restart the roller with the same file.`,
      );
    }
    await run(client);
    logger.info({ policy: policy.name, reason }, "Rolled");
  }
  const endsAt = Number(schedule.start) + (schedule.count + 1) * schedule.interval;
  if (endsAt - now < NOTICE_DAYS * DAY)
    throw problem(
      `Its schedule ends within ${NOTICE_DAYS} days. The owner renews it with "veilgate sync --roll".`,
    );
}

function problem(message: string): VeilgateError {
  return new VeilgateError("SYNC_REFUSED", message);
}

/** viem's whole message quotes the RPC's URL, and it wraps what the signer throws. */
function describe(error: unknown): string {
  const ours = error instanceof BaseError ? error.walk((each) => each instanceof VeilgateError) : error;
  return ours instanceof VeilgateError ? `${ours.message} ${ours.hint ?? ""}`.trim() : reasonOf(error);
}
