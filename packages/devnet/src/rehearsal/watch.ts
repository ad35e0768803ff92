import { readFile } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { LocalStack } from "../stack/stack-types.js";
import { readChainLead } from "./clock.js";
import type { PolicyChange } from "./live-policy.js";

const POLL_MS = 250;
const POLLS_PER_CHAIN_READ = 4;

/**
 * The policy file and the index of its contexts, as one text. They are read and not watched, since an editor that saves
 * by renaming ends a watch.
 */
export async function readPolicySources(policyFile: string): Promise<string> {
  const files = [policyFile, path.join(path.dirname(policyFile), "contexts/index.json")];
  return (await Promise.all(files.map((file) => readFile(file, "hex").catch(() => "")))).join();
}

export interface Watch {
  policyFile: string;
  /** What `readPolicySources` gave before the stack started. */
  sources: string;
  onPolicy(outcome: PolicyChange | Error): void;
}

/** Applies each save of the policy file, and has the clock follow a chain that is moved through anvil's own methods. */
export function watchProject(
  stack: LocalStack,
  { policyFile, sources, onPolicy }: Watch,
): { stop(): Promise<void> } {
  let isStopped = false;
  const report: typeof onPolicy = (outcome) => isStopped || onPolicy(outcome);

  async function watchFile(): Promise<void> {
    for (let [applied, seen] = [sources, sources]; !isStopped; await sleep(POLL_MS)) {
      const before = seen;
      seen = await readPolicySources(policyFile);
      // An editor may write in several steps, so the file must first stand still.
      if (seen === applied || seen !== before) continue;
      applied = seen;
      await stack.applyPolicy().then(report, report);
    }
  }

  async function watchChain(): Promise<void> {
    for (; !isStopped; await sleep(POLL_MS * POLLS_PER_CHAIN_READ, undefined, { ref: false })) {
      const lead = await readChainLead(stack.chain, stack).catch(() => 0);
      // A chain that has ended is reported by `stack.failed`.
      if (lead > 0) await stack.advanceTime(0).catch(() => undefined);
    }
  }

  void watchFile();
  void watchChain();
  return {
    async stop(): Promise<void> {
      isStopped = true;
    },
  };
}
