import { type Pass, type SignedPass, toPassTypedData, VeilgateError } from "@veilgate/protocol";
import { PASS_LIFETIME } from "@veilgate/protocol/internal/gate";
import type { Address, LocalAccount } from "viem";
import type { Settings } from "../settings/variables.js";

export function requireSigner(settings: Settings): LocalAccount {
  if (settings.VEILGATE_PASS_KEY) return settings.VEILGATE_PASS_KEY;
  throw passesDisabled();
}

/** The key of a signer, present or former, for voiding its passes. */
export function findPassKey(settings: Settings, signer: Address): LocalAccount | undefined {
  const keys = [settings.VEILGATE_PASS_KEY, ...settings.VEILGATE_FORMER_PASS_KEYS];
  return keys.find((key) => key?.address === signer);
}

export function passesDisabled(): VeilgateError {
  return new VeilgateError("PASSES_DISABLED", "This gateway signs no passes.", {
    hint: "The operator can set VEILGATE_PASS_KEY.",
  });
}

export async function signPass(
  signer: LocalAccount,
  terms: Omit<Pass, "deadline">,
  now: number,
): Promise<SignedPass> {
  const pass = { ...terms, deadline: now + PASS_LIFETIME };
  return { ...pass, signature: await signer.signTypedData(toPassTypedData(pass)) };
}
