import type { CompiledProject } from "@veilgate/protocol";
import {
  type ApplicationRecord,
  DEPLOYMENT_FILE_VERSION,
  type DeploymentFile,
} from "@veilgate/protocol/deployment-file";
import { type Address, isAddressEqual } from "viem";
import type { Connection } from "../operate/connection.js";
import { inspectUrlOf, type Network } from "../operate/networks.js";
import { isDefaultRollups, rollupsOf } from "../operate/rollups-setting.js";
import { refusal } from "./step.js";

interface Facts {
  project: CompiledProject;
  guard: string;
  verifierDid: string;
  gate: Address | undefined;
  verifier: Address;
  state: Address;
}

/** The deployment file with today's settings. The operator's `rpcUrl` is not among them. */
export function draftFile({ network, file, chainId }: Connection, facts: Facts): DeploymentFile {
  refuseKeysInUrls(network);
  const { project, verifierDid, gate, verifier, state } = facts;
  const { publicRpcUrl: rpc, rollupRpc, inspect, gateway, enrolUrls, walletConnectProjectId } = network;
  const application = file?.deployment.contracts.application;
  const { inputBox, ...rollups } = rollupsOf(network);
  return {
    ...file,
    version: DEPLOYMENT_FILE_VERSION,
    name: project.name,
    policy: facts.guard,
    walletConnectProjectId,
    deployment: {
      ...file?.deployment,
      chainId,
      verifierDid,
      rpc,
      rollupRpc,
      inspect: inspect && application ? inspectUrlOf(inspect, application) : inspect,
      gateway,
      requests: gateway ? `${gateway}/v1/on-chain` : file?.deployment.requests,
      enrolUrls,
      wallets: network.wallets,
      ipfsGateway: network.ipfsGateway,
      contracts: { gate, verifier, state, inputBox, application },
      rollups: isDefaultRollups(rollupsOf(network)) ? undefined : rollups,
    },
    // With a gate in the file already, it is that of an upgrade.
    pendingGate: gate && !file?.deployment.contracts.gate ? undefined : file?.pendingGate,
  };
}

/**
 * Makes `next` the file's application, and keeps the one before it listed. A gate never goes back to an application,
 * so if `next` is listed, a reorganisation has undone the moves since.
 */
export function setApplication(draft: DeploymentFile, next: ApplicationRecord): void {
  const { application: last, formerApplications = [], deployment } = draft;
  const served = last ? [...formerApplications, last] : formerApplications;
  const place = served.findIndex(({ address }) => isAddressEqual(address, next.address));
  const former = place < 0 ? served : served.slice(0, place);
  if (former.length > 0) draft.formerApplications = former;
  else delete draft.formerApplications;
  draft.application = next;
  deployment.contracts.application = next.address;
  deployment.inspect &&= inspectUrlOf(deployment.inspect, next.address);
}

function refuseKeysInUrls(network: Network): void {
  const { publicRpcUrl, rollupRpc, inspect, gateway, ipfsGateway, enrolUrls = {} } = network;
  const urls = { publicRpcUrl, rollupRpc, inspect, gateway, ipfsGateway, ...enrolUrls };
  for (const [key, text] of Object.entries(urls)) {
    if (text === undefined) continue;
    const { username, password, search, pathname } = new URL(text);
    // Providers put a key in the query, or as a long word in the path.
    const hasQuery = search !== "" && !(key in enrolUrls);
    const hasToken = key === "publicRpcUrl" && /\/(?=[\w-]*[\dA-Z])[\w-]{16}/.test(pathname);
    if (!(username || password || hasQuery || hasToken)) continue;
    throw refusal(
      `The URL in ${key} seems to hold a key or a password, and the deployment file is public.`,
      "Give one that anyone may see. Your own RPC belongs in rpcUrl, or VEILGATE_RPC_URL.",
    );
  }
}
