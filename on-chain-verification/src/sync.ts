import {
  type CompiledPolicy,
  type CompiledProject,
  hasWildcardIssuer,
  queriesOn,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { type Address, type Client, isAddressEqual, zeroAddress, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { findDrift, type Held, readHeld } from "./drift.js";
import { requireRoute } from "./early-gate.js";
import { createGateClient } from "./gate.js";
import { gateAbi } from "./generated/gate.js";
import { buildRequests, type Registry } from "./generation.js";
import { type RequestOptions, registerPolicy, registryOf } from "./register-policy.js";
import { buildGenerations, dueGeneration, type Schedule } from "./schedule.js";
import { termsOf } from "./terms.js";

export interface SyncOptions extends RequestOptions {
  gate: Address;
  /** On a public network, a wildcard issuer needs `allowAnyIssuer`. */
  isPublic: boolean;
  /** Only these policies. By default all of the project's and the gate's. */
  only?: string[] | undefined;
  /** Pins a new generation even where nothing has changed, so that people can renew. */
  roll?: boolean | undefined;
  /** Ends the admissions of earlier revisions. */
  evict?: boolean | undefined;
  /** Lets a change through that gives everyone a new nullifier. */
  newNullifiers?: boolean | undefined;
  /** Approves the coming generations, for a roller to pin. `false` ends a schedule; by default one is kept. */
  schedule?: Cadence | false | undefined;
}

export type Cadence = Pick<Schedule, "roller" | "interval" | "count">;

export interface SyncStep {
  policy: string;
  /** Only a `roll` may be run by the roller. The others are the owner's. */
  action: "pin" | "roll" | "retire" | "evict" | "schedule" | "unschedule";
  reason: string;
  run(client: SigningClient): Promise<unknown>;
}

interface Planning extends SyncOptions {
  client: Client;
  registry: Registry;
}

/**
 * What it takes to make a gate match a project: nothing, if it does. It sends nothing itself, and refuses
 * before any step is run. Steps go in order; after a failure, plan again.
 */
export async function planSync(
  client: Client,
  project: CompiledProject,
  options: SyncOptions,
): Promise<SyncStep[]> {
  const planning = { ...options, client, registry: await registryOf(client, options) };
  const onGate = await readContract(client, {
    address: options.gate,
    abi: gateAbi,
    functionName: "policyNames",
  });
  const names = [...new Set([...project.policies.map(({ name }) => name), ...onGate])];
  const unknown = options.only?.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new VeilgateError(
      "POLICY_UNKNOWN",
      `Neither the file nor the gate has a policy ${JSON.stringify(unknown)}.`,
    );
  }
  const steps: SyncStep[] = [];
  const unique: { retired?: string; added?: string } = {};
  for (const name of names.filter((each) => options.only?.includes(each) ?? true)) {
    const policy = project.policies.find((each) => each.name === name);
    const held = await readHeld(client, options.gate, name);
    const own = policy ? await planPolicy(policy, held, planning) : planRetirement(name, held, planning);
    if (!policy && own.length > 0 && held.nullifierScope !== zeroHash) unique.retired = name;
    if (policy?.onePerPerson && held.revision === 0) unique.added = name;
    const revision =
      held.revision + (own.some(({ action }) => ["pin", "roll", "retire"].includes(action)) ? 1 : 0);
    if (options.evict && revision > Math.max(1, held.firstRevision)) {
      const reason = `admissions from before revision ${revision} end`;
      own.push({
        policy: name,
        action: "evict",
        reason,
        run: (owner) => createGateClient(owner, options.gate).evict(name),
      });
    }
    steps.push(...own);
  }
  // The backend knows a person under one policy's name, so a rename is the same as a new nullifier.
  if (unique.retired && unique.added && !options.newNullifiers) {
    throw newNullifiers(`${unique.added}, if that is ${unique.retired} renamed`, "the policy's name");
  }
  return steps;
}

function planRetirement(policy: string, held: Held, { gate }: Planning): SyncStep[] {
  if (held.requestIds.length === 0 && held.passDigest === zeroHash && held.rules === "") return [];
  const reason = "it is no longer in the file, so no proof will meet it";
  return [{ policy, action: "retire", reason, run: (owner) => createGateClient(owner, gate).retire(policy) }];
}

async function planPolicy(policy: CompiledPolicy, held: Held, planning: Planning): Promise<SyncStep[]> {
  const { client, gate, registry, now } = planning;
  const { name } = policy;
  refuseIfUnsafe(policy, held, planning);
  if (held.rules === "") await requireRoute(client, gate, policy);
  const drift = await findDrift(client, policy, held, planning);
  const hasRequests = queriesOn("onChain", policy).length > 0;
  const step = (action: SyncStep["action"], reason: string, run: SyncStep["run"]): SyncStep => ({
    policy: name,
    action,
    reason,
    run,
  });

  const { schedule } = held;
  const due = schedule ? dueGeneration(schedule, now) : 0;
  const isOnSchedule =
    schedule !== undefined &&
    schedule.root !== zeroHash &&
    due <= schedule.count &&
    planning.schedule !== false;
  const steps: SyncStep[] = [];
  const reason =
    drift.reason ??
    (planning.roll && hasRequests ? "a new generation was asked for" : undefined) ??
    (drift.isBehind && !isOnSchedule ? "its $minAge cut-off is behind" : undefined);
  if (reason !== undefined) {
    // A roller's generations have hashed ids whatever the owner chose.
    const hashedIds = planning.hashedIds ?? (drift.hasHashedIds && !schedule);
    steps.push(step("pin", reason, (owner) => registerPolicy(owner, policy, { ...planning, hashedIds })));
  } else if (isOnSchedule && due > schedule.current) {
    const roll: SyncStep["run"] = (roller) =>
      createGateClient(roller, gate).roll(
        name,
        ...buildGenerations(policy, gate, schedule, registry).argumentsOf(due),
      );
    steps.push(step("roll", `generation ${due} of ${schedule.count} is due`, roll));
  }

  const cadence = hasRequests && (planning.schedule ?? schedule);
  // Pinning voids a schedule, whose generations ask what the policy did before.
  const isKept = isOnSchedule && reason === undefined;
  if (cadence && !(isKept && isSameCadence(schedule, cadence))) {
    const { roller, interval, count } = cadence;
    const timing = { start: BigInt(now - (now % interval)), interval, count };
    const approve: SyncStep["run"] = (owner) => {
      const { root } = buildGenerations(policy, gate, timing, registry);
      return createGateClient(owner, gate).setSchedule(name, { ...timing, roller, current: 0, root });
    };
    steps.push(step("schedule", `${roller} may roll it every ${interval} s, ${count} times`, approve));
  } else if (!cadence && schedule) {
    const none = { roller: zeroAddress, start: 0n, interval: 0, count: 0, current: 0, root: zeroHash };
    steps.push(
      step("unschedule", `${schedule.roller} may no longer roll it`, (owner) =>
        createGateClient(owner, gate).setSchedule(name, none),
      ),
    );
  }
  return steps;
}

function isSameCadence(one: Cadence, other: Cadence): boolean {
  return (
    isAddressEqual(one.roller, other.roller) && one.interval === other.interval && one.count === other.count
  );
}

function refuseIfUnsafe(
  policy: CompiledPolicy,
  held: Held,
  { registry, now, gate, isPublic, ...flags }: Planning,
): void {
  // It throws for a query that this chain can't check.
  buildRequests(queriesOn("onChain", policy), { at: now, salt: "", hashedIds: false }, gate, registry);
  if (isPublic && hasWildcardIssuer(policy) && !policy.allowAnyIssuer) {
    throw new VeilgateError(
      "SYNC_REFUSED",
      `${policy.name} allows any issuer, so people could issue its credential to themselves.`,
      {
        hint: "List the issuers, or give the policy allowAnyIssuer: true.",
      },
    );
  }
  const scopes = [held.nullifierScope, termsOf(policy, registry.verifierDid).nullifierScope];
  if (!flags.newNullifiers && !scopes.includes(zeroHash) && scopes[0] !== scopes[1]) {
    throw newNullifiers(
      policy.name,
      "the project's name, the verifier's DID, the credential's type or nullifierSessionId",
    );
  }
}

function newNullifiers(under: string, what: string): VeilgateError {
  const message = `This change would give everyone a new nullifier under ${under}. They could take a second address, and bans would not follow them.`;
  return new VeilgateError("SYNC_REFUSED", message, { hint: `Put back ${what}. Or add --new-nullifiers.` });
}
