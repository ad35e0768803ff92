import { inParallel } from "../common.js";
import type { Attempt } from "./contenders.js";

export interface Workload {
  attempts: Attempt[];
  count: number;
  /** How many logins are open at once. */
  clients: number;
}

/** Milliseconds of CPU for each login: user and system time, on every thread of the process. */
export async function cpuPerLogin({ attempts, count, clients }: Workload): Promise<number> {
  const before = process.cpuUsage();
  await inParallel(count, clients, async (index) => attempts[index % attempts.length]?.());
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / count;
}
