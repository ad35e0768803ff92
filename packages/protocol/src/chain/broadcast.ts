import { BaseError, type Client, type Hex, InsufficientFundsError, keccak256, RpcRequestError } from "viem";
import { sendRawTransaction } from "viem/actions";

/** Only a node's own "no" is a refusal. After any other failure it may have the transaction or not. */
export type Broadcast = "taken" | "unknown" | "refused" | "unfunded";

/** Hands a signed transaction to a node. Sending the same one again is safe. */
export async function broadcast(client: Client, serializedTransaction: Hex): Promise<Broadcast> {
  try {
    await sendRawTransaction(client, { serializedTransaction });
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
