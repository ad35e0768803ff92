import type { RefusalReport } from "@veilgate/protocol";
import { type Hex, parseAbi, toFunctionSelector } from "viem";
import { type Call, decodeCall, selectorOf } from "../../calls.js";

/** The inputs of a gate of version 1, but for its `replay`. They are on chain, so this list never changes. */
export const releaseInputsAbi = parseAbi([
  "struct Disclosure { string field; uint256 value; }",
  "struct Attestation { address user; string policy; uint32 revision; uint64 provedAt; uint256 userId; uint256 nullifier; address signer; Disclosure[] disclosed; }",
  "struct ForwardedProof { uint256 requestId; uint8 layout; uint256[] signals; uint256[8] points; bytes metadata; uint256 gistRootReplacedAt; bool isIssuerStateKnown; uint256 nonRevocationStateReplacedAt; }",
  "function setPolicy(string policy, uint32 revision, uint32 validFor)",
  "function setOnePerPersonPolicy(string policy, uint32 revision, uint32 validFor)",
  "function setRules(string policy, uint32 revision, uint256[] requestIds, string rules)",
  "function evict(string policy)",
  "function attest(Attestation attestation)",
  "function prove(address user, ForwardedProof[] proofs)",
  "function addToWhiteList(address user)",
  "function grant(string policy, address user)",
  "function revoke(string policy, address user)",
  "function revokeAll(address user)",
  "function ban(address user)",
  "function unban(address user)",
  "function revokeSigner(address signer)",
]);

export type ReleaseCall = Call<(typeof releaseInputsAbi)[number]>;
export type ReleaseArgs<Name> = Extract<ReleaseCall, { functionName: Name }>["args"];

const bySelector = new Map<string, (typeof releaseInputsAbi)[number]>(
  releaseInputsAbi.map((item) => [toFunctionSelector(item), item]),
);

/** Decodes a lower-case payload. Gives undefined unless it has one of these selectors. */
export function decodeReleaseCall(payload: Hex): ReleaseCall | RefusalReport | undefined {
  const item = bySelector.get(selectorOf(payload));
  return item && decodeCall(item, payload);
}
