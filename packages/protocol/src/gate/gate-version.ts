import { type Address, type Client, toFunctionSelector } from "viem";
import { getCode, readContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import type { PolicyList } from "../rollup/inspect.js";
import { GATE_VERSION } from "../rollup/rollup-messages.js";
import { gateUserAbi } from "./contracts.js";

/** The version of the gate at an address, or undefined if there is none. */
export async function readGateVersion(client: Client, gate: Address): Promise<number | undefined> {
  try {
    return await readContract(client, { address: gate, abi: gateUserAbi, functionName: "version" });
  } catch (error) {
    // Some RPCs report their own failures as they do a revert. A contract's code holds each of its selectors.
    const code = await getCode(client, { address: gate });
    const has = (signature: string): boolean =>
      code?.includes(toFunctionSelector(signature).slice(2)) ?? false;
    if (!has("getPolicy(string)")) return undefined;
    if (has("version()")) throw error;
    return 1;
  }
}

/**
 * Checks that a gate has this package's version. Throws `VERSION_MISMATCH` if it has another, and `SETTING_INVALID`
 * if there is no gate at the address.
 *
 * @example
 * import { type Deployment, requireGateVersion, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment;
 *
 * await requireGateVersion(client, deployment.contracts.gate);
 */
export async function requireGateVersion(client: Client, gate: Address): Promise<void> {
  const version = await readGateVersion(client, gate);
  if (version === undefined) throw new VeilgateError("SETTING_INVALID", `The chain has no gate at ${gate}.`);
  requireVersion(`The gate ${gate}`, version);
}

/** The same for a backend, by its answer to the inspect query `policies`. Version 1 did not state itself. */
export function requireBackendVersion({ version = 1 }: Partial<Pick<PolicyList, "version">>): void {
  requireVersion("The backend", version);
}

function requireVersion(part: string, version: number): void {
  if (version === GATE_VERSION) return;
  const message = `${part} is of version ${version}, and this release of Veilgate works with version ${GATE_VERSION}.`;
  throw new VeilgateError("VERSION_MISMATCH", message, {
    hint:
      version < GATE_VERSION
        ? 'The operator moves the dApp to that version with "veilgate deploy --upgrade".'
        : "Update the @veilgate packages.",
  });
}
