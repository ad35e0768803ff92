import { readFileSync } from "node:fs";
import { encodeFunctionData, zeroAddress } from "viem";
import { expect, test } from "vitest";
import {
  ALICE,
  DAY,
  encodeGateCall,
  evict,
  GATE,
  onPolicy,
  SIGNER,
  setPolicy,
  T0,
  voidPasses,
} from "../../gate.fixture.js";
import { statusOf } from "../../rules/access.js";
import { attest } from "../../rules/attest.js";
import { loadSnapshot } from "../format.js";
import { createSnapshot, DEFAULT_MAX_BYTES } from "../index.js";
import { describeWhitelist, releaseHistory } from "./history.fixture.js";
import { releaseInputsAbi } from "./inputs.js";

const ORIGIN = { chainId: 1, gate: GATE, application: GATE, block: 1, nextIndex: 0 };

/** The backend of release 0.1.0 made it: `describeWhitelist` of each history, after its seed, length and limit. */
const golden = readFileSync(new URL("release.golden.txt", import.meta.url), "utf8")
  .trim()
  .split("\n\n")
  .map((block) => block.split("\n"));

test.each(golden)("the history %s gives the whitelist that version 1 had", (title, ...lines) => {
  const [seed, length, maxBytes] = title.split(" ").map(Number);
  const history = releaseHistory(seed, length);
  const { bytes } = createSnapshot({
    ...ORIGIN,
    periods: [{ version: 1, maxBytes, inputs: history.inputs }],
  });
  const { ledger, header } = loadSnapshot(bytes);
  const ours = describeWhitelist(
    {
      statusOf: (user, now) => statusOf(ledger, user, now),
      isOnePerPerson: (name) => ledger.policies.named(name).summary.onePerPerson,
      tryAttestation: (attestation, now) => attest(ledger, attestation, now).code ?? "ok",
    },
    history,
  );
  // Version 1 had neither field.
  const withoutPeople = (key: string, value: unknown) =>
    ["person", "since"].includes(key) ? undefined : value;
  const parse = (line: string) => (line.startsWith("{") ? JSON.parse(line, withoutPeople) : line);
  expect(ours.map(parse)).toEqual(lines.map(parse));
  expect(header).toMatchObject({ inputCount: 0, periods: [{ version: 1, maxBytes, inputCount: length }] });
});

/** Alice's admission after some inputs of version 1, and then some of today's. */
function admissionAfter(before: unknown[][], after: object[] = [], maxBytes = DEFAULT_MAX_BYTES) {
  const encode = ([functionName, ...args]) =>
    encodeFunctionData({ abi: releaseInputsAbi, functionName, args });
  const periods = [
    {
      version: 1,
      maxBytes: DEFAULT_MAX_BYTES,
      inputs: before.map((call) => ({ at: T0, payload: encode(call) })),
    },
    { version: 2, maxBytes, inputs: after.map((call) => ({ at: T0, payload: encodeGateCall(call) })) },
  ];
  return statusOf(loadSnapshot(createSnapshot({ ...ORIGIN, periods }).bytes).ledger, ALICE, T0).admissions[0];
}

const proof = (revision: number, signer = zeroAddress) => [
  "attest",
  {
    user: ALICE,
    policy: "adult",
    revision,
    provedAt: BigInt(T0 + revision),
    userId: 1n,
    nullifier: 0n,
    signer,
    disclosed: [],
  },
];
const renewed = [["setPolicy", "adult", 1, 90 * DAY], proof(1), ["setPolicy", "adult", 2, DAY], proof(2)];

test("an expiry that was inherited under version 1 is ended by an eviction of today's", () => {
  expect(admissionAfter(renewed).expiresAt).toBe(T0 + 1 + 90 * DAY);
  expect(admissionAfter(renewed, [evict()]).expiresAt).toBe(T0 + 2 + DAY);
});

test("one that outlived an eviction of version 1 stays, until its own revision is evicted", () => {
  const evicted = [...renewed, ["evict", "adult"]];
  expect(admissionAfter(evicted).expiresAt).toBe(T0 + 1 + 90 * DAY);
  expect(admissionAfter(evicted, [setPolicy("adult", 3), evict()])).toBeUndefined();
});

test("a grant of version 1 outlives the voiding of the pass that came after it", () => {
  const history = [["setPolicy", "adult", 1, DAY], ["grant", "adult", ALICE], proof(1, SIGNER)];
  expect(admissionAfter(history, [voidPasses(T0 + 1)])).toMatchObject({
    source: "grant",
    expiresAt: T0 + DAY,
  });
});

test("a person of version 1 is admitted since their first input there", () => {
  const encode = ([functionName, ...args]) =>
    encodeFunctionData({ abi: releaseInputsAbi, functionName, args });
  const proofAt = (at: number) => ({
    at,
    payload: encode(["attest", { ...proof(1)[1], provedAt: BigInt(at - 5), nullifier: 7n }]),
  });
  const inputs = [
    { at: T0, payload: encode(["setPolicy", "adult", 1, DAY]) },
    proofAt(T0 + 10),
    proofAt(T0 + 20),
  ];
  const { bytes } = createSnapshot({
    ...ORIGIN,
    periods: [{ version: 1, maxBytes: DEFAULT_MAX_BYTES, inputs }],
  });
  expect(statusOf(loadSnapshot(bytes).ledger, ALICE, T0 + 20).admissions).toMatchObject([
    { person: "7", since: T0 + 10, provedAt: T0 + 15 },
  ]);
});

test("a whitelist that is over today's limit is kept whole, and can still end an admission", () => {
  expect(admissionAfter(renewed, [setPolicy("other")], 10)).toBeDefined();
  expect(admissionAfter(renewed, [onPolicy("revoke")], 10)).toBeUndefined();
});
