import {
  AuthHandler,
  type AuthorizationResponseMessage,
  PackageManager,
  PlainPacker,
} from "@0xpolygonid/js-sdk";
import { DID } from "@iden3/js-iden3-core";
import { VeilgateError } from "@veilgate/protocol";
import { chooseAuthCircuit, parseAuthorizationRequest } from "./authorization-request.js";
import type { Holder } from "./holder.js";
import { JwzPacker } from "./jwz-packer.js";
import { withoutLacking } from "./optional-queries.js";
import type { Provers } from "./prover.js";
import { createProofService, explainFailure, requireCredentials } from "./proving.js";
import { refreshForQueries } from "./refresh.js";

/**
 * The options of a development wallet's `respond`.
 *
 * @example
 * const options: RespondOptions = { proofs: "simulated" };
 */
export interface RespondOptions {
  /** Real proofs take seconds each. Simulated ones hold only under the development keys. `stack` is what the local stack's gateway takes. */
  proofs: "real" | "simulated" | "stack";
  /** Goes to the prover with any credential of the right type, as a dishonest wallet could. */
  force?: boolean;
  /** Which of the wallet's DIDs answers. By default the request's `to`, or else its main one. */
  from?: string;
}

/**
 * A development wallet's answer to an authorization request.
 *
 * @example
 * const post = (callbackUrl: string, { token }: WalletResponse) =>
 *   fetch(callbackUrl, { method: "POST", body: token });
 */
export interface WalletResponse {
  /** The JWZ that a callback takes. */
  token: string;
  /** The message inside it. */
  response: AuthorizationResponseMessage;
  simulated: boolean;
}

export async function respond(
  holder: Holder,
  provers: Provers,
  message: unknown,
  { proofs, force = false, from }: RespondOptions,
): Promise<WalletResponse> {
  if (!["real", "simulated", "stack"].includes(proofs)) {
    throw new TypeError('proofs must be "real", "simulated" or "stack".');
  }
  const prover = provers[proofs];
  const request = parseAuthorizationRequest(message, holder.clock.now());
  const sender = await requireOwnDid(holder, from ?? request.to ?? holder.did.string());
  if (request.to !== undefined && request.to !== sender.string()) {
    throw new VeilgateError("REQUEST_INVALID", `The request is for ${request.to}, not ${from}.`, {
      field: "to",
    });
  }
  const service = createProofService(holder, { prover, force });
  const packers = new PackageManager();
  const authCircuit = chooseAuthCircuit(request.body.accept ?? [], prover);
  packers.registerPackers([new PlainPacker(), new JwzPacker(authCircuit, service, prover)]);

  let { scope } = request.body;
  const required = scope.filter(({ optional }) => !optional);
  const { token, authResponse } = await explainFailure(holder, async () => {
    if (!force) {
      await refreshForQueries(holder, prover, scope);
      await requireCredentials(holder, required);
      scope = await withoutLacking(holder, scope);
    }
    const bytes = new TextEncoder().encode(JSON.stringify({ ...request, body: { ...request.body, scope } }));
    return new AuthHandler(packers, service).handleAuthorizationRequest(sender, bytes);
  });
  const used = [authCircuit, ...authResponse.body.scope.map(({ circuitId }) => circuitId)];
  const simulated = proofs === "stack" ? used.some(provers.isSimulated) : proofs === "simulated";
  return { token, response: authResponse, simulated };
}

export async function requireOwnDid({ name, did, identities }: Holder, wanted: string): Promise<DID> {
  const profiles = await identities.getProfilesByDID(did);
  if (wanted === did.string() || profiles.some(({ id }) => id === wanted)) return DID.parse(wanted);
  throw new VeilgateError(
    "REQUEST_INVALID",
    `${name} can't answer as ${wanted}, which is not a DID of theirs.`,
  );
}
