import type { RollupApp } from "./rollup-app.js";

/** The app's ways to emit a notice or a voucher. */
export const OUTPUT_METHODS = ["createNotice", "createVoucher", "createDelegateCallVoucher"];

/** Wraps those of `methods` that the app has, and gives a function that says how often they have been called. */
export function countCalls(app: RollupApp, methods: readonly string[]): () => number {
  let count = 0;
  for (const method of methods) {
    const original: unknown = Reflect.get(app, method);
    if (typeof original !== "function") continue;
    Reflect.set(app, method, (...args: unknown[]): unknown => {
      count += 1;
      return original.apply(app, args);
    });
  }
  return () => count;
}
