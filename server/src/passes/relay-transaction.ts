import { gateAbi } from "@veilgate/on-chain-verification";
import { type SignedPass, toPassStruct } from "@veilgate/protocol";
import {
  BaseError,
  encodeFunctionData,
  type Hex,
  InsufficientFundsError,
  keccak256,
  type LocalAccount,
  RpcRequestError,
} from "viem";
import { type Gate, onChain } from "./gate.js";

/** Only a node's own "no" is a refusal. After any other failure it may have the transaction or not. */
export type Broadcast = "taken" | "unknown" | "refused" | "unfunded";

/** Throws the gate's refusal before any gas is spent. The function that it gives signs with the next nonce. */
export async function prepareTransaction(
  { client, chainId }: Gate,
  account: LocalAccount,
  pass: SignedPass,
): Promise<() => Promise<Hex>> {
  const call = {
    abi: gateAbi,
    functionName: "admitWithPass",
    args: [toPassStruct(pass), pass.signature],
  } as const;
  const [gas, fees] = await onChain(
    Promise.all([client.estimateContractGas({ ...call, address: pass.gate }), client.estimateFeesPerGas()]),
  );
  return async () => {
    const nonce = await onChain(
      client.getTransactionCount({ address: account.address, blockTag: "pending" }),
    );
    return account.signTransaction({
      chainId,
      to: pass.gate,
      data: encodeFunctionData(call),
      nonce,
      gas: (gas * 5n) / 4n,
      ...fees,
    });
  };
}

export async function broadcast({ client }: Gate, serializedTransaction: Hex): Promise<Broadcast> {
  try {
    await client.sendRawTransaction({ serializedTransaction });
    return "taken";
  } catch (error) {
    const refusal = error instanceof BaseError && error.walk((cause) => cause instanceof RpcRequestError);
    if (!(refusal instanceof RpcRequestError)) return "unknown";
    if (/already (?:known|imported)/i.test(refusal.details)) return "taken";
    // A transaction that was mined since is refused for its nonce.
    return client
      .request({ method: "eth_getTransactionByHash", params: [keccak256(serializedTransaction)] })
      .then(
        (known) => {
          if (known) return "taken";
          return InsufficientFundsError.nodeMessage.test(refusal.details.toLowerCase())
            ? "unfunded"
            : "refused";
        },
        () => "unknown",
      );
  }
}
