/** The name of a policy, or the names of several, of which any one admits. */
export type OneOrMorePolicies = string | readonly string[];

/** Throws on a list that could admit nobody. It gives a copy, so that a guard can't change once it is added. */
export function listPolicies(policy: OneOrMorePolicies): string[] {
  if (!Array.isArray(policy)) return [policy as string];
  if (policy.length === 0 || policy.some((name) => typeof name !== "string")) {
    throw new TypeError(`A list of policies needs one name or more, but got ${JSON.stringify(policy)}.`);
  }
  return [...new Set<string>(policy)];
}

export function describeUnknownPolicy(name: string, policies: string[]): string {
  const known = policies.join(", ") || "none yet";
  // A dApp may pass on a user's text as the name.
  const quoted = JSON.stringify(String(name).slice(0, 100));
  return `The backend names the policy ${quoted}, which the gate has not set. The gate has: ${known}.`;
}
