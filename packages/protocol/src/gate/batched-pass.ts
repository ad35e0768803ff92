import {
  type Address,
  encodeAbiParameters,
  encodePacked,
  getAddress,
  type Hex,
  hexToNumber,
  keccak256,
  parseAbiParameters,
  slice,
  type TypedDataDefinition,
} from "viem";
import { type Pass, passDomainOf } from "./pass.js";

/** The most passes that the gate takes in one batch, or voids in one call. */
export const MAX_BATCHED_PASSES = 256;

/**
 * What differs between the passes of one batch. The fields mean what they do in a `Pass`.
 *
 * @example
 * import type { Address } from "viem";
 *
 * declare const user: Address;
 * const holder: PassHolder = { user, provedAt: 1_800_000_000, expiresAt: 0, options: 0, nullifier: 0n };
 */
export interface PassHolder {
  user: Address;
  provedAt: number;
  expiresAt: number;
  options: number;
  nullifier: bigint;
}

/**
 * One pass of the gate's `admitBatch`. It is a `PassHolder` packed into two words, since a batch pays for each byte.
 *
 * @example
 * const hasNullifier = (pass: BatchedPass) => pass.nullifier !== 0n;
 */
export interface BatchedPass {
  packed: Hex;
  nullifier: bigint;
}

/**
 * Packs one pass for the gate's `admitBatch`.
 *
 * @example
 * import { packPass } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const user: Address;
 *
 * const pass = packPass({ user, provedAt: 1_800_000_000, expiresAt: 0, options: 0, nullifier: 0n });
 */
export function packPass({ user, provedAt, expiresAt, options, nullifier }: PassHolder): BatchedPass {
  const packed = encodePacked(
    ["address", "uint40", "uint40", "uint16"],
    [user, provedAt, expiresAt, options],
  );
  return { packed, nullifier };
}

/**
 * Reads one pass of a batch. It undoes `packPass`.
 *
 * @example
 * import { type BatchedPass, unpackPass } from "@veilgate/protocol";
 *
 * declare const pass: BatchedPass;
 *
 * const { user, provedAt } = unpackPass(pass);
 */
export function unpackPass({ packed, nullifier }: BatchedPass): PassHolder {
  return {
    user: getAddress(slice(packed, 0, 20)),
    provedAt: hexToNumber(slice(packed, 20, 25)),
    expiresAt: hexToNumber(slice(packed, 25, 30)),
    options: hexToNumber(slice(packed, 30, 32)),
    nullifier,
  };
}

/** The passes of one revision of a wholly off-chain policy, which one signature vouches for. */
export interface PassBatch extends Pick<Pass, "chainId" | "gate" | "policy" | "revision"> {
  passes: BatchedPass[];
  deadline: bigint;
}

const types = {
  PassBatch: [
    { name: "policy", type: "string" },
    { name: "revision", type: "uint32" },
    { name: "passesHash", type: "bytes32" },
    { name: "deadline", type: "uint64" },
  ],
} as const;

/** What the signer signs for the gate's `admitBatch`. */
export function toBatchTypedData(batch: PassBatch): TypedDataDefinition<typeof types, "PassBatch"> {
  const { policy, revision, passes, deadline } = batch;
  const encoded = encodeAbiParameters(parseAbiParameters("(bytes32 packed, uint256 nullifier)[]"), [passes]);
  const message = { policy, revision, passesHash: keccak256(encoded), deadline };
  return { domain: passDomainOf(batch), types, primaryType: "PassBatch", message };
}
