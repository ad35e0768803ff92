import { callGateway } from "@veilgate/protocol/internal/gateway";
import type { ScanResult } from "./api-types.js";
import type { Holder } from "./holder.js";
import type { Provers } from "./prover.js";
import type { ScannedSignIn } from "./read-link.js";
import { respond } from "./respond.js";

/** Answers a scanned authorization request, and posts the token as a phone does. */
export async function signIn(
  holder: Holder,
  provers: Provers,
  request: ScannedSignIn,
  { force, post, from }: { force: boolean; post: boolean; from: string | undefined },
): Promise<Pick<ScanResult, "provingMs" | "signIn"> & { answer: unknown }> {
  const start = performance.now();
  const { token, response, simulated } = await respond(holder, provers, request, {
    proofs: "stack",
    force,
    from,
  });
  const provingMs = Math.round(performance.now() - start);
  const answer = post && (await callGateway(request.body.callbackUrl, { method: "POST", body: token }));
  return { provingMs, answer, signIn: { did: response.from, token, simulated, posted: post } };
}
