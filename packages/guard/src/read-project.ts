import { findPolicyFile } from "@veilgate/policy";
import { needsVerifier, readGuardRules } from "@veilgate/policy/internal";
import { VeilgateError } from "@veilgate/protocol";
import type { GuardedProject } from "./main.js";

/** Reads the policy file in a folder. The bundle that `veilgate build` writes has the result built in. */
export async function readProject(folder: string): Promise<GuardedProject> {
  const file = await findPolicyFile(folder);
  const rules = await readGuardRules(file);
  if (!rules) {
    throw new VeilgateError(
      "POLICY_INVALID",
      `${file} has no "guard" key, so every input would be refused.`,
      {
        hint: "Add one, such as guard: { otherwise: POLICY }.",
      },
    );
  }
  if (!(await needsVerifier(file))) return { rules };
  const { createVerifier } = await import("./verifier.js");
  return { rules, verifier: await createVerifier() };
}
