import { gateAbi, type SyncStep } from "@veilgate/on-chain-verification";
import type { CompiledPolicy, CompiledProject } from "@veilgate/protocol";
import { decodeConditions, encodeConditions } from "@veilgate/protocol/internal/policy";
import { type ContextFault, findContextFaults, refuseContexts } from "../doctor/check-contexts.js";
import { openProjectContexts, type ProjectFlags } from "./read-project.js";
import type { Target } from "./target.js";

/**
 * Stops a sync that would newly ask something of a context that no phone can fetch, and gives notes on other faults.
 * A pin that asks for the same fields as before goes on, since it may be urgent, as when it drops an issuer.
 */
export async function checkContextsToPin(
  target: Target,
  project: CompiledProject,
  steps: SyncStep[],
  flags: ProjectFlags,
): Promise<string[]> {
  const policies = project.policies.filter(({ name }) =>
    steps.some(({ policy, action, isRoutine }) => policy === name && action === "pin" && !isRoutine),
  );
  if (!target.isPublic || target.unhostedContexts || policies.length === 0) return [];
  const faults = await findContextFaults(policies, await openProjectContexts(flags));
  await refuseIfAskedAnew(target, policies, faults);
  return faults.map(({ message, fix }) => `${message} ${fix}`);
}

/** Throws for a fatal fault of a context of which one of these policies asks more than it does on the gate. */
export async function refuseIfAskedAnew(
  target: Target,
  policies: CompiledPolicy[],
  faults: ContextFault[],
): Promise<void> {
  const askedAnew = (await Promise.all(policies.map((policy) => findAskedAnew(target, policy)))).flat();
  refuseContexts(faults.filter(({ url }) => askedAnew.includes(url)));
}

/** The contexts of which a policy asks a type or a field that its revision on the gate does not. */
async function findAskedAnew({ reader, gate }: Target, policy: CompiledPolicy): Promise<string[]> {
  const held = await reader.readContract({
    address: gate,
    abi: gateAbi,
    functionName: "getConditions",
    args: [policy.name],
  });
  const before = listAsked(held);
  return [...listAsked(encodeConditions(policy))].filter(([key]) => !before.has(key)).map(([, url]) => url);
}

/** The URL of a context, under a key for each type and each field that stored conditions ask of it. */
function listAsked(conditions: string): Map<string, string> {
  const asked = new Map<string, string>();
  for (const query of decodeConditions(conditions)?.credentials.flat() ?? []) {
    const type = `${query.context} ${query.schema}`;
    asked.set(type, query.context);
    for (const { location, kind } of query.conditions)
      asked.set(`${type} ${location} ${kind}`, query.context);
  }
  return asked;
}
