import type { Address, Hex, TypedDataDefinition, TypedDataDomain } from "viem";
import { GATE_VERSION } from "../rollup/rollup-messages.js";

/** How long the gate takes a pass, in seconds from its signing. */
export const PASS_LIFETIME = 15 * 60;

/**
 * The gateway's word that an address's owner has proved a policy's off-chain queries. Times are Unix seconds.
 *
 * @example
 * const canBeSent = (pass: Pass) => Date.now() / 1000 < pass.deadline;
 */
export interface Pass {
  chainId: number;
  gate: Address;
  user: Address;
  policy: string;
  revision: number;
  provedAt: number;
  /** The admission lasts no longer than this. 0, or none, leaves that to the policy's `validFor`. */
  expiresAt?: number;
  /** A bit for each optional query or alternative that was proved. */
  options?: number;
  /** Decimal; "0" unless the policy is mixed, since the chain publishes it. */
  userId: string;
  /** Decimal; "0" unless the policy is `onePerPerson`. */
  nullifier: string;
  deadline: number;
}

/**
 * A pass with the pass signer's signature, as `admitWithPass` takes it.
 *
 * @example
 * import type { SessionState } from "@veilgate/protocol";
 *
 * const passOf = (session: SessionState): SignedPass | undefined => session.pass;
 */
export interface SignedPass extends Pass {
  signature: Hex;
}

/** A pass as the gate's `admitWithPass` takes it. */
export interface PassStruct extends Pick<Pass, "user" | "policy" | "revision"> {
  provedAt: bigint;
  expiresAt: bigint;
  userId: bigint;
  nullifier: bigint;
  options: number;
  deadline: bigint;
}

const types = {
  Pass: [
    { name: "user", type: "address" },
    { name: "policy", type: "string" },
    { name: "revision", type: "uint32" },
    { name: "provedAt", type: "uint64" },
    { name: "expiresAt", type: "uint64" },
    { name: "userId", type: "uint256" },
    { name: "nullifier", type: "uint256" },
    { name: "options", type: "uint16" },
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
    expiresAt: BigInt(pass.expiresAt ?? 0),
    userId: BigInt(pass.userId),
    nullifier: BigInt(pass.nullifier),
    options: pass.options ?? 0,
    deadline: BigInt(pass.deadline),
  };
}

/** The EIP-712 domain of all that a pass key signs. */
export function passDomainOf({ chainId, gate }: Pick<Pass, "chainId" | "gate">): TypedDataDomain {
  return { name: "Veilgate", version: String(GATE_VERSION), chainId, verifyingContract: gate };
}

/**
 * Gives the EIP-712 data that a pass signer signs.
 *
 * @example
 * import { type SignedPass, toPassTypedData } from "@veilgate/protocol";
 * import { recoverTypedDataAddress } from "viem";
 *
 * declare const pass: SignedPass;
 *
 * const signer = await recoverTypedDataAddress({ ...toPassTypedData(pass), signature: pass.signature });
 */
export function toPassTypedData(pass: Pass): TypedDataDefinition<typeof types, "Pass"> {
  return { domain: passDomainOf(pass), types, primaryType: "Pass", message: toPassStruct(pass) };
}
