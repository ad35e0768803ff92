import type { Inputs } from "./inputs.js";
import { BrokenRule, demand } from "./rules.js";

/** What circom's witness programs export. Numbers cross one at a time, as eight 32-bit words. */
interface ProgramExports {
  init(sanityCheck: number): void;
  getInputSize(): number;
  getInputSignalSize(nameHigh: number, nameLow: number): number;
  setInputSignal(nameHigh: number, nameLow: number, index: number): void;
  getWitness(index: number): void;
  readSharedRWMemory(word: number): number;
  writeSharedRWMemory(word: number, value: number): void;
  getMessageChar(): number;
}

// Node has it, but TypeScript declares it only with the DOM.
declare const WebAssembly: {
  instantiate(wasm: Uint8Array, imports: object): Promise<{ instance: { exports: ProgramExports } }>;
};

const WORDS = 8;

/** Compiles an official witness program, and gives a function from inputs to public signals. */
export async function compileProgram(
  wasm: Uint8Array,
  signalCount: number,
): Promise<(inputs: Inputs) => bigint[]> {
  let trace = "";
  const runtime = {
    printErrorMessage(): void {
      for (let code = program.getMessageChar(); code !== 0; code = program.getMessageChar()) {
        trace += String.fromCharCode(code);
      }
    },
    exceptionHandler(): never {
      throw new BrokenRule(ruleOf(trace));
    },
    // These two would log private values.
    writeBufferMessage: () => undefined,
    showSharedRWMemory: () => undefined,
  };
  const program: ProgramExports = (await WebAssembly.instantiate(wasm, { runtime })).instance.exports;

  return (inputs) => {
    trace = "";
    program.init(1);
    const known = inputs.names().flatMap((name) => {
      const key = hashName(name);
      const size = program.getInputSignalSize(...key);
      return size > 0 ? [{ key, values: inputs.list(name, size) }] : [];
    });
    inputs.demandAllRead();
    const given = known.reduce((count, { values }) => count + values.length, 0);
    demand(given === program.getInputSize(), "every input is given");
    // The program runs as its last input is set.
    for (const { key, values } of known) {
      for (const [index, value] of values.entries()) {
        writeNumber(program, value);
        program.setInputSignal(...key, index);
      }
    }
    // A witness begins with the constant 1, and then the public signals.
    return Array.from({ length: signalCount }, (_, index) => {
      program.getWitness(index + 1);
      return readNumber(program);
    });
  };
}

/** The program tells only which templates were running, innermost first. */
function ruleOf(trace: string): string {
  const templates = [...trace.matchAll(/template (\w+?)_\d+ line: (\d+)/g)].reverse();
  const path = templates.map(([, name]) => name).join(" > ");
  return `the constraint at ${path}, line ${templates.at(-1)?.[2]}, holds`;
}

/** Programs know an input by the 64-bit FNV-1a hash of its name. */
function hashName(name: string): [high: number, low: number] {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(name)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return [Number(hash >> 32n), Number(BigInt.asUintN(32, hash))];
}

function writeNumber(program: ProgramExports, value: bigint): void {
  for (let word = 0; word < WORDS; word++) {
    program.writeSharedRWMemory(word, Number(BigInt.asUintN(32, value >> BigInt(32 * word))));
  }
}

function readNumber(program: ProgramExports): bigint {
  let value = 0n;
  for (let word = WORDS - 1; word >= 0; word--) {
    value = (value << 32n) | BigInt(program.readSharedRWMemory(word) >>> 0);
  }
  return value;
}
