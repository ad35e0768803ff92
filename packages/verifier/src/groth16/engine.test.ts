import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createPairingEngine, engineOn } from "./engine.js";
import { loadMcl } from "./mcl.js";
import { affineG2, BASE_FIELD_ORDER, toyCircuit, twistPoint } from "./proofs.fixture.js";
import type { Statement } from "./statement.js";

const auth = toyCircuit("auth", 3, "old");
const query = toyCircuit("query", 6, "old");
const linked = toyCircuit("linked", 2, "new");
const bare = toyCircuit("bare", 0, "third");
const circuits = [auth, query, linked, bare];
const keys = { auth: auth.key, query: query.key, linked: linked.key, bare: bare.key };
const login = (name: string): Statement[] => [auth.prove(`${name} auth`), query.prove(`${name} query`)];

afterEach(() => void vi.unstubAllGlobals());

describe.each([
  ["merging", undefined],
  ["with no randomness", false],
] as const)("%s", async (_mode, random) => {
  const engine = await createPairingEngine({ keys, random });

  it("accepts good proofs under keys of several ceremonies, and empty groups", () => {
    const groups = [login("ann"), [], [linked.prove("bo"), bare.prove("bo")], login("ann")];
    expect(engine.check(groups)).toEqual([undefined, undefined, undefined, undefined]);
    expect(engine.check([])).toEqual([]);
  });

  it("accepts the smallest and the largest signals", () => {
    const edges = [0n, 1n, FIELD_ORDER - 1n].map((signal) =>
      linked.prove("edge", { signals: [signal, signal] }),
    );
    expect(engine.check([edges])).toEqual([undefined]);
  });

  it("names the first false proof of each group, and fails no other group", () => {
    const proofs = circuits.map((circuit) => [circuit.prove("true"), circuit.prove("false", { error: 1n })]);
    const pick = fc.record({ circuit: fc.nat(3), isFalse: fc.nat(3).map((roll) => roll === 0) });
    const property = fc.property(fc.array(fc.array(pick, { maxLength: 3 }), { maxLength: 6 }), (groups) => {
      const statements = groups.map((group) =>
        group.flatMap(({ circuit, isFalse }) => proofs[circuit]?.[Number(isFalse)] ?? []),
      );
      const firstFalse = groups.map((group) => group.findIndex(({ isFalse }) => isFalse));
      expect(engine.check(statements)).toEqual(
        firstFalse.map((index) => (index < 0 ? undefined : { index, reason: "pairing" })),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it.each([
    ["opposite errors under one key", auth, auth, -5n],
    ["opposite errors in one ceremony", auth, query, -5n],
    ["opposite errors in two ceremonies", auth, linked, -5n],
    ["equal errors", auth, query, 5n],
  ])("catches %s", (_name, first, second, secondError) => {
    const [one, other] = [first.prove("one", { error: 5n }), second.prove("other", { error: secondError })];
    const fault = { index: 0, reason: "pairing" };
    expect(engine.check([[one, other]])).toEqual([fault]);
    expect(engine.check([[one], [other]])).toEqual([fault, fault]);
  });

  const good = query.prove("good");
  const [x, y] = good.a;
  const [bx, by] = good.b;
  const [signal = 0n, ...otherSignals] = good.signals;
  it.each<[string, Partial<Statement>, string]>([
    ["an unknown circuit", { circuitId: "authV2" }, "unknown-key"],
    ["a circuit named after a property of objects", { circuitId: "constructor" }, "unknown-key"],
    ["a signal too few", { signals: otherSignals }, "signal-count"],
    ["a further signal of 0", { signals: [...good.signals, 0n] }, "signal-count"],
    ["a signal plus the order", { signals: [signal + FIELD_ORDER, ...otherSignals] }, "pairing"],
    ["a signal minus the order", { signals: [signal - FIELD_ORDER, ...otherSignals] }, "pairing"],
    ["A off the curve", { a: [x, y + 1n] }, "bad-point"],
    ["C off the curve", { c: [x, y + 1n] }, "bad-point"],
    ["B off the twist", { b: [bx, [by[0] + 1n, by[1]]] }, "bad-point"],
    ["B outside the subgroup", { b: affineG2(twistPoint("outside")) }, "bad-point"],
    ["A at infinity, as the EVM spells it", { a: [0n, 0n] }, "bad-point"],
    ["C at infinity, as snarkjs spells it", { c: [0n, 1n] }, "bad-point"],
    [
      "B at infinity",
      {
        b: [
          [0n, 0n],
          [0n, 0n],
        ],
      },
      "bad-point",
    ],
    ["a coordinate plus the order", { a: [x + BASE_FIELD_ORDER, y] }, "bad-point"],
    ["a coordinate plus 2^256", { a: [x + 2n ** 256n, y] }, "bad-point"],
    ["a negative coordinate", { a: [x - 2n ** 256n, y] }, "bad-point"],
  ])("refuses %s", (_name, change, reason) => {
    const groups = [login("before"), [good, { ...good, ...change }], login("after")];
    expect(engine.check(groups)).toEqual([undefined, { index: 1, reason }, undefined]);
  });
});

describe("randomness", () => {
  it("is 128 fresh bits for each proof but one, in a single equation", async () => {
    const mcl = await loadMcl();
    const equations = vi.spyOn(mcl, "_mclBn_finalExp");
    const random = vi.fn((bytes: Uint8Array<ArrayBuffer>) => void crypto.getRandomValues(bytes));
    const engine = engineOn(mcl, { keys, random });
    for (let round = 0; round < 2; round++) engine.check([login("ann"), login("bo")]);
    expect(random.mock.calls.map(([bytes]) => bytes.length * 8)).toEqual(Array(6).fill(128));
    expect(equations).toHaveBeenCalledTimes(2);
  });

  it("comes from Web Crypto by default, and is not touched when it is unwanted", async () => {
    const getRandomValues = vi.fn(crypto.getRandomValues.bind(crypto));
    vi.stubGlobal("crypto", { getRandomValues });
    (await createPairingEngine({ keys, random: false })).check([login("ann")]);
    expect(getRandomValues).not.toHaveBeenCalled();
    (await createPairingEngine({ keys })).check([login("ann")]);
    expect(getRandomValues).toHaveBeenCalledOnce();
  });

  it("is done without where the platform has none", async () => {
    vi.stubGlobal("crypto", undefined);
    const engine = await createPairingEngine({ keys });
    const faults = engine.check([login("ann"), [auth.prove("bo", { error: 1n })]]);
    expect(faults).toEqual([undefined, { index: 0, reason: "pairing" }]);
  });

  it("must be written into the array", async () => {
    const engine = await createPairingEngine({ keys, random: () => undefined });
    expect(() => engine.check([login("ann")])).toThrow("`random` must fill the array");
  });
});

describe("keys", () => {
  const outside = [...affineG2(twistPoint("delta")), [1n, 0n]].map((pair) => pair.map(String));
  it.each([
    ["δ outside the subgroup", { vk_delta_2: outside }],
    ["a projective γ", { vk_gamma_2: auth.key.vk_gamma_2.with(2, ["0", "0"]) }],
    ["a projective α", { vk_alpha_1: auth.key.vk_alpha_1.with(2, "0") }],
    ["α off the curve", { vk_alpha_1: ["1", "1", "1"] }],
    ["no IC", { IC: [] }],
  ])("with %s are refused once they are needed", async (_name, change) => {
    const engine = await createPairingEngine({ keys: { ...keys, auth: { ...auth.key, ...change } } });
    expect(engine.check([[query.prove("ann")]])).toEqual([undefined]);
    expect(() => engine.check([login("ann")])).toThrow(
      expect.objectContaining({ code: "SETTING_INVALID", field: "keys.auth" }),
    );
  });
});

describe("wasm memory", () => {
  it("is all given back after a check, whatever came of it", async () => {
    const mcl = await loadMcl();
    const engine = engineOn(mcl, { keys: { ...keys, linked: { ...linked.key, IC: [] } } });
    const offCurve = { ...auth.prove("cy"), a: [1n, 1n] } as const;
    const work = (): void => {
      engine.check([login("ann"), [auth.prove("bo", { error: 1n })], [offCurve], [bare.prove("di")]]);
      expect(() => engine.check([login("ann"), [linked.prove("bo")]])).toThrow("malformed");
    };
    work();
    const [taken, freed] = [vi.spyOn(mcl, "_malloc"), vi.spyOn(mcl, "_free")];
    const size = mcl.wasmMemory.buffer.byteLength;
    for (let round = 0; round < 10; round++) work();
    expect(taken).toHaveBeenCalled();
    expect(freed.mock.calls.flat().sort()).toEqual(taken.mock.results.map(({ value }) => value).sort());
    expect(mcl.wasmMemory.buffer.byteLength).toBe(size);
  });

  it("grows for a large batch", async () => {
    const mcl = await loadMcl();
    const size = mcl.wasmMemory.buffer.byteLength;
    const faults = engineOn(mcl, { keys }).check(Array(600).fill([auth.prove("ann")]));
    expect(faults).toEqual(Array(600).fill(undefined));
    expect(mcl.wasmMemory.buffer.byteLength).toBeGreaterThan(size);
  });
});
