import path from "node:path";
import { type ContextStore, findPolicyFile, loadProject, openContexts } from "@veilgate/policy";
import type { CompiledProject } from "@veilgate/protocol";
import { projectRoot } from "../folders.js";
import { progress } from "../terminal.js";

export interface ProjectFlags {
  policy?: string;
  contexts?: string[];
  /** Then no context is fetched and pinned, since nothing may change. */
  check?: boolean;
  /** Compiles as version 0.1.0 did, to compare with what that pinned. */
  isLiteral?: boolean;
}

export async function readProject(
  variables: NodeJS.ProcessEnv,
  flags: ProjectFlags,
): Promise<CompiledProject> {
  const contexts = await openProjectContexts(flags);
  return loadProject(await policyFileOf(flags), { variables, contexts, isLiteral: flags.isLiteral });
}

export async function openProjectContexts(flags: ProjectFlags): Promise<ContextStore> {
  return openContexts({
    folder: path.join(path.dirname(await policyFileOf(flags)), "contexts"),
    extraFolders: flags.contexts,
    offline: flags.check === true,
    onFetch: (url) => progress(`Fetching and pinning ${url}`),
  });
}

export async function policyFileOf({ policy }: ProjectFlags): Promise<string> {
  return policy ?? path.relative(process.cwd(), await findPolicyFile(projectRoot()));
}
