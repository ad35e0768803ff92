// Linear algebra over the scalar field, for deriving constants. None of it runs in constant time.
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";

export type Vector = readonly bigint[];
/** A list of rows. */
export type Matrix = readonly Vector[];

export function invert(value: bigint): bigint {
  let [remainder, next, factor, nextFactor] = [FIELD_ORDER, value, 0n, 1n];
  while (next !== 0n) {
    const quotient = remainder / next;
    [remainder, next] = [next, remainder - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  if (remainder !== 1n) throw new RangeError("Zero has no inverse.");
  return (factor + FIELD_ORDER) % FIELD_ORDER;
}

export function add(left: Vector, right: Vector): Vector {
  return left.map((value, index) => (value + (right[index] as bigint)) % FIELD_ORDER);
}

/** The matrix times a column. */
export function apply(matrix: Matrix, column: Vector): Vector {
  return matrix.map(
    (row) => row.reduce((sum, value, index) => sum + value * (column[index] as bigint), 0n) % FIELD_ORDER,
  );
}

export function transpose(matrix: Matrix): Matrix {
  return (matrix[0] ?? []).map((_, column) => matrix.map((row) => row[column] as bigint));
}

export function multiply(left: Matrix, right: Matrix): Matrix {
  const columns = transpose(right);
  return left.map((row) => apply(columns, row));
}

/** The exponent is 1 or more. */
export function power(matrix: Matrix, exponent: number): Matrix {
  if (exponent === 1) return matrix;
  const half = power(multiply(matrix, matrix), exponent >> 1);
  return exponent % 2 === 0 ? half : multiply(half, matrix);
}

/** Gauss-Jordan elimination. It swaps no rows, since no minor of an MDS matrix is zero. */
export function invertMds(matrix: Matrix): Matrix {
  let rows: Matrix = matrix.map((row, at) => [...row, ...row.map((_, column) => (column === at ? 1n : 0n))]);
  for (let at = 0; at < matrix.length; at++) {
    const unscaled = rows[at] as Vector;
    const scale = invert(unscaled[at] as bigint);
    const pivot = unscaled.map((value) => (value * scale) % FIELD_ORDER);
    rows = rows.map((row, index) => {
      if (index === at) return pivot;
      const factor = FIELD_ORDER - (row[at] as bigint);
      return add(
        row,
        pivot.map((value) => value * factor),
      );
    });
  }
  return rows.map((row) => row.slice(matrix.length));
}
