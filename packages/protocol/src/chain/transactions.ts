import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Client,
  type ContractFunctionArgs,
  type ContractFunctionName,
  parseEventLogs,
  type TransactionReceipt,
  type Transport,
} from "viem";
import { simulateContract, writeContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import { inputBoxAbi } from "../gate/contracts.js";
import { explainRevert } from "./explain-revert.js";
import { readTransactionFate, type SentTransaction, type TransactionFate } from "./sent-transaction.js";

const FIRST_PAUSE_MS = 10;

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
 * a revert that shows there costs no gas. It follows a transaction that is sped up, and throws
 * `TRANSACTION_REPLACED` for one that is cancelled. When the time is up, it throws `TRANSACTION_DROPPED` or
 * `TRANSACTION_PENDING`.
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
  patience: Patience = {},
): Promise<TransactionReceipt> {
  const call = typedCall as ContractCall;
  await simulateContract(client, call).catch(explainRevert);
  const hash = await writeContract(client, { ...call, chain: client.chain ?? null }).catch(explainRevert);
  return waitForReceipt(client, { hash }, patience);
}

/** Looks at a transaction until it is mined, reverted or replaced, or the time is up. `onFate` gets each other look. */
export async function waitForFate(
  client: Client,
  sent: SentTransaction,
  { timeoutMs = 180_000 }: Patience = {},
  onFate?: (fate: TransactionFate) => unknown,
): Promise<TransactionFate> {
  const deadline = Date.now() + (timeoutMs || Infinity);
  for (let [known, pauseMs] = [sent, FIRST_PAUSE_MS]; ; pauseMs *= 2) {
    const fate = await readTransactionFate(client, known);
    if ("receipt" in fate || fate.status === "replaced" || Date.now() >= deadline) return fate;
    await onFate?.(fate);
    known = fate.sent;
    await new Promise((resolve) => setTimeout(resolve, Math.min(pauseMs, client.pollingInterval)));
  }
}

/** Waits for a transaction's fate, and throws unless that is a success. */
export async function waitForReceipt(
  client: Client,
  sent: SentTransaction,
  patience?: Patience,
): Promise<TransactionReceipt> {
  return requireMined(await waitForFate(client, sent, patience));
}

/** Gives a success's receipt. For any other fate, it throws the error that tells the user what happened. */
export function requireMined(fate: TransactionFate): TransactionReceipt {
  const subject = `The transaction ${"receipt" in fate ? fate.receipt.transactionHash : fate.sent.hash}`;
  const hint = "Send it again if you still want it.";
  switch (fate.status) {
    case "mined":
      return fate.receipt;
    case "reverted":
      throw new VeilgateError("CONTRACT_REFUSED", `${subject} reverted.`);
    case "replaced": {
      const message = `${subject} was ${fate.cancelled ? "cancelled" : "replaced"} by ${fate.by}, and did nothing.`;
      throw new VeilgateError("TRANSACTION_REPLACED", message, { hint });
    }
    case "dropped":
      throw new VeilgateError("TRANSACTION_DROPPED", `${subject} was dropped before it was mined.`, { hint });
    default:
      throw new VeilgateError("TRANSACTION_PENDING", `${subject} was not seen in a block in time.`, {
        hint: "It may still be mined, so look it up before you send it again.",
      });
  }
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
