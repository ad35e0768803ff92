// What a policy with followCredential asks, put to js-sdk and judged by the verifier.
import { randomUUID } from "node:crypto";
import { W3CCredential } from "@0xpolygonid/js-sdk";
import { developmentVerificationKeys, type LocalStack } from "@veilgate/devnet";
import { createDocumentLoader } from "@veilgate/devnet/internal";
import { passDigestOf } from "@veilgate/on-chain-verification";
import type { ContextStore } from "@veilgate/policy";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { toFieldElement } from "@veilgate/protocol/internal/hashing";
import { createVerifier, type Verifier } from "@veilgate/verifier";
import { createChainReader } from "@veilgate/verifier/chain";
import { followedCredentialsOf } from "@veilgate/verifier/internal";
import { beforeAll, describe, expect, test } from "vitest";
import { expiryField, nonceFields } from "../packages/verifier/dist/checks/following.js";
import { SAMPLE_CONTEXT } from "./support/sample-credentials.js";

const AML = { context: "https://veilgate.example/contexts/kyc-aml-v1.jsonld", type: "KYCAMLCredential" };
const SAMPLE = { context: SAMPLE_CONTEXT, type: "Merklized" };
const entry = (type: object, credentialSubject?: object, more = {}) => ({
  query: { allowedIssuers: ["${VEILGATE_ISSUER_DID}"], ...type, credentialSubject },
  ...more,
});
const member = entry(SAMPLE, { member: { $eq: true } });
const following = (queries: object[], more = {}) => ({
  validFor: "90d",
  route: "offChain",
  followCredential: true,
  queries,
  ...more,
});

export const followingPolicies = {
  followed: following([member]),
  "followed-for-good": following([member], { followCredential: { expiry: false } }),
  "followed-pair": following(
    [entry(SAMPLE, { member: { $eq: true }, label: {} }), entry(AML, undefined, { optional: true })],
    { onePerPerson: true },
  ),
};

const MEMBER = { member: "true", label: "Zoë" };
const SCREENED = { status: "passed", name: "Zoë" };

