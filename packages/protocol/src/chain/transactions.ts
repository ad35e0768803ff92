import {
  type Abi,
  type Account,
  type Address,
  BaseError,
  type Chain,
  type Client,
  type ContractFunctionArgs,
  type ContractFunctionName,
  ContractFunctionRevertedError,
  createClient,
  type EIP1193RequestFn,
  parseEventLogs,
  type ReplacementReason,
  type TransactionReceipt,
  type Transport,
  type WaitForTransactionReceiptParameters,
} from "viem";
import { simulateContract, waitForTransactionReceipt, writeContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import { inputBoxAbi } from "../gate/contracts.js";

/**
 * A viem client that has an account, and so can sign.
 *
 * @example
 * import { type Account, createWalletClient, http } from "viem";
 *
 * declare const account: Account;
 * const client: SigningClient = createWalletClient({ account, transport: http("https://rpc.example") });
 */
export type SigningClient = Client<Transport, Chain | undefined, Account>;

type Writes = "nonpayable" | "payable";

/**
 * A call of a contract's function, for `transact` to send.
 *
 * @example
 * const describe = ({ functionName, address }: ContractCall) => `${functionName} on ${address}`;
 */
export interface ContractCall<
  A extends Abi = Abi,
  Name extends ContractFunctionName<A, Writes> = ContractFunctionName<A, Writes>,
> {
  address: Address;
  abi: A;
  functionName: Name;
  args: ContractFunctionArgs<A, Writes, Name>;
  /** The wei to send with it. */
  value?: bigint;
}

/**
 * How long to wait for a transaction to be mined.
 *
 * @example
 * const patience: Patience = { timeoutMs: 600_000 };
 */
export interface Patience {
  /** How long to wait for the block: three minutes by default, and with 0 until it is mined or replaced. */
  timeoutMs?: number;
}

/**
 * Sends a call, and waits until it is mined. Throws `CONTRACT_REFUSED` on a revert. The call is simulated first, so
 * a revert that shows there costs no gas.
 *
 * @example
 * import { portals, type SigningClient, transact } from "@veilgate/protocol";
 * import { type Address, erc20Abi } from "viem";
 *
 * declare const client: SigningClient, token: Address;
 *
 * await transact(client, { address: token, abi: erc20Abi, functionName: "approve", args: [portals.erc20, 5n] });
 */
export async function transact<const A extends Abi, Name extends ContractFunctionName<A, Writes>>(
  client: SigningClient,
  typedCall: ContractCall<A, Name>,
  { timeoutMs = 180_000 }: Patience = {},
): Promise<TransactionReceipt> {
  const call = typedCall as ContractCall;
  await simulateContract(client, call).catch(explainRevert);
  const hash = await writeContract(client, { ...call, chain: client.chain ?? null }).catch(explainRevert);
  const receipt = await waitForReceipt(client, { hash, timeout: timeoutMs });
  if (receipt.status !== "success") {
    // If it was sped up, the chain knows it by another hash than the one that was sent.
    const message = `The transaction ${receipt.transactionHash} (${call.functionName}) reverted.`;
    throw new VeilgateError("CONTRACT_REFUSED", message);
  }
  return receipt;
}

/**
 * viem's wait, made safe for a chain that mines only on demand. viem looks for the receipt once for each new block. It
 * can miss the last block, by sharing a lookup that began before it, or a block watcher that has already reported it.
 * So each wait gets a client of its own, which shares no request.
 *
 * viem also returns the receipt of whatever replaced a transaction. Here only the same call at a higher fee counts, and
 * any other replacement throws `TRANSACTION_REPLACED`.
 */
export async function waitForReceipt(
  client: Client,
  parameters: Omit<WaitForTransactionReceiptParameters, "onReplaced">,
): Promise<TransactionReceipt> {
  const { chain, pollingInterval, transport: config } = client;
  const request = ((call: never) => client.request(call)) as EIP1193RequestFn;
  const own = createClient({ chain, pollingInterval, transport: () => ({ config, request }) });
  let reason: ReplacementReason = "repriced";
  const receipt = await waitForTransactionReceipt(own, {
    ...parameters,
    onReplaced: (replacement) => {
      reason = replacement.reason;
    },
  });
  if (reason === "repriced") return receipt;
  const message = `The transaction ${parameters.hash} was ${reason} by ${receipt.transactionHash}, and did nothing.`;
  throw new VeilgateError("TRANSACTION_REPLACED", message, { hint: "Send it again if you still want it." });
}

/**
 * Rethrows viem's error for a revert as `CONTRACT_REFUSED`, with the Solidity error's name as `field`. It rethrows
 * any other error as it is.
 *
 * @example
 * import { explainRevert, gateUserAbi, type SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 * import { simulateContract } from "viem/actions";
 *
 * declare const client: SigningClient, gate: Address;
 *
 * const args = ["adult", client.account.address] as const;
 * await simulateContract(client, { address: gate, abi: gateUserAbi, functionName: "admit", args }).catch(
 *   explainRevert,
 * );
 */
export function explainRevert(error: unknown): never {
  const revert = error instanceof BaseError && error.walk((e) => e instanceof ContractFunctionRevertedError);
  if (!(revert instanceof ContractFunctionRevertedError)) throw error;
  const { data } = revert;
  const reason = data
    ? `${data.errorName}(${data.args?.join(", ") ?? ""})`
    : (revert.signature ?? "no reason");
  throw new VeilgateError("CONTRACT_REFUSED", `The contract refused: ${reason}.`, {
    field: data?.errorName,
    cause: error,
  });
}

/**
 * Gives the index of the input that a transaction added. Throws a `TypeError` if it added none.
 *
 * @example
 * import { createRollupClient, type Deployment, inputIndexOf, sendInput, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient, deployment: Deployment;
 *
 * const receipt = await sendInput(client, deployment.contracts, "0x01");
 * const { refusal } = await createRollupClient(deployment).waitForInput(inputIndexOf(receipt));
 */
export function inputIndexOf(receipt: TransactionReceipt): bigint {
  const [added] = parseEventLogs({ abi: inputBoxAbi, eventName: "InputAdded", logs: receipt.logs });
  if (!added) throw new TypeError(`The transaction ${receipt.transactionHash} added no input.`);
  return added.args.index;
}
