import { randomUUID } from "node:crypto";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { type RawBuilder, sql } from "kysely";
import { expect, test } from "vitest";
import { connect, hasPostgres } from "../support/databases.js";
import { BASIC, refused, SIGNATURE, someDid } from "../support/issuer-world.js";
import type { Suite } from "./suite.js";

const term = (name: string, type: string) => ({
  "@id": `https://veilgate.example/vocabulary#${name}`,
  "@type": XSD + type,
});
const CONTEXT = {
  "@context": {
    "@version": 1.1,
    Permit: {
      "@id": "https://veilgate.example/permit",
      "@context": {
        name: term("name", "string"),
        fee: term("fee", "double"),
        scores: term("scores", "integer"),
        home: {
          "@id": "https://veilgate.example/vocabulary#home",
          "@context": { city: term("city", "string") },
        },
      },
    },
  },
};
const range = (length: number) => Array.from({ length }, (_, index) => index);
const ofSubject = (rules: object) => ({ properties: { credentialSubject: rules } });

export function testRealSchemas({ shared, onOneDatabase }: Suite) {
  const host = async (document: object) =>
    (await shared.a.call("POST", "/v2/documents", { name: randomUUID(), document })).url;

  async function inDatabase(statement: RawBuilder<unknown>) {
    const db = await connect(shared.env);
    await statement.execute(db).finally(() => db.destroy());
  }

  async function newPermit(rules: object = {}) {
    const issuer = await shared.a.create();
    const url = await host({ $metadata: { uris: { jsonLdContext: await host(CONTEXT) } }, ...rules });
    const request = { credentialSchema: url, type: "Permit", proofs: [SIGNATURE] };
    return {
      issuer,
      url,
      import: () => issuer.send("POST", "/schemas", { url, schemaType: "Permit" }),
      issue: (fields: object, more: object = {}) =>
        issuer.send("POST", "/credentials", {
          ...request,
          ...more,
          credentialSubject: { id: someDid(), ...fields },
        }),
    };
  }

  test("a search of credentials or links finds values as they were typed, and no key", async () => {
    const permit = await newPermit();
    const schemaID = (await permit.import()).body.id;
    const subjects = [
      { name: 'Robert "Bob" Smith' },
      { name: "C:\\u0000\0\\" },
      { home: { city: "Tromsø ZOË" }, scores: [7701] },
    ];
    for (const credentialSubject of subjects) {
      expect((await permit.issue(credentialSubject)).status).toBe(201);
      await permit.issuer.call("POST", "/credentials/links", { schemaID, credentialSubject });
    }
    for (const [text, ...found] of [
      ['robert "bob" smith', 0],
      ["C:\\u0000", 1],
      ["zoë".normalize("NFD"), 2],
      ["TROMSØ", 2],
      ["7701", 2],
      ["permit", 0, 1, 2],
      ["credentialStatus"],
      ["credentialSubject"],
      ["scores"],
      ['":'],
    ]) {
      const query = `?query=${encodeURIComponent(text)}`;
      const credentials = (await permit.issuer.call("GET", `/credentials${query}`)).items.map(({ vc }) => vc);
      for (const list of [credentials, await permit.issuer.call("GET", `/credentials/links${query}`)])
        expect(list.toReversed(), text).toMatchObject(
          found.map((index) => ({ credentialSubject: subjects[index] })),
        );
    }
  });

  test("every list honours max_results with no page", async () => {
    const { issuer, url } = await newPermit();
    for (const name of ["a", "b"]) {
      const { id: schemaID } = await issuer.call("POST", "/schemas", {
        url,
        schemaType: "Permit",
        version: name,
      });
      await issuer.call("POST", "/credentials/links", {
        schemaID,
        credentialSubject: { name },
        limitedClaims: 1,
      });
      await issuer.call("POST", "/enrolment-types", {
        name: randomUUID(),
        credentialSchema: url,
        type: "Permit",
      });
      await issuer.call("POST", "/display-method", { name, metadata: { title: name } });
      await issuer.call("POST", "/create-auth-credential", { keyID: await issuer.newKey() });
      await issuer.issue({ proofs: [SIGNATURE] });
    }
    const own = [
      "credentials",
      "credentials/links",
      "schemas",
      "enrolment-types",
      "display-method",
      "keys",
      "auth-credentials",
    ];
    for (const route of [
      "/documents",
      "/v2/identities",
      ...own.map((end) => `/v2/identities/${issuer.did}/${end}`),
    ]) {
      const list = (query: string) =>
        shared.a.call("GET", `${route}?${query}`).then((answer) => answer.items ?? answer);
      const [first, second] = await list("");
      expect(
        [await list("max_results=1"), await list("page=2&max_results=1"), await list("page=999")],
        route,
      ).toEqual([[first], [second], []]);
    }
  });

  onOneDatabase(() => {
    test("takes a pattern with a needless escape and a price, and names an empty object", async () => {
      const { issue } = await newPermit(
        ofSubject({ properties: { name: { pattern: "^[A-Z]\\-\\d+$" }, fee: { multipleOf: 0.01 } } }),
      );
      expect((await issue({ name: "B-12", fee: 19.99 })).status).toBe(201);
      expect(await issue({ fee: 19.999 })).toEqual(
        refused(400, "CREDENTIAL_INVALID", "credentialSubject.fee"),
      );
      expect(await issue({ home: {} })).toEqual(refused(400, "CREDENTIAL_INVALID", "credentialSubject.home"));
    });

    test.each([
      ["validFrom", { required: ["credentialSubject", "validFrom"] }],
      ["validUntil", { allOf: [{ $ref: "#/$defs/dated" }], $defs: { dated: { required: ["validUntil"] } } }],
      [
        "credentialStatus.statusListIndex",
        { properties: { credentialStatus: { required: ["statusListIndex"] } } },
      ],
      ["issuer", { properties: { issuer: { type: "object" } } }],
      [
        "credentialStatus.revocationNonce",
        {
          properties: { credentialStatus: { properties: { id: {}, type: {} }, additionalProperties: false } },
        },
      ],
      ["credentialSubject.nmae", ofSubject({ required: ["name", "nmae"] })],
      ["refers to itself", { allOf: [{ $ref: "#" }] }],
      ["over 1000 properties", ofSubject({ properties: { ...range(3000).map(() => ({ type: "string" })) } })],
    ])("refuses at import a schema that nothing could be issued under: %s", async (words, rules) => {
      const answer = await (await newPermit(rules)).import();
      expect([answer, answer.body.message]).toEqual([
        refused(400, "SCHEMA_INVALID", "credentialSchema"),
        expect.stringContaining(words),
      ]);
    });

    test.runIf(hasPostgres)(
      "a list of many batches comes whole, in order and in chunks, and can be searched",
      async () => {
        const { issuer, issue } = await newPermit();
        const { id } = (await issue({ name: "0" }, { revNonce: 1000 })).body;
        await inDatabase(
          sql`insert into issuer_claims (did, nonce) select ${issuer.did}, generate_series(1001, 2100)`,
        );
        await inDatabase(sql`
        insert into issuer_credentials (id, did, nonce, type, context, schema_url, schema_hash, document, core_claim, status_type, public_url, created_at)
        select gen_random_uuid(), did, copy, type, context, schema_url, schema_hash,
          json_build_object('copy', copy, 'credentialSubject', json_build_object('name', (array['even', 'odd'])[copy % 2 + 1])),
          core_claim, status_type, public_url, created_at
        from issuer_credentials, generate_series(1001, 2100) as copy where id = ${id} order by copy`);
        const response = await fetch(`${shared.a.url}/v2/identities/${issuer.did}/credentials`, {
          headers: BASIC,
        });
        const { items, meta } = await response.json();
        expect([response.headers.get("transfer-encoding"), meta.total]).toEqual(["chunked", 1101]);
        expect(items.map(({ vc }) => vc.copy ?? 1000)).toEqual(range(1101).map((index) => 2100 - index));

        // The second page of this search has rows of two batches.
        const found = await issuer.call("GET", "/credentials?query=even&page=2&max_results=300");
        expect([found.meta.total, found.items.map(({ vc }) => vc.copy)]).toEqual([
          550,
          range(250).map((index) => 1500 - 2 * index),
        ]);
      },
    );

    test.runIf(hasPostgres)("still lists such a schema, if an earlier version imported it", async () => {
      const { issuer, url } = await newPermit({ required: ["validFrom"] });
      await inDatabase(sql`insert into issuer_schemas (id, did, url, type, version, created_at)
        values (${randomUUID()}, ${issuer.did}, ${url}, 'Permit', '1', now())`);
      expect(await issuer.call("GET", "/schemas")).toMatchObject([{ url }]);
    });

    test("imports a schema that a credential can meet, and names the request's key for its expiry", async () => {
      const permit = await newPermit({
        required: ["expirationDate"],
        anyOf: [{ required: ["validFrom"] }, { required: ["issuanceDate"] }],
      });
      const link = { schemaID: (await permit.import()).body.id, credentialSubject: { name: "a" } };
      expect(await permit.issue({})).toEqual(refused(400, "CREDENTIAL_INVALID", "expiration"));
      expect(await permit.issuer.send("POST", "/credentials/links", link)).toEqual(
        refused(400, "CREDENTIAL_INVALID", "credentialExpiration"),
      );
      expect((await permit.issue({}, { expiration: 4_000_000_000 })).status).toBe(201);
    });

    test("hosts a document that holds -0.0, and refuses a number that it couldn't store", async () => {
      const post = (name: string, number: string) =>
        shared.a.send("POST", "/v2/documents", `{"name":"${name}","document":{"minimum":${number}}}`);
      expect([(await post("zero", "-0.0")).status, (await post("zero", "-0.0")).status]).toEqual([201, 201]);
      expect(await post("huge", "1e999")).toEqual(refused(400, "REQUEST_INVALID", "document"));
    });

    test("refuses a subject past its limits, and answers /health while it merklizes one within them", async () => {
      const permit = await newPermit();
      expect(await permit.issue({ scores: range(2000) })).toEqual(
        refused(400, "CREDENTIAL_INVALID", "credentialSubject.scores"),
      );
      const deep = `${"[".repeat(30_000)}${"]".repeat(30_000)}`;
      const link = `{"schemaID":"${(await permit.import()).body.id}","credentialSubject":{"id":${deep}}}`;
      expect(await permit.issuer.send("POST", "/credentials/links", link)).toEqual(
        refused(400, "REQUEST_INVALID"),
      );

      let [answers, status] = [0, undefined];
      const issuing = permit.issue({ scores: range(499) }).then((answer) => ({ status } = answer));
      for (; status === undefined; answers++) await shared.a.call("GET", "/health");
      await issuing;
      expect([status, answers > 12]).toEqual([201, true]);
    });
  });
}
