import type { ContextStore } from "@veilgate/policy";
import type { CompiledProject } from "@veilgate/protocol";
import type { Address } from "viem";
import type { Connection, Place } from "../operate/connection.js";
import type { Target } from "../operate/target.js";

export interface Finding {
  /** Only a `fail` makes the command fail. */
  status: "ok" | "warn" | "fail" | "skip";
  message: string;
  /** Every warning and failure has one. */
  fix?: string;
}

/** What is examined. A check that asks for a part which can't be had is skipped, and another check says why. */
export interface Patient extends Place {
  /** ` --network NAME`, or nothing for the local stack. */
  flag: string;
  /** Where the page is told that the application is. */
  recorded: Address | undefined;
  chain(): Connection;
  gate(): Target;
  project(): CompiledProject;
  contexts(): Promise<ContextStore>;
}

export type Check = (patient: Patient) => Promise<Finding[]>;

export const ok = (message: string): Finding => ({ status: "ok", message });
export const skip = (message: string): Finding => ({ status: "skip", message });
export const warn = (message: string, fix: string): Finding => ({ status: "warn", message, fix });
export const fail = (message: string, fix: string): Finding => ({ status: "fail", message, fix });

/** The problems, or else the good news. */
export function orElse(problems: (Finding | false | undefined)[], healthy: string): Finding[] {
  const found = problems.filter((each) => each !== false && each !== undefined);
  return found.length > 0 ? found : [ok(healthy)];
}
