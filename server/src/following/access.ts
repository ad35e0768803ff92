import type { SignedPass } from "@veilgate/protocol";
import type { Parts } from "../parts.js";
import { requireSigner } from "../passes/sign-pass.js";
import type { Access } from "./record.js";

/** How long a session's token and pass can give access, and what a voiding of that pass would need. */
export async function describeAccess(
  { gate, settings }: Pick<Parts, "gate" | "settings">,
  session: Pick<Access, "sessionId" | "policy">,
  { tokenExpiry = 0, pass }: { tokenExpiry: number | undefined; pass: SignedPass | undefined },
): Promise<Access> {
  if (!pass) return { ...session, endsAt: tokenExpiry };
  const { chainId, user, provedAt, expiresAt = Infinity } = pass;
  // The gate's validFor decides, and the policy file's may be shorter. If it can't be read, the pass's expiry is a safe bound.
  const validFor = (await gate?.readValidFor(pass).catch(() => undefined)) ?? Infinity;
  return {
    ...session,
    endsAt: Math.max(tokenExpiry, Math.min(provedAt + validFor, expiresAt)),
    pass: { chainId, user, provedAt, signer: requireSigner(settings).address },
  };
}
