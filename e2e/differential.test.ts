import { developmentVerificationKeys, type RespondOptions } from "@veilgate/devnet";
import { GENESIS_ISSUER } from "@veilgate/devnet/internal";
import type { VerifiedProof } from "@veilgate/verifier";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { everyNth } from "./support/exhaustive.js";
import {
  datatypes,
  disclosuresOf,
  type SampleCondition,
  toCredentialSubject,
  trueConditions,
} from "./support/sample-conditions.js";
import { type SampleType, sampleFields } from "./support/sample-credentials.js";
import {
  type Ask,
  type Judge,
  type Request,
  requestFor,
  type SampleWorld,
  startSampleWorld,
} from "./support/two-verifiers.js";

const SIG = "credentialAtomicQuerySigV2";
const MTP = "credentialAtomicQueryMTPV2";
const V3 = "credentialAtomicQueryV3";
const V3_BETA = "credentialAtomicQueryV3-beta.1";
const LINKED = "linkedMultiQuery";
const LINKED_BETA = "linkedMultiQuery10-beta.1";
const bySignature = { proofType: "BJJSignature2021" };
const byMerkleProof = { proofType: "Iden3SparseMerkleTreeProof" };
const is42 = { credentialSubject: { count: { $eq: 42 } } };
const types: SampleType[] = ["Merklized", "Slotted", "SlottedToo"];

let world: SampleWorld;
let judge: Judge;
let genesisIssuer: string;

beforeAll(async () => {
  world = await startSampleWorld();
  judge = await world.judgeWith(developmentVerificationKeys());
  for (const type of types) await world.people.issue({ holder: "Ann", type, fields: sampleFields(type) });
  const merklized = { type: "Merklized", fields: sampleFields("Merklized") };
  await world.people.issue({ ...merklized, holder: "Pia", profile: "clinic" });
  genesisIssuer = (await world.people.issue({ ...merklized, holder: "Gus", issuer: GENESIS_ISSUER })).issuer;
});
afterAll(() => world?.stop());

type Answerer = Partial<RespondOptions> & { holder?: string };

async function answer(request: Request, { holder = "Ann", ...options }: Answerer = {}) {
  return (await world.people.holder(holder)).respond(request, { proofs: "simulated", ...options });
}

/** Both verifiers must accept the wallet's answer. Gives our results. */
async function bothAccept(request: Request, answerer?: Answerer): Promise<Partial<VerifiedProof>[]> {
  const { token, response } = await answer(request, answerer);
  const { ours, reference } = await judge(request, token);
  expect({ reference, ours: ours.error ?? "accepted" }).toEqual({ reference: "accepted", ours: "accepted" });
  expect(ours).toMatchObject({ ok: true, did: response.from, authenticated: true });
  expect(ours.proofs.map(({ id }) => id)).toEqual(request.body.scope.map(({ id }) => id));
  return ours.proofs as Partial<VerifiedProof>[];
}

const conditionsOf = (type: SampleType, circuitId: string): SampleCondition[] =>
  datatypes.flatMap((datatype) => trueConditions(datatype, type, circuitId));

/** js-sdk can't search its credentials by a range of dates. The prover still judges the statement. */
const searchFor = (conditions: SampleCondition[]): Answerer => ({
  force: conditions.some(({ field, operator = "" }) => field === "since" && operator.endsWith("between")),
});

// Sampled, each circuit takes the next datatype, so every circuit and every datatype is met once.
let nextDatatype = 0;

