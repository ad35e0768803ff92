import { gateAbi } from "@veilgate/on-chain-verification";
import {
  answers,
  createRollupClient,
  isDevelopmentAccount,
  type RollupClient,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import {
  type Account,
  type Address,
  BaseError,
  createPublicClient,
  createWalletClient,
  type Hex,
  http,
  type PublicClient,
} from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { readStackFile } from "../stack-file.js";
import { type Network, readNetwork } from "./networks.js";

const LOCAL_CHAIN_ID = 31_337;
const KEY_VARIABLES = ["VEILGATE_OWNER_KEY", "VEILGATE_ROLLER_KEY"];

/** The gate that an operator's command is for. */
export interface Target extends Network {
  reader: PublicClient;
  verifier: Address;
  owner: Address;
  isPublic: boolean;
  /** For the policy file. */
  variables: NodeJS.ProcessEnv;
  /** If the network says where its rollup node is. */
  rollup: RollupClient | undefined;
  /** The account of the key in the environment; on the local stack, by default its development owner. */
  signer(): SigningClient;
}

/** Runs `work` on a named network's gate, or else on the running local stack's. */
export async function withTarget<Result>(
  name: string | undefined,
  work: (target: Target) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(await openTarget(name, process.env));
  } catch (error) {
    if (!(error instanceof BaseError)) throw error;
    // viem's whole message quotes the RPC's URL, with its key.
    throw new VeilgateError("CHAIN_UNAVAILABLE", `The chain failed: ${error.shortMessage.split("\n")[0]}`, {
      hint: "Run the command again: it goes on where it stopped.",
    });
  }
}

async function openTarget(name: string | undefined, env: NodeJS.ProcessEnv): Promise<Target> {
  const stack = name === undefined ? await readStackFile() : undefined;
  const network: Network = stack
    ? { ...stack, rpcUrl: stack.rpc, gate: stack.contracts.gate, validators: Object.values(stack.validators) }
    : await readNetwork(name ?? "", env);
  const connection = { transport: http(network.rpcUrl), pollingInterval: stack ? 50 : 1000, cacheTime: 0 };
  const reader = createPublicClient(connection);
  const chainId = await reader.getChainId();
  if (chainId !== (network.chainId ?? chainId))
    throw invalid(`The RPC serves chain ${chainId}, and ${name} is chain ${network.chainId}.`);
  const read = (functionName: "verifier" | "owner" | "application"): Promise<Address> =>
    reader.readContract({ address: network.gate, abi: gateAbi, functionName });
  const binding = read("application");
  if (!(await answers(binding))) throw invalid(`Chain ${chainId} has no gate at ${network.gate}.`);
  const [verifier, owner, application] = await Promise.all([read("verifier"), read("owner"), binding]);
  const isPublic = chainId !== LOCAL_CHAIN_ID;
  const { rollupRpc, inspect } = network;
  return {
    ...network,
    reader,
    verifier,
    owner,
    isPublic,
    variables: stack ? { ...env, VEILGATE_ISSUER_DID: stack.issuerDid } : env,
    rollup:
      rollupRpc && inspect
        ? createRollupClient(
            { rollupRpc, inspect, contracts: { application } },
            { pollingInterval: connection.pollingInterval },
          )
        : undefined,
    signer(): SigningClient {
      // The local chain has its development accounts unlocked.
      const account = readKey(env, isPublic) ?? (stack && owner);
      if (!account)
        throw invalid(`Set ${KEY_VARIABLES[0]} to the private key of the gate's owner, ${owner}.`);
      return createWalletClient({ ...connection, account });
    },
  };
}

function readKey(env: NodeJS.ProcessEnv, isPublic: boolean): Account | undefined {
  const name = KEY_VARIABLES.find((each) => env[each]?.trim());
  if (name === undefined) return undefined;
  const key = `0x${env[name]?.trim().replace(/^0x/, "")}`;
  if (!/^0x(?!0+$)[0-9a-f]{64}$/i.test(key)) throw invalid(`${name} must be a private key of 64 hex digits.`);
  const account = privateKeyToAccount(key as Hex);
  if (isPublic && isDevelopmentAccount(account.address))
    throw invalid(`${name} is a development key, which everyone knows.`);
  return account;
}

function invalid(message: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", message);
}
