import { errorCodes } from "@veilgate/protocol/internal/errors";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { createVerifier, type WalletResponse } from "@veilgate/verifier";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeToken, encodePart, prepare, readVector, unsealed } from "./support/offchain-vectors.js";
import { hasVectors } from "./support/vectors.js";

const BASE_ORDER = 21888242871839275222246405745257275088696311157297823662689037894645226208583n;
const verifier = await createVerifier();

const respellings = fc.oneof(
  fc.constantFrom<((text: string) => unknown)[]>(
    (text) => `0${text}`,
    (text) => `+${text}`,
    (text) => ` ${text}`,
    (text) => `0x${BigInt(text).toString(16)}`,
    (text) => `0b${BigInt(text).toString(2)}`,
    (text) => Number(text),
    (text) => [text],
    (text) => `${BigInt(text) + FIELD_ORDER}`,
    (text) => `${BigInt(text) + BASE_ORDER}`,
    (text) => `${BASE_ORDER - BigInt(text)}`,
    (text) => `${BigInt(text) + 1n}`,
  ),
  fc.nat(252).map((bit) => (text: string) => `${BigInt(text) ^ (1n << BigInt(bit))}`),
);

/** Every place in a JSON value, as its parent and key. */
function placesIn(json): [parent: object, key: string][] {
  if (typeof json !== "object" || json === null) return [];
  return Object.keys(json).flatMap((key) => [[json, key] as [object, string], ...placesIn(json[key])]);
}

function changeNumber(json: object, pick: number, respell): void {
  const numbers = placesIn(json).filter(
    ([parent, key]) => typeof parent[key] === "string" && /^\d+$/.test(parent[key]),
  );
  const [parent, key] = numbers[pick % numbers.length];
  parent[key] = respell(parent[key]);
}

describe
  .runIf(hasVectors)
  .each([
    "valid-go-full-verify-stable-v3",
    "valid-go-full-verify-linked-proofs-verification",
    "valid-go-full-verify-selective-disclosure",
    "valid-go-empty-credential-subject",
  ])("%s", (name) => {
  const pick = fc.noBias(fc.nat());
  const options = { seed: 20_260_101, numRuns: 200 };

  async function load() {
    const vector = readVector(name);
    const { request, facts, now } = await prepare(vector);
    const verify = (response: WalletResponse) => verifier.verify(request, response, facts, now);
    const refuses = (response: WalletResponse) => {
      const verdict = verify(response);
      expect(verdict).toMatchObject({ ok: false, did: null });
      expect(errorCodes).toContain(verdict.error?.code);
    };
    return { token: vector.token as string, message: () => unsealed(vector).response, verify, refuses };
  }

  test("is refused with any character changed, added or taken out", async () => {
    const { token, refuses } = await load();
    const text = fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.base64String({ maxLength: 4 }));
    const property = fc.property(pick, fc.nat(2), text, (at, cut, added) => {
      const changed = token.slice(0, at % token.length) + added + token.slice((at % token.length) + cut);
      fc.pre(changed.trim() !== token);
      refuses({ token: changed });
    });
    fc.assert(property, options);
  });

  test("is refused with any signal or coordinate of its own proof changed", async () => {
    const { token, refuses } = await load();
    const property = fc.property(pick, respellings, (at, respell) => {
      const seal = decodeToken(token)[2];
      changeNumber(seal, at, respell);
      refuses({ token: token.split(".").with(2, encodePart(seal)).join(".") });
    });
    fc.assert(property, options);
  });

  test.each(["pub_signals", "proof"])("is refused with any number changed in a query's %s", async (part) => {
    const { message, verify, refuses } = await load();
    expect(verify({ response: message(), proofsOnly: true }).ok).toBe(true);
    const property = fc.property(pick, respellings, (at, respell) => {
      const response = message();
      changeNumber(
        response.body.scope.map((proof) => proof[part]),
        at,
        respell,
      );
      refuses({ response, proofsOnly: true });
    });
    fc.assert(property, options);
  });

  test("never throws, nor claims anything new, whatever stands anywhere in its message", async () => {
    const { message, verify } = await load();
    const honest = verify({ response: message(), proofsOnly: true });
    const property = fc.property(pick, fc.jsonValue({ maxDepth: 2 }), (at, value) => {
      const response = message();
      const places = placesIn(response).filter(([parent]) => !(parent.length > 10));
      const [parent, key] = places[at % places.length];
      parent[key] = value;
      const verdict = verify({ response, proofsOnly: true });
      if (verdict.ok) expect(verdict).toEqual(honest);
    });
    fc.assert(property, options);
  });
});