describe.each([
  { name: "SigV2", circuitId: SIG, answered: SIG, more: {}, types },
  { name: "MTPV2", circuitId: MTP, answered: MTP, more: {}, types: ["Merklized", "Slotted"] },
  { name: "V3 by signature", circuitId: V3, answered: `${V3}-16-16-64`, more: bySignature, types },
  {
    name: "V3 by Merkle proof",
    circuitId: V3,
    answered: `${V3}-16-16-64`,
    more: byMerkleProof,
    types: ["Merklized"],
  },
  {
    name: "V3 beta by signature",
    circuitId: V3_BETA,
    answered: V3_BETA,
    more: bySignature,
    types: ["Slotted"],
  },
  {
    name: "V3 beta by Merkle proof",
    circuitId: V3_BETA,
    answered: V3_BETA,
    more: byMerkleProof,
    types: ["Merklized"],
  },
] as const)("every operator, on $name", ({ circuitId, answered, more, types }) => {
  test.each(everyNth(datatypes, datatypes.length, nextDatatype++))("%s", async (datatype) => {
    const cases = types.flatMap((type) =>
      trueConditions(datatype, type, circuitId).map((condition) => ({ type, condition })),
    );
    const asks = cases.map(({ type, condition }) => ({
      circuitId,
      query: { ...more, type, credentialSubject: toCredentialSubject([condition]) },
    }));
    const proofs = await bothAccept(
      requestFor(asks, "authV3"),
      searchFor(cases.map((each) => each.condition)),
    );
    expect(proofs.map(({ circuitId, issuer, disclosed }) => ({ circuitId, issuer, disclosed }))).toEqual(
      cases.map(({ condition }) => ({
        circuitId: answered,
        issuer: world.info.issuerDid,
        disclosed: disclosuresOf([condition]),
      })),
    );
  });
});

describe("linked groups", () => {
  /** A field can't be both tested and disclosed in one query, so disclosures come last, in queries of their own. */
  function inQueriesOf(room: number, conditions: SampleCondition[]): SampleCondition[][] {
    return [conditions.filter((each) => each.operator), conditions.filter((each) => !each.operator)].flatMap(
      (list) =>
        Array.from({ length: Math.ceil(list.length / room) }, (_, at) =>
          list.slice(at * room, (at + 1) * room),
        ),
    );
  }

  test.each([
    [LINKED, V3, "Merklized"],
    [LINKED, V3, "Slotted"],
    [LINKED_BETA, V3_BETA, "Merklized"],
    [LINKED_BETA, V3_BETA, "SlottedToo"],
  ] as const)("every operator, on %s beside %s, %s", async (circuitId, anchor, type) => {
    const [first, ...conditions] = conditionsOf(type, circuitId);
    const queries = [first ? [first] : [], ...inQueriesOf(10, conditions)];
    const asks = queries.map((list, index) => ({
      circuitId: index === 0 ? anchor : circuitId,
      query: { type, groupId: 1, credentialSubject: toCredentialSubject(list) },
    }));
    const proofs = await bothAccept(requestFor(asks, "authV3"), searchFor(conditions));
    expect(proofs.map((proof) => proof.disclosed)).toEqual(queries.map(disclosuresOf));
    expect(new Set(proofs.map((proof) => proof.issuer))).toEqual(new Set([world.info.issuerDid]));
  });

  test("two groups, in each size of circuit", async () => {
    const onCount = trueConditions("integer", "Slotted", LINKED);
    const linked = (count: number, query: object): Ask => ({
      circuitId: LINKED,
      query: { ...query, credentialSubject: toCredentialSubject(onCount.slice(0, count)) },
    });
    const [one, two] = [{ groupId: 1 }, { groupId: 2, type: "Slotted" }];
    const anchors = [
      { circuitId: V3, query: one },
      { circuitId: V3, query: { ...two, ...is42 } },
    ];
    const proofs = await bothAccept(requestFor([linked(3, one), linked(5, two), linked(6, one), ...anchors]));
    expect(proofs.slice(0, 3).map((proof) => proof.circuitId)).toEqual([`${LINKED}3`, `${LINKED}5`, LINKED]);
    const [a, b] = proofs.map((proof) => proof.linkId);
    expect(proofs.map((proof) => proof.linkId)).toEqual([a, b, a, a, b]);
    expect(a).not.toBe(b);
  });
});

