import { type SigningClient, transact, universalVerifierAbi, VeilgateError } from "@veilgate/protocol";
import { type Address, type ContractFunctionArgs, getAddress, type TransactionReceipt } from "viem";
import { deployContract, waitForTransactionReceipt } from "viem/actions";
import { gateAbi, gateBytecode } from "./generated/gate.js";

export interface DeployGateOptions {
  verifier: Address;
  inputBox: Address;
  /** The deployer by default. */
  owner?: Address;
}

export async function deployGate(client: SigningClient, options: DeployGateOptions): Promise<Address> {
  const hash = await deployContract(client, {
    abi: gateAbi,
    bytecode: gateBytecode,
    args: [options.verifier, options.inputBox, options.owner ?? client.account.address],
    chain: client.chain ?? null,
  });
  const { status, contractAddress } = await waitForTransactionReceipt(client, { hash });
  if (status !== "success" || !contractAddress) {
    throw new VeilgateError("CONTRACT_REFUSED", `The gate's deployment ${hash} reverted.`);
  }
  return getAddress(contractAddress);
}

const writes = [
  "admit",
  "admitWithPass",
  "whiteList",
  "bindApplication",
  "pinPolicy",
  "pinTerms",
  "pinRules",
  "upgradeApplication",
  "carry",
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
  "ban",
  "unban",
  "transferOwnership",
  "acceptOwnership",
] as const;

// The gate passes the verifier's reverts on.
const verifierErrors = universalVerifierAbi.filter((item) => item.type === "error");

/** The gate's functions. Each resolves once it is mined, and throws `CONTRACT_REFUSED` on a revert. */
export type GateClient = {
  [Name in (typeof writes)[number]]: (
    ...args: ContractFunctionArgs<typeof gateAbi, "nonpayable", Name> & readonly unknown[]
  ) => Promise<TransactionReceipt>;
};

export function createGateClient(client: SigningClient, address: Address): GateClient {
  const entries = writes.map((functionName) => [
    functionName,
    (...args: ContractFunctionArgs<typeof gateAbi, "nonpayable", typeof functionName>) =>
      transact(client, { address, abi: [...gateAbi, ...verifierErrors], functionName, args }),
  ]);
  return Object.fromEntries(entries);
}
