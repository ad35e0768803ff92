import type { Deployment, Links, PinnedPolicy } from "@veilgate/protocol";
import { linksToPolicy } from "@veilgate/protocol/internal/iden3";
import { alternativesOf, optionNamesOf } from "@veilgate/protocol/internal/policy";

/**
 * A policy's links by their keys in `stack.json`: its name, and `name/choice` for each alternative. With several
 * `anyOf`s, a choice has the first alternative of each other one.
 */
export function listLinks(deployment: Deployment, policy: PinnedPolicy): [string, Links][] {
  if (policy.requests.length === 0) return [];
  const sets = alternativesOf(policy.requests).map(optionNamesOf);
  const choices = sets.flatMap((set) =>
    set.map((name) => sets.flatMap((other) => (other === set ? name : other.slice(0, 1)))),
  );
  return [
    [policy.name, linksToPolicy(deployment, policy)],
    ...choices.map((alternatives): [string, Links] => [
      `${policy.name}/${alternatives}`,
      linksToPolicy(deployment, policy, { alternatives }),
    ]),
  ];
}
