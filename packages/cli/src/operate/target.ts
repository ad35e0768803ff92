import { gateAbi } from "@veilgate/on-chain-verification";
import type { InputLog } from "@veilgate/on-chain-verification/internal";
import {
  createRollupClient,
  type RollupClient,
  requireGateVersion,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { type Address, type PublicClient, zeroAddress } from "viem";
import { UNSIGNED_HINT } from "../multisig/option.js";
import {
  type Connection,
  connect,
  explainChainFailure,
  explainingReorganisation,
  findPlace,
  isContract,
} from "./connection.js";
import { openInputLog } from "./input-store.js";
import { OWNER_KEY, readKey } from "./keys.js";
import { inspectUrlOf, type Network } from "./networks.js";

/** The gate that an operator's command is for. */
export interface Target extends Network {
  reader: PublicClient;
  gate: Address;
  /** Zero if the gate takes only passes. */
  verifier: Address;
  owner: Address;
  /** Then no key is the owner's. */
  isOwnedByContract: boolean;
  /** Zero until the gate is bound. */
  application: Address;
  chainId: number;
  isPublic: boolean;
  /** For the policy file. */
  variables: NodeJS.ProcessEnv;
  /** If the network says where its rollup node is. */
  rollup: RollupClient | undefined;
  /** Neither the gate nor a former one has an event before this block. */
  fromBlock: bigint;
  inputLog: InputLog;
  /**
   * The account of the owner's key in the environment, or else of the key in the variable `lesserKey`. On the local
   * stack it is by default the development owner.
   */
  signer(lesserKey?: string): SigningClient;
  signerOf: Connection["signerOf"];
  confirm: Connection["confirm"];
}

/** Runs `work` on a named network's gate, or else on the running local stack's. */
export function withTarget<Result>(
  name: string | undefined,
  work: (target: Target) => Promise<Result>,
): Promise<Result> {
  return findPlace(name, process.env)
    .then(connect)
    .then((connection) => explainingReorganisation(connection, openTarget(connection).then(work)))
    .catch(explainChainFailure);
}

/** Refuses a gate of another version, and one that has been replaced. */
export async function openTarget(connection: Connection): Promise<Target> {
  const target = await openAnyGate(connection);
  const { reader, gate } = target;
  await requireGateVersion(reader, gate);
  const read = <Name extends "successor" | "verifierDid">(functionName: Name) =>
    reader.readContract({ address: gate, abi: gateAbi, functionName });
  const [successor, recordedDid] = await Promise.all([read("successor"), read("verifierDid")]);
  if (successor === zeroAddress)
    return { ...target, verifierDid: target.verifierDid ?? (recordedDid || undefined) };
  throw new VeilgateError("SETTING_INVALID", `The gate ${gate} has handed over to ${successor}.`, {
    hint: 'If that move is not finished, run its "veilgate deploy --upgrade" command again. Otherwise name the new gate.',
  });
}

/** For `deploy --upgrade`. It reads only what every version of the gate has. */
export async function openAnyGate(connection: Connection): Promise<Target> {
  const { name, network, stack, reader, chainId, isPublic, variables } = connection;
  const { gate } = network;
  if (!gate) {
    throw new VeilgateError("SETTING_INVALID", `The network ${name} has no gate.`, {
      hint: `Run "veilgate deploy --network ${name}". Or give it gate in networks.json, or set VEILGATE_GATE_ADDRESS.`,
    });
  }
  const read = (functionName: "verifier" | "owner" | "application"): Promise<Address> =>
    reader.readContract({ address: gate, abi: gateAbi, functionName });
  if ((await readGateVersion(reader, gate)) === undefined) {
    throw new VeilgateError("SETTING_INVALID", `Chain ${chainId} has no gate at ${gate}.`, {
      hint: "Check VEILGATE_GATE_ADDRESS and networks.json. If the chain was reset, delete its file in deployments/.",
    });
  }
  const [verifier, owner, application] = await Promise.all([
    read("verifier"),
    read("owner"),
    read("application"),
  ]);
  const isOwnedByContract = await isContract(reader, owner);
  const inspect = network.inspect && inspectUrlOf(network.inspect, application);
  return {
    ...network,
    inspect,
    reader,
    gate,
    verifier,
    owner,
    isOwnedByContract,
    application,
    isPublic,
    variables,
    fromBlock: BigInt(connection.file?.gateBlock ?? 0),
    rollup: rollupOf({ ...network, reader }, application),
    signerOf: connection.signerOf,
    confirm: connection.confirm,
    chainId,
    inputLog: openInputLog(reader, chainId),
    signer(lesserKey): SigningClient {
      const read = (name: string | undefined) => (name ? readKey(name, variables, isPublic) : undefined);
      // A former owner's key may have been left in the environment.
      const key = isOwnedByContract
        ? (read(lesserKey) ?? read(OWNER_KEY))
        : (read(OWNER_KEY) ?? read(lesserKey));
      if (!key && isOwnedByContract) throw ownedByContract(owner, lesserKey);
      // The local chain has its development accounts unlocked.
      const account = key ?? (stack && owner);
      if (account) return connection.signerOf(account);
      throw new VeilgateError(
        "SETTING_INVALID",
        `Set ${OWNER_KEY} to the private key of the gate's owner, ${owner}.`,
        { hint: lesserKey && `Or set ${lesserKey}.` },
      );
    },
  };
}

export function ownedByContract(owner: Address, lesserKey?: string): VeilgateError {
  return new VeilgateError(
    "SETTING_INVALID",
    `The gate's owner, ${owner}, is a contract, so no key can sign for it.`,
    {
      hint: `${UNSIGNED_HINT}${lesserKey ? ` Or set ${lesserKey}.` : ""}`,
    },
  );
}

/**
 * This machine's clock, if it were ahead, would let minors in. But a local chain's last block may be long ago, so there
 * the next block tells the time, which `veilgate time` may have moved.
 */
export async function readNow({ reader, isPublic }: Pick<Target, "reader" | "isPublic">): Promise<number> {
  const time = Number((await reader.getBlock({ blockTag: isPublic ? "latest" : "pending" })).timestamp);
  return isPublic ? time : Math.max(Math.floor(Date.now() / 1000), time);
}

/** The node's client for one of the dApp's applications, if the network says where its node is. */
export function rollupOf(
  { rollupRpc, inspect, reader }: Pick<Target, "rollupRpc" | "inspect" | "reader">,
  application: Address,
): RollupClient | undefined {
  if (!rollupRpc || !inspect) return undefined;
  const urls = { rollupRpc, inspect: inspectUrlOf(inspect, application) };
  return createRollupClient(
    { ...urls, contracts: { application } },
    { pollingInterval: reader.pollingInterval },
  );
}

/** A gate with no application can send no input, and so can pin, admit and ban nothing. */
export function requireApplication({ gate, application }: Target): void {
  if (application !== zeroAddress) return;
  throw new VeilgateError("SETTING_INVALID", `The gate ${gate} has no application yet.`, {
    hint: 'Build the machine, and run "veilgate deploy" again with its --template-hash.',
  });
}

export function requireRollup(rollup: RollupClient | undefined): RollupClient {
  if (rollup) return rollup;
  throw new VeilgateError(
    "SETTING_INVALID",
    "Only the backend knows that, and this network names no rollup node.",
    {
      hint: "Give it rollupRpc and inspect in networks.json.",
    },
  );
}
