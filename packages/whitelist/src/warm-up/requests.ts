import { type ForwardedProof, gateInputsAbi, packPass } from "@veilgate/protocol";
import {
  type Address,
  encodeFunctionData,
  getAddress,
  type Hex,
  keccak256,
  parseAbi,
  toHex,
  zeroAddress,
} from "viem";
import type { GateInput } from "../gate-inputs.js";

/** What the throw-away whitelist of a warm-up is set up with. */
export const REHEARSED = {
  gate: getAddress(`0x${"9a7e".repeat(10)}`),
  policy: "warm-up",
  call: "function act(bytes32 hash, uint256 amount, string text)",
  json: { field: "action", value: "act" },
} as const;

const NOW = 1_800_000_000;
const DAY = 86_400;
const SIGNER = getAddress(`0x${"51".repeat(20)}`);
const EMPTY_PROOF: ForwardedProof = {
  requestId: 1n,
  layout: 0,
  signals: [1n],
  points: [1n, 1n, 1n, 1n, 1n, 1n, 1n, 1n],
  metadata: "0x",
  gistRootReplacedAt: 0n,
  isIssuerStateKnown: true,
  nonRevocationStateReplacedAt: 0n,
};

/** The answers to `/finish` of a warm-up: the commonest requests, for each of so many people. */
export function* rehearsalRequests(people: number): Generator<object> {
  const { gate, policy, json } = REHEARSED;
  const abi = parseAbi([REHEARSED.call]);
  let index = 0;

  function advance(sender: Address, payload: Hex): object {
    const metadata = {
      chain_id: 1,
      app_contract: zeroAddress,
      msg_sender: sender.toLowerCase(),
      input_index: index++,
      block_number: index,
      block_timestamp: NOW,
      prev_randao: toHex(index, { size: 32 }),
    };
    return { request_type: "advance_state", data: { metadata, payload } };
  }
  const fromGate = (call: GateInput): object =>
    advance(gate, encodeFunctionData({ abi: gateInputsAbi, ...call }));
  const inspect = (query: string): object => ({
    request_type: "inspect_state",
    data: { payload: toHex(query) },
  });

  yield fromGate({ functionName: "setPolicy", args: [policy, 1, DAY, false, ""] });
  yield inspect("policies");
  // The whitelist has no verifier, so these are only decoded. The verifier warms itself up.
  yield fromGate({ functionName: "setPolicy", args: ["machine", 1, DAY, false, ""] });
  yield fromGate({ functionName: "setRules", args: ["machine", 1, [1n], toHex("{}")] });
  yield fromGate({ functionName: "prove", args: [SIGNER, [EMPTY_PROOF]] });
  for (let person = 0; person < people; person++) {
    const hash = keccak256(toHex(person));
    const user = hash.slice(0, 42) as Address;
    const call = advance(
      user,
      person % 4 === 3
        ? toHex(JSON.stringify({ [json.field]: json.value, hash, amount: person }))
        : encodeFunctionData({ abi, args: [hash, BigInt(person), "Hello"] }),
    );
    const pass = { user, provedAt: NOW, expiresAt: 0, options: 0, nullifier: 0n };
    const signer = person % 4 === 0 ? zeroAddress : SIGNER;
    const facts = { policy, revision: 1, userId: BigInt(hash) >> 8n, signer, disclosed: [] };
    // Each path is taken early, since V8 drops its optimised code at the first path that it has not seen.
    if (person % 10 === 0) yield call;
    yield person % 2 === 0
      ? fromGate({
          functionName: "attest",
          args: [{ ...pass, ...facts, provedAt: BigInt(NOW), expiresAt: 0n }],
        })
      : fromGate({ functionName: "attestBatch", args: [policy, 1, SIGNER, [packPass(pass)]] });
    yield call;
    if (person % 2 === 0) yield inspect(`whitelist/${user}`);
  }
}
