import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";

export interface GuardChoice {
  /** The policy that was named, if any. */
  policy?: string | undefined;
  /** For a dApp's own backend, whose actions a guess could put behind the wrong policy. */
  mustName?: boolean | undefined;
  onWarning?: ((warning: string) => void) | undefined;
}

const HOW = 'Give --guard POLICY, or add "guard": "POLICY" to the "veilgate" key of package.json.';

/** The name of the policy that the backend and the page are told. */
export function chooseGuard(
  { policies }: CompiledProject,
  { policy, mustName, onWarning }: GuardChoice,
): string {
  const names = policies.map(({ name }) => name);
  if (policy !== undefined) {
    if (names.includes(policy)) return policy;
    throw new VeilgateError("POLICY_UNKNOWN", `The policy file has no policy named "${policy}".`, {
      hint: `It has: ${names.join(", ")}. ${HOW}`,
    });
  }
  const chosen = policies.find((each) => queriesOn("offChain", each).length === 0)?.name ?? names[0] ?? "";
  if (names.length < 2) return chosen;
  const problem = `The policy file has ${names.join(", ")}, and nothing says which of them guards the dApp.`;
  if (mustName) throw new VeilgateError("SETTING_INVALID", problem, { hint: HOW });
  onWarning?.(`${problem} It will be ${chosen}. ${HOW}`);
  return chosen;
}
