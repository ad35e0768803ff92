import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import fc from "fast-check";
import { curves, groth16 } from "snarkjs";
import { afterAll, describe, expect, it } from "vitest";
import { hasVectors, vectorsFolder } from "../../../../e2e/support/vectors.js";
import { officialKeys } from "../index.js";
import { createPairingEngine } from "./engine.js";
import { affineG1, affineG2, BASE_FIELD_ORDER, timesG1, timesG2, twistPoint } from "./proofs.fixture.js";
import type { G1, G2, Statement } from "./statement.js";

type Pair = [string, string];
interface WireProof {
  circuitId: string;
  proof: { pi_a: Pair; pi_b: [Pair, Pair]; pi_c: Pair };
  pub_signals: string[];
}

function realStatements(): Statement[] {
  const folder = path.join(vectorsFolder, "offchain");
  const pair = ([x, y]: Pair): G1 => [BigInt(x), BigInt(y)];
  return readdirSync(folder)
    .filter((name) => name.startsWith("valid-"))
    .flatMap((name): WireProof[] => {
      const { token, response } = JSON.parse(readFileSync(path.join(folder, name), "utf8"));
      if (!token) return response.body.scope;
      const [header, payload, proof] = token
        .split(".")
        .map((part: string) => JSON.parse(Buffer.from(part, "base64url").toString()));
      return [{ ...proof, circuitId: header.circuitId }, ...(payload.body.scope ?? [])];
    })
    .map(({ circuitId, proof, pub_signals }) => ({
      circuitId,
      a: pair(proof.pi_a),
      b: [pair(proof.pi_b[0]), pair(proof.pi_b[1])],
      c: pair(proof.pi_c),
      signals: pub_signals.map(BigInt),
    }));
}

async function snarkjsAccepts({ circuitId, a, b, c, signals }: Statement): Promise<boolean> {
  const key = { ...officialKeys[circuitId], curve: "bn128" };
  return groth16.verify(key, signals, { pi_a: [...a, 1n], pi_b: [...b, [1n, 0n]], pi_c: [...c, 1n] });
}

const negateG1 = ([x, y]: G1): G1 => [x, BASE_FIELD_ORDER - y];
const negateG2 = ([x, [y0, y1]]: G2): G2 => [x, [BASE_FIELD_ORDER - y0, BASE_FIELD_ORDER - y1]];
const addToSignal = ({ signals }: Statement, roll: number, amount: bigint): Partial<Statement> => ({
  signals: signals.map((signal, index) => (index === roll % signals.length ? signal + amount : signal)),
});

const mutations: ((statement: Statement, roll: number) => Partial<Statement>)[] = [
  // A proof that is changed and still holds.
  ({ a, b }) => ({ a: negateG1(a), b: negateG2(b) }),
  ({ a }) => ({ a: negateG1(a) }),
  ({ b }) => ({ b: negateG2(b) }),
  ({ c }) => ({ c: negateG1(c) }),
  ({ a, c }) => ({ a: c, c: a }),
  ({ a }, roll) => ({ a: [a[0] ^ (1n << BigInt(roll % 250)), a[1]] }),
  ({ b: [x, y] }) => ({
    b: [
      [x[1], x[0]],
      [y[1], y[0]],
    ],
  }),
  (_, roll) => ({ b: affineG2(timesG2(BigInt(roll + 1))) }),
  (_, roll) => ({ b: affineG2(twistPoint(`${roll}`)) }),
  (_, roll) => ({ c: affineG1(timesG1(BigInt(roll + 1))) }),
  (statement, roll) => addToSignal(statement, roll, 1n),
  (statement, roll) => addToSignal(statement, roll, FIELD_ORDER),
];

describe.runIf(hasVectors)("the engine agrees with snarkjs", () => {
  afterAll(async () => (await curves.getCurveFromName("bn128")).terminate());

  async function expectAgreement(statements: Statement[]): Promise<boolean[]> {
    const expected = await Promise.all(statements.map(snarkjsAccepts));
    for (const random of [undefined, false] as const) {
      const faults = (await createPairingEngine({ random })).check(statements.map((each) => [each]));
      expect(faults.map((fault) => fault === undefined)).toEqual(expected);
    }
    return expected;
  }

  it("on real proofs", async () => {
    const statements = realStatements();
    expect(new Set(statements.map(({ circuitId }) => circuitId)).size).toBeGreaterThanOrEqual(9);
    expect(await expectAgreement(statements)).not.toContain(false);
  });

  it("on mutated proofs", async () => {
    const picks = fc.tuple(fc.constantFrom(...realStatements()), fc.nat());
    const mutated = mutations.flatMap((mutate, seed) =>
      fc
        .sample(picks, { seed, numRuns: 5 })
        .map(([statement, roll]) => ({ ...statement, ...mutate(statement, roll) })),
    );
    expect((await expectAgreement(mutated)).filter(Boolean)).toHaveLength(5);
  });
});
