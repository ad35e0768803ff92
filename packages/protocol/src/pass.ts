import type { Address, Hex, TypedDataDefinition } from "viem";

/** How long the gate takes a pass, in seconds from its signing. */
export const PASS_LIFETIME = 15 * 60;

/** The gateway's word that an address's owner has proved a policy's off-chain queries. Times are Unix seconds. */
export interface Pass {
  chainId: number;
  gate: Address;
  user: Address;
  policy: string;
  revision: number;
  provedAt: number;
  /** Decimal. */
  userId: string;
  /** Decimal; "0" unless the policy is `onePerPerson`. */
  nullifier: string;
  deadline: number;
}

export interface SignedPass extends Pass {
  signature: Hex;
}

/** A pass as the gate's `admitWithPass` takes it. */
export interface PassStruct extends Pick<Pass, "user" | "policy" | "revision"> {
  provedAt: bigint;
  userId: bigint;
  nullifier: bigint;
  deadline: bigint;
}

const types = {
  Pass: [
    { name: "user", type: "address" },
    { name: "policy", type: "string" },
    { name: "revision", type: "uint32" },
    { name: "provedAt", type: "uint64" },
    { name: "userId", type: "uint256" },
    { name: "nullifier", type: "uint256" },
    { name: "deadline", type: "uint64" },
  ],
} as const;

export function toPassStruct(pass: Pass): PassStruct {
  const { user, policy, revision } = pass;
  return {
    user,
    policy,
    revision,
    provedAt: BigInt(pass.provedAt),
    userId: BigInt(pass.userId),
    nullifier: BigInt(pass.nullifier),
    deadline: BigInt(pass.deadline),
  };
}

/** What is signed, by EIP-712. */
export function toPassTypedData(pass: Pass): TypedDataDefinition<typeof types, "Pass"> {
  const domain = { name: "Veilgate", version: "1", chainId: pass.chainId, verifyingContract: pass.gate };
  return { domain, types, primaryType: "Pass", message: toPassStruct(pass) };
}
