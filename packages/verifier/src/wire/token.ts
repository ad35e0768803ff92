import { sha256 } from "@noble/hashes/sha2";
import { FIELD_ORDER, fromLittleEndian, ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { poseidon1 } from "poseidon-lite/poseidon1";
import { refuse } from "../checklist.js";
import { isObject, type JsonObject } from "../json.js";
import { decodeBase64Url } from "./base64url.js";

/** A compact JWZ, taken apart. Nothing in it is verified. */
export interface Token {
  circuitId: unknown;
  payload: JsonObject;
  /** `{proof, pub_signals}`. */
  seal: JsonObject;
  /** The header and payload as they were sent, which the seal covers. */
  sealed: Uint8Array;
}

const DOT = 0x2e;
const UNDERSTOOD_HEADERS: readonly unknown[] = ["alg", "circuitId", "typ"];

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function readToken(text: string): Token {
  if (text.startsWith("{")) {
    refuse("ENVELOPE_REFUSED", "The response is plain JSON, which proves no sender. It must be a JWZ token.");
  }
  const bytes = encoder.encode(text);
  const first = bytes.indexOf(DOT);
  const second = bytes.indexOf(DOT, first + 1);
  if (second < 0 || bytes.includes(DOT, second + 1)) {
    refuse("TOKEN_MALFORMED", "The token is not three parts with dots between them.");
  }
  const header = readPart(bytes.subarray(0, first), "header");
  if (header.alg !== "groth16" || header.typ !== ZK_MESSAGE) {
    refuse("ENVELOPE_REFUSED", `The token is not a JWZ, with the type ${ZK_MESSAGE} and a Groth16 proof.`);
  }
  const { crit = [], circuitId } = header;
  if (!Array.isArray(crit) || !crit.every((name) => UNDERSTOOD_HEADERS.includes(name))) {
    refuse("TOKEN_MALFORMED", "The token has a critical header that this verifier does not know.");
  }
  const payload = readPart(bytes.subarray(first + 1, second), "payload");
  const seal = readPart(bytes.subarray(second + 1), "proof");
  // No hash covers this part, so anyone could have added to it.
  if (Object.keys(seal).some((key) => key !== "proof" && key !== "pub_signals")) {
    refuse("TOKEN_MALFORMED", "The token's last part holds more than a proof and its signals.");
  }
  return { circuitId, payload, seal, sealed: bytes.subarray(0, second) };
}

/** What the sender's key must have signed: Poseidon of the SHA-256, read as a little-endian number. */
export function challengeOf(sealed: Uint8Array, poseidon: (inputs: bigint[]) => bigint = poseidon1): bigint {
  return poseidon([fromLittleEndian(sha256(sealed)) % FIELD_ORDER]);
}

function readPart(text: Uint8Array, name: string): JsonObject {
  const bytes = decodeBase64Url(text);
  if (!bytes) refuse("TOKEN_MALFORMED", `The token's ${name} is not unpadded base64url.`);
  let json: unknown;
  try {
    json = JSON.parse(decoder.decode(bytes));
  } catch {
    // The parser's own message would quote the token.
    refuse("TOKEN_MALFORMED", `The token's ${name} is not JSON.`);
  }
  return isObject(json) ? json : refuse("TOKEN_MALFORMED", `The token's ${name} is not a JSON object.`);
}
