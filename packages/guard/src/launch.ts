import { type ChildProcess, spawn } from "node:child_process";
import type { EventEmitter } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";

export type Child = EventEmitter & Pick<ChildProcess, "kill">;
export type Launch = (
  program: string,
  args: string[],
  options: { stdio: "inherit"; env: NodeJS.ProcessEnv },
) => Child;

const OOM_SCORE = "/proc/self/oom_score_adj";
const FIRST_TO_END = "1000";

/**
 * When RAM runs out, Linux ends its largest process, and that is often the guard. So the backend, and all that it
 * starts, inherit the score that puts them first. The guard then lives to reject the input.
 */
export const launchProcess: Launch = (program, args, options) => {
  const own = swapOomScore(FIRST_TO_END);
  try {
    return spawn(program, args, options);
  } finally {
    if (own) swapOomScore(own);
  }
};

/** Gives the former score, or undefined on a developer's computer that has none. */
function swapOomScore(score: string): string | undefined {
  try {
    const former = readFileSync(OOM_SCORE, "utf8");
    writeFileSync(OOM_SCORE, score);
    return former;
  } catch {
    return undefined;
  }
}
