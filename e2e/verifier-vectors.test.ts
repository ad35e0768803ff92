import { createVerifier, type Verdict } from "@veilgate/verifier";
import { createVerifierPool } from "@veilgate/verifier/pool";
import { describe, expect, onTestFinished, test } from "vitest";
import { fieldNames, prepare, readVector, unsealed, vectorNames } from "./support/offchain-vectors.js";
import { hasVectors } from "./support/vectors.js";

const verifier = await createVerifier();

const reasons: Record<string, [code: string, message: RegExp]> = {
  "expiration-predicate-ignored": ["REQUEST_INVALID", /expirationDate/],
  "future-timestamp": ["PROOF_IN_FUTURE", /36\d days in the future/],
  "gist-outdated": ["GIST_ROOT_OUTDATED", /1 h/],
  "go-privado-no-thid": ["THREAD_MISMATCH", /session/],
  "iden3comm-mock-proof": ["ENVELOPE_REFUSED", /Groth16/],
  "issuer-not-allowed": ["ISSUER_NOT_ALLOWED", /Query 1/],
  "issuer-state-outdated": ["ISSUER_STATE_OUTDATED", /2 h/],
  "linked-without-atomic": ["REQUEST_INVALID", /alone proves no issuer/],
  "linked3-drops-4th-predicate": ["CIRCUIT_TOO_SMALL", /4 conditions/],
  "other-session": ["THREAD_MISMATCH", /another session/],
  "stale-proof": ["PROOF_EXPIRED", /25 h/],
  "wrong-audience": ["AUDIENCE_MISMATCH", /another verifier/],
  "wrong-field-merklized-0b1-stable": ["PROOF_MALFORMED", /signal 0 is not a canonical/],
  "wrong-field-merklized-0b1": ["PROOF_MALFORMED", /signal 0 is not a canonical/],
  "wrong-field": ["FIELD_MISMATCH", /birthday/],
  "wrong-nullifier-session": ["NULLIFIER_MISMATCH", /another session id/],
  "wrong-value": ["VALUE_MISMATCH", /documentType/],
};

async function judge(vector): Promise<Verdict> {
  const { request, response, facts, now } = await prepare(vector);
  return verifier.verify(request, response, facts, now);
}

const named = (prefix: string) => [...vectorNames, ...fieldNames].filter((name) => name.startsWith(prefix));

describe.runIf(hasVectors)("iden3's real proofs, under the official keys", () => {
  test.each(named("valid-"))("%s", async (name) => {
    const vector = readVector(name);
    const verdict = await judge(vector);
    expect(verdict.error).toBeUndefined();
    expect(verdict).toMatchObject({
      ok: true,
      did: unsealed(vector).response.from,
      authenticated: "token" in vector,
    });
    expect(verdict.proofs.map(({ id }) => id)).toEqual((vector.request.body.scope ?? []).map(({ id }) => id));
  });

  test.each(named("fail-"))("%s", async (name) => {
    const [code, message] = reasons[name.slice("fail-".length)];
    const error = await judge(readVector(name)).then(
      (verdict) => verdict.error,
      (thrown) => thrown,
    );
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("a pool that gets them all at once gives each its own verdict", async () => {
    const names = vectorNames.filter(
      (name) => reasons[name.slice("fail-".length)]?.[0] !== "REQUEST_INVALID",
    );
    const logins = await Promise.all(
      names.filter((name) => !name.endsWith("outdated")).map((name) => prepare(readVector(name))),
    );
    const read = async (questions) => ({
      facts: questions.map((question) => ({ question, answer: { status: "latest" } })),
    });
    const pool = await createVerifierPool({ chain: { read }, size: 1 });
    onTestFinished(pool.close);
    const verdicts = await Promise.all(
      logins.map(({ request, response, now }) => pool.verify(request, response, { now })),
    );
    expect(verdicts).toEqual(
      logins.map(({ request, response, facts, now }) => verifier.verify(request, response, facts, now)),
    );
  });
});
