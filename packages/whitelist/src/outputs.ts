import { isAddress } from "viem";
import { type Input, isV2, type RollupApp } from "./rollup-app.js";

/** Outputs that the node has not been given. Unless they are released, it never is. */
export interface HeldOutputs {
  count: number;
  release(): Promise<void>;
}

export interface Outputs {
  /** How often the app has been asked to emit one. */
  count(): number;
  /** Runs `work`, which must not throw, and keeps back the outputs that it emits. */
  hold<Result>(input: Input, work: () => Promise<Result>): Promise<[Result, HeldOutputs]>;
}

interface Holding {
  input: Input;
  calls: { method: string; emit(): Promise<unknown> }[];
}

const OUTPUT_METHODS = ["createNotice", "createVoucher", "createDelegateCallVoucher"];
/** The machine's buffer, less an output's envelope. */
const MAX_PAYLOAD_BYTES = (2 << 20) - 256;

/**
 * Wraps the app's ways to emit an output. A node drops outputs only with their whole input, and a refund needs
 * its input accepted. So a deposit's handler has its outputs held until it has succeeded.
 */
export function watchOutputs(app: RollupApp): Outputs {
  let count = 0;
  let nextIndex = 0;
  let holding: Holding | undefined;

  for (const method of OUTPUT_METHODS) {
    const original: unknown = Reflect.get(app, method);
    if (typeof original !== "function") continue;
    const emit = async (args: unknown[]): Promise<unknown> => {
      const index: unknown = await original.apply(app, args);
      if (typeof index === "number") nextIndex = index + 1;
      return index;
    };
    Reflect.set(app, method, async (...args: unknown[]) => {
      count += 1;
      if (!holding) return emit(args);
      const output = checkOutput(method, args[0]);
      const { input, calls } = holding;
      // The index that it will get: v2 has one sequence, and v1.5 one for each input and kind.
      const index = isV2(input)
        ? nextIndex + calls.length
        : calls.filter((call) => call.method === method).length;
      calls.push({ method, emit: () => emit([output, ...args.slice(1)]) });
      return index;
    });
  }

  return {
    count: () => count,
    async hold(input, work) {
      const calls: Holding["calls"] = [];
      holding = { input, calls };
      const result = await work().finally(() => {
        holding = undefined;
      });
      const release = async (): Promise<void> => {
        for (const { emit } of calls) await emit();
      };
      return [result, { count: calls.length, release }];
    },
  };
}

/** Refuses what the node would, while the handler can still fail for it. Gives a copy that it can't alter. */
function checkOutput(method: string, given: unknown): object {
  const output: Record<string, unknown> = { ...(given as object) };
  const { payload, destination, value = "0x" } = output;
  const isAimed = method === "createNotice" || isAddress(String(destination), { strict: false });
  if (isAimed && isBytes(payload, MAX_PAYLOAD_BYTES) && isBytes(value, 32)) return output;
  throw new TypeError(`${method} was given a payload, destination or value that the node would refuse.`);
}

function isBytes(value: unknown, maxBytes: number): boolean {
  if (typeof value !== "string" || !/^0x[0-9a-fA-F]*$/.test(value)) return false;
  return value.length % 2 === 0 && value.length <= 2 + 2 * maxBytes;
}
