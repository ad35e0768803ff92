import { availableParallelism, cpus } from "node:os";
import path from "node:path";

export const checkout = path.resolve(import.meta.dirname, "../..");

export const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;

/** Does `count` jobs, `clients` at a time, and gives their results in order. */
export async function inParallel<Result>(
  count: number,
  clients: number,
  job: (index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let started = 0;
  const client = async (): Promise<void> => {
    for (let index = started++; index < count; index = started++) results[index] = await job(index);
  };
  await Promise.all(Array.from({ length: clients }, client));
  return results;
}

export function quantile(values: number[], share: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ??
    Number.NaN
  );
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}
