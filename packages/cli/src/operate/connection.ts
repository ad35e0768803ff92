import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import { LOCAL_CHAIN_ID } from "@veilgate/protocol/internal/chain";
import { answers } from "@veilgate/protocol/internal/gate";
import {
  type Account,
  type Address,
  BaseError,
  createPublicClient,
  createWalletClient,
  http,
  type PublicClient,
} from "viem";
import type { ProjectInfo } from "../stack-file.js";
import { readStackFile } from "../stack-file.js";
import { readDeploymentFile } from "./deployment-files.js";
import { type Network, readNetwork } from "./networks.js";

/** What the project says of a named network, or else of the running local stack. */
export interface Place {
  name: string | undefined;
  network: Network;
  file: DeploymentFile | undefined;
  stack: ProjectInfo | undefined;
  /** For the policy file. */
  variables: NodeJS.ProcessEnv;
}

export interface Connection extends Place {
  reader: PublicClient;
  chainId: number;
  isPublic: boolean;
  signerOf(account: Account | Address): SigningClient;
}

export async function findPlace(name: string | undefined, env: NodeJS.ProcessEnv): Promise<Place> {
  if (name !== undefined) {
    const file = await readDeploymentFile(name);
    return { name, file, network: await readNetwork(name, env, file), stack: undefined, variables: env };
  }
  const stack = await readStackFile();
  const { rpc, contracts, validators, issuerDid } = stack;
  const network = {
    ...stack,
    rpcUrl: rpc,
    publicRpcUrl: rpc,
    gate: contracts.gate,
    rollups: undefined,
    validators: Object.values(validators),
  };
  return { name, file: undefined, network, stack, variables: { ...env, VEILGATE_ISSUER_DID: issuerDid } };
}

export async function connect(place: Place): Promise<Connection> {
  const { name, network, file, stack } = place;
  const options = { transport: http(network.rpcUrl), pollingInterval: stack ? 50 : 1000, cacheTime: 0 };
  const reader = createPublicClient(options);
  const chainId = await reader.getChainId();
  for (const expected of [network.chainId, file?.deployment.chainId]) {
    if (chainId === (expected ?? chainId)) continue;
    const message = `The RPC serves chain ${chainId}, and ${name ?? "the local stack"} is chain ${expected}.`;
    throw new VeilgateError("SETTING_INVALID", message);
  }
  const signerOf = (account: Account | Address): SigningClient => createWalletClient({ ...options, account });
  return { ...place, reader, chainId, isPublic: chainId !== LOCAL_CHAIN_ID, signerOf };
}

/** Throws what it is given, but a failure of viem's as one line: its whole message quotes the RPC's URL and key. */
export function explainChainFailure(error: unknown): never {
  if (!(error instanceof BaseError)) throw error;
  throw new VeilgateError("CHAIN_UNAVAILABLE", `The chain failed: ${error.shortMessage.split("\n")[0]}`, {
    hint: "Run the command again: it goes on where it stopped.",
  });
}

export async function hasCode(reader: PublicClient, address: Address): Promise<boolean> {
  return (await reader.getCode({ address })) !== undefined;
}

/** Undefined if there is no such contract or function. */
export async function unlessLacking<Value>(call: Promise<Value>): Promise<Value | undefined> {
  return (await answers(call)) ? call : undefined;
}
