import { createHash } from "node:crypto";
import { MAX_BATCHED_PASSES } from "@veilgate/protocol/internal/gate";
import { createSnapshot, DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { encodeFunctionData, getAddress, zeroHash } from "viem";
import {
  attest,
  attestBatch,
  encodeGateCall,
  GATE,
  onAddress,
  setUniquePolicy,
  T0,
} from "../../packages/whitelist/src/gate.fixture.js";
import { documentsAbi } from "./script.js";

function person(id: number) {
  const digits = createHash("sha256").update(String(id)).digest("hex");
  return { user: getAddress(`0x${digits.slice(0, 40)}`), nullifier: BigInt(`0x${digits.slice(2)}`) };
}

/** A snapshot of `count` people with nullifiers, and the requests that carry a ban and 100 more people after it. */
export function largeUpgrade(count: number) {
  const past = (call) => ({ at: BigInt(T0), payload: encodeGateCall(call) });
  // Batches are the quickest inputs to make and to read.
  const inputs = [past(setUniquePolicy())];
  for (let first = 0; first < count; first += MAX_BATCHED_PASSES) {
    const length = Math.min(MAX_BATCHED_PASSES, count - first);
    inputs.push(past(attestBatch(Array.from({ length }, (_, at) => person(first + at)))));
  }
  const origin = { chainId: 31337, gate: GATE, application: GATE, block: 1, nextIndex: inputs.length };
  const { bytes, hash } = createSnapshot({
    ...origin,
    periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });

  const later = Array.from({ length: 100 }, (_, at) => attest(T0, person(count + at)));
  const carried = [...later, onAddress("ban", person(1).user)].map(past);
  const fromGate = (call) => ({ sender: GATE, payload: encodeGateCall(call), now: T0 + 1 });
  const payload = encodeFunctionData({ abi: documentsAbi, functionName: "signDocument", args: [zeroHash] });
  const sign = (id: number) => ({ sender: person(id).user, payload, now: T0 + 1 });
  const steps = [
    [sign(0), "UPGRADE_RUNNING"],
    [fromGate({ functionName: "replay", args: [hash, BigInt(inputs.length), carried, true] }), "Replayed"],
    ...[0, count - 1, count + 99].map((id) => [sign(id), "DocumentSigned"]),
    [sign(1), "BANNED"],
    [fromGate(attest(T0 + 1, { ...person(2), user: GATE })), "NULLIFIER_IN_USE"],
    [{ inspect: "admitted/adult" }, "answer"],
  ];
  return { bytes, requests: steps.map(([request]) => request), outputs: steps.map(([, outputs]) => outputs) };
}
