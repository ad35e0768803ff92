import { createHash } from "node:crypto";
import { MAX_BATCHED_PASSES } from "@veilgate/protocol/internal/gate";
import { createSnapshot, DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { encodeFunctionData, getAddress, toHex, zeroHash } from "viem";
import { LIMITS } from "../../backend/src/quota.js";
import { emptyState, saveState } from "../../backend/src/state.js";
import {
  attest,
  attestBatch,
  encodeGateCall,
  GATE,
  onAddress,
  setUniquePolicy,
  T0,
} from "../../packages/whitelist/src/gate.fixture.js";
import { eightQueries } from "./eight-queries.js";
import { documentsAbi } from "./script.js";

function person(id: number) {
  const digits = createHash("sha256").update(String(id)).digest("hex");
  return { user: getAddress(`0x${digits.slice(0, 40)}`), nullifier: BigInt(`0x${digits.slice(2)}`) };
}

/** The sample's state with room for only so many more records. Each has a person and a hash of its own, which is dearest. */
function nearlyFullState(room: number) {
  const state = emptyState();
  for (let id = 0; id < LIMITS.whole - room; id++) {
    const { user, nullifier } = person(id);
    state.signatures.set(toHex(nullifier, { size: 32 }), new Map([[user, T0]]));
    state.usage.set(String(nullifier), 1);
  }
  return saveState(state);
}

/**
 * A snapshot of `count` people with nullifiers and of a nearly full dApp, and the requests that carry a ban, 100 more
 * people and a policy of eight queries with its proofs after it.
 */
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
    state: nearlyFullState(3),
    periods: [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });

  const later = Array.from({ length: 100 }, (_, at) => attest(T0, person(count + at)));
  const carried = [...later, onAddress("ban", person(1).user), ...Object.values(eightQueries(T0))].map(past);
  const fromGate = (call) => ({ sender: GATE, payload: encodeGateCall(call), now: T0 + 1 });
  const payload = encodeFunctionData({ abi: documentsAbi, functionName: "signDocument", args: [zeroHash] });
  const sign = (id: number) => ({ sender: person(id).user, payload, now: T0 + 1 });
  const steps = [
    [sign(0), "UPGRADE_RUNNING"],
    [fromGate({ functionName: "replay", args: [hash, BigInt(inputs.length), carried, true] }), "Replayed"],
    ...[0, count - 1, count + 99].map((id) => [sign(id), "DocumentSigned"]),
    [sign(1), "BANNED"],
    [sign(2), "DAPP_FULL"],
    [fromGate({ functionName: "setFrozen", args: [true] }), "Frozen"],
    [fromGate(attest(T0 + 1, { ...person(2), user: GATE })), "NULLIFIER_IN_USE"],
    [{ inspect: "saved-state/0" }, "answer"],
    [{ inspect: "admitted/eight" }, "answer"],
    [{ inspect: "admitted/adult" }, "answer"],
  ];
  return { bytes, requests: steps.map(([request]) => request), outputs: steps.map(([, outputs]) => outputs) };
}
