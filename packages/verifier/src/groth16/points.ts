import type { Heap } from "./heap.js";
import { FP, FP2, G2_SIZE, type Pointer } from "./mcl.js";
import { signedDigits } from "./signed-digits.js";
import type { G1, G2 } from "./statement.js";

/** The parameter from which the curve is made. */
const CURVE_X = 4965661367192848881n;
const CURVE_X_DIGITS = signedDigits(CURVE_X, 2).reverse();

/** (9 + i)^((p - 1) / 3) and (9 + i)^((p - 1) / 2), by which ψ multiplies x and y. */
const PSI_FACTORS = [
  21575463638280843010398324269430826099269044274347216827212613867836435027261n,
  10307601595873709700152284273816112264069230130616436755625194854815875713954n,
  2821565182194536844548159561693502659359617185244120367078079554186484126554n,
  3505843767911556378687030309984248845540243509899259641013678093033130930403n,
];

/** Writes affine points, and says whether they are in their groups. Infinity has no affine form, so it never is. */
export class PointWriter {
  readonly #heap: Heap;
  readonly #psiFactors: Pointer;
  readonly #multiple: Pointer;
  readonly #sum: Pointer;

  constructor(heap: Heap) {
    this.#heap = heap;
    this.#psiFactors = heap.keep(2 * FP2);
    this.#multiple = heap.keep(G2_SIZE);
    this.#sum = heap.keep(G2_SIZE);
    heap.writeCoordinates(this.#psiFactors, PSI_FACTORS);
  }

  writeG1(to: Pointer, [x, y]: G1): boolean {
    return this.#heap.writeCoordinates(to, [x, y, 1n]) && this.#heap.mcl._mclBnG1_isValid(to) === 1;
  }

  writeG2(to: Pointer, [x, y]: G2): boolean {
    return (
      this.#heap.writeCoordinates(to, [x[0], x[1], y[0], y[1], 1n, 0n]) &&
      this.#heap.mcl._mclBnG2_isValid(to) === 1 &&
      this.#isInG2(to)
    );
  }

  /**
   * A point Q of the twist is in G2 exactly if [x + 1]Q + ψ([x]Q) + ψ²([x]Q) = ψ³([2x]Q), which takes a quarter
   * of the doublings of [r]Q = 0 (Dai, Lin, Zhao and Zhou, ePrint 2022/348).
   */
  #isInG2(point: Pointer): boolean {
    const { mcl } = this.#heap;
    const multiple = this.#multiple;
    const sum = this.#sum;
    // By hand, since the multiplication in mcl assumes what is to be shown.
    this.#heap.copy(multiple, point, G2_SIZE);
    for (let index = 1; index < CURVE_X_DIGITS.length; index++) {
      mcl._mclBnG2_dbl(multiple, multiple);
      if (CURVE_X_DIGITS[index] === 1) mcl._mclBnG2_add(multiple, multiple, point);
      else if (CURVE_X_DIGITS[index] === -1) mcl._mclBnG2_sub(multiple, multiple, point);
    }
    mcl._mclBnG2_add(sum, multiple, point);
    this.#applyPsi(multiple);
    mcl._mclBnG2_add(sum, sum, multiple);
    this.#applyPsi(multiple);
    mcl._mclBnG2_add(sum, sum, multiple);
    this.#applyPsi(multiple);
    mcl._mclBnG2_dbl(multiple, multiple);
    return mcl._mclBnG2_isEqual(sum, multiple) === 1;
  }

  /** The Frobenius map, carried over to the twist. */
  #applyPsi(point: Pointer): void {
    const { mcl } = this.#heap;
    for (let imaginary = point + FP; imaginary < point + G2_SIZE; imaginary += FP2) {
      mcl._mclBnFp_neg(imaginary, imaginary);
    }
    mcl._mclBnFp2_mul(point, point, this.#psiFactors);
    mcl._mclBnFp2_mul(point + FP2, point + FP2, this.#psiFactors + FP2);
  }
}
