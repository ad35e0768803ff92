import { createHash } from "node:crypto";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import mcl from "mcl-wasm";
import type { G1, G2, Statement } from "./statement.js";
import type { VerificationKey } from "./verification-key.js";

await mcl.init(mcl.BN_SNARK1);
mcl.verifyOrderG2(false);

export const BASE_FIELD_ORDER =
  21888242871839275222246405745257275088696311157297823662689037894645226208583n;

/** The same scalar for the same label. */
export function scalarOf(label: string): bigint {
  return BigInt(`0x${createHash("sha256").update(label).digest("hex")}`) % FIELD_ORDER;
}

export function toFr(value: bigint): mcl.Fr {
  const scalar = new mcl.Fr();
  scalar.setStr(`${((value % FIELD_ORDER) + FIELD_ORDER) % FIELD_ORDER}`);
  return scalar;
}

export const timesG1 = (scalar: bigint): mcl.G1 => mcl.mul(mcl.hashAndMapToG1("base"), toFr(scalar));
export const timesG2 = (scalar: bigint): mcl.G2 => mcl.mul(mcl.hashAndMapToG2("base"), toFr(scalar));

export function affineG1(point: mcl.G1): G1 {
  const [, x = 0n, y = 0n] = point.getStr().split(" ").map(BigInt);
  return [x, y];
}

export function affineG2(point: mcl.G2): G2 {
  const [, x0 = 0n, x1 = 0n, y0 = 0n, y1 = 0n] = point.getStr().split(" ").map(BigInt);
  return [
    [x0, x1],
    [y0, y1],
  ];
}

/** A point of the twist, with no cofactor cleared. */
export function twistPoint(label: string): mcl.G2 {
  for (let tries = 0; ; tries++) {
    const point = new mcl.G2();
    try {
      // The compressed form, for which mcl finds y if there is one.
      point.setStr(`2 ${scalarOf(`${label} ${tries} real`)} ${scalarOf(`${label} ${tries} imaginary`)}`);
      return point;
    } catch (error) {
      if (tries > 100) throw error;
    }
  }
}

/** Double and add, which is right outside the subgroup too. */
export function plainMultiple(point: mcl.G2, scalar: bigint): mcl.G2 {
  return [...scalar.toString(2)].reduce(
    (sum, bit) => (bit === "1" ? mcl.add(mcl.dbl(sum), point) : mcl.dbl(sum)),
    new mcl.G2(),
  );
}

export interface ToyCircuit {
  key: VerificationKey;
  /** A proof whose equation is off by `error` in the exponent, and so holds if that is 0. */
  prove(label: string, options?: { error?: bigint; signals?: bigint[] }): Statement;
}

/** A key whose trapdoor is known. Circuits of one ceremony share α, β and γ. */
export function toyCircuit(circuitId: string, signalCount: number, ceremony: string): ToyCircuit {
  const alpha = scalarOf(`${ceremony} alpha`);
  const beta = scalarOf(`${ceremony} beta`);
  const gamma = scalarOf(`${ceremony} gamma`);
  const delta = scalarOf(`${circuitId} delta`);
  const ic = (index: number): bigint => scalarOf(`${circuitId} ic ${index}`);
  const g1 = (scalar: bigint): string[] => [...affineG1(timesG1(scalar)), 1n].map(String);
  const g2 = (scalar: bigint): string[][] =>
    [...affineG2(timesG2(scalar)), [1n, 0n]].map((c) => c.map(String));
  return {
    key: {
      vk_alpha_1: g1(alpha),
      vk_beta_2: g2(beta),
      vk_gamma_2: g2(gamma),
      vk_delta_2: g2(delta),
      IC: Array.from({ length: signalCount + 1 }, (_, index) => g1(ic(index))),
    },
    prove(label, options = {}) {
      const { error = 0n } = options;
      const { signals = Array.from({ length: signalCount }, (_, i) => scalarOf(`${label} ${i}`)) } = options;
      const [a, b] = [scalarOf(`${label} a`), scalarOf(`${label} b`)];
      const inputs = signals.reduce((sum, signal, index) => sum + signal * ic(index + 1), ic(0));
      const c = mcl.div(toFr(a * b - alpha * beta - inputs * gamma - error), toFr(delta));
      return {
        circuitId,
        signals,
        a: affineG1(timesG1(a)),
        b: affineG2(timesG2(b)),
        c: affineG1(timesG1(BigInt(c.getStr()))),
      };
    },
  };
}