export function testFollowedProofs(world: () => { stack: LocalStack; contexts: ContextStore }) {
  let verifier: Verifier;
  beforeAll(async () => {
    verifier = await createVerifier({ keys: developmentVerificationKeys() });
  });
  const unixNow = () => Math.floor(Date.now() / 1000);
  const policyNamed = (name: string) => world().stack.project.policies.find((each) => each.name === name);

  /** Gives a person a credential, and says what the verifier should learn of it. */
  async function issue(holder: string, type: string, fields: Record<string, string>, more = {}) {
    const { people, info } = world().stack;
    const { id } = await people.issue({ holder, type, fields, ...more });
    const { api } = await people.issuer("default");
    const { vc } = await api.call("GET", `/credentials/${id.split(/[:/]/).at(-1)}`);
    const nonce = BigInt(vc.credentialStatus.revocationNonce);
    return { vc, known: { issuer: info.issuerDid, nonce, expiresAt: Date.parse(vc.expirationDate) / 1000 } };
  }

  /** `judge` takes any proofs, as if the holder had sealed them in a token. */
  function ask(name: string) {
    const { info, people } = world().stack;
    const { request, compiled } = buildAuthorizationRequest(policyNamed(name), {
      verifierDid: info.verifierDid,
      thid: randomUUID(),
      callbackUrl: "https://veilgate.example/callback",
      now: unixNow(),
    });
    const chain = createChainReader({
      networks: {
        "local:dev": { rpcUrl: info.rpc, chainId: info.chainId, stateAddress: info.contracts.state },
      },
    });
    return {
      request,
      async answer(holder: string, message: object = request) {
        return (await (await people.holder(holder)).respond(message, { proofs: "simulated" })).response;
      },
      async judge(response, scope = response.body.scope, now = unixNow()) {
        const message = { ...response, body: { ...response.body, scope } };
        const examination = verifier.examine(compiled, { response: message, proofsOnly: true }, now);
        return verifier.finish(examination, await chain.read(examination.questions));
      },
    };
  }

  test("the verifier learns each credential's nonce and expiry, and reports them with no query", async () => {
    const { known } = await issue("zoe", SAMPLE.type, MEMBER);
    const { answer, judge } = ask("followed-pair");
    expect(followedCredentialsOf(await judge(await answer("zoe")))).toEqual([known]);

    const screened = await issue("zoe", AML.type, SCREENED);
    const response = await answer("zoe");
    const verdict = await judge(response);
    expect(followedCredentialsOf(verdict)).toEqual([known, screened.known]);
    expect(verdict.proofs.flatMap(({ disclosed }) => disclosed ?? [])).toEqual([{ label: "Zoë" }]);

    const withoutLastNonce = await judge(response, response.body.scope.slice(0, -1));
    expect(withoutLastNonce.error).toMatchObject({ code: "PROOF_MISSING" });
  });

  describe("a person with two credentials", () => {
    let asked: ReturnType<typeof ask>;
    let credentials: Awaited<ReturnType<typeof issue>>[];
    let honest: Awaited<ReturnType<typeof asked.answer>>;

    beforeAll(async () => {
      credentials = [
        await issue("janus", SAMPLE.type, MEMBER, { expiration: unixNow() + 200 }),
        await issue("janus", SAMPLE.type, { member: "false" }),
      ];
      asked = ask("followed");
      honest = await asked.answer("janus");
    });

    test("is followed by the one that meets the query", async () => {
      expect(followedCredentialsOf(await asked.judge(honest))).toEqual([credentials[0].known]);
    });

    test("can't show one's nonce with the other's proof", async () => {
      const ofOther = structuredClone(asked.request);
      ofOther.body.scope[0].query.credentialSubject = { member: { $eq: false } };
      const [, standing] = (await asked.answer("janus", ofOther)).body.scope;
      expect(standing.vp.verifiableCredential.credentialStatus.revocationNonce).toBe(
        Number(credentials[1].known.nonce),
      );
      const [meets, own] = honest.body.scope;
      const relinked = { ...standing, pub_signals: standing.pub_signals.with(0, own.pub_signals[0]) };
      const codes = [];
      for (const second of [standing, relinked, { ...own, vp: standing.vp }])
        codes.push((await asked.judge(honest, [meets, second])).error?.code);
      expect(codes).toEqual(["LINK_ID_MISMATCH", "PROOF_INVALID", "DISCLOSURE_MISMATCH"]);
    });

    test("can't leave out the nonce, its value or the expiry, or put off the expiry", async () => {
      const [meets, own] = honest.body.scope;
      const noExpiry = structuredClone(asked.request);
      noExpiry.body.scope[1].query.expirationDate = undefined;
      const later = structuredClone(own);
      later.vp.verifiableCredential.expirationDate = credentials[1].vc.expirationDate;
      const codes = [];
      for (const scope of [
        [meets],
        [meets, { ...own, vp: undefined }],
        (await asked.answer("janus", noExpiry)).body.scope,
        [meets, later],
      ])
        codes.push((await asked.judge(honest, scope)).error?.code);
      expect(codes).toEqual([
        "PROOF_MISSING",
        "DISCLOSURE_MISSING",
        "CONDITIONS_MISMATCH",
        "DISCLOSURE_MISMATCH",
      ]);
    });

    test("is refused from the second in which the credential expires", async () => {
      const { expiresAt } = credentials[0].known;
      expect((await asked.judge(honest, undefined, expiresAt - 1)).ok).toBe(true);
      expect((await asked.judge(honest, undefined, expiresAt)).error?.code).toBe("CREDENTIAL_EXPIRED");
    });

    test.each(Object.entries(nonceFields))("has the nonce of a %s where we look", async (type, field) => {
      const { vc } = credentials[0];
      const credentialStatus = { ...vc.credentialStatus, type, revocationNonce: 4_294_967_297 };
      const documentLoader = createDocumentLoader(world().contexts);
      const { mt } = await W3CCredential.fromJSON({ ...vc, credentialStatus }).merklize({ documentLoader });
      expect((await mt.get(field.pathKey)).value).toBe(toFieldElement(field.datatype, 4_294_967_297));
      expect((await mt.get(expiryField.pathKey)).value).toBe(
        BigInt(Date.parse(vc.expirationDate)) * 10n ** 6n,
      );
    });
  });

  test("a credential with no expiry meets only { expiry: false }", async () => {
    const { people } = world().stack;
    const [holder, issuer] = [await people.holder("eterna"), await people.issuer("default")];
    const issuable = { ...people.types.find(({ type }) => type === SAMPLE.type), needsExpiry: false };
    const credential = await issuer.issue(holder.did, issuable, MEMBER);
    await holder.save(credential);
    await expect(ask("followed").answer("eterna")).rejects.toThrow("no Merklized that has an expiry");
    const { answer, judge } = ask("followed-for-good");
    expect(followedCredentialsOf(await judge(await answer("eterna")))).toEqual([
      { issuer: issuer.did, nonce: BigInt(credential.credentialStatus.revocationNonce) },
    ]);
  });

  test("the development wallet says when a credential's status type can't be followed", async () => {
    await issue("olga", SAMPLE.type, MEMBER, { statusType: "Iden3commRevocationStatusV1.0" });
    await expect(ask("followed").answer("olga")).rejects.toMatchObject({
      code: "NO_MATCHING_CREDENTIAL",
      hint: expect.stringContaining("SparseMerkleTreeProof"),
    });
  });

  test("a pass's digest says what is followed, and is as before where nothing is", () => {
    const digests = [undefined, false, { expiry: false }, { expiry: true }].map((followCredential) =>
      passDigestOf({ ...policyNamed("followed"), followCredential }),
    );
    expect(digests.map((digest) => digests.indexOf(digest))).toEqual([0, 0, 2, 3]);
  });
}
