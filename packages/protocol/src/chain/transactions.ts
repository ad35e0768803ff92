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

/** A viem client that can sign. */
export type SigningClient = Client<Transport, Chain | undefined, Account>;

type Writes = "nonpayable" | "payable";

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

export interface Patience {
  /** How long to wait for the block: three minutes by default, and with 0 until it is mined or replaced. */
  timeoutMs?: number;
}

/** Sends a call and waits for it. It is simulated first, so a refusal costs no gas and has a name. */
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

/** Throws a revert as `CONTRACT_REFUSED`, with the Solidity error's name as `field`; anything else as it is. */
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

/** The index of the rollup input that a transaction added. */
export function inputIndexOf(receipt: TransactionReceipt): bigint {
  const [added] = parseEventLogs({ abi: inputBoxAbi, eventName: "InputAdded", logs: receipt.logs });
  if (!added) throw new TypeError(`The transaction ${receipt.transactionHash} added no input.`);
  return added.args.index;
}
