import type { MachineVerifier } from "@veilgate/protocol";
import { readDevelopmentKeys } from "@veilgate/service";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import type { Settings } from "../settings/variables.js";

/** The machine's verifier. Preparing its keys is slow, and few dApps have a policy on that route, so it waits for `load`. */
export function createLazyVerifier(settings: Settings): MachineVerifier & { load(): Promise<void> } {
  let loaded: MachineVerifier | undefined;
  return {
    async load() {
      loaded ??= await createMachineVerifier({
        developmentKeys: JSON.stringify(await readDevelopmentKeys(settings.VEILGATE_DEVELOPMENT_KEYS)),
      });
    },
    examinerOf(rules) {
      if (!loaded) throw new Error("The machine's verifier has not been loaded.");
      return loaded.examinerOf(rules);
    },
  };
}
