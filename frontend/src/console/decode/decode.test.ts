import { encodeReport, gateInputsAbi, noticesAbi, outputsAbi, packPass, portals } from "@veilgate/protocol";
import { type AbiParameter, concat, encodeFunctionData, pad, parseEther, toHex, zeroHash } from "viem";
import { expect, test } from "vitest";
import { formatTime } from "../../format";
import { decodeInput } from "./decode-input";
import { decodeOutput } from "./decode-output";
import { decodeReport } from "./decode-report";

const [gate, user] = [pad("0x01", { size: 20 }), pad("0x02", { size: 20 })];
const network = { gate, portals, coin: "POL" };
const TIME = 1_800_000_000;

const encode = (functionName: string, args: unknown[]) =>
  encodeFunctionData({ abi: gateInputsAbi, functionName, args });
const factsOf = (name: string, args: unknown[]) =>
  Object.fromEntries(decodeInput(gate, encode(name, args), network).facts);

function sampleOf({ type, components }: AbiParameter): unknown {
  const [, element, length] = /^(.*)\[(\d*)\]$/.exec(type) ?? [];
  if (element) return Array(Number(length || 1)).fill(sampleOf({ type: element, components }));
  if (type === "tuple") return Object.fromEntries(components.map((part) => [part.name, sampleOf(part)]));
  return { address: user, string: "text", bool: true, bytes: "0x12", bytes32: zeroHash }[type] ?? 1n;
}

test.each(gateInputsAbi)("the gate's $name is decoded, but only from the gate", ({ name, inputs }) => {
  const payload = encode(name, inputs.map(sampleOf));
  const { title, facts } = decodeInput(gate, payload, network);
  expect(title).toBe(name);
  expect(facts.join()).not.toMatch(/undefined|object Object|Invalid Date/);
  expect(decodeInput(user, payload, network).title).toBe("Bytes");
});

test.each(noticesAbi)("the notice $name is decoded", ({ name, inputs }) => {
  const payload = encodeFunctionData({ abi: noticesAbi, functionName: name, args: inputs.map(sampleOf) });
  const { title, facts } = decodeOutput(
    encodeFunctionData({ abi: outputsAbi, functionName: "Notice", args: [payload] }),
    network.coin,
  );
  expect([title, facts.map(([field]) => field)]).toEqual([name, inputs.map((input) => input.name)]);
});

test("a batch is unpacked, and a zero that means none is not shown as a time or a person", () => {
  const pass = packPass({ user, provedAt: TIME, expiresAt: 0, options: 2, nullifier: 0n });
  expect(factsOf("attestBatch", ["adult", 1, gate, [pass]]).passes).toBe(
    `user ${user}; provedAt ${formatTime(TIME)}; expiresAt none; options 2; nullifier none`,
  );
});

test("a reclaim shows its deposit, and a replay the inputs that it carries", () => {
  const deposit = concat([user, toHex(parseEther("2"), { size: 32 })]);
  expect(factsOf("reclaim", [7n, portals.ether, deposit])).toMatchObject({
    index: "7",
    deposit: "Deposit of 2 POL",
    depositor: user,
  });
  const carried = [{ at: BigInt(TIME), payload: encode("ban", [user]) }];
  expect(factsOf("replay", [zeroHash, 0n, carried, true]).inputs).toBe(`ban, ${formatTime(TIME)}`);
});

test("an eviction's end is a time, or a number if no calendar holds it", () => {
  expect(factsOf("evict", ["adult", BigInt(TIME)]).endsAt).toBe(formatTime(TIME));
  expect(factsOf("evict", ["adult", 2n ** 63n]).endsAt).toBe(String(2n ** 63n));
});

test("the machine route's rules show a padded list as it was written", () => {
  const field = { name: "country", pathKey: "1", slotIndex: 0 };
  const query = {
    id: "1",
    schema: "1",
    subjectTitle: "Resident",
    circuitId: "credentialAtomicQuerySigV2OnChain",
    context: "https://example.com",
    type: "Residence",
    allowedIssuers: ["*"],
    merklized: true,
    skipClaimRevocationCheck: false,
    conditions: [{ field, operator: "$in", operand: [1, 2, 2, 2], values: ["1", "2", "2", "2"] }],
  };
  const rules = JSON.stringify({ version: 1, verifierDid: "did:example", queries: [query] });
  expect(factsOf("setRules", ["adult", 1, [1n], rules]).query).toBe(
    "Resident\nResidence, from *\ncountry $in [1,2]",
  );
});

test.each([
  [{ code: "DEPOSIT_RECLAIMED", message: "Returned.", depositor: user, refund: "issued" }, "Refund"],
  [{ code: "ACTIONS_FROZEN", message: "Frozen.", hint: "Try later." }, "Refusal"],
])("report %# is shown whole", (report, title) => {
  expect(decodeReport(encodeReport(report))).toEqual({ title, facts: Object.entries(report) });
});
