import path from "node:path";
import { isOnChainPolicy } from "@veilgate/on-chain-verification";
import { type ContextStore, loadProject, openContexts } from "@veilgate/policy";
import type { CompiledProject } from "@veilgate/protocol";
import { developmentIssuerDid } from "../issuer/issuer-identity.js";
import { DEFAULT_ISSUER } from "./people.js";

export interface LocalProjectOptions {
  policyFile: string;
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
  /** The one that the backend and the page are told: the first that is wholly on chain, or else the first. */
  policy: string;
  issuerDid: string;
}

/** Compiles a policy file for the local stack. */
export async function loadLocalProject(options: LocalProjectOptions): Promise<LocalProject> {
  const issuerDid = developmentIssuerDid(DEFAULT_ISSUER);
  const contexts = await openContexts({
    folder: path.join(path.dirname(options.policyFile), "contexts"),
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
  const main = project.policies.find(isOnChainPolicy) ?? project.policies[0];
  return { project, contexts, policy: main?.name ?? "", issuerDid };
}
