/**
 * Whether this is a Cartesi Machine's processor. A machine is stored once its backend has started, so work that is
 * done at the start costs its nodes nothing. Anywhere else, each restart would wait for that work.
 */
export function isInMachine(): boolean {
  return Reflect.get(globalThis, "process")?.arch === "riscv64";
}
