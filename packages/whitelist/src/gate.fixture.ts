import { gateInputsAbi } from "@veilgate/protocol";
import { type Address, encodeFunctionData, getAddress, type Hex, zeroAddress } from "viem";
import type { Attestation, GateCall } from "./rules.js";

export const GATE = getAddress(`0x${"9a7e".repeat(10)}`);
export const ALICE = getAddress(`0x${"a11ce".repeat(8)}`);
export const BOB = getAddress(`0x${"0b0b".repeat(10)}`);
export const T0 = 1_800_000_000;
export const DAY = 86_400;

export function setPolicy(policy = "adult", revision = 1, validFor = DAY): GateCall {
  return { functionName: "setPolicy", args: [policy, revision, validFor] };
}

/** Alice's proof of `adult`, unless `fields` say otherwise. */
export function attest(provedAt: number | bigint, fields: Partial<Attestation> = {}): GateCall {
  const attestation: Attestation = {
    user: ALICE,
    policy: "adult",
    revision: 1,
    provedAt: BigInt(provedAt),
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
  { functionName: "setOnePerPersonPolicy", args: ["adult", 3, DAY] },
  { functionName: "evict", args: ["adult"] },
  { functionName: "revokeSigner", args: [BOB] },
];

export function encodeGateCall(call: GateCall): Hex {
  return encodeFunctionData({ abi: gateInputsAbi, ...call });
}
