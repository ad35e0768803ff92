import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import { parseDecimal } from "../decimal.js";
import type { G1, G2, Statement } from "../groth16/statement.js";
import { isAbsent, isObject, type JsonObject } from "../json.js";

/** The order of the field in which the curve's coordinates live. */
export const BASE_FIELD_ORDER =
  21888242871839275222246405745257275088696311157297823662689037894645226208583n;

const PROOF_KEYS = ["pi_a", "pi_b", "pi_c", "protocol", "curve"];
const PROTOCOLS: readonly unknown[] = ["", "groth16"];
const CURVES: readonly unknown[] = ["", "bn128", "bn254"];

/** Reads `{proof, pub_signals}` as snarkjs writes it. Whether the points are on the curve is the engine's check. */
export function readStatement(json: JsonObject, circuitId: string, signalCount: number): Statement {
  const { proof, pub_signals: texts } = json;
  if (!isObject(proof) || Object.keys(proof).some((key) => !PROOF_KEYS.includes(key))) {
    refuse("PROOF_MALFORMED", `The proof must be an object of ${PROOF_KEYS.join(", ")}.`);
  }
  if (!isOneOf(proof.protocol, PROTOCOLS) || !isOneOf(proof.curve, CURVES)) {
    refuse("PROOF_MALFORMED", "The proof is not Groth16 on BN254.");
  }
  if (!isListOf(signalCount, texts)) {
    refuse("PROOF_MALFORMED", `A proof of ${circuitId} must have ${signalCount} public signals.`);
  }
  const signals: bigint[] = [];
  for (const text of texts) {
    signals.push(parseDecimal(text, FIELD_ORDER) ?? notCanonical(`Public signal ${signals.length}`));
  }
  const [a, b, c] = [readG1(proof.pi_a, "pi_a"), readG2(proof.pi_b), readG1(proof.pi_c, "pi_c")];
  return { circuitId, a, b, c, signals };
}

function readG1(point: unknown, name: string): G1 {
  if (!isListOf(3, point) || point[2] !== "1") notAffine(name);
  return readPair(point, name);
}

function readG2(point: unknown): G2 {
  if (!isListOf(3, point)) notAffine("pi_b");
  const [x, y, z] = point;
  if (!isListOf(2, x) || !isListOf(2, y) || !isListOf(2, z) || z[0] !== "1" || z[1] !== "0") {
    notAffine("pi_b");
  }
  return [readPair(x, "pi_b"), readPair(y, "pi_b")];
}

function readPair([first, second]: unknown[], name: string): [bigint, bigint] {
  const read = (text: unknown): bigint =>
    parseDecimal(text, BASE_FIELD_ORDER) ?? notCanonical(`A coordinate of ${name}`);
  return [read(first), read(second)];
}

function isListOf(length: number, value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length === length;
}

function isOneOf(label: unknown, labels: readonly unknown[]): boolean {
  return isAbsent(label) || labels.includes(label);
}

function notAffine(name: string): never {
  refuse("PROOF_MALFORMED", `${name} is not a point of three coordinates whose last is 1.`);
}

function notCanonical(what: string): never {
  refuse("PROOF_MALFORMED", `${what} is not a canonical decimal string below its field's order.`);
}
