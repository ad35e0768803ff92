import { gateInputsAbi, type PassHolder, packPass } from "@veilgate/protocol";
import { type Address, encodeFunctionData, getAddress, type Hex, zeroAddress } from "viem";
import type { GateInput } from "./gate-inputs.js";
import type { Attestation, GateCall } from "./rules/gate-calls.js";

export const GATE = getAddress(`0x${"9a7e".repeat(10)}`);
export const ALICE = getAddress(`0x${"a11ce".repeat(8)}`);
export const BOB = getAddress(`0x${"0b0b".repeat(10)}`);
export const SIGNER = getAddress(`0x${"51".repeat(20)}`);
export const T0 = 1_800_000_000;
export const DAY = 86_400;

export function setPolicy(policy = "adult", revision = 1, validFor = DAY, optionNames = ""): GateCall {
  return { functionName: "setPolicy", args: [policy, revision, validFor, false, optionNames] };
}

export function setUniquePolicy(policy = "adult", revision = 1, validFor = DAY): GateCall {
  return { functionName: "setPolicy", args: [policy, revision, validFor, true, ""] };
}

export function evict(policy = "adult", endsAt = 0): GateCall {
  return { functionName: "evict", args: [policy, BigInt(endsAt)] };
}

/** A batch of SIGNER's passes, each for Alice at T0 unless it says otherwise. */
export function attestBatch(passes: Partial<PassHolder>[], policy = "adult", revision = 1): GateCall {
  const usual = { user: ALICE, provedAt: T0, expiresAt: 0, options: 0, nullifier: 0n };
  const packed = passes.map((pass) => packPass({ ...usual, ...pass }));
  return { functionName: "attestBatch", args: [policy, revision, SIGNER, packed] };
}

export function voidPasses(provedAt: number, user = ALICE, signer = SIGNER, policy = "adult"): GateCall {
  return { functionName: "voidPasses", args: [policy, signer, [{ user, provedAt: BigInt(provedAt) }]] };
}

/** Alice's proof of `adult`, unless `fields` say otherwise. */
export function attest(provedAt: number | bigint, fields: Partial<Attestation> = {}): GateCall {
  const attestation: Attestation = {
    user: ALICE,
    policy: "adult",
    revision: 1,
    provedAt: BigInt(provedAt),
    expiresAt: 0n,
    options: 0,
    userId: 42n,
    nullifier: 0n,
    signer: zeroAddress,
    disclosed: [],
    ...fields,
  };
  return { functionName: "attest", args: [attestation] };
}

export function onPolicy(
  functionName: "grant" | "revoke",
  policy = "adult",
  user: Address = ALICE,
): GateCall {
  return { functionName, args: [policy, user] };
}

export function onAddress(
  functionName: "addToWhiteList" | "revokeAll" | "ban" | "unban",
  user: Address = ALICE,
): GateCall {
  return { functionName, args: [user] };
}

export const oneOfEachCall: GateCall[] = [
  setPolicy("adult", 2),
  attest(T0),
  onAddress("addToWhiteList"),
  onPolicy("grant"),
  onPolicy("revoke"),
  onAddress("revokeAll"),
  onAddress("ban"),
  onAddress("unban"),
  attestBatch([{}]),
  voidPasses(T0),
  evict(),
  { functionName: "revokeSigner", args: [BOB] },
];

export function encodeGateCall(call: GateInput): Hex {
  return encodeFunctionData({ abi: gateInputsAbi, ...call });
}
