import type { Address } from "viem";

/** An item in the answer of `POST /v1/followed/addresses`: an address that got a pass on a followed credential. */
export interface FollowedAddress {
  address: Address;
  policy: string;
  nonce: string;
  /** Whether the gateway has seen the credential revoked. */
  revoked: boolean;
}
