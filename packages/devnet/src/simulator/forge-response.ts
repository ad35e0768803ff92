import { Header, type ProvingMethod, ProvingMethodAlg, Token } from "@iden3/js-jwz";
import { ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { bytesToBigInt } from "viem";
import type { WalletResponse } from "../wallet/respond.js";
import { simulateProof } from "./simulate-proof.js";

/** What differs between two sessions' requests for the same queries. */
export interface SessionRequestMessage {
  thid: string;
  body: { message?: string | undefined; scope: { id: number | string }[] };
}

const NO_FILE = new Uint8Array();
const CHALLENGE_SIGNAL = 1;

/**
 * Makes a wallet's simulated response answer another session, which asks the same V2 or V3 queries. It runs no
 * circuit, and so takes milliseconds: it is for load tests. It holds only under the development keys.
 */
export async function forgeResponse(
  { token, response }: WalletResponse,
  request: SessionRequestMessage,
): Promise<string> {
  const [header, , seal] = token
    .split(".")
    .map((part) => JSON.parse(Buffer.from(part, "base64url").toString()));
  const scope = response.body.scope.map((answer, index) => {
    const id = request.body.scope[index]?.id ?? answer.id;
    // Ids are random, so no other signal is likely to equal one.
    const signals = answer.pub_signals.map((signal) => BigInt(signal === String(answer.id) ? id : signal));
    return { ...answer, id, ...simulateProof(answer.circuitId, signals) };
  });
  const message = { ...response, thid: request.thid, body: { message: request.body.message, scope } };

  const { circuitId } = header;
  const signals: bigint[] = seal.pub_signals.map(BigInt);
  const method: ProvingMethod = {
    methodAlg: new ProvingMethodAlg("groth16", circuitId),
    alg: "groth16",
    circuitId,
    prove: async (hash) => simulateProof(circuitId, signals.with(CHALLENGE_SIGNAL, bytesToBigInt(hash))),
    verify: () => Promise.reject(new TypeError("A forger verifies no proofs.")),
  };
  const forged = new Token(method, JSON.stringify(message), async (hash) => hash);
  forged.setHeader(Header.Type, ZK_MESSAGE);
  return forged.prove(NO_FILE, NO_FILE);
}
