import {
  type Address,
  encodeAbiParameters,
  keccak256,
  parseAbiParameters,
  type TypedDataDefinition,
} from "viem";
import { type Pass, passDomainOf } from "./pass.js";

/** A pass signer's order to end what its passes gave each address under a policy, up to a `provedAt`. */
export interface VoidOrder extends Pick<Pass, "chainId" | "gate" | "policy"> {
  passes: { user: Address; provedAt: bigint }[];
  deadline: bigint;
}

const types = {
  VoidPasses: [
    { name: "policy", type: "string" },
    { name: "passesHash", type: "bytes32" },
    { name: "deadline", type: "uint64" },
  ],
} as const;

/** What the signer signs for the gate's `voidPasses`. */
export function toVoidTypedData(order: VoidOrder): TypedDataDefinition<typeof types, "VoidPasses"> {
  const { policy, passes, deadline } = order;
  const encoded = encodeAbiParameters(parseAbiParameters("(address user, uint64 provedAt)[]"), [passes]);
  const message = { policy, passesHash: keccak256(encoded), deadline };
  return { domain: passDomainOf(order), types, primaryType: "VoidPasses", message };
}
