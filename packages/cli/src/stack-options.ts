import { statSync } from "node:fs";
import path from "node:path";
import type { ProjectStackOptions } from "@veilgate/devnet/internal/project-stack";
import { findPolicyFile } from "@veilgate/policy";
import { readGuardRules } from "@veilgate/policy/internal";
import { VeilgateError } from "@veilgate/protocol";
import { openGuardedSource } from "./bundler/guarded-source.js";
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
  const { backend, command } = readProjectSettings(root);
  const policyFile = flags.policy ?? path.relative(process.cwd(), await findPolicyFile(root));
  if (command && flags.backend === undefined) {
    const folder = path.resolve(root, backend ?? "backend");
    return { root, policyFile, bundler: () => openGuardedSource({ root, folder, command, policyFile }) };
  }
  // The stack itself explains a policy file that can't be read.
  if (flags.backend === undefined && (await readGuardRules(policyFile).catch(() => undefined))) {
    throw new VeilgateError(
      "SETTING_INVALID",
      `${policyFile} has rules for the guard, and package.json names no command for it to run.`,
      {
        hint: 'Add "veilgate": { "backend": "backend", "command": ["python3", "dapp.py"] }, with your own folder and command.',
      },
    );
  }
  const isSource = flags.backend === undefined ? backend !== undefined : /\.[cm]?ts$/.test(flags.backend);
  if (!isSource) return { root, policyFile, backend: flags.backend };
  const entry = flags.backend === undefined ? path.resolve(root, backend ?? "") : path.resolve(flags.backend);
  if (!statSync(entry, { throwIfNoEntry: false })?.isFile()) {
    throw new VeilgateError("SETTING_INVALID", `There is no backend source at ${entry}.`, {
      hint: 'Name a TypeScript entry. For another language, name its folder, and add a "command" to the "veilgate" key of package.json.',
    });
  }
  return { root, policyFile, bundler: () => openSourceBackend({ root, entry, policyFile }) };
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
