import type { MachineVerifier } from "@veilgate/protocol";
import { createMachineVerifier } from "@veilgate/verifier/machine";

/** An entry of its own, so that it is loaded or bundled only where a policy has `route: machine`. */
export function createVerifier(): Promise<MachineVerifier> {
  return createMachineVerifier({ developmentKeys: process.env.VEILGATE_DEVELOPMENT_KEYS });
}
