import { type SigningClient, transact, universalVerifierAbi } from "@veilgate/protocol";
import { waitForReceipt } from "@veilgate/protocol/internal/chain";
import {
  type Abi,
  type Address,
  type ContractFunctionArgs,
  encodeFunctionData,
  getAddress,
  type Hex,
  type TransactionReceipt,
  zeroAddress,
} from "viem";
import { deployContract } from "viem/actions";
import { gateAbi, gateBytecode } from "../generated/gate.js";

/**
 * The options of `deployGate`.
 *
 * @example
 * import { knownVerifiers } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const inputBox: Address;
 * const options: DeployGateOptions = { inputBox, verifier: knownVerifiers.current.address };
 */
export interface DeployGateOptions {
  /** iden3's UniversalVerifier. Without one, the gate takes only policies that are wholly off chain. */
  verifier?: Address | undefined;
  inputBox: Address;
  /** The deployer by default. */
  owner?: Address;
}

/**
 * Deploys a gate, and gives its address once it is mined. The gate admits nobody until it is bound to an application
 * and has a policy.
 *
 * @example
 * import { deployGate } from "@veilgate/on-chain-verification";
 * import { knownVerifiers, type SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const owner: SigningClient;
 * declare const inputBox: Address;
 *
 * const gate = await deployGate(owner, { inputBox, verifier: knownVerifiers.current.address });
 */
export async function deployGate(client: SigningClient, options: DeployGateOptions): Promise<Address> {
  const hash = await deployContract(client, {
    abi: gateAbi,
    bytecode: gateBytecode,
    args: [options.verifier ?? zeroAddress, options.inputBox, options.owner ?? client.account.address],
    chain: client.chain ?? null,
  });
  return getAddress((await waitForReceipt(client, { hash })).contractAddress as Address);
}

const writes = [
  "admit",
  "admitWithPass",
  "admitBatch",
  "voidPasses",
  "whiteList",
  "bindApplication",
  "pinTerms",
  "pinRules",
  "upgradeApplication",
  "carry",
  "setFrozen",
  "dismiss",
  "handOver",
  "inherit",
  "inheritPolicy",
  "reclaim",
  "setConditions",
  "setVerifierDid",
  "retire",
  "setSchedule",
  "roll",
  "setPassSigner",
  "revokePassSigner",
  "addToWhiteList",
  "grant",
  "revoke",
  "revokeAll",
  "evict",
  "evictAfter",
  "setModerator",
  "pause",
  "resume",
  "multicall",
  "ban",
  "unban",
  "transferOwnership",
  "acceptOwnership",
] as const;

// The gate passes the verifier's reverts on.
const verifierErrors = universalVerifierAbi.filter((item) => item.type === "error");

type GateFunctions<Result> = {
  [Name in (typeof writes)[number]]: (
    ...args: ContractFunctionArgs<typeof gateAbi, "nonpayable", Name> & readonly unknown[]
  ) => Result;
};

/**
 * The gate's functions that send a transaction. Each resolves once it is mined, and throws `CONTRACT_REFUSED` on a
 * revert.
 *
 * @example
 * import type { Address } from "viem";
 *
 * const keepOut = (gate: GateClient, user: Address) => gate.ban(user);
 */
export type GateClient = GateFunctions<Promise<TransactionReceipt>>;

/** The calldata of the gate's functions, for `multicall`, which runs several in one transaction or none. */
export const gateCalls: GateFunctions<Hex> = forEachWrite((functionName, args) =>
  encodeFunctionData<Abi>({ abi: gateAbi, functionName, args }),
);

/**
 * Makes a client that sends a gate's transactions from one account.
 *
 * @example
 * import { createGateClient } from "@veilgate/on-chain-verification";
 * import type { SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const moderator: SigningClient;
 * declare const gate: Address;
 *
 * await createGateClient(moderator, gate).revoke("adult", "0x70997970C51812dc3A010C7d01b50e0d17dc79C8");
 */
export function createGateClient(client: SigningClient, address: Address): GateClient {
  const abi: Abi = [...gateAbi, ...verifierErrors];
  return forEachWrite((functionName, args) => transact(client, { address, abi, functionName, args }));
}

function forEachWrite<Result>(
  call: (functionName: string, args: unknown[]) => Result,
): GateFunctions<Result> {
  const entries = writes.map((functionName) => [
    functionName,
    (...args: unknown[]) => call(functionName, args),
  ]);
  return Object.fromEntries(entries);
}
