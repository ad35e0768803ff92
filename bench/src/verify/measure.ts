import type { Attempt } from "./contenders.js";

export interface Workload {
  attempts: Attempt[];
  count: number;
  /** How many logins are open at once. */
  clients: number;
}

/** Milliseconds of CPU for each login: user and system time, on every thread of the process. */
export async function cpuPerLogin({ attempts, count, clients }: Workload): Promise<number> {
  let started = 0;
  const client = async (): Promise<void> => {
    while (started < count) await attempts[started++ % attempts.length]?.();
  };
  const before = process.cpuUsage();
  await Promise.all(Array.from({ length: clients }, client));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / count;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}
