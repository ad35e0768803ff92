import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { expect, test } from "vitest";
import { createIpfsNode } from "../../packages/policy/src/ipfs/ipfs-node.fixture.js";
import { AGE_SCHEMA, refused, SIGNATURE, someDid } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { SAMPLE_CONTEXT } from "../support/sample-credentials.js";
import { serve } from "../support/servers.js";
import { checkout } from "../support/stack.js";
import type { Suite } from "./suite.js";

const term = (name: string) => ({
  "@id": `https://veilgate.example/vocabulary#${name}`,
  "@type": `${XSD}string`,
});
const contextOf = (inType: object = {}, atTop: object = {}) => ({
  "@context": {
    "@version": 1.1,
    ...atTop,
    Badge: { "@id": "https://veilgate.example/badge", "@context": { level: term("level"), ...inType } },
  },
});
const schemaOf = (jsonLdContext: string, more: object = {}) => ({
  $metadata: { uris: { jsonLdContext } },
  type: "object",
  ...more,
});
const badge = (credentialSchema: string) => ({
  credentialSchema,
  type: "Badge",
  credentialSubject: { id: someDid(), level: "gold" },
});

export function testDocuments({ shared, onOneDatabase }: Suite) {
  /** Gives the URL of a new file on the allowed host. */
  function put(file: unknown) {
    const route = `/${randomUUID()}`;
    shared.site.files.set(route, file);
    return shared.site.url + route;
  }

  test("it serves its pinned documents, and hosts new ones for good", async () => {
    const { a, b } = shared;
    const served = await a.send("GET", "/documents/kyc-age-v1.jsonld", undefined, {});
    expect(served.body).toEqual(JSON.parse(await readFile(`${checkout}/contexts/kyc-age-v1.jsonld`, "utf8")));
    const host = (name: string, document: object) => a.send("POST", "/v2/documents", { name, document });
    const context = (await host("badge.jsonld", contextOf())).body.url;
    const schema = (await host("badge.json", schemaOf(context))).body.url;
    expect([schema, await (await fetch(context)).json()]).toEqual([
      `${a.url}/documents/badge.json`,
      contextOf(),
    ]);
    expect((await b.call("GET", "/documents")).map(({ url }) => url)).toEqual(
      expect.arrayContaining([schema, AGE_SCHEMA]),
    );
    expect((await (await b.create()).send("POST", "/credentials", badge(schema))).status).toBe(201);

    expect((await host("badge.jsonld", contextOf())).status).toBe(201);
    for (const name of ["badge.jsonld", "kyc-age-v1.jsonld"])
      expect(await host(name, {})).toEqual(refused(409, "ALREADY_EXISTS", "name"));
    expect(
      await a.send(
        "POST",
        "/v2/documents",
        `{"name":"deep","document":{"a":${"[".repeat(20_000)}${"]".repeat(20_000)}}}`,
      ),
    ).toEqual(refused(400, "REQUEST_INVALID"));
    expect(await host("../x", {})).toEqual(refused(400, "REQUEST_INVALID", "name"));
    for (const name of ["index.json", "..%2Fpackage.json", "%00"])
      expect((await a.send("GET", `/documents/${name}`)).status).toBe(404);
  });

  test("a fetched document is kept once it has proved sound, and never fetched again", async () => {
    const { site } = shared;
    const issuer = await shared.a.create();
    const context = put({ "@context": 5 });
    const url = put(schemaOf(context));
    expect(await issuer.send("POST", "/credentials", badge(url))).toEqual(
      refused(400, "SCHEMA_INVALID", "credentialSchema"),
    );
    site.files.set(new URL(context).pathname, contextOf());
    expect((await issuer.send("POST", "/credentials", badge(url))).status).toBe(201);
    site.asked.length = 0;
    expect((await shared.b.identity(issuer.did).send("POST", "/credentials", badge(url))).status).toBe(201);
    expect(site.asked).toEqual([]);
  });

  onOneDatabase(() => {
    test("an ipfs:// context is kept only if it is what its CID names", async () => {
      const issuer = await shared.a.create();
      const cid = await createIpfsNode().add(JSON.stringify(contextOf()));
      const request = badge(put(schemaOf(`ipfs://${cid}`)));
      shared.site.files.set(`/ipfs/${cid}`, contextOf({ level: term("other") }));
      expect(await issuer.send("POST", "/credentials", request)).toEqual(
        refused(422, "CID_MISMATCH", "credentialSchema"),
      );
      shared.site.files.set(`/ipfs/${cid}`, contextOf());
      expect((await issuer.send("POST", "/credentials", request)).status).toBe(201);
    });

    test("no other host is reached: not directly, by a redirect, by a context or by a $ref", async () => {
      const issuer = await shared.a.create();
      const reached = [];
      const other = await serve((request, response) =>
        response.end(JSON.stringify(contextOf()), () => reached.push(request.url)),
      );
      const issue = (url: string) => issuer.send("POST", "/credentials", badge(url));
      const [allowedHost, otherHost] = [shared.site.url, other].map((url) => new URL(url).host);
      const forbidden = [
        other,
        `http://${allowedHost}@${otherHost}/`,
        "ipfs://Qm/../../secret",
        put(schemaOf(other)),
        put(schemaOf(put({ "@context": [other, contextOf()["@context"]] }))),
        put(schemaOf(put(contextOf({ inner: { "@id": "urn:inner", "@context": other } })))),
      ];
      for (const url of forbidden)
        expect(await issue(url), url).toEqual(refused(400, "URL_NOT_ALLOWED", "credentialSchema"));
      expect(await issue(put((response) => response.writeHead(302, { location: other }).end()))).toEqual(
        refused(422, "DOCUMENT_UNAVAILABLE", "credentialSchema"),
      );
      expect(await issue(put(schemaOf(put(contextOf()), { $ref: other })))).toEqual(
        refused(400, "SCHEMA_INVALID", "credentialSchema"),
      );
      expect(await issue("file:///schema.json")).toEqual(refused(400, "REQUEST_INVALID", "credentialSchema"));
      expect(reached).toEqual([]);
    });

    test("a fetch is limited in size, in time and in number", async () => {
      const issuer = await shared.a.create();
      const reason = async (url: string) =>
        (await issuer.send("POST", "/credentials", badge(url))).body.message;
      const many = put({
        "@context": [...Array.from({ length: 7 }, () => put({ "@context": {} })), contextOf()["@context"]],
      });
      const urls = [
        put(Buffer.alloc(256 * 1024 + 1)),
        put((response) => response.write("{")),
        put(schemaOf(many)),
        put(undefined),
        put(Buffer.from("<html>")),
      ];
      const reasons = [
        /over 262144 bytes/,
        /within 5 s/,
        /over 8 documents/,
        /HTTP 404/,
        /not a JSON object/,
      ];
      expect(await Promise.all(urls.map(reason))).toEqual(
        reasons.map((pattern) => expect.stringMatching(pattern)),
      );
    });

    test.each([
      ["id", contextOf({ id: term("id") })],
      ["type", contextOf({ type: term("type") })],
      ["VerifiableCredential", contextOf({}, { VerifiableCredential: "urn:other" })],
      ["level", contextOf({}, { "@protected": true, level: term("other") })],
    ])("a schema that redefines the protected term %s gets a 400 that names it", async (name, context) => {
      const issuer = await shared.a.create();
      const url = put(schemaOf(put(context)));
      for (const answer of [
        await issuer.send("POST", "/credentials", badge(url)),
        await issuer.send("POST", "/schemas", { url, schemaType: "Badge" }),
      ]) {
        expect(answer).toEqual(refused(400, "SCHEMA_INVALID", "credentialSchema"));
        expect(answer.body.message).toContain(`protected term "${name}"`);
      }
    });

    test("a schema is checked by its own rules, whatever its $id or $async", async () => {
      const issuer = await shared.a.create();
      const only = (level: string) =>
        put(
          schemaOf(put(contextOf()), {
            $id: "https://veilgate.example/same",
            $async: true,
            properties: { credentialSubject: { properties: { level: { const: level } } } },
          }),
        );
      expect((await issuer.send("POST", "/credentials", badge(only("gold")))).status).toBe(201);
      expect(await issuer.send("POST", "/credentials", badge(only("lead")))).toEqual(
        refused(400, "CREDENTIAL_INVALID", "credentialSubject.level"),
      );
    });
  });

  test("a type that is not merklized needs each slot, and can't be in the tree twice", async () => {
    const issuer = await shared.a.create();
    const credentialSubject = {
      id: someDid(),
      count: 1,
      label: "a",
      member: true,
      since: "2020-01-01T00:00:00Z",
    };
    const request = { credentialSchema: put(schemaOf(SAMPLE_CONTEXT)), type: "Slotted", credentialSubject };
    const issue = (more: object, fields: object = {}) =>
      issuer.send("POST", "/credentials", {
        ...request,
        ...more,
        credentialSubject: { ...credentialSubject, ...fields },
      });
    for (const [name, value] of [
      ["label", undefined],
      ["label", ""],
      ["since", "2021-02-30"],
      ["member", "perhaps"],
    ]) {
      expect(await issue({}, { [name]: value })).toEqual(
        refused(400, "CREDENTIAL_INVALID", `credentialSubject.${name}`),
      );
    }
    expect(await issue({ merklizedRootPosition: "index" })).toEqual(
      refused(400, "CREDENTIAL_INVALID", "merklizedRootPosition"),
    );
    const statuses = [];
    for (const more of [{}, {}, { version: 1 }, { proofs: [SIGNATURE] }])
      statuses.push((await issue(more)).status);
    expect(statuses).toEqual([201, 409, 201, 201]);
    await issuer.publish();
  });

  test("an imported schema shows the hash that its credentials have", async () => {
    const issuer = await shared.a.create();
    const request = { url: AGE_SCHEMA, schemaType: AGE.type, version: "1.0", title: "Birthday" };
    const { id } = await issuer.call("POST", "/schemas", request);
    const schema = await issuer.call("GET", `/schemas/${id}`);
    expect(schema).toMatchObject({
      id,
      type: AGE.type,
      contextURL: AGE.context,
      hash: (await issuer.issue()).schemaHash,
    });
    expect(schema.bigInt).toBe(
      String(BigInt(`0x${Buffer.from(schema.hash, "hex").reverse().toString("hex")}`)),
    );
    expect([
      await issuer.call("GET", "/schemas?query=birth"),
      await issuer.call("GET", "/schemas?query=other"),
    ]).toEqual([[schema], []]);
    expect((await issuer.send("POST", "/schemas", request)).status).toBe(409);
  });
}
