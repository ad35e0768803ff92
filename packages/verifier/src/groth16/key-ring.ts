import { VeilgateError } from "@veilgate/protocol/internal/errors";
import type { Heap } from "./heap.js";
import { G1_SIZE, G2_SIZE, GT_SIZE, type Pointer } from "./mcl.js";
import type { PointWriter } from "./points.js";
import type { VerificationKey, VerificationKeys } from "./verification-key.js";

/** What keys from one powers-of-tau ceremony share. */
export interface Ceremony {
  alpha: Pointer;
  minusBeta: Pointer;
  /** e(α, β). */
  pairing: Pointer;
}

/** A key in mcl's memory. Where two keys have an equal part they have the same one, so its terms can merge. */
export interface PreparedKey {
  signalCount: number;
  /** The constant term's point, then one for each signal. */
  signalPoints: Pointer;
  ceremony: Ceremony;
  minusGamma: Pointer;
  minusDelta: Pointer;
}

/** Checks and prepares each key when it is first asked for. */
export class KeyRing {
  readonly #heap: Heap;
  readonly #points: PointWriter;
  readonly #keys: Map<string, VerificationKey>;
  readonly #prepared = new Map<string, PreparedKey | VeilgateError>();
  readonly #negatedPoints = new Map<string, Pointer>();
  readonly #ceremonies = new Map<string, Ceremony>();

  constructor(heap: Heap, points: PointWriter, keys: VerificationKeys) {
    this.#heap = heap;
    this.#points = points;
    this.#keys = new Map(Object.entries(keys));
  }

  get(circuitId: string): PreparedKey | undefined {
    const key = this.#keys.get(circuitId);
    if (!key) return undefined;
    const prepared = this.#prepared.get(circuitId) ?? this.#prepare(circuitId, key);
    this.#prepared.set(circuitId, prepared);
    if (prepared instanceof VeilgateError) throw prepared;
    return prepared;
  }

  #prepare(circuitId: string, key: VerificationKey): PreparedKey | VeilgateError {
    try {
      return {
        signalCount: key.IC.length - 1,
        signalPoints: this.#keepG1s(key.IC),
        ceremony: this.#keepCeremony(key),
        minusGamma: this.#keepNegatedG2(key.vk_gamma_2),
        minusDelta: this.#keepNegatedG2(key.vk_delta_2),
      };
    } catch (cause) {
      return new VeilgateError("SETTING_INVALID", `The verification key of ${circuitId} is malformed.`, {
        field: `keys.${circuitId}`,
        hint: "Pass a Groth16 key on BN254, as `snarkjs zkey export verificationkey` writes it.",
        cause,
      });
    }
  }

  #keepCeremony(key: VerificationKey): Ceremony {
    const name = `${key.vk_alpha_1} ${key.vk_beta_2}`;
    const known = this.#ceremonies.get(name);
    if (known) return known;
    const heap = this.#heap;
    const ceremony = {
      alpha: this.#keepG1s([key.vk_alpha_1]),
      minusBeta: this.#keepNegatedG2(key.vk_beta_2),
      pairing: heap.keep(GT_SIZE),
    };
    heap.scope(() => {
      const beta = heap.borrow(G2_SIZE);
      heap.mcl._mclBnG2_neg(beta, ceremony.minusBeta);
      heap.mcl._mclBn_pairing(ceremony.pairing, ceremony.alpha, beta);
    });
    this.#ceremonies.set(name, ceremony);
    return ceremony;
  }

  #keepG1s(points: VerificationKey["IC"]): Pointer {
    if (points.length === 0) throw new TypeError("A list of points is empty.");
    const start = this.#heap.keep(points.length * G1_SIZE);
    for (const [index, point] of points.entries()) {
      if (point[2] !== "1" || !this.#points.writeG1(start + index * G1_SIZE, firstTwo(point))) {
        throw new TypeError("A point is not an affine point of G1.");
      }
    }
    return start;
  }

  #keepNegatedG2(point: VerificationKey["vk_beta_2"]): Pointer {
    const known = this.#negatedPoints.get(`${point}`);
    if (known) return known;
    const pointer = this.#heap.keep(G2_SIZE);
    if (`${point[2]}` !== "1,0" || !this.#points.writeG2(pointer, [firstTwo(point[0]), firstTwo(point[1])])) {
      throw new TypeError("A point is not an affine point of G2.");
    }
    this.#heap.mcl._mclBnG2_neg(pointer, pointer);
    this.#negatedPoints.set(`${point}`, pointer);
    return pointer;
  }
}

/** A key's point, or a coordinate of one, without its projective part. */
export function firstTwo([first, second]: readonly string[] = []): [bigint, bigint] {
  if (first === undefined || second === undefined) throw new TypeError("A point lacks a coordinate.");
  return [BigInt(first), BigInt(second)];
}
