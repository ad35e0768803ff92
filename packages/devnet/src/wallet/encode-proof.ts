import { encodeAbiParameters, type Hex, parseAbiParameters } from "viem";
import type { Proof } from "./prover.js";

/** A proof's points as Solidity's verifiers take them. */
export function toSolidityPoints({ pi_a, pi_b, pi_c }: Proof["proof"]): [bigint[], bigint[][], bigint[]] {
  const affine = (point: string[]): bigint[] => point.slice(0, 2).map(BigInt);
  return [affine(pi_a), pi_b.slice(0, 2).map((pair) => affine(pair).reverse()), affine(pi_c)];
}

/** A proof and its signals, as iden3's validators take them. */
export function encodeProof({ proof, pub_signals }: Proof): Hex {
  const types: string = "uint256[], uint256[2], uint256[2][2], uint256[2]";
  return encodeAbiParameters(parseAbiParameters(types), [
    pub_signals.map(BigInt),
    ...toSolidityPoints(proof),
  ]);
}

/** One response of the current verifier's `submitResponse`. */
export function encodeResponse(response: Proof & { id: number | string; circuitId: string }): object {
  const metadata = encodeAbiParameters([{ type: "string" }], [response.circuitId]);
  return { requestId: BigInt(response.id), proof: encodeProof(response), metadata };
}
