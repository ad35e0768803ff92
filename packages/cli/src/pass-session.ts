import type { GatewayClient, NewSession } from "@veilgate/protocol";
import type { Address, Hex } from "viem";
import { createSiweMessage } from "viem/siwe";
import type { ProjectInfo } from "./stack-file.js";

export interface Signer {
  address: Address;
  signMessage(message: string): Promise<Hex>;
}

/** Signs in with Ethereum, as a page does, and opens a session that will yield a pass. */
export async function openPassSession(
  gateway: GatewayClient,
  { gateway: uri, chainId }: ProjectInfo,
  policy: string,
  { address, signMessage }: Signer,
): Promise<NewSession> {
  const { nonce } = await gateway.createNonce();
  const message = createSiweMessage({
    address,
    chainId,
    nonce,
    uri,
    domain: new URL(uri).host,
    version: "1",
  });
  return gateway.createSession({ policy, siwe: { message, signature: await signMessage(message) } });
}
