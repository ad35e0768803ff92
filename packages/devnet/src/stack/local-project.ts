import path from "node:path";
import { isOnChainPolicy } from "@veilgate/on-chain-verification";
import { type ContextStore, loadProject, openContexts } from "@veilgate/policy";
import { type CompiledPolicy, type CompiledProject, VeilgateError } from "@veilgate/protocol";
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
  /** The policies that the gate can hold. The first is the one that the backend and the page are told. */
  pinnable: [CompiledPolicy, ...CompiledPolicy[]];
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
    if (!isOnChainPolicy(policy)) {
      options.onWarning?.(
        `The policy ${policy.name} has an off-chain query, so it is not pinned and admits nobody.`,
      );
    } else if (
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
  const [first, ...others] = project.policies.filter(isOnChainPolicy);
  if (!first) {
    throw new VeilgateError("POLICY_INVALID", `No policy in ${options.policyFile} can be proved on chain.`, {
      hint: "Give one policy's queries a circuitId that ends in OnChain.",
    });
  }
  return { project, contexts, pinnable: [first, ...others], issuerDid };
}
