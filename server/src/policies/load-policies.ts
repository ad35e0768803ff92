import path from "node:path";
import { type ContextStore, findPolicyFile, loadProject, openContexts } from "@veilgate/policy";
import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { LOCAL_CHAIN_ID } from "@veilgate/protocol/internal/chain";
import { hasWildcardIssuer, routeOf, whyTooLong } from "@veilgate/protocol/internal/policy";
import { type Check, type Environment, isProduction, networksOf, refuseSettings } from "@veilgate/service";
import type { Settings } from "../settings/variables.js";
import { checkIssuerNetworks } from "./issuer-networks.js";

export interface Policies {
  project: CompiledProject;
  /** For callers' own queries. It loads only what is pinned or allowed. */
  contexts: ContextStore;
  unreadNetworks: Check[];
}

/** `compiled` takes the place of the policy file. */
export async function loadPolicies(
  settings: Settings,
  variables: Environment,
  compiled?: CompiledProject,
): Promise<Policies> {
  const file = settings.VEILGATE_POLICY_FILE ?? (await findPolicyFile("."));
  const folder = path.join(path.dirname(file), "contexts");
  const extraFolders = settings.VEILGATE_CONTEXT_DIRS;
  // Replicas that each fetched a context might differ on what a policy means.
  const offline = isProduction(settings);
  const ipfsGateway = settings.VEILGATE_IPFS_GATEWAY;
  const project =
    compiled ??
    (await loadProject(file, {
      variables,
      contexts: await openContexts({ folder, extraFolders, offline, ipfsGateway }),
    }));
  if (isProduction(settings)) refuseWildcards(project);
  if (isOnPublicNetwork(settings)) refuseLongPolicies(project);

  const pinned = await openContexts({ folder, extraFolders, offline: true });
  const fetched = await openContexts({
    folder: path.join(settings.VEILGATE_DATA_DIR, "contexts"),
    ipfsGateway,
  });
  const load = async (url: string): Promise<object> =>
    (await pinned.find(url)) ??
    (settings.VEILGATE_ALLOWED_CONTEXTS.includes(url) ? fetched.load(url) : Promise.reject(notAllowed()));
  const unreadNetworks = checkIssuerNetworks(project, networksOf(settings));
  return { project, contexts: { ...pinned, load }, unreadNetworks };
}

/** The names of the policies that need a gate, if the gateway has none. */
export function findUnmeetable(settings: Settings, { policies }: CompiledProject): string[] {
  if (settings.VEILGATE_GATE_ADDRESS) return [];
  const needGate = policies.filter(({ queries }) => queries.some((query) => routeOf(query) !== "offChain"));
  return needGate.map(({ name }) => name);
}

function refuseWildcards({ policies }: CompiledProject): void {
  const open = policies.filter((policy) => hasWildcardIssuer(policy) && !policy.allowAnyIssuer);
  refuseSettings(
    open.map(
      ({ name }) =>
        `Production refuses the wildcard issuer of the policy ${name}: people could issue its credential to ` +
        "themselves. List the issuers, or give the policy allowAnyIssuer: true.",
    ),
  );
}

/** A gateway without a gate has no chain to go by. */
function isOnPublicNetwork(settings: Settings): boolean {
  const chainId = settings.VEILGATE_CHAIN_ID;
  return chainId === undefined ? isProduction(settings) : chainId !== LOCAL_CHAIN_ID;
}

function refuseLongPolicies({ policies }: CompiledProject): void {
  const faults = policies.flatMap((policy) => whyTooLong(policy) ?? []);
  refuseSettings(faults.map(({ message, hint }) => `${message} ${hint}`));
}

function notAllowed(): VeilgateError {
  return new VeilgateError(
    "CONTEXT_NOT_ALLOWED",
    "The context, or one that it imports, is neither pinned nor allowed.",
    {
      hint: "The operator can pin it in contexts/, or list it in VEILGATE_ALLOWED_CONTEXTS.",
    },
  );
}
