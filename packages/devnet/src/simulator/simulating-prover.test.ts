import { readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { curves, groth16 } from "snarkjs";
import { afterAll, describe, expect, it } from "vitest";
import { hasVectors } from "../../../../e2e/support/vectors.js";
import { provingKeysFolder } from "../proving-keys/key-cache.js";
import { type InputsJson, readCase } from "./circuit-cases.fixture.js";
import { developmentVerificationKeys } from "./development-keys.js";
import { createSimulatingProver } from "./simulating-prover.js";

const official = path.join(import.meta.dirname, "../../../../e2e/node_modules/@iden3/js-iden3-auth/circuits");
const officialKey = (circuitId: string) =>
  JSON.parse(readFileSync(path.join(official, circuitId, "verification_key.json"), "utf8"));

const keys = developmentVerificationKeys();
const prover = createSimulatingProver({ provingKeys: provingKeysFolder() });
const prove = (circuitId: string, inputs: unknown) =>
  prover.generate(Buffer.from(JSON.stringify(inputs)), circuitId);

afterAll(async () => (await curves.getCurveFromName("bn128")).terminate());

/** Cuts each list of `from` items down to `to`, as a smaller circuit wants it. */
function shorten(inputs: InputsJson, lengths: Record<number, number>): InputsJson {
  const cut = ([name, value]: [string, unknown]) =>
    Array.isArray(value) && name !== "value" ? value.slice(0, lengths[value.length]) : value;
  return Object.fromEntries(Object.entries(inputs).map((entry) => [entry[0], cut(entry)]));
}

function firstQueries(inputs: InputsJson, count: number): InputsJson {
  return { ...shorten(inputs, { 10: count }), value: (inputs.value as unknown[]).slice(0, count) };
}

/** The circuits that have no vectors: whose to use, and how to make them fit. */
const forms: Record<string, [source: string, adapt?: (inputs: InputsJson) => InputsJson]> = {
  "authV3-8-32": ["authV3", (inputs) => shorten(inputs, { 40: 8, 64: 32 })],
  "credentialAtomicQueryV3-beta.1": ["credentialAtomicQueryV3"],
  "credentialAtomicQueryV3-16-16-64": [
    "credentialAtomicQueryV3",
    (inputs) => shorten(inputs, { 40: 16, 32: 16 }),
  ],
  "credentialAtomicQueryV3OnChain-beta.1": ["credentialAtomicQueryV3OnChain"],
  "credentialAtomicQueryV3OnChain-16-16-64-16-32": [
    "credentialAtomicQueryV3OnChain",
    (inputs) => shorten(inputs, { 40: 16, 32: 16, 64: 32 }),
  ],
  "linkedMultiQuery10-beta.1": ["linkedMultiQuery"],
  linkedMultiQuery3: ["linkedMultiQuery", (inputs) => firstQueries(inputs, 3)],
  linkedMultiQuery5: ["linkedMultiQuery", (inputs) => firstQueries(inputs, 5)],
};

it("has a key for each official circuit, with as many signals, that says what it is", () => {
  expect(Object.keys(keys).sort()).toEqual(readdirSync(official).sort());
  for (const [circuitId, key] of Object.entries(keys)) {
    expect(key.nPublic, circuitId).toBe(officialKey(circuitId).nPublic);
    expect(key.warning).toMatch(/simulated/);
  }
});

describe.runIf(hasVectors)("a simulated proof", () => {
  it.each(Object.keys(keys))("of %s holds under the development key, and not the official", async (id) => {
    const [source, adapt = (inputs: InputsJson) => inputs] = forms[id] ?? [id];
    const { inputs, publicSignals = [] } = readCase(source, "base");
    const { proof, pub_signals } = await prove(id, adapt(inputs));

    // A linked query has two signals, then ten outputs, then ten hashes.
    const count = source === "linkedMultiQuery" ? (pub_signals.length - 2) / 2 : Number.POSITIVE_INFINITY;
    expect(pub_signals).toEqual(publicSignals.filter((_, index) => index < 2 || (index - 2) % 10 < count));
    expect(await groth16.verify(keys[id], pub_signals, proof)).toBe(true);
    expect(await groth16.verify(officialKey(id), pub_signals, proof)).toBe(false);
  });

  it("is new each time, and holds only for its own signals and circuit", async () => {
    const { inputs } = readCase("authV3", "base");
    const { proof, pub_signals } = await prove("authV3", inputs);
    expect((await prove("authV3", inputs)).proof).not.toEqual(proof);
    for (const [index, signal] of pub_signals.entries()) {
      const changed = pub_signals.with(index, String(BigInt(signal) + 1n));
      expect(await groth16.verify(keys.authV3, changed, proof)).toBe(false);
    }
    expect(await groth16.verify(keys.authV2, pub_signals, proof)).toBe(false);
  });

  it.each([
    ["authV2", /no simulated authV2 proof, as this rule fails: the constraint at AuthV2 > .*EdDSA/],
    ["authV3", /no simulated authV3 proof, as this rule fails: the holder's signature is valid/],
  ])("is refused for a false statement of %s, which leaves the prover working", async (id, message) => {
    const { inputs, publicSignals } = readCase(id, "base");
    await expect(prove(id, { ...inputs, challenge: "7" })).rejects.toThrow(message);
    expect((await prove(id, inputs)).pub_signals).toEqual(publicSignals);
  });

  it.each(["authV2", "authV3"])("is refused for inputs that don't fit %s", async (id) => {
    const { inputs } = readCase(id, "base");
    await expect(prove(id, { ...inputs, extra: "1" })).rejects.toThrow(/has an input named extra/);
    await expect(prove(id, { ...inputs, challenge: undefined })).rejects.toThrow(/input/);
    await expect(prove(id, { ...inputs, challenge: "0x7" })).rejects.toThrow(/holds whole numbers/);
    await expect(prove(id, shorten(inputs, { 64: 32 }))).rejects.toThrow(/gistMtp has 64 numbers/);
  });

  it("needs the official files for V2 only", async () => {
    const bare = createSimulatingProver({ provingKeys: path.join(tmpdir(), "veilgate-no-such-folder") });
    const generate = (id: string) =>
      bare.generate(Buffer.from(JSON.stringify(readCase(id, "base").inputs)), id);
    await expect(generate("authV2")).rejects.toMatchObject({ code: "PROVING_KEYS_UNAVAILABLE" });
    expect((await generate("authV3")).pub_signals).toHaveLength(3);
  });
});

it("refuses an unknown circuit, and inputs that aren't JSON without quoting them", async () => {
  await expect(prove("stateTransition", {})).rejects.toThrow(
    'No circuit named "stateTransition" is simulated.',
  );
  await expect(prover.generate(Buffer.from("secret"), "authV3")).rejects.toThrow(
    /^The inputs of a simulated proof are not JSON\.$/,
  );
});
