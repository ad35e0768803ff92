import { didToId, FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { createVerifier } from "@veilgate/verifier";
import { examine } from "@veilgate/verifier/internal";
import { describe, expect, test } from "vitest";
import {
  decodeToken,
  encodePart,
  prepare,
  readVector,
  signalsOf,
  unsealed,
} from "./support/offchain-vectors.js";
import { hasVectors } from "./support/vectors.js";

// Each case changes one thing in a real login. The code shows that its own guard refused, and not the pairing.

const GROUPED = "valid-go-full-verify-stable-v3";
const V2 = "valid-go-full-verify";
const DISCLOSING = "valid-sdk-v2-sig-sd";
const POSSESSING = "valid-go-empty-credential-subject";
const STRANGER = "did:iden3:polygon:amoy:x9X6FKAKt4gaPFHH72LCRMgsDH5JF65ndfFnQjBXz";

const verifier = await createVerifier();

async function judge(vector) {
  const { request, response, facts, now } = await prepare(vector);
  return verifier.verify(request, response, facts, now);
}

const proofOf = (vector, id?: number) =>
  vector.response.body.scope.find((proof) => proof.id === (id ?? proof.id));
const queryOf = (vector, id: number) => vector.request.body.scope.find((query) => query.id === id);
const subjectOf = (vector) => proofOf(vector).vp.verifiableCredential.credentialSubject;
const setSignal = (name: string, value: string, id?: number) => (vector) =>
  (signalsOf(proofOf(vector, id))[name] = value);
const padTo = (count: number) => (vector) => {
  const { scope } = vector.response.body;
  while (scope.length < count) scope.push({ id: 100 + scope.length });
};

describe.runIf(hasVectors)("a message", () => {
  test.each([
    ["of another type", V2, (v) => (v.response.type = v.request.type), "RESPONSE_MALFORMED"],
    ["with other words", V2, (v) => (v.response.body.message = "other"), "MESSAGE_MISMATCH"],
    ["from someone who wasn't asked", V2, (v) => (v.request.to = STRANGER), "HOLDER_MISMATCH"],
    [
      "from a DID of another network's words",
      V2,
      (v) => (v.response.from = v.response.from.replace("mumbai", "main")),
      "RESPONSE_MALFORMED",
    ],
    ["with someone else's proof", V2, (v) => (v.response.from = STRANGER), "HOLDER_MISMATCH"],
    ["to an expired request", V2, (v) => (v.request.expires_time = v.clock - 1), "REQUEST_EXPIRED"],
    ["that has expired", V2, (v) => (v.response.expires_time = v.clock - 1), "RESPONSE_EXPIRED"],
    ["whose expiry is no time", V2, (v) => (v.response.expires_time = "never"), "RESPONSE_MALFORMED"],
    ["that is not JSON", V2, (v) => (v.response = "{"), "RESPONSE_MALFORMED"],
    [
      "from an issuer on an unknown network",
      V2,
      setSignal("issuerID", `${(0xc2n << 232n) | 0xc101n}`),
      "NETWORK_UNSUPPORTED",
    ],
    ["with no proof", V2, (v) => (v.response.body.scope = []), "PROOF_MISSING"],
    ["with one id twice", V2, (v) => v.response.body.scope.push(proofOf(v)), "PROOF_DUPLICATED"],
    ["with 33 proofs", V2, padTo(33), "RESPONSE_TOO_LARGE"],
    [
      "with a proof for another id",
      V2,
      (v) => (queryOf(v, 23).id = proofOf(v).id = 24),
      "REQUEST_ID_MISMATCH",
    ],
    [
      "with another circuit",
      V2,
      (v) => (proofOf(v).circuitId = "credentialAtomicQuerySigV2"),
      "CIRCUIT_MISMATCH",
    ],
    [
      "with beta for stable",
      GROUPED,
      (v) => (proofOf(v, 1).circuitId = "credentialAtomicQueryV3-beta.1"),
      "CIRCUIT_MISMATCH",
    ],
    [
      "under another form's key",
      GROUPED,
      (v) => (proofOf(v, 1).circuitId = "credentialAtomicQueryV3"),
      "PROOF_INVALID",
    ],
    ["with a signal too many", V2, (v) => proofOf(v).pub_signals.push("0"), "PROOF_MALFORMED"],
    ["with a projective point", V2, (v) => (proofOf(v).proof.pi_a[2] = "2"), "PROOF_MALFORMED"],
    ["with a point off the curve", V2, (v) => (proofOf(v).proof.pi_c[0] = "5"), "PROOF_MALFORMED"],
    ["about another schema", V2, setSignal("claimSchema", "1"), "SCHEMA_MISMATCH"],
    ["about another path", V2, setSignal("claimPathKey", "1"), "FIELD_MISMATCH"],
    ["about an absent field", V2, setSignal("claimPathNotExists", "1"), "FIELD_MISMATCH"],
    ["that is not merklized", V2, setSignal("merklized", "0"), "FIELD_MISMATCH"],
    ["about another slot", GROUPED, setSignal("slotIndex", "7", 1), "FIELD_MISMATCH"],
    ["with another operator", V2, setSignal("operator", "4"), "OPERATOR_MISMATCH"],
    ["with another 64th value", V2, setSignal("value[63]", "1"), "VALUE_MISMATCH"],
    [
      "with another count of values",
      GROUPED,
      setSignal("valueArraySize", `${FIELD_ORDER - 1n}`, 1),
      "VALUE_MISMATCH",
    ],
    ["with a condition for possession", POSSESSING, setSignal("operator", "2"), "OPERATOR_MISMATCH"],
    ["with no revocation check", V2, setSignal("isRevocationChecked", "0"), "REVOCATION_NOT_CHECKED"],
    ["with a revocation check of 2", V2, setSignal("isRevocationChecked", "2"), "PROOF_MALFORMED"],
    ["from an issuer that is no id", V2, setSignal("issuerID", "1234"), "PROOF_MALFORMED"],
    ["of another proof type", GROUPED, setSignal("proofType", "2", 1), "PROOF_TYPE_MISMATCH"],
    [
      "with another verifier's nullifier",
      GROUPED,
      setSignal("verifierID", `${didToId(STRANGER)}`, 3),
      "NULLIFIER_MISMATCH",
    ],
    ["with a nullifier of 0", GROUPED, setSignal("nullifier", "0", 3), "NULLIFIER_ZERO"],
    ["with a nullifier not asked for", GROUPED, (v) => (queryOf(v, 3).params = {}), "NULLIFIER_MISMATCH"],
    ["with two link ids", GROUPED, setSignal("linkID", "5", 3), "LINK_ID_MISMATCH"],
    [
      "with link ids of 0",
      GROUPED,
      (v) => {
        setSignal("linkID", "0", 3)(v);
        proofOf(v, 2).pub_signals[0] = "0";
      },
      "LINK_ID_MISMATCH",
    ],
    ["with a link id and no group", GROUPED, setSignal("linkID", "5", 1), "LINK_ID_MISMATCH"],
    [
      "with another linked condition",
      GROUPED,
      (v) => (queryOf(v, 2).query.credentialSubject.documentType.$eq = 2),
      "CONDITIONS_MISMATCH",
    ],
    [
      "with a linked condition more",
      GROUPED,
      (v) => (queryOf(v, 2).query.credentialSubject.position = { $eq: "boss" }),
      "CONDITIONS_MISMATCH",
    ],
    [
      "linked to an issuer that isn't allowed",
      GROUPED,
      (v) => (queryOf(v, 2).query.allowedIssuers = [STRANGER]),
      "ISSUER_NOT_ALLOWED",
    ],
    [
      "linked to no revocation check",
      GROUPED,
      (v) => {
        queryOf(v, 2).query.skipClaimRevocationCheck = false;
        queryOf(v, 3).query.skipClaimRevocationCheck = true;
        setSignal("isRevocationChecked", "0", 3)(v);
      },
      "REVOCATION_NOT_CHECKED",
    ],
    [
      "linked to an optional proof that is left out",
      GROUPED,
      (v) => {
        for (const id of [2, 3]) queryOf(v, id).optional = true;
        proofOf(v, 3).id = 4;
      },
      "LINKED_PROOF_ALONE",
    ],
    ["that discloses another value", DISCLOSING, (v) => (subjectOf(v).birthday += 1), "DISCLOSURE_MISMATCH"],
    ["that discloses nothing", DISCLOSING, (v) => (proofOf(v).vp = undefined), "DISCLOSURE_MISSING"],
    [
      "that discloses a long text",
      DISCLOSING,
      (v) => (subjectOf(v).birthday = "9".repeat(4097)),
      "RESPONSE_TOO_LARGE",
    ],
  ])("%s", async (_, name, change, code) => {
    const vector = unsealed(readVector(name));
    change(vector);
    expect((await judge(vector)).error).toMatchObject({ code });
  });

  test("with an on-chain proof, even for a request that was put together to ask for one", async () => {
    const vector = unsealed(readVector(V2));
    const { request, response, now } = await prepare(vector);
    for (const each of [request.queries[0], proofOf(vector)]) each.circuitId += "OnChain";
    expect(examine(request, response, { now }).refusal?.code).toBe("CIRCUIT_MISMATCH");
  });

  test("may hold 32 proofs, and only those asked for are reported", async () => {
    const vector = unsealed(readVector(V2));
    padTo(32)(vector);
    expect(await judge(vector)).toMatchObject({ ok: true, proofs: [{ id: 23, status: "verified" }] });
  });

  test("discloses by our context, whatever the holder names", async () => {
    const vector = unsealed(readVector(DISCLOSING));
    const { birthday } = subjectOf(vector);
    proofOf(vector).vp = {
      verifiableCredential: {
        "@context": "urn:none",
        credentialSubject: { birthday: `${birthday}`, name: "x" },
      },
    };
    expect((await judge(vector)).proofs[0].disclosed).toEqual({ birthday });
  });
});

describe.runIf(hasVectors)("a token", () => {
  const withPart = (index: number, change) => (token: string) => {
    const json = decodeToken(token)[index];
    change(json);
    return token.split(".").with(index, encodePart(json)).join(".");
  };

  test.each([
    ["that is plain JSON", (token) => JSON.stringify(decodeToken(token)[1]), "ENVELOPE_REFUSED"],
    ["that is a JWS", withPart(0, (header) => (header.alg = "ES256K")), "ENVELOPE_REFUSED"],
    [
      "of a query's circuit",
      withPart(0, (header) => (header.circuitId = "linkedMultiQuery3")),
      "ENVELOPE_REFUSED",
    ],
    ["with an unknown critical header", withPart(0, (header) => (header.crit = ["exp"])), "TOKEN_MALFORMED"],
    ["with another header", withPart(0, (header) => (header.kid = "1")), "CHALLENGE_MISMATCH"],
    ["with another payload", withPart(1, (message) => (message.id = "1")), "CHALLENGE_MISMATCH"],
    [
      "proved by another",
      withPart(2, (seal) => (seal.pub_signals[0] = `${didToId(STRANGER)}`)),
      "HOLDER_MISMATCH",
    ],
    ["with more in its last part", withPart(2, (seal) => (seal.more = 1)), "TOKEN_MALFORMED"],
    ["whose header is null", (token) => token.replace(/^[^.]+/, encodePart(null)), "TOKEN_MALFORMED"],
    ["of four parts", (token) => `${token}.e30`, "TOKEN_MALFORMED"],
    ["over 256 KB", (token) => token.padEnd(256 * 1024 + 1), "RESPONSE_TOO_LARGE"],
  ])("%s is refused with nothing left for the pairing", async (_, change, code) => {
    const { request, response, now } = await prepare(readVector(V2));
    const examination = examine(request, { token: change(response.token) }, { now });
    expect(examination).toMatchObject({ refusal: { code }, statements: [], questions: [] });
  });
});

describe.runIf(hasVectors)("the chain and the clock", () => {
  const replaced = (age: number) => (now: number) => ({ status: "replaced", replacedAt: now - age });
  const is = (status: string) => () => ({ status });

  test.each([
    ["gistRoot", replaced(300), {}, undefined],
    ["gistRoot", replaced(301), {}, "GIST_ROOT_OUTDATED"],
    ["gistRoot", replaced(301), { maxGistRootAge: 301 }, undefined],
    ["gistRoot", is("unknown"), {}, "GIST_ROOT_UNKNOWN"],
    ["gistRoot", is("unavailable"), {}, "CHAIN_UNAVAILABLE"],
    ["state", replaced(3600), {}, undefined],
    ["state", replaced(3601), {}, "ISSUER_STATE_OUTDATED"],
    ["state", replaced(61), { maxIssuerStateAge: 60 }, "ISSUER_STATE_OUTDATED"],
    ["state", is("unknown"), {}, "ISSUER_STATE_UNKNOWN"],
    ["state", is("unpublished"), {}, "ISSUER_STATE_UNKNOWN"],
    ["state", is("unconfigured"), {}, "NETWORK_UNSUPPORTED"],
    ["state", is("unavailable"), {}, "CHAIN_UNAVAILABLE"],
  ])("case %#, of a %s", async (kind, answer, limits, code) => {
    const { request, response, now } = await prepare(readVector(V2));
    const examination = examine(request, response, { now, limits });
    const facts = examination.questions.map((question) => ({
      question,
      answer: question.kind === kind ? answer(now) : { status: "latest" },
    }));
    expect(verifier.finish(examination, { facts }).error?.code).toBe(code);
  });

  test.each([
    [86_400, {}, undefined],
    [86_401, {}, "PROOF_EXPIRED"],
    [61, { maxProofAge: 60 }, "PROOF_EXPIRED"],
    [-300, {}, undefined],
    [-301, {}, "PROOF_IN_FUTURE"],
  ])("a proof aged %i s, with the limits %j", async (age, limits, code) => {
    const vector = unsealed(readVector(V2));
    const { request, response } = await prepare(vector);
    const now = Number(signalsOf(proofOf(vector)).timestamp) + age;
    expect(examine(request, response, { now, limits }).refusal?.code).toBe(code);
  });

  test.each([
    [300, {}, undefined],
    [301, {}, "PROOF_BEFORE_REQUEST"],
    [23 * 3600, {}, "PROOF_BEFORE_REQUEST"],
    [61, { maxClockSkew: 60 }, "PROOF_BEFORE_REQUEST"],
  ])("a proof dated %i s before its request, with the limits %j", async (lead, limits, code) => {
    const vector = unsealed(readVector(V2));
    const now = Number(signalsOf(proofOf(vector)).timestamp) + lead;
    const { request, response } = await prepare({
      ...vector,
      request: { ...vector.request, created_time: now },
    });
    expect(examine(request, response, { now, limits }).refusal?.code).toBe(code);
  });

  test("a question with no answer is unavailable, and never valid", async () => {
    const { request, response, now } = await prepare(readVector(V2));
    expect(verifier.verify(request, response, { facts: [] }, now).error?.code).toBe("CHAIN_UNAVAILABLE");
  });
});

test.each([{ maxProofAge: Number.NaN }, { maxProofage: 5 }])("the limits %j are refused", async (limits) => {
  await expect(createVerifier({ limits })).rejects.toMatchObject({ code: "SETTING_INVALID" });
});
