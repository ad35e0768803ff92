import { type Hex, hexToString, parseAbi } from "viem";
import type { ErrorJson } from "../errors.js";

// An ABI that is marked as pure is left out of a page that does not use it.

const HEX_DIGITS = "0123456789abcdef";

/** How far ahead of the chain iden3's validators let a prover date a proof, in seconds. */
export const PROOF_CLOCK_MARGIN = 300;

/** The version that a gate, its backend and the tools must share. */
export const GATE_VERSION = 2;

/**
 * The gate's inputs that shape the whitelist. The gate counts them, a snapshot is made of them, and an upgrade carries
 * them. Each is encoded as a call, so its selector names its format. IGateInputs.sol describes the fields.
 */
export const whitelistInputsAbi = /* @__PURE__ */ parseAbi([
  "struct Disclosure { string field; uint256 value; }",
  "struct Attestation { address user; string policy; uint32 revision; uint64 provedAt; uint64 expiresAt; uint256 userId; uint256 nullifier; address signer; uint16 options; Disclosure[] disclosed; }",
  "struct BatchedPass { bytes32 packed; uint256 nullifier; }",
  "struct VoidedPass { address user; uint64 provedAt; }",
  "struct ForwardedProof { uint256 requestId; uint8 layout; uint256[] signals; uint256[8] points; bytes metadata; uint256 gistRootReplacedAt; bool isIssuerStateKnown; uint256 nonRevocationStateReplacedAt; }",
  "function setPolicy(string policy, uint32 revision, uint32 validFor, bool onePerPerson, string optionNames)",
  "function setRules(string policy, uint32 revision, uint256[] requestIds, string rules)",
  "function evict(string policy, uint64 endsAt)",
  "function attest(Attestation attestation)",
  "function attestBatch(string policy, uint32 revision, address signer, BatchedPass[] passes)",
  "function prove(address user, ForwardedProof[] proofs)",
  "function addToWhiteList(address user)",
  "function grant(string policy, address user)",
  "function revoke(string policy, address user)",
  "function revokeAll(address user)",
  "function ban(address user)",
  "function unban(address user)",
  "function revokeSigner(address signer)",
  "function voidPasses(string policy, address signer, VoidedPass[] passes)",
]);

/** The gate's inputs that concern only the application that gets them. None is counted, carried or in a snapshot. */
export const applicationInputsAbi = /* @__PURE__ */ parseAbi([
  "struct PastInput { uint64 at; bytes payload; }",
  "function replay(bytes32 snapshot, uint64 position, PastInput[] inputs, bool isLast)",
  "function setFrozen(bool isFrozen)",
  "function supersede(address next)",
  "function reclaim(uint64 index, address portal, bytes deposit)",
]);

/**
 * The ABI of the inputs that only the gate may send to the backend.
 *
 * @example
 * import { gateInputsAbi } from "@veilgate/protocol";
 * import { decodeFunctionData, type Hex } from "viem";
 *
 * declare const payload: Hex; // An input from the gate.
 *
 * const { functionName, args } = decodeFunctionData({ abi: gateInputsAbi, data: payload });
 */
export const gateInputsAbi = /* @__PURE__ */ (() =>
  [...whitelistInputsAbi, ...applicationInputsAbi] as const)();

/**
 * The ABI of the inputs that anyone may send to the whitelist.
 *
 * @example
 * import { publicInputsAbi } from "@veilgate/protocol";
 * import { type Address, encodeFunctionData } from "viem";
 *
 * declare const user: Address;
 *
 * const payload = encodeFunctionData({ abi: publicInputsAbi, functionName: "checkWhiteList", args: [user] });
 */
export const publicInputsAbi = /* @__PURE__ */ parseAbi(["function checkWhiteList(address user)"]);

/**
 * The ABI of the whitelist's notices. It emits one for each change.
 *
 * @example
 * import { noticesAbi } from "@veilgate/protocol";
 * import { decodeFunctionData, type Hex } from "viem";
 *
 * declare const payload: Hex; // A notice's payload.
 *
 * const notice = decodeFunctionData({ abi: noticesAbi, data: payload });
 * if (notice.functionName === "Admitted") console.log(notice.args);
 */
export const noticesAbi = /* @__PURE__ */ parseAbi([
  "function PolicySet(string policy, uint32 revision, uint32 validFor)",
  "function Admitted(string policy, address user, uint32 revision, uint64 expiresAt, bool granted)",
  "function Proved(string policy, address user, uint32 revision, uint64 expiresAt, string[] names)",
  "function Revoked(string policy, address user, uint64 at)",
  "function RevokedAll(address user, uint64 at)",
  "function Banned(address user, uint64 at)",
  "function Unbanned(address user, uint64 at)",
  "function SignerRevoked(address signer, uint64 at)",
  "function Evicted(string policy, uint32 revision, uint64 at)",
  "function RulesSet(string policy, uint32 revision)",
  "function PassesVoided(string policy, address user, address signer, uint64 provedAt)",
  "function Replayed(uint32 count, bool isLast)",
  "function Frozen(bytes32 stateHash)",
  "function Unfrozen()",
  "function Superseded(address next)",
]);

/**
 * The report of a refused input. A dApp can add codes of its own.
 *
 * @example
 * const refusal: RefusalReport = { code: "ALREADY_VOTED", message: "You have voted." };
 */
export type RefusalReport = ErrorJson<string>;

/**
 * Writes an object as the JSON payload of a report. A bigint becomes a decimal string.
 *
 * @example
 * import { encodeReport } from "@veilgate/protocol";
 *
 * const payload = encodeReport({ balance: 5n }); // The bytes of {"balance":"5"}
 */
export function encodeReport(report: object): Hex {
  return textToHex(
    JSON.stringify(report, (_, value) => (typeof value === "bigint" ? value.toString() : value)),
  );
}

/** viem joins a string for each byte, which holds 32 MiB of a machine's heap for a report of 1 MiB. */
function textToHex(text: string): Hex {
  const bytes = new TextEncoder().encode(text);
  const digits = new Uint8Array(2 * bytes.length);
  bytes.forEach((byte, index) => {
    digits[2 * index] = HEX_DIGITS.charCodeAt(byte >> 4);
    digits[2 * index + 1] = HEX_DIGITS.charCodeAt(byte & 15);
  });
  return `0x${new TextDecoder().decode(digits)}`;
}

/**
 * Reads the refusal in a report's payload. Gives `undefined` if the report is something else.
 *
 * @example
 * import { decodeRefusal } from "@veilgate/protocol";
 * import { stringToHex } from "viem";
 *
 * const report = stringToHex('{"code":"BANNED","message":"This address is banned."}');
 * console.log(decodeRefusal(report)?.code); // BANNED
 */
export function decodeRefusal(payload: Hex): RefusalReport | undefined {
  try {
    const report = JSON.parse(hexToString(payload));
    return typeof report.code === "string" && typeof report.message === "string" ? report : undefined;
  } catch {
    return undefined;
  }
}
