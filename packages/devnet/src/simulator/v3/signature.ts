import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { poseidon5 } from "poseidon-lite/poseidon5";
import type { InputReader } from "../inputs.js";
import { demand } from "../rules.js";
import { fitsBits } from "./bits.js";

/** An EdDSA-Poseidon signature on Baby Jubjub. */
export interface Signature {
  x: bigint;
  y: bigint;
  s: bigint;
}

/** Projective: it stands for (x/z, y/z). */
type Point = readonly [x: bigint, y: bigint, z: bigint];

// The curve A·x² + y² = 1 + D·x²·y², and the generator of its prime subgroup, from ERC-2494.
const A = 168700n;
const D = 168696n;
const SUBGROUP_ORDER = 2736030358979909402780800718157159386076813972158567259200215660948447373041n;
const BASE: Point = [
  5299619240641551281634865583518297030282874472190772894086521144482721001553n,
  16950150798460657717958625567821834550301663161624707787222815936182638968203n,
  1n,
];

export function readSignature(inputs: InputReader, name: string): Signature {
  const s = inputs.one(`${name}S`);
  // Circuits split it into bits even where they don't use the signature.
  demand(fitsBits(s, 253), `${name}S fits in 253 bits`);
  return { x: inputs.one(`${name}R8x`), y: inputs.one(`${name}R8y`), s };
}

export function isSignedBy(keyX: bigint, keyY: bigint, message: bigint, { x, y, s }: Signature): boolean {
  if (s >= SUBGROUP_ORDER || !isOnCurve(x, y) || !isOnCurve(keyX, keyY)) return false;
  const key = multiply([keyX, keyY, 1n], 8n);
  // Under a key of small order, anyone could sign.
  if (key[0] === 0n) return false;
  const [x1, y1, z1] = multiply(BASE, s);
  const [x2, y2, z2] = add([x, y, 1n], multiply(key, poseidon5([x, y, keyX, keyY, message])));
  return reduce(x1 * z2 - x2 * z1) === 0n && reduce(y1 * z2 - y2 * z1) === 0n;
}

function isOnCurve(x: bigint, y: bigint): boolean {
  return reduce(A * x * x + y * y - 1n - D * x * x * y * y) === 0n;
}

/** The curve's addition law is complete, so this doubles too. */
function add([x1, y1, z1]: Point, [x2, y2, z2]: Point): Point {
  const [xx, yy, zz] = [reduce(x1 * x2), reduce(y1 * y2), reduce(z1 * z2)];
  const twist = reduce(D * xx * yy);
  const [below, above] = [reduce(zz * zz - twist), reduce(zz * zz + twist)];
  return [
    reduce(zz * below * (x1 * y2 + y1 * x2)),
    reduce(zz * above * (yy - A * xx)),
    reduce(below * above),
  ];
}

function multiply(point: Point, scalar: bigint): Point {
  let sum: Point = [0n, 1n, 1n];
  for (const bit of scalar.toString(2)) {
    sum = add(sum, sum);
    if (bit === "1") sum = add(sum, point);
  }
  return sum;
}

/** Keeps the sign, which no test for zero minds. */
function reduce(value: bigint): bigint {
  return value % FIELD_ORDER;
}
