import { type Hex, hexToString, parseAbi, stringToHex } from "viem";
import type { ErrorJson } from "./errors.js";

/** How far ahead of the chain iden3's validators let a prover date a proof, in seconds. */
export const PROOF_CLOCK_MARGIN = 300;

/** The inputs that only the gate may send. Each is encoded as a call, so its selector names its format. */
export const gateInputsAbi = parseAbi([
  "struct Disclosure { string field; uint256 value; }",
  "struct Attestation { address user; string policy; uint32 revision; uint64 provedAt; uint256 userId; uint256 nullifier; address signer; Disclosure[] disclosed; }",
  "struct ForwardedProof { uint256 requestId; uint8 layout; uint256[] signals; uint256[8] points; bytes metadata; uint256 gistRootReplacedAt; bool isIssuerStateKnown; uint256 nonRevocationStateReplacedAt; }",
  "struct PastInput { uint64 at; bytes payload; }",
  "function setPolicy(string policy, uint32 revision, uint32 validFor)",
  "function attest(Attestation attestation)",
  "function addToWhiteList(address user)",
  "function grant(string policy, address user)",
  "function revoke(string policy, address user)",
  "function revokeAll(address user)",
  "function ban(address user)",
  "function unban(address user)",
  "function setOnePerPersonPolicy(string policy, uint32 revision, uint32 validFor)",
  "function revokeSigner(address signer)",
  "function evict(string policy)",
  "function setRules(string policy, uint32 revision, uint256[] requestIds, string rules)",
  "function prove(address user, ForwardedProof[] proofs)",
  "function replay(PastInput[] inputs, bool isLast)",
]);

/** The inputs that anyone may send. */
export const publicInputsAbi = parseAbi(["function checkWhiteList(address user)"]);

/** The payloads of the whitelist's notices, one for each change. */
export const noticesAbi = parseAbi([
  "function PolicySet(string policy, uint32 revision, uint32 validFor)",
  "function Admitted(string policy, address user, uint32 revision, uint64 expiresAt, bool granted)",
  "function Revoked(string policy, address user, uint64 at)",
  "function RevokedAll(address user, uint64 at)",
  "function Banned(address user, uint64 at)",
  "function Unbanned(address user, uint64 at)",
  "function SignerRevoked(address signer, uint64 at)",
  "function Evicted(string policy, uint32 revision, uint64 at)",
  "function RulesSet(string policy, uint32 revision)",
  "function Replayed(uint32 count, bool isLast)",
]);

/** The report of a refused input. A dApp adds codes of its own. */
export type RefusalReport = ErrorJson<string>;

/** A bigint is written as a decimal string. */
export function encodeReport(report: object): Hex {
  return stringToHex(
    JSON.stringify(report, (_, value) => (typeof value === "bigint" ? value.toString() : value)),
  );
}

/** The refusal in a report's payload, or undefined if the report is something else. */
export function decodeRefusal(payload: Hex): RefusalReport | undefined {
  try {
    const report = JSON.parse(hexToString(payload));
    return typeof report.code === "string" && typeof report.message === "string" ? report : undefined;
  } catch {
    return undefined;
  }
}
