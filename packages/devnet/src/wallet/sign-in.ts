import { callGateway } from "@veilgate/protocol";
import type { ScanResult } from "./api-types.js";
import type { Provers } from "./prover.js";
import type { Holder } from "./proving.js";
import type { ScannedSignIn } from "./read-link.js";
import { respond } from "./respond.js";

/** Answers a scanned authorization request, and posts the token as a phone does. */
export async function signIn(
  holder: Holder,
  provers: Provers,
  request: ScannedSignIn,
  { force, post }: { force: boolean; post: boolean },
): Promise<Pick<ScanResult, "provingMs" | "signIn">> {
  const start = performance.now();
  const { token, response, simulated } = await respond(holder, provers, request, { proofs: "stack", force });
  const provingMs = Math.round(performance.now() - start);
  if (post) await callGateway(request.body.callbackUrl, { method: "POST", body: token });
  return { provingMs, signIn: { did: response.from, token, simulated, posted: post } };
}
