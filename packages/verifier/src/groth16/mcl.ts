import { mclWasmBase64 } from "../generated/mcl-wasm.js";

/** An address in the wasm memory. */
export type Pointer = number;

type Test = (x: Pointer) => number;
type Unary = (result: Pointer, x: Pointer) => void;
type Binary = (result: Pointer, x: Pointer, y: Pointer) => void;
type OverVectors = (result: Pointer, xs: Pointer, ys: Pointer, count: number) => void;
type Deserialize = (result: Pointer, bytes: Pointer, length: number) => number;

/**
 * The part of mcl's C API that we call. mcl-wasm's classes copy every operand in and out, share one global
 * instance, and lack the multi-pairing. A test holds these functions to those classes.
 */
export interface Mcl {
  wasmMemory: { buffer: ArrayBuffer };
  HEAP32: Int32Array;
  _malloc(bytes: number): Pointer;
  _free(pointer: Pointer): void;
  _mclBn_init(curve: number, layout: number): number;
  _mclBn_verifyOrderG1(enabled: number): void;
  _mclBn_verifyOrderG2(enabled: number): void;
  _mclBnFr_deserialize: Deserialize;
  _mclBnFr_serialize(bytes: Pointer, room: number, x: Pointer): number;
  _mclBnFr_add: Binary;
  _mclBnFr_mul: Binary;
  _mclBnFr_sqr: Unary;
  _mclBnFp_deserialize: Deserialize;
  _mclBnFp_neg: Unary;
  _mclBnFp_mul: Binary;
  _mclBnFp2_mul: Binary;
  _mclBnG1_isValid: Test;
  _mclBnG1_clear(result: Pointer): void;
  _mclBnG1_neg: Unary;
  _mclBnG1_dbl: Unary;
  _mclBnG1_add: Binary;
  _mclBnG1_sub: Binary;
  _mclBnG1_mul: Binary;
  _mclBnG1_mulVec: OverVectors;
  _mclBnG1_normalizeVec(results: Pointer, xs: Pointer, count: number): void;
  _mclBnG2_isValid: Test;
  _mclBnG2_isEqual(x: Pointer, y: Pointer): number;
  _mclBnG2_neg: Unary;
  _mclBnG2_dbl: Unary;
  _mclBnG2_add: Binary;
  _mclBnG2_sub: Binary;
  _mclBnGT_isEqual(x: Pointer, y: Pointer): number;
  _mclBnGT_mul: Binary;
  _mclBn_pairing: Binary;
  _mclBn_millerLoopVec: OverVectors;
  _mclBn_finalExp: Unary;
}

/** Bytes of each type. The build has room for 384-bit fields. Points are x, y and z in a row. */
export const FR = 32;
export const FP = 48;
export const FP2 = 2 * FP;
export const G1_SIZE = 3 * FP;
export const G2_SIZE = 3 * FP2;
export const GT_SIZE = 12 * FP;

/** Ethereum's and circom's curve. What mcl calls BN254 is another one. */
const BN_SNARK1 = 4;
/** Four words for a scalar and six for a coordinate; mcl refuses to start if its build differs. */
const LAYOUT = 46;

/** mcl's stack and data take this many pages of 64 KiB. It grows the memory for what it allocates. */
const FIRST_PAGES = 32;

/** What we use of it. TypeScript has its types only with the DOM's. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Mcl["wasmMemory"];
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object, imports: object): Promise<{ exports: Record<string, unknown> }>;
};

/** Instances share it, and so the code that V8 has optimised for any of them. */
let compiled: Promise<object> | undefined;

function compile(): Promise<object> {
  const text = atob(mclWasmBase64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return WebAssembly.compile(bytes);
}

/** mcl-wasm's own loader takes no other wasm than its own, and ours has been aligned. */
async function instantiate(): Promise<Mcl> {
  compiled ??= compile();
  const memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  const { exports } = await WebAssembly.instantiate(await compiled, { env: { memory } });
  (exports.__wasm_call_ctors as () => void)();
  let words = new Int32Array(memory.buffer);
  return {
    ...Object.fromEntries(Object.entries(exports).map(([name, value]) => [`_${name}`, value])),
    wasmMemory: memory,
    get HEAP32(): Int32Array {
      // Growing the memory empties its former buffer.
      if (words.length === 0) words = new Int32Array(memory.buffer);
      return words;
    },
  } as Mcl;
}

/** An instance of its own, so that no other user of mcl-wasm can change its curve, and it is collected whole. */
export async function loadMcl(): Promise<Mcl> {
  const mcl = await instantiate();
  const status = mcl._mclBn_init(BN_SNARK1, LAYOUT);
  if (status !== 0) throw new Error(`mcl did not start: error ${status}.`);
  // G1 is the whole curve, and G2 gets a quicker test than mcl's.
  mcl._mclBn_verifyOrderG1(0);
  mcl._mclBn_verifyOrderG2(0);
  return mcl;
}
