import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { Grain } from "./grain.js";
import {
  add,
  apply,
  invert,
  invertMds,
  type Matrix,
  multiply,
  power,
  transpose,
  type Vector,
} from "./matrices.js";

/** The full rounds on each side of the partial ones. */
export const HALF_FULL_ROUNDS = 4;
/** circomlib's numbers of partial rounds, for 1 to 16 inputs. */
const PARTIAL_ROUNDS = [56, 57, 56, 60, 60, 63, 64, 63, 60, 66, 60, 65, 70, 60, 64, 68];

/**
 * A partial round raises only the state's first element, the head, to the fifth power. The others are the tail.
 * In this form it takes two products for each element of the state, and not one for each pair of them.
 */
interface PartialRound {
  /** Added to the head. */
  constant: bigint;
  /** The new head is this row times the state. */
  row: Vector;
  /** The tail gains this column times the head. */
  column: Vector;
}

export interface Rounds {
  /** What each full round adds to the state. */
  constants: Matrix;
  /** What a full round multiplies the state by. */
  mds: Matrix;
  /** Takes the place of `mds` in the last round before the partial ones. */
  entry: Matrix;
  partial: PartialRound[];
}

/** Derives circomlib's Poseidon for a number of inputs, in the cheaper form of the paper's appendix B. */
export function deriveRounds(inputs: number): Rounds {
  const count = PARTIAL_ROUNDS[inputs - 1];
  if (count === undefined) throw new RangeError(`Poseidon takes 1 to 16 inputs, and got ${inputs}.`);
  const { constants, mds } = drawParameters(inputs + 1, count);

  // A constant of the tail passes the S-box unchanged, so the next round can add it instead.
  const heads: bigint[] = [];
  for (let round = HALF_FULL_ROUNDS; round < HALF_FULL_ROUNDS + count; round++) {
    const [head, ...tail] = constants[round] as Vector;
    heads.push(head as bigint);
    constants[round + 1] = add(constants[round + 1] as Vector, apply(mds, [0n, ...tail]));
  }
  constants.splice(HALF_FULL_ROUNDS, count);

  // Each partial round would multiply the tail by `block`. The entry does so for all of them at once, and each
  // round's row and column make up for the products that the tail has had too early.
  const [top, ...lower] = mds as [Vector, ...Vector[]];
  const block = lower.map((row) => row.slice(1));
  const undo = transpose(invertMds(block));
  const partial: PartialRound[] = [];
  let row: Vector = top.slice(1);
  let column: Vector = lower.map(([first]) => first as bigint);
  for (const constant of heads.reverse()) {
    row = apply(undo, row);
    partial.unshift({ constant, row: [top[0] as bigint, ...row], column });
    column = apply(block, column);
  }
  return { constants, mds, entry: [top, ...multiply(power(block, count), lower)], partial };
}

function drawParameters(width: number, partialRounds: number): { constants: Vector[]; mds: Matrix } {
  const grain = new Grain(width, 2 * HALF_FULL_ROUNDS, partialRounds);
  const inField = (): bigint => {
    const value = grain.draw();
    return value < FIELD_ORDER ? value : inField();
  };
  const constants = Array.from({ length: 2 * HALF_FULL_ROUNDS + partialRounds }, () =>
    Array.from({ length: width }, inField),
  );
  // A Cauchy matrix. The paper would draw again after a weak one, which happens at none of these widths.
  const xs = Array.from({ length: width }, () => grain.draw());
  const ys = Array.from({ length: width }, () => grain.draw());
  return { constants, mds: xs.map((x) => ys.map((y) => invert((x + y) % FIELD_ORDER))) };
}
