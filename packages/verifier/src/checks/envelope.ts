import type { Identity } from "@veilgate/protocol/internal/iden3";
import { didToId, isAuthCircuitId } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import type { WalletResponse } from "../examination.js";
import { type Message, readMessage } from "../wire/message.js";
import { readStatement } from "../wire/proof.js";
import { AUTH_SIGNAL_COUNT, nameAuthSignals } from "../wire/signals.js";
import { challengeOf, readToken } from "../wire/token.js";
import { identify, leaveForPairing, type Verification } from "./verification.js";

export interface Opened {
  message: Message;
  holder: Identity;
  authenticated: boolean;
}

export function openEnvelope(verification: Verification, response: WalletResponse): Opened {
  // Only by asking for it in so many words can a caller do without the sender's proof.
  return "proofsOnly" in response && response.proofsOnly === true
    ? openPlain(verification, response.response)
    : openToken(verification, "token" in response ? response.token : undefined);
}

function openToken(verification: Verification, text: unknown): Opened {
  const { checklist, limits, request } = verification;
  checklist.begin("The response is a well-formed JWZ");
  if (typeof text !== "string") refuse("ENVELOPE_REFUSED", "The response is not a JWZ token.");
  checkSize(verification, text);
  const token = readToken(text.trim());
  const message = readMessage(token.payload, limits.maxProofs, request.messageType);

  checklist.begin("The request accepts the token's circuit");
  const { circuitId } = token;
  if (!isAuthCircuitId(circuitId) || !request.authCircuits.includes(circuitId)) {
    const used = isAuthCircuitId(circuitId) ? circuitId : "an unknown circuit";
    const accepted = request.authCircuits.join(", ") || "no JWZ";
    refuse("ENVELOPE_REFUSED", `The token is proved with ${used}, and the request accepts ${accepted}.`);
  }

  checklist.begin("The token's proof covers its header and payload");
  const statement = readStatement(token.seal, circuitId, AUTH_SIGNAL_COUNT);
  const { userId, challenge, gistRoot } = nameAuthSignals(statement.signals);
  if (challenge !== challengeOf(token.sealed, verification.poseidon)) {
    refuse("CHALLENGE_MISMATCH", "The token's proof was made for another header or payload.");
  }

  checklist.begin("The token's proof is the sender's");
  const holder = identify(verification, userId, "holder");
  if (message.from !== holder.did) {
    refuse("HOLDER_MISMATCH", "The message's `from` is not the identity that made the token's proof.");
  }
  leaveForPairing(verification, statement);
  const question = { kind: "gistRoot", network: holder.network, root: gistRoot } as const;
  verification.demands.push({ question, use: "gistRoot", maxAge: limits.maxGistRootAge });
  return { message, holder, authenticated: true };
}

function openPlain(verification: Verification, response: unknown): Opened {
  verification.checklist.begin("The response is a well-formed message");
  const json = typeof response === "string" ? parsePlain(verification, response) : response;
  const message = readMessage(json, verification.limits.maxProofs);
  const id = idOfSender(message.from);
  const holder = id === undefined ? undefined : identify(verification, id, "holder");
  if (!holder || holder.did !== message.from) {
    refuse("RESPONSE_MALFORMED", "The message's `from` is not an iden3 DID.");
  }
  return { message, holder, authenticated: false };
}

function parsePlain(verification: Verification, text: string): unknown {
  checkSize(verification, text);
  try {
    return JSON.parse(text);
  } catch {
    refuse("RESPONSE_MALFORMED", "The response is not JSON.");
  }
}

function idOfSender(from: unknown): bigint | undefined {
  try {
    return typeof from === "string" ? didToId(from) : undefined;
  } catch {
    // Its message would quote the sender's text.
    return undefined;
  }
}

/** A token is ASCII, so its length is its size. */
function checkSize({ limits }: Verification, text: string): void {
  if (text.length > limits.maxTokenBytes) {
    refuse("RESPONSE_TOO_LARGE", `The response is over the limit of ${limits.maxTokenBytes} bytes.`);
  }
}