describe("the rest of a request", () => {
  const onEach = (query: object, ids = [SIG, MTP, V3, V3_BETA]): Ask[] =>
    ids.map((circuitId) => ({ circuitId, query }));

  test.each([undefined, "authV2", "authV3", "authV3-8-32"])("no query, accepting %s", async (authCircuit) => {
    const request = requestFor([], authCircuit);
    const { token } = await answer(request);
    const header = JSON.parse(Buffer.from(token.split(".")[0] ?? "", "base64url").toString());
    expect(header.circuitId).toBe(authCircuit ?? "authV2");
    expect(await judge(request, token)).toMatchObject({
      reference: "accepted",
      ours: { ok: true, proofs: [] },
    });
  });

  test("possession alone", async () => {
    await bothAccept(requestFor(onEach({})));
  });

  test("a skipped revocation check, a named issuer, a message and the largest id", async () => {
    const asks = onEach({
      ...is42,
      skipClaimRevocationCheck: true,
      allowedIssuers: [genesisIssuer, world.info.issuerDid],
    });
    const request = requestFor([...asks, { id: 2 ** 32 - 1, circuitId: V3, query: is42 }]);
    await bothAccept({ ...request, body: Object.assign(request.body, { message: "I agree ✓" }) });
  });

  test("a group whose V3 query skips the revocation check", async () => {
    const asks = [
      { circuitId: V3, query: { groupId: 1, skipClaimRevocationCheck: true } },
      { circuitId: LINKED, query: { groupId: 1, ...is42 } },
    ];
    await bothAccept(requestFor(asks));
  });

  test("a path too long for V3's smaller form", async () => {
    const query = { credentialSubject: { deep215: {} } };
    const asks = [bySignature, byMerkleProof].map((more) => ({
      circuitId: V3,
      query: { ...query, ...more },
    }));
    const proof = { circuitId: V3, disclosed: { deep215: 1 } };
    expect(await bothAccept(requestFor(asks))).toMatchObject([proof, proof]);
  });

  test("an issuer in its genesis state", async () => {
    const asks = onEach({ ...is42, allowedIssuers: [genesisIssuer] }, [SIG, V3, V3_BETA]);
    const proofs = await bothAccept(requestFor(asks), { holder: "Gus" });
    expect(proofs.map((proof) => proof.issuer)).toEqual(asks.map(() => genesisIssuer));
  });

  test("optional queries, met and not", async () => {
    const unmet = { credentialSubject: { count: { $gt: 42 } } };
    const optional = [...onEach(unmet, [SIG, V3]), ...onEach(is42, [SIG, V3])].map((ask) => ({
      ...ask,
      optional: true,
    }));
    const proofs = await bothAccept(requestFor(optional));
    expect(proofs.map((proof) => proof.status)).toEqual(["skipped", "skipped", "verified", "verified"]);
  });

  test("a profile's nullifier depends on the session, and not on the DID that answers or the circuit", async () => {
    const ask = (circuitId: string, nullifierSessionId: string): Ask => ({
      circuitId,
      params: { nullifierSessionId },
      query: is42,
    });
    const asks = [ask(V3, "77"), ask(V3_BETA, "77"), ask(V3, "78"), { circuitId: SIG, query: is42 }];
    const nullifiers = (await bothAccept(requestFor(asks), { holder: "Pia" })).map(
      (proof) => proof.nullifier,
    );
    const [first, , other] = nullifiers;
    expect(first).toMatch(/^[1-9]\d{60,}$/);
    expect(nullifiers).toEqual([first, first, other, undefined]);
    expect(other).not.toBe(first);

    const to = await (await world.people.holder("Pia")).profile("shop");
    const asProfile = await bothAccept(Object.assign(requestFor(asks, "authV3-8-32"), { to }), {
      holder: "Pia",
    });
    expect(asProfile.map((proof) => proof.nullifier)).toEqual(nullifiers);
  });
});
