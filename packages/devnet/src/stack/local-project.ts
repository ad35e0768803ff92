import path from "node:path";
import { type ContextStore, loadProject, openContexts } from "@veilgate/policy";
import { chooseGuard } from "@veilgate/policy/internal";
import type { CompiledProject } from "@veilgate/protocol";
import { developmentIssuerDid } from "../issuer/issuer-keys.js";
import { DEFAULT_ISSUER } from "./people.js";

/** The options that tell a local stack about your policy file. */
export interface LocalProjectOptions {
  policyFile: string;
  /** The one that the backend and the page are told. By default the first that is wholly on chain, or else the first. */
  policy?: string | undefined;
  /** Refuses to choose `policy` among several. */
  mustName?: boolean | undefined;
  /** More folders of pinned contexts, besides `contexts/` next to the policy file. */
  contextFolders?: string[] | undefined;
  /** Values for the policy file's `${NAME}`. `VEILGATE_ISSUER_DID` is always the development issuer. */
  variables?: Record<string, string | undefined>;
  onProgress?: (step: string) => void;
  onWarning?: (warning: string) => void;
}

export interface LocalProject {
  project: CompiledProject;
  contexts: ContextStore;
  /** The folders that `contexts` reads. */
  contextFolders: string[];
  /** The one that the backend and the page are told. */
  policy: string;
  issuerDid: string;
}

/** Compiles a policy file for the local stack. `guard` is the policy that a running stack has chosen already. */
export async function loadLocalProject(options: LocalProjectOptions, guard?: string): Promise<LocalProject> {
  const issuerDid = developmentIssuerDid(DEFAULT_ISSUER);
  const folder = path.join(path.dirname(options.policyFile), "contexts");
  const contexts = await openContexts({
    folder,
    extraFolders: options.contextFolders,
    onFetch: (url) => options.onProgress?.(`Fetching and pinning ${url}`),
  });
  const variables = { ...options.variables, VEILGATE_ISSUER_DID: issuerDid };
  const project = await loadProject(options.policyFile, { variables, contexts });

  for (const policy of project.policies) {
    if (
      policy.queries.some(
        ({ allowedIssuers }) => !allowedIssuers.some((did) => [issuerDid, "*"].includes(did)),
      )
    ) {
      options.onWarning?.(
        `The policy ${policy.name} doesn't allow the development issuer, so nobody can meet it here. ` +
          'Add "${VEILGATE_ISSUER_DID}" to its allowedIssuers.',
      );
    }
  }
  const contextFolders = [
    ...new Set([folder, ...(options.contextFolders ?? [])].map((each) => path.resolve(each))),
  ];
  return { project, contexts, contextFolders, policy: guard ?? chooseGuard(project, options), issuerDid };
}
