// mcl's three products of 256-bit numbers, written again without loops. mcl's own go to memory at each step, and on
// riscv64 V8 checks the bounds of every access. These read their operands once, and keep all else in locals.
import binaryen from "binaryen";

/** @typedef {binaryen.ExpressionRef} Expression */
/** @typedef {() => Expression} Value Reads a local of 64 bits. An expression can be used only once, and this often. */

/** A number is this many limbs of 32 bits, the lowest first. */
const LIMBS = 8;

/** The body of one function, whose parameters are pointers. */
class Body {
  /** @type {Expression[]} */
  statements = [];
  localCount = 0;

  /**
   * @param {binaryen.Module} wasm
   * @param {number} parameterCount
   */
  constructor(wasm, parameterCount) {
    this.wasm = wasm;
    this.parameterCount = parameterCount;
  }

  /**
   * @param {Expression} expression
   * @returns {Value}
   */
  keep(expression) {
    const index = this.parameterCount + this.localCount++;
    this.statements.push(this.wasm.local.set(index, expression));
    return () => this.wasm.local.get(index, binaryen.i64);
  }

  /** @param {number} parameter */
  pointer(parameter) {
    return this.wasm.local.get(parameter, binaryen.i32);
  }

  /**
   * @param {number} parameter
   * @returns {Value[]}
   */
  load(parameter, limbs = LIMBS) {
    const { i64 } = this.wasm;
    return Array.from({ length: limbs }, (_, at) =>
      this.keep(i64.load32_u(4 * at, 4, this.pointer(parameter))),
    );
  }

  /**
   * Writes the result, which is always the first parameter.
   * @param {Value[]} limbs Only their low 32 bits count.
   * @returns {Expression}
   */
  store(limbs) {
    const { i64 } = this.wasm;
    return this.wasm.block(
      null,
      limbs.map((limb, at) => i64.store32(4 * at, 4, this.pointer(0), limb())),
    );
  }
}

/**
 * Adds up the columns of a long multiplication, one after another. A column's sum can pass 64 bits, so it is kept
 * twice: modulo 2^64, and as the sum of its terms' high halves.
 */
class Columns {
  /** @param {Body} body */
  constructor(body) {
    this.body = body;
    this.i64 = body.wasm.i64;
    this.sum = body.keep(this.i64.const(0n));
    this.highHalves = this.sum;
  }

  /** @param {Value} limb */
  addLimb(limb) {
    this.sum = this.body.keep(this.i64.add(this.sum(), limb()));
  }

  /**
   * Adds each `xs[i] * ys[j]` that belongs in a column.
   * @param {number} column
   * @param {Value[]} xs
   * @param {Value[]} ys
   */
  addProducts(column, xs, ys) {
    const { body, i64 } = this;
    for (const [at, x] of xs.entries()) {
      const y = ys[column - at];
      if (!y) continue;
      const product = body.keep(i64.mul(x(), y()));
      this.sum = body.keep(i64.add(this.sum(), product()));
      this.highHalves = body.keep(i64.add(this.highHalves(), i64.shr_u(product(), i64.const(32n))));
    }
  }

  /**
   * Gives the column's limb, and carries the rest into the next column.
   * @returns {Value}
   */
  next() {
    const { body, i64, sum, highHalves } = this;
    const lowHalves = i64.sub(sum(), i64.shl(highHalves(), i64.const(32n)));
    this.sum = body.keep(i64.add(highHalves(), i64.shr_u(lowHalves, i64.const(32n))));
    this.highHalves = body.keep(i64.const(0n));
    return body.keep(i64.and(sum(), i64.const(0xffff_ffffn)));
  }
}

/**
 * @param {Body} body
 * @param {Value[]} xs
 * @param {Value[]} ys
 * @returns {Value[]} All 16 limbs of the product.
 */
function multiply(body, xs, ys) {
  const columns = new Columns(body);
  return Array.from({ length: 2 * LIMBS }, (_, column) => {
    columns.addProducts(column, xs, ys);
    return columns.next();
  });
}

/**
 * Montgomery's reduction: writes `wide / 2^256` modulo p. It adds the multiple of p that clears the low limbs.
 * @param {Body} body
 * @param {Value[]} wide
 * @param {number} modulus The parameter that points at p. mcl keeps -1/p modulo 2^32 in the limb before it.
 * @returns {Expression}
 */
function reduce(body, wide, modulus) {
  const { i32, i64 } = body.wasm;
  const p = body.load(modulus);
  const minusInverse = body.keep(i64.load32_u(0, 4, i32.sub(body.pointer(modulus), i32.const(4))));
  const columns = new Columns(body);
  /** @type {Value[]} */
  const multiple = [];
  const limbs = wide.map((limb, column) => {
    columns.addLimb(limb);
    columns.addProducts(column, multiple, p);
    if (column < LIMBS) {
      const digit = body.keep(i64.and(i64.mul(columns.sum(), minusInverse()), i64.const(0xffff_ffffn)));
      columns.addProducts(0, [digit], p);
      multiple.push(digit);
    }
    return columns.next();
  });
  return storeBelow(body, limbs.slice(LIMBS), p);
}

/**
 * Writes a number, less p unless it is below p.
 * @param {Body} body
 * @param {Value[]} limbs
 * @param {Value[]} p
 * @returns {Expression}
 */
function storeBelow(body, limbs, p) {
  const { i64 } = body.wasm;
  let borrow = body.keep(i64.const(0n));
  const lessP = limbs.map((limb, at) => {
    const difference = body.keep(i64.sub(i64.sub(limb(), /** @type {Value} */ (p[at])()), borrow()));
    borrow = body.keep(i64.shr_u(difference(), i64.const(63n)));
    return difference;
  });
  return body.wasm.if(i64.eqz(borrow()), body.store(lessP), body.store(limbs));
}

/**
 * By mcl's names. Its wasm has no names, so `index` is each one's place there.
 * @type {Record<string, { index: number, parameterCount: number, write(body: Body): Expression }>}
 */
export const PRODUCTS = {
  /** (result, x, y) */
  mulPre: {
    index: 104,
    parameterCount: 3,
    write: (body) => body.store(multiply(body, body.load(1), body.load(2))),
  },
  /** (result, wide, p) */
  modRed: {
    index: 255,
    parameterCount: 3,
    write: (body) => reduce(body, body.load(1, 2 * LIMBS), 2),
  },
  /** (result, x, y, p) */
  mulMont: {
    index: 257,
    parameterCount: 4,
    write: (body) => reduce(body, multiply(body, body.load(1), body.load(2)), 3),
  },
};

/**
 * Puts ours in the place of mcl's, and exports each for the test that compares the two.
 * @param {binaryen.Module} wasm
 */
export function replaceProducts(wasm) {
  for (const [name, { index, parameterCount, write }] of Object.entries(PRODUCTS)) {
    const body = new Body(wasm, parameterCount);
    const last = write(body);
    const parameters = binaryen.createType(Array(parameterCount).fill(binaryen.i32));
    const locals = Array(body.localCount).fill(binaryen.i64);
    const block = wasm.block(null, [...body.statements, last]);
    wasm.removeFunction(`${index}`);
    wasm.optimizeFunction(wasm.addFunction(`${index}`, parameters, binaryen.none, locals, block));
    wasm.addFunctionExport(`${index}`, name);
  }
}
