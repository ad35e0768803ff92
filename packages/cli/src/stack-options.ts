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

/** Turns the flags that `up` and `demo` share, and the project's package.json, into the options of a local stack. */
export async function readStackOptions(flags: StackFlags): Promise<ProjectStackOptions> {
  const root = projectRoot();
  const { backend, frontend } = readProjectSettings(root);
  const policyFile = flags.policy ?? path.relative(process.cwd(), await findPolicyFile(root));
  const choice = readGuardChoice(root, flags.policy);
  const isSource = flags.backend === undefined ? backend !== undefined : /\.[cm]?ts$/.test(flags.backend);
  return {
    root,
    env: process.env,
    policyFile,
    ...choice,
    policy: flags.guard ?? choice.policy,
    simulate: flags.simulate,
    contextFolders: flags.contexts,
    backend: flags.backend ?? (backend && path.resolve(root, backend)),
    bundler: isSource ? (entry) => openSourceBackend({ root, entry, policyFile }) : undefined,
    vitePage: frontend && path.resolve(root, frontend),
    onProgress: progress,
    onNotice: (text) => console.error(text),
    onWarning: (warning) => console.error(`Warning: ${printable(warning)}`),
    onServiceLog: showLogLine,
    onBackendLog: (line) => console.error(`[backend] ${printable(line)}`),
  };
}
