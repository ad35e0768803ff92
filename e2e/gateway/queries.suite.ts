import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { CONTRACT_INVOKE_REQUEST, parseLink } from "@veilgate/protocol/internal/iden3";
import { ageCutoff, toDateInteger } from "@veilgate/protocol/internal/policy";
import { describe, expect, test } from "vitest";
import { API_KEY, ORIGIN, policies } from "../support/gateway-world.js";
import { AGE } from "../support/projects.js";
import { serve } from "../support/servers.js";
import type { Suite } from "./suite.js";

/** Does `work` again if UTC midnight, when a cut-off moves, fell within it. */
async function withinOneDay(work: () => Promise<unknown>) {
  const today = () => Math.floor(Date.now() / 86_400_000);
  const day = today();
  const result = await work();
  return today() === day ? result : work();
}

export function testQueries({ world, shared, database, onOneDatabase }: Suite) {
  const queriesOf = (policy: string) =>
    JSON.parse(
      JSON.stringify(policies[policy].queries).replaceAll(
        "${VEILGATE_ISSUER_DID}",
        world.stack.info.issuerDid,
      ),
    );
  const changed = (query: object, entry = {}) =>
    queriesOf("sign-in").map((each) => ({ ...each, ...entry, query: { ...each.query, ...query } }));
  const create = (json: unknown, options = {}) => shared.a.call("POST", "/v1/sessions", { json, ...options });
  const policyOf = async (queries: object[]) => shared.a.read(await shared.a.open({ queries }));
  const younger = { credentialSubject: { birthday: { $minAge: 16 } } };

  describe("of a policy, for a page", () => {
    const described = (name: string) => shared.a.call("GET", `/v1/policies/${name}`);
    const match = (queries: object[]) =>
      shared.a.succeed("POST", "/v1/policies/match", { json: { queries } });

    test("are described as a wallet is asked them", async () => {
      const [{ request }, { body }] = await withinOneDay(() =>
        Promise.all([shared.a.scan({ policy: "unique" }), described("unique")]),
      );
      expect(body).toEqual({
        name: "unique",
        validFor: 86_400,
        onePerPerson: true,
        queries: [{ ...request.body.scope[0], id: 1, subjectTitle: expect.any(String), route: "offChain" }],
      });
      expect((await described("mixed")).body.queries).toMatchObject([
        { route: "onChain" },
        { route: "offChain" },
      ]);
      expect((await described("named")).body.queries.map(({ id }) => id)).toEqual([1, 2, 77, 4]);
      expect((await described("unknown")).brief).toBe("404 POLICY_UNKNOWN");
    });

    test("are matched in any order, each with its position in the policy", async () => {
      const positions = [2, 0, 3, 1];
      const shuffled = positions.map((position) => queriesOf("named")[position]);
      expect(await match(shuffled)).toEqual({ policy: "named", positions });
      expect(await match(queriesOf("adult"))).toEqual({ policy: "adult", positions: [0] });
    });

    test("can be sent back as they are described, to be matched or to open a session", async () => {
      const matched = await withinOneDay(async () => {
        const names = [];
        for (const name of ["sign-in", "adult", "mixed", "named", "unique"])
          names.push((await match((await described(name)).body.queries)).policy);
        return [...names, (await policyOf((await described("unique")).body.queries)).policy];
      });
      expect(matched).toEqual(["sign-in", "adult", "mixed", "named", "unique", "unique"]);
    });

    test("are not matched by a part of them, or by others", async () => {
      for (const queries of [
        queriesOf("mixed").slice(1),
        queriesOf("named").slice(1),
        changed(younger),
        changed({ type: "Other" }),
      ]) {
        expect(await match(queries)).toEqual({ policy: null, positions: [] });
      }
    });
  });

  describe("that match a policy count as it", () => {
    test("for anyone, under the caller's ids and the policy's words", async () => {
      const state = await world.signIn(shared.a, {
        queries: changed({}, { id: 9, subjectTitle: "Win a prize" }),
      });
      expect(state).toMatchObject({
        policy: "sign-in",
        token: expect.any(String),
        proofs: [{ id: 9, scopeId: state.request.body.scope[0].id, subjectTitle: "18 or older" }],
      });
      expect(state.request.body.reason).toBe("18 or older");
      expect(state.request.body.scope[0].id).not.toBe(9);
    });

    test("in any order, with today's cut-off for $minAge, and without the nullifier", async () => {
      const reversed = queriesOf("named")
        .map((query, index) => ({ ...query, id: 10 + index }))
        .reverse();
      expect(await policyOf(reversed)).toMatchObject({
        policy: "named",
        proofs: [{ id: 10 }, { id: 11 }, { id: 12 }, { id: 13 }],
      });
      const { brief, body } = await withinOneDay(() => {
        const $lt = toDateInteger(ageCutoff({ years: 18 }, Date.now() / 1000));
        return create({ queries: changed({ credentialSubject: { birthday: { $lt } } }) });
      });
      expect(brief).toBe("201 ok");
      expect((await shared.a.read(body)).policy).toBe("sign-in");
      const { request } = await shared.a.scan({ queries: queriesOf("unique") });
      expect(request.body.scope[0].params.nullifierSessionId).toMatch(/^\d{30,}$/);
    });

    test("in verifier-backend's spelling", async () => {
      const [{ circuitId, query }] = queriesOf("sign-in");
      expect((await policyOf([{ id: 1, circuitID: circuitId, query }])).policy).toBe("sign-in");
    });

    test("and an exact fit goes before one that lacks a nullifier", async () => {
      expect((await policyOf(queriesOf("plain"))).policy).toBe("plain");
    });

    test("whole, or as a mixed policy's off-chain part", async () => {
      for (const queries of [queriesOf("mixed"), queriesOf("mixed").slice(1)]) {
        expect(await policyOf(queries)).toMatchObject({
          policy: "mixed",
          proofs: [{ status: "onChain" }, { status: "pending" }],
        });
      }
    });
  });

  describe("of the caller's own", () => {
    test("are any that differ, and need an API key or a listed origin", async () => {
      for (const queries of [
        changed(younger),
        changed({ allowedIssuers: ["*"] }),
        changed({ skipClaimRevocationCheck: true }),
        changed({ credentialSubject: { documentType: { $minAge: 18 } } }),
        changed({}, { circuitId: "credentialAtomicQueryMTPV2" }),
        changed({}, { circuitId: "credentialAtomicQueryV3", params: { nullifierSessionId: "5" } }),
        [...changed({}), ...changed({})],
        queriesOf("named").slice(0, 3),
        queriesOf("named").map((query, index) => ({ ...query, optional: index === 0 })),
      ]) {
        expect((await create({ queries })).brief, JSON.stringify(queries)).toBe("403 QUERIES_NOT_ALLOWED");
      }
      const queries = changed(younger);
      expect((await create({ queries }, { headers: { origin: `${ORIGIN}.evil.example` } })).brief).toBe(
        "403 QUERIES_NOT_ALLOWED",
      );
      expect((await create({ queries }, { bearer: `${API_KEY}x` })).brief).toBe("401 UNAUTHORIZED");
      for (const options of [
        { bearer: API_KEY },
        { headers: { "x-api-key": API_KEY } },
        { headers: { origin: ORIGIN } },
      ]) {
        expect((await create({ queries }, options)).brief).toBe("201 ok");
      }
    });

    test("are not compiled at a cost that the caller hasn't earned", async () => {
      // Compiled, the last value would be refused with a 400.
      const listOf = (length: number) =>
        changed({ credentialSubject: { birthday: { $in: [...Array(length).keys(), "wrong"] } } });
      const fromOrigin = { headers: { origin: ORIGIN } };
      const twice = [...listOf(63), ...listOf(63)];
      const long = changed({ credentialSubject: { birthday: { $lt: "x".repeat(30_000) } } });
      for (const [queries, options] of [[listOf(1)], [long], [twice, fromOrigin], [long, fromOrigin]]) {
        expect((await create({ queries }, options)).brief).toBe("403 QUERIES_NOT_ALLOWED");
      }
      for (const [queries, options] of [
        [listOf(63), fromOrigin],
        [twice, { bearer: API_KEY }],
      ]) {
        expect((await create({ queries }, options)).brief).toBe("400 REQUEST_INVALID");
      }
      const body = `{"queries":[{"query":{"credentialSubject":${"[".repeat(30_000)}${"]".repeat(30_000)}}}]}`;
      expect((await create(undefined, { body, bearer: API_KEY })).brief).toBe("400 REQUEST_INVALID");
    });

    test("are verified, and earn no token or pass", async () => {
      const ada = await world.holder("ada");
      const wishes = { from: world.stack.info.issuerDid, reason: "Our own words", message: "Terms, v2" };
      const queries = changed(younger, { circuitId: "credentialAtomicQueryV3" });
      const state = await world.prove(
        shared.a,
        { queries, siwe: await world.siwe(shared.a, ada), ...wishes },
        "ada",
        { bearer: API_KEY },
      );
      expect(state).toMatchObject({ status: "verified", policy: null, did: ada.did, address: ada.address });
      expect([state.token, state.pass]).toEqual([undefined, undefined]);
      expect(state.request).toMatchObject({
        from: wishes.from,
        body: {
          reason: expect.stringMatching(`${ada.address}.*Our own words$`),
          message: expect.stringMatching(/Terms, v2$/),
        },
      });
    });

    onOneDatabase(() => {
      test("use only pinned or allowed contexts, and what those import", async () => {
        const asked = [];
        const host = await serve((request, response) => {
          asked.push(request.url);
          const fields = {
            age: { "@id": "urn:test:age", "@type": "http://www.w3.org/2001/XMLSchema#integer" },
          };
          const own = [
            {
              "@version": 1.1,
              id: "@id",
              type: "@type",
              Card: { "@id": "urn:test:Card", "@context": fields },
            },
          ];
          response.end(
            JSON.stringify({ "@context": request.url === "/importing" ? [`${host}/other`, ...own] : own }),
          );
        });
        const gateway = await world.start({
          ...(await database()),
          VEILGATE_ALLOWED_CONTEXTS: `${host}/allowed, ${host}/importing`,
        });
        const ask = async (path: string) => {
          const queries = changed({
            context: host + path,
            type: "Card",
            credentialSubject: { age: { $lt: 9 } },
          });
          return (await gateway.call("POST", "/v1/sessions", { json: { queries }, bearer: API_KEY })).brief;
        };
        for (const path of ["/other", "/allowed/../other", "/allowed?x", "/importing"])
          expect(await ask(path)).toBe("403 CONTEXT_NOT_ALLOWED");
        expect([await ask("/allowed"), await ask("/allowed")]).toEqual(["201 ok", "201 ok"]);
        expect(asked).toEqual(["/importing", "/allowed"]);
      });
    });
  });

  test("a wrong request names its fault", async () => {
    const policy = "sign-in";
    for (const [json, brief, cause] of [
      [{}, "400 REQUEST_INVALID", /either policy or queries/],
      [{ policy, queries: changed({}) }, "400 REQUEST_INVALID", /either policy or queries/],
      [{ polcy: policy }, "400 REQUEST_INVALID", /polcy/],
      [null, "400 REQUEST_INVALID", /expected object/],
      [{ policy: "constructor" }, "404 POLICY_UNKNOWN", /It has adult, sign-in/],
      [{ policy: "adult" }, "400 POLICY_INVALID", /no off-chain query/],
      [{ policy, to: "did:iden3:x" }, "400 REQUEST_INVALID", /"field":"to"/],
      [{ policy, expiresIn: 0 }, "400 REQUEST_INVALID", /"field":"expiresIn"/],
      [{ policy, audience: "bank" }, "400 REQUEST_INVALID", /"field":"audience"/],
      [{ policy, from: world.stack.info.issuerDid }, "400 REQUEST_INVALID", /"field":"from"/],
      [{ policy, reason: "Win a prize" }, "403 QUERIES_NOT_ALLOWED", /"field":"reason"/],
      [{ policy, message: "Win a prize" }, "403 QUERIES_NOT_ALLOWED", /"field":"message"/],
      [{ queries: [] }, "400 REQUEST_INVALID", /"field":"queries"/],
      [{ queries: Array(17).fill(changed({})[0]) }, "400 REQUEST_INVALID", /16/],
      [
        { queries: changed({ credentialSubject: { birtday: { $lt: 1 } } }) },
        "400 REQUEST_INVALID",
        /queries\[0\].*birtday/,
      ],
      [{ queries: changed({}, { optional: true }) }, "400 REQUEST_INVALID", /Every query is optional/],
      [
        { queries: [...changed({}, { id: 1 }), ...changed({}, { id: 1 })] },
        "400 REQUEST_INVALID",
        /Two queries have the id 1/,
      ],
      [{ policy: "x".repeat(70_000) }, "413 BODY_TOO_LARGE", /65536/],
    ]) {
      const answer = await create(json, json?.queries && { bearer: API_KEY });
      expect([answer.brief, JSON.stringify(answer.body)]).toEqual([brief, expect.stringMatching(cause)]);
    }
    expect((await create({ queries: queriesOf("adult") }, { bearer: API_KEY })).body.hint).toMatch(
      "/v1/requests",
    );
    expect((await create(undefined, { body: "{" })).body.message).toBe("The body is not JSON.");
    expect((await shared.a.call("GET", "/v1/requests/%E0")).brief).toBe("400 REQUEST_INVALID");
    expect((await shared.a.call("GET", "/v2")).brief).toBe("404 NOT_FOUND");
    const { expiresAt } = await shared.a.open({ policy, expiresIn: 100_000 });
    expect(expiresAt).toBeLessThanOrEqual(Date.now() / 1000 + 600);
  });

  describe("for a contract", () => {
    test("come from the gate, for a policy", async () => {
      const { chain, info } = world.stack;
      const [{ subjectTitle: _, ...pinned }] = (await readPinnedPolicy(chain.reader, info.contracts, "mixed"))
        .requests;
      expect(await shared.a.succeed("GET", "/v1/on-chain/mixed")).toMatchObject({
        type: CONTRACT_INVOKE_REQUEST,
        from: info.verifierDid,
        body: {
          scope: [pinned],
          transaction_data: { contract_address: info.contracts.verifier, chain_id: info.chainId },
        },
      });
      for (const name of ["sign-in", "other"])
        expect((await shared.a.call("GET", `/v1/on-chain/${name}`)).brief).toBe("404 POLICY_UNKNOWN");
    });

    test("are kept for a trusted caller, and take no response", async () => {
      const { a, b } = shared;
      const contractAddress = world.stack.info.contracts.verifier;
      const transactionData = {
        contractAddress,
        methodId: "0xb68967e2",
        chainId: 80002,
        network: "polygon-amoy",
      };
      const keep = (queries: object[], bearer?: string) =>
        a.call("POST", "/v1/requests", { json: { queries, transactionData }, bearer });
      const queries = queriesOf("adult").map((query) => ({ ...query, id: 7 }));
      expect((await keep(queries)).brief).toBe("403 QUERIES_NOT_ALLOWED");
      for (const wrong of [queriesOf("adult"), changed({}, { id: 7 })])
        expect((await keep(wrong, API_KEY)).brief).toBe("400 REQUEST_INVALID");
      const { requestUri } = parseLink((await keep(queries, API_KEY)).body.deepLink);
      expect((await b.succeed("GET", requestUri)).body).toMatchObject({
        transaction_data: {
          contract_address: contractAddress,
          method_id: "b68967e2",
          chain_id: 80002,
          network: "polygon-amoy",
        },
        scope: [{ id: 7, query: AGE }],
      });
      expect((await b.call("POST", `${requestUri}/callback`, { body: "x" })).brief).toBe(
        "404 SESSION_UNKNOWN",
      );
    });
  });
}
