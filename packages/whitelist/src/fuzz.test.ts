import { publicInputsAbi } from "@veilgate/protocol";
import { errorCodes } from "@veilgate/protocol/internal/errors";
import { PROOF_CLOCK_MARGIN } from "@veilgate/protocol/internal/rollup";
import fc from "fast-check";
import { bytesToHex, encodeFunctionData, type Hex, hexToBytes, stringToHex } from "viem";
import { expect, onTestFinished, test, vi } from "vitest";
import { startDapp, VOTE, vote } from "./dapp.fixture.js";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  GATE,
  onAddress,
  onPolicy,
  setPolicy,
  T0,
} from "./gate.fixture.js";
import { Ledger } from "./ledger/ledger.js";

const SEED = 20020101;
const user = fc.constantFrom(ALICE, BOB);
const policy = fc.constantFrom("adult", "adult", "__proto__", "");
const revision = fc.constantFrom(1, 1, 1, 0, 2);
const provedAt = fc.constantFrom(-DAY, -1, 0, PROOF_CLOCK_MARGIN, PROOF_CLOCK_MARGIN + 1).map((s) => T0 + s);
const disclosed = fc.array(fc.record({ field: fc.string(), value: fc.bigInt(0n, 99n) }), { maxLength: 2 });

const gateCall = fc.oneof(
  fc.tuple(policy, revision, fc.nat(DAY)).map((args) => setPolicy(...args)),
  fc.tuple(provedAt, fc.record({ user, policy, revision, disclosed })).map((args) => attest(...args)),
  fc.tuple(fc.constantFrom("grant", "revoke"), policy, user).map((args) => onPolicy(...args)),
  fc.tuple(fc.constantFrom("addToWhiteList", "revokeAll", "ban", "unban"), user).map((a) => onAddress(...a)),
);
const wellFormed: fc.Arbitrary<Hex> = fc.oneof(
  { arbitrary: gateCall.map(encodeGateCall), weight: 6 },
  fc.tuple(fc.nat(255), fc.string()).map((args) => vote(...args)),
  user.map((address) => encodeFunctionData({ abi: publicInputsAbi, args: [address] })),
);
const mutated = fc
  .tuple(wellFormed, fc.nat(), fc.nat(40), fc.uint8Array({ maxLength: 40 }), fc.boolean())
  .map(([payload, position, removed, inserted, keepLength]) => {
    const bytes = [...hexToBytes(payload)];
    bytes.splice(position % bytes.length, keepLength ? inserted.length : removed, ...inserted);
    return bytesToHex(Uint8Array.from(bytes));
  });
const random = fc.uint8Array({ maxLength: 200 }).map((bytes) => bytesToHex(bytes));

async function startWatchedDapp() {
  const dapp = await startDapp((whitelist) => {
    whitelist.guardCall("adult", VOTE, () => {});
    whitelist.refuseUnknownInputs();
  });
  // A status doesn't show watermarks, so also watch the only way to write one.
  const writes = vi.spyOn(Ledger.prototype, "apply");
  onTestFinished(() => writes.mockRestore());
  const statuses = () => JSON.stringify([ALICE, BOB].map((address) => dapp.whitelist.status(address)));
  return { ...dapp, writes, statuses };
}

test("no payload throws, and a refusal changes nothing", async () => {
  const dapp = await startWatchedDapp();
  const seen = new Set<unknown>();
  const sender = fc.constantFrom(GATE, GATE, GATE, ALICE);

  await fc.assert(
    fc.asyncProperty(sender, fc.oneof(wellFormed, mutated, mutated, random), async (from, payload) => {
      const before = dapp.statuses();
      dapp.writes.mockClear();
      const { status, notices, reports } = await dapp.advance(from, payload, T0);
      const code = reports[0]?.code;
      seen.add(code ?? (notices.length > 0 ? "changed" : "answered"));

      expect(status).toBe("accept");
      expect(reports.length).toBeLessThanOrEqual(1);
      expect(dapp.writes).toHaveBeenCalledTimes(notices.length);
      if (code !== undefined) expect(errorCodes).toContain(code);
      if (code !== undefined || from !== GATE) {
        expect(notices).toEqual([]);
        expect(dapp.statuses()).toBe(before);
      }
    }),
    { seed: SEED, numRuns: 600, endOnFailure: true },
  );
  expect(dapp.errorLog).not.toHaveBeenCalled();
  expect([...seen]).toEqual(
    expect.arrayContaining(["changed", "answered", "INPUT_MALFORMED", "INPUT_UNKNOWN", "BANNED"]),
  );
});

test("any inspect gets one report, and changes nothing", async () => {
  const dapp = await startWatchedDapp();
  const before = dapp.statuses();
  const query = fc
    .tuple(fc.constantFrom("", "policies", "whitelist/", `whitelist/${ALICE}`), fc.string({ unit: "binary" }))
    .map((parts) => stringToHex(parts.join("")));

  await fc.assert(
    fc.asyncProperty(fc.oneof(query, random, wellFormed), async (payload) => {
      const { notices, reports } = await dapp.deliver("inspect_state", { payload });
      expect(notices).toEqual([]);
      expect(reports).toHaveLength(1);
    }),
    { seed: SEED, numRuns: 150, endOnFailure: true },
  );
  expect(dapp.errorLog).not.toHaveBeenCalled();
  expect(dapp.writes).not.toHaveBeenCalled();
  expect(dapp.statuses()).toBe(before);
});
