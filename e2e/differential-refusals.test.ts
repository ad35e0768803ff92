import { developmentVerificationKeys, type RespondOptions } from "@veilgate/devnet";
import { GENESIS_ISSUER } from "@veilgate/devnet/internal";
import type { ErrorCode } from "@veilgate/protocol";
import { PLAIN_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { sampleFields } from "./support/sample-credentials.js";
import {
  type Ask,
  type Judge,
  type Request,
  requestFor,
  type SampleWorld,
  startSampleWorld,
} from "./support/two-verifiers.js";

const SIG = "credentialAtomicQuerySigV2";
const V3 = "credentialAtomicQueryV3";
const is42 = { credentialSubject: { count: { $eq: 42 } } };
const plain: Ask = { circuitId: V3, query: is42 };

let world: SampleWorld;
let judge: Judge;

beforeAll(async () => {
  world = await startSampleWorld();
  judge = await world.judgeWith(developmentVerificationKeys());
  await world.people.issue({ holder: "Ann", type: "Merklized", fields: sampleFields("Merklized") });
});
afterAll(() => world?.stop());

async function answer(request: object, options: Partial<RespondOptions> = {}, holder = "Ann") {
  return (await world.people.holder(holder)).respond(request, { proofs: "simulated", ...options });
}

type Change = (request: Request) => Request;
const same: Change = (request) => request;
const withBody =
  (asks: Ask[], authCircuit = "authV3"): Change =>
  (request) => ({ ...request, body: requestFor(asks, authCircuit).body });

/** The wallet answers one request, and the verifiers are shown its token with a changed one. */
async function judgeAs(asks: Ask[], change: Change) {
  const request = requestFor(asks, "authV3");
  const { ours, reference } = await judge(change(request), (await answer(request)).token);
  return { reference, ...ours.error };
}

describe("what fullVerify accepts, and we refuse on purpose", () => {
  test.each<[reason: string, asks: Ask[], change: Change, code: ErrorCode, message: RegExp]>([
    [
      "a linked query alone proves no issuer",
      [{ circuitId: "linkedMultiQuery", query: { ...is42, groupId: 1 } }],
      same,
      "REQUEST_INVALID",
      /linked/i,
    ],
    [
      "every positive number is below a negative bound, to a circuit",
      [{ circuitId: V3, query: { credentialSubject: { debt: { $lt: -6 } } } }],
      same,
      "REQUEST_INVALID",
      /can't compare/,
    ],
    [
      "two queries with one id can't be told apart",
      [
        { ...plain, id: 1 },
        { ...plain, id: 1 },
      ],
      same,
      "REQUEST_INVALID",
      /\bid\b/,
    ],
    [
      "a misspelt key would drop the nullifier",
      [{ ...plain, params: { nullifierSessionID: "77" } }],
      same,
      "NULLIFIER_MISMATCH",
      /nullifier/i,
    ],
    [
      "no list of issuers is not a wildcard",
      [plain],
      withBody([{ ...plain, query: { ...is42, allowedIssuers: undefined } }]),
      "REQUEST_INVALID",
      /allowedIssuers/,
    ],
    [
      "the answer belongs to another session",
      [plain],
      (request) => ({ ...request, thid: "another" }),
      "THREAD_MISMATCH",
      /./,
    ],
    [
      "the request doesn't accept that auth circuit",
      [plain],
      withBody([plain], "authV2"),
      "ENVELOPE_REFUSED",
      /auth/,
    ],
  ])("%s", async (_reason, asks, change, code, message) => {
    expect(await judgeAs(asks, change)).toMatchObject({
      reference: "accepted",
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe("what both refuse", () => {
  test.each<[what: string, query: object, reference: RegExp, code: ErrorCode]>([
    ["value", { credentialSubject: { count: { $eq: 43 } } }, /value/, "VALUE_MISMATCH"],
    ["operator", { credentialSubject: { count: { $gt: 42 } } }, /operator/, "OPERATOR_MISMATCH"],
    ["field", { credentialSubject: { debt: { $eq: 42 } } }, /path/, "FIELD_MISMATCH"],
    ["proof type", { ...is42, proofType: "BJJSignature2021" }, /proof type/, "PROOF_TYPE_MISMATCH"],
  ])("a proof for another %s", async (_what, query, reference, code) => {
    const outcome = await judgeAs([plain], withBody([{ ...plain, query }]));
    expect(outcome).toMatchObject({ reference: expect.stringMatching(reference), code });
  });

  test("the nullifier of a credential that was not issued to a profile", async () => {
    const outcome = await judgeAs([{ ...plain, params: { nullifierSessionId: "77" } }], same);
    expect(outcome).toMatchObject({
      reference: expect.stringMatching(/should not be 0/),
      code: "NULLIFIER_ZERO",
    });
  });

  test.each(["authV2", "authV3", "authV3-8-32"])("a simulated %s token, under their own keys", async (id) => {
    const request = requestFor([plain], id);
    const { token, simulated } = await answer(request);
    expect(simulated).toBe(true);
    expect(await (await world.judgeWith())(request, token)).toMatchObject({
      reference: expect.stringMatching(/proof is invalid/),
      ours: { error: { code: "PROOF_INVALID" } },
    });
  });
});

describe("what the wallet won't answer", () => {
  const unmet = { credentialSubject: { count: { $gt: 42 } } };

  test.each([
    [{ type: "Slotted" }, "Ann holds no Slotted"],
    [
      { allowedIssuers: [requestFor([]).from] },
      "Ann holds no Merklized from an issuer that the request allows",
    ],
    [
      { credentialSubject: { count: { $gt: 42 }, label: {} } },
      "Ann holds no Merklized whose count and label meets the request",
    ],
  ])("a query that no credential meets: %j", async (query, lack) => {
    await expect(answer(requestFor([plain, { circuitId: "linkedMultiQuery", query }]))).rejects.toMatchObject(
      {
        code: "NO_MATCHING_CREDENTIAL",
        message: `${lack}, so there is nothing to prove.`,
      },
    );
  });

  test("a group whose queries are met by different credentials", async () => {
    for (const fields of [{ count: "42" }, { label: "x" }] as Record<string, string>[]) {
      await world.people.issue({ holder: "Two", type: "Merklized", fields, issuer: GENESIS_ISSUER });
    }
    const asks = [is42, { credentialSubject: { label: { $eq: "x" } } }].map((query) => ({
      circuitId: V3,
      query: { ...query, groupId: 1 },
    }));
    await expect(answer(requestFor(asks), {}, "Two")).rejects.toThrow(
      "Two holds no one credential that meets",
    );
  });

  test.each([SIG, "credentialAtomicQueryMTPV2", V3, "linkedMultiQuery"])(
    "a false statement of %s, even if forced",
    async (circuitId) => {
      await expect(answer(requestFor([{ circuitId, query: unmet }]), { force: true })).rejects.toMatchObject({
        code: "PROVING_FAILED",
        message: expect.stringContaining(`There is no simulated ${circuitId}`),
      });
    },
  );

  const base = () => requestFor([]);
  test.each<[what: string, request: () => object, message: RegExp]>([
    ["of another type", () => ({ ...base(), type: "offer" }), /wrong at type/],
    ["that has expired", () => ({ ...base(), expires_time: 1 }), /has expired/],
    ["for someone else", () => ({ ...base(), to: base().from }), /not a DID of theirs/],
    ["for an unknown circuit", () => requestFor([{ circuitId: "authV9" }]), /no such circuit/],
    ["with a malformed accept", () => ({ ...base(), body: { accept: ["zip"] } }), /is malformed/],
    [
      "that accepts no JWZ",
      () => ({ ...base(), body: { accept: [`iden3comm/v1;env=${PLAIN_MESSAGE}`] } }),
      /accepts no JWZ/,
    ],
  ])("a request %s", async (_what, request, message) => {
    await expect(answer(request())).rejects.toMatchObject({
      code: "REQUEST_INVALID",
      message: expect.stringMatching(message),
    });
  });
});
