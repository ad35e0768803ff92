import { gateAbi } from "@veilgate/on-chain-verification";
import {
  answers,
  createRollupClient,
  type RollupClient,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import type { Address, PublicClient } from "viem";
import { type Connection, connect, explainChainFailure, findPlace } from "./connection.js";
import { OWNER_KEY, ROLLER_KEY, readKey } from "./keys.js";
import { inspectUrlOf, type Network } from "./networks.js";

/** The gate that an operator's command is for. */
export interface Target extends Network {
  reader: PublicClient;
  gate: Address;
  verifier: Address;
  owner: Address;
  /** Zero until the gate is bound. */
  application: Address;
  isPublic: boolean;
  /** For the policy file. */
  variables: NodeJS.ProcessEnv;
  /** If the network says where its rollup node is. */
  rollup: RollupClient | undefined;
  /** The account of the key in the environment; on the local stack, by default its development owner. */
  signer(): SigningClient;
}

/** Runs `work` on a named network's gate, or else on the running local stack's. */
export function withTarget<Result>(
  name: string | undefined,
  work: (target: Target) => Promise<Result>,
): Promise<Result> {
  return findPlace(name, process.env).then(connect).then(openTarget).then(work).catch(explainChainFailure);
}

export async function openTarget(connection: Connection): Promise<Target> {
  const { name, network, stack, reader, chainId, isPublic, variables } = connection;
  const { gate, rollupRpc } = network;
  if (!gate) {
    throw new VeilgateError("SETTING_INVALID", `The network ${name} has no gate.`, {
      hint: `Run "veilgate deploy --network ${name}". Or give it gate in networks.json, or set VEILGATE_GATE_ADDRESS.`,
    });
  }
  const read = (functionName: "verifier" | "owner" | "application"): Promise<Address> =>
    reader.readContract({ address: gate, abi: gateAbi, functionName });
  const binding = read("application");
  if (!(await answers(binding))) {
    throw new VeilgateError("SETTING_INVALID", `Chain ${chainId} has no gate at ${gate}.`, {
      hint: "Check VEILGATE_GATE_ADDRESS and networks.json. If the chain was reset, delete its file in deployments/.",
    });
  }
  const [verifier, owner, application] = await Promise.all([read("verifier"), read("owner"), binding]);
  const inspect = network.inspect && inspectUrlOf(network.inspect, application);
  const { pollingInterval } = reader;
  return {
    ...network,
    inspect,
    reader,
    gate,
    verifier,
    owner,
    application,
    isPublic,
    variables,
    rollup:
      rollupRpc && inspect
        ? createRollupClient({ rollupRpc, inspect, contracts: { application } }, { pollingInterval })
        : undefined,
    signer(): SigningClient {
      const key = readKey(OWNER_KEY, variables, isPublic) ?? readKey(ROLLER_KEY, variables, isPublic);
      // The local chain has its development accounts unlocked.
      const account = key ?? (stack && owner);
      if (account) return connection.signerOf(account);
      throw new VeilgateError(
        "SETTING_INVALID",
        `Set ${OWNER_KEY} to the private key of the gate's owner, ${owner}.`,
      );
    },
  };
}
