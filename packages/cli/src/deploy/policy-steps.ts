import {
  type Cadence,
  createGateClient,
  gateAbi,
  planSync,
  rulesOf,
  type SyncStep,
} from "@veilgate/on-chain-verification";
import {
  encodeRequestParams,
  isOnChainPolicy,
  needsRoller,
  readMoves,
  readSchedule,
  rollerMissing,
} from "@veilgate/on-chain-verification/internal";
import type { CompiledPolicy, CompiledQuery } from "@veilgate/protocol";
import { gateRoutes } from "@veilgate/protocol/internal/gate";
import { toProofRequest } from "@veilgate/protocol/internal/iden3";
import { encodeConditions, freezeQuery, queriesOn } from "@veilgate/protocol/internal/policy";
import { type Address, getAddress, isAddressEqual, zeroAddress } from "viem";
import { PASS_KEY, readKey } from "../operate/keys.js";
import { findFormerGates, readModerator } from "../operate/moderation.js";
import { cadenceOf, syncOptionsOf } from "../operate/sync.js";
import { requireOwnAccount } from "./accounts.js";
import { gateOf, type Job } from "./job.js";
import { refusal, type Step } from "./step.js";

// What can't be asked of the chain before the steps ahead of it have run. A test holds each to the gas that is used.
const GAS = {
  role: 75_000n,
  schedule: 100_000n,
  pin: 330_000n,
  request: 330_000n,
  word: 22_700n,
  emptyWord: 2_400n,
};

export function needsPass(policy: CompiledPolicy): boolean {
  return !isOnChainPolicy(policy);
}

export async function planPassSigner(job: Job, known: Address | undefined): Promise<Step[]> {
  const { flags, network, reader, project } = job;
  const current = known
    ? await reader.readContract({ address: known, abi: gateAbi, functionName: "passSigner" })
    : zeroAddress;
  const named = flags.passSigner ?? network.passSigner;
  const isNeeded = current === zeroAddress && project.policies.some(needsPass);
  const wanted = named ?? (isNeeded ? readKey(PASS_KEY, job.variables, job.isPublic)?.address : undefined);
  if (!wanted && isNeeded) {
    job.notes.push(
      "The gate takes no passes yet, so policies with off-chain queries admit nobody. " +
        `Run this again with --pass-signer and the address of the gateway's ${PASS_KEY}.`,
    );
  }
  if (!wanted || isAddressEqual(wanted, current)) return [];
  // A setting that was left behind must not bring back a key that has been replaced.
  if (current !== zeroAddress && !flags.passSigner) {
    job.notes.push(
      `The gate takes passes from ${current}, and networks.json has ${wanted}. Only --pass-signer replaces it.`,
    );
    return [];
  }
  requireOwnAccount(job, wanted, "pass signer");
  const run: Step["run"] = (signer) => createGateClient(signer(), gateOf(job)).setPassSigner(wanted);
  return [
    { action: "signer", reason: `the gate takes passes from ${getAddress(wanted)}`, gas: GAS.role, run },
  ];
}

/** The moderator that the flag names, or that networks.json names while the gate has none. */
/** A setting that was left behind must not bring back a key that has been replaced. */
function chooseModerator({ flags, network }: Job, current: Address): Address {
  return flags.moderator ?? (current === zeroAddress ? network.moderator : undefined) ?? current;
}

export async function planModerator(job: Job, known: Address | undefined): Promise<Step[]> {
  const current = known ? await readModerator({ reader: job.reader, gate: known }) : zeroAddress;
  const wanted = chooseModerator(job, current);
  if (isAddressEqual(wanted, current)) return [];
  if (wanted !== zeroAddress) requireOwnAccount(job, wanted, "moderator");
  const reason = `${wanted === zeroAddress ? "only the owner" : getAddress(wanted)} may revoke, ban and pause`;
  const run: Step["run"] = (signer) => createGateClient(signer(), gateOf(job)).setModerator(wanted);
  return [{ action: "moderator", reason, gas: GAS.role, run }];
}

/** A former gate's applications still hold funds. The present moderator's bans must reach them, and no former one's. */
export async function planFormerModerators(job: Job): Promise<Step[]> {
  const { found } = job;
  if (!found) return [];
  const wanted = chooseModerator(job, await readModerator(found));
  const steps: Step[] = [];
  for (const former of await findFormerGates(found)) {
    if (former.owner !== found.owner || isAddressEqual(await readModerator(former), wanted)) continue;
    const run: Step["run"] = (signer) => createGateClient(signer(), former.gate).setModerator(wanted);
    const reason = `the former gate ${former.gate} gets the same moderator`;
    steps.push({ action: "moderator", reason, gas: GAS.role, run });
  }
  return steps;
}

