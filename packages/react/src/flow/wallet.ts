import {
  type GatewayClient,
  type SessionRequest,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { withTimeout } from "viem";
import { addChain, getChainId, signMessage, switchChain } from "viem/actions";
import { createSiweMessage } from "viem/siwe";
import { hasCode } from "../problem.js";

/** What wallets answer for a chain that they don't know. */
const UNKNOWN_CHAIN = 4902;

const PATIENCE_MS = 120_000;

/** A wallet may drop a request. This is not for transactions, which one may still send. */
function inTime<Answer>(request: Promise<Answer>): Promise<Answer> {
  return withTimeout(() => request, {
    timeout: PATIENCE_MS,
    errorInstance: new Error("Your wallet did not answer. Open it, and try again."),
  });
}

export async function requireChain(signer: SigningClient, chainId: number): Promise<void> {
  if ((await inTime(getChainId(signer))) !== chainId) {
    throw new VeilgateError("SETTING_INVALID", `Switch your wallet to chain ${chainId}, and try again.`);
  }
}

/**
 * Moves a browser wallet to the chain with this id. If the wallet doesn't know that chain, it is first offered the
 * client's `chain`.
 *
 * @example
 * import type { SigningClient } from "@veilgate/protocol";
 * import { switchNetwork } from "@veilgate/react";
 * import { sepolia } from "viem/chains";
 *
 * declare const client: SigningClient;
 *
 * await switchNetwork(client, sepolia.id);
 */
export async function switchNetwork(signer: SigningClient, id: number): Promise<void> {
  try {
    await inTime(switchChain(signer, { id }));
  } catch (error) {
    if (!hasCode(error, UNKNOWN_CHAIN) || signer.chain?.id !== id) throw error;
    await inTime(addChain(signer, { chain: signer.chain }));
    // Not every wallet moves to a network that it has just added.
    await inTime(switchChain(signer, { id }));
  }
}

/** Has the wallet sign in with Ethereum, which ties the gateway's pass to its address. */
export async function signIn(
  signer: SigningClient,
  gateway: GatewayClient,
  chainId: number,
): Promise<SessionRequest["siwe"]> {
  await requireChain(signer, chainId);
  const { nonce } = await gateway.createNonce();
  const { address } = signer.account;
  const statement = "Use my identity proofs for this address. This sends nothing and costs nothing.";
  const message = createSiweMessage({
    address,
    chainId,
    nonce,
    statement,
    domain: location.host,
    uri: location.origin,
    version: "1",
  });
  return { message, signature: await inTime(signMessage(signer, { message })) };
}
