import path from "node:path";
import type { ProjectStackOptions } from "@veilgate/devnet/internal/project-stack";
import { findPolicyFile } from "@veilgate/policy";
import { openSourceBackend } from "./bundler/source-backend.js";
import { projectRoot } from "./folders.js";
import { readGuardChoice, readProjectSettings } from "./project-settings.js";
import { printable, progress, showLogLine } from "./terminal.js";

export interface StackFlags {
  policy?: string;
  backend?: string;
  contexts?: string[];
  guard?: string;
  simulate?: boolean;
}

/** Where the project's backend is, and how it is bundled if it runs from source. */
export async function readBackendOptions(
  flags: Pick<StackFlags, "policy" | "backend">,
): Promise<Pick<ProjectStackOptions, "root" | "policyFile" | "backend" | "bundler">> {
  const root = projectRoot();
  const { backend } = readProjectSettings(root);
  const policyFile = flags.policy ?? path.relative(process.cwd(), await findPolicyFile(root));
  const isSource = flags.backend === undefined ? backend !== undefined : /\.[cm]?ts$/.test(flags.backend);
  return {
    root,
    policyFile,
    backend: flags.backend ?? (backend && path.resolve(root, backend)),
    bundler: isSource ? (entry) => openSourceBackend({ root, entry, policyFile }) : undefined,
  };
}

/** Turns the flags that `up` and `demo` share, and the project's package.json, into the options of a local stack. */
export async function readStackOptions(flags: StackFlags): Promise<ProjectStackOptions> {
  const root = projectRoot();
  const { frontend } = readProjectSettings(root);
  const backend = await readBackendOptions(flags);
  const choice = readGuardChoice(root, flags.policy);
  return {
    ...backend,
    env: process.env,
    ...choice,
    policy: flags.guard ?? choice.policy,
    simulate: flags.simulate,
    contextFolders: flags.contexts,
    vitePage: frontend && path.resolve(root, frontend),
    onProgress: progress,
    onNotice: (text) => console.error(text),
    onWarning: (warning) => console.error(`Warning: ${printable(warning)}`),
    onServiceLog: showLogLine,
    onBackendLog: (line) => console.error(`[backend] ${printable(line)}`),
  };
}