/**
 * Pins the policies that are not yet live on the gate. Changing or retiring one is for `sync`, which has the flags
 * for it. `known` is the gate, unless an earlier step of this run deploys it or moves to it.
 */
export async function planPolicies(job: Job, known: Address | undefined): Promise<Step[]> {
  const { reader, project, network, isPublic, found } = job;
  if (network.roller) requireOwnAccount(job, network.roller, "roller");
  const steps: Step[] = [];
  for (const policy of project.policies) {
    const { name } = policy;
    const status =
      known &&
      (await reader.readContract({ address: known, abi: gateAbi, functionName: "getStatus", args: [name] }));
    const isLive = status !== undefined && status.route !== gateRoutes.none;
    // A policy with no `$minAge` may have had a schedule too, so that people could renew.
    const hasRequests = queriesOn("onChain", policy).length > 0;
    const schedule = hasRequests ? await findSchedule(job, known, name) : undefined;
    const cadence =
      schedule ?? (needsRoller(policy) && network.roller ? cadenceOf(network.roller, 1) : undefined);
    // A run that was cut short between a pin and its schedule leaves the second to this one.
    const lacksSchedule = isLive && known && cadence && !(await readSchedule(reader, known, name));
    if (isLive && !lacksSchedule) continue;
    if (isPublic && needsRoller(policy) && !cadence) throw rollerMissing(name);
    // Before any step, so that sync's refusals come first.
    if (known && found) await planPin(job, name, cadence);
    steps.push({
      action: "pin",
      reason: `the policy ${name}${cadence ? `, which ${cadence.roller} may roll` : ""}`,
      gas: (isLive ? 0n : pinGas(policy, job.draft.deployment.verifierDid)) + (cadence ? GAS.schedule : 0n),
      async run(signer): Promise<void> {
        for (const step of await planPin(job, name, cadence)) await step.run(signer());
      },
    });
  }
  return steps;
}

/** The schedule that a policy has, or had on the gate before this one. */
async function findSchedule(
  { reader, found }: Job,
  known: Address | undefined,
  policy: string,
): Promise<Cadence | undefined> {
  if (!known) return found && readSchedule(reader, found.gate, policy);
  const { predecessor } = await readMoves(reader, known);
  const own = await readSchedule(reader, known, policy);
  const { route } = await reader.readContract({
    address: known,
    abi: gateAbi,
    functionName: "getStatus",
    args: [policy],
  });
  return (
    own ??
    (predecessor && route === gateRoutes.none ? readSchedule(reader, predecessor.gate, policy) : undefined)
  );
}

async function planPin(job: Job, policy: string, schedule: Cadence | undefined): Promise<SyncStep[]> {
  const { reader, network, isPublic } = job;
  const { verifierDid, contracts } = job.draft.deployment;
  const target = {
    ...network,
    reader,
    isPublic,
    verifierDid,
    verifier: contracts.verifier,
    gate: gateOf(job),
  };
  const options = { ...(await syncOptionsOf(target)), schedule };
  // A renamed policy shows only beside the one that the file no longer has.
  const onGate = await reader.readContract({
    address: target.gate,
    abi: gateAbi,
    functionName: "policyNames",
  });
  const removed = onGate.filter((name) => !job.project.policies.some((each) => each.name === name));
  const planned = await planSync(reader, job.project, { ...options, only: [policy, ...removed] });
  const steps = planned.filter((step) => step.policy === policy);
  if (!steps.some(({ action }) => action === "evict")) return steps;
  throw refusal(
    `Pinning ${policy} would end the admissions that it gave before.`,
    `Run "veilgate sync --network ${job.flags.network}", which shows what has changed.`,
  );
}

function pinGas(policy: CompiledPolicy, verifierDid: string): bigint {
  const { rules } = rulesOf(policy, verifierDid);
  const words = Math.ceil(Buffer.byteLength(rules + encodeConditions(policy)) / 32);
  const onGate = GAS.pin + BigInt(words) * GAS.word;
  return queriesOn("onChain", policy).reduce((sum, query) => sum + requestGas(query, verifierDid), onGate);
}

/** Nearly all of it is the verifier's storing of the request. */
function requestGas(query: CompiledQuery, verifierDid: string): bigint {
  const frozen = freezeQuery(query, Date.now() / 1000);
  const words = encodeRequestParams(frozen, { verifierDid }).slice(2).match(/.{64}/g) ?? [];
  const empty = words.filter((word) => /^0+$/.test(word)).length;
  const metadata = Buffer.byteLength(
    query.subjectTitle + JSON.stringify(toProofRequest({ ...frozen, id: 0n })),
  );
  const filled = words.length - empty + Math.ceil(metadata / 32);
  return GAS.request + BigInt(filled) * GAS.word + BigInt(empty) * GAS.emptyWord;
}
