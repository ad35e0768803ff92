import { randomUUID } from "node:crypto";
import { W3CCredential } from "@0xpolygonid/js-sdk";
import { createDocumentLoader } from "@veilgate/devnet/internal";
import { openContexts } from "@veilgate/policy";
import { exportJWK, generalDecrypt, generateKeyPair } from "jose";
import { expect, test } from "vitest";
import { AGE_SCHEMA, ageRequest, MERKLE, refused, SIGNATURE, someDid } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import type { Suite } from "./suite.js";

const inAnHour = () => Math.floor(Date.now() / 1000) + 3600;

export function testCredentials({ world, shared, onOneDatabase }: Suite) {
  test("a credential's claim is the one that js-sdk derives, and gains its Merkle proof when published", async () => {
    const issuer = await shared.a.create();
    const layout = { version: 7, subjectPosition: "value", merklizedRootPosition: "value" };
    const [claimID, expiration] = [randomUUID(), inAnHour()];
    const refreshService = { id: "https://veilgate.example/refresh", type: "Iden3RefreshService2023" };
    const signed = await issuer.issue(
      { ...layout, claimID, expiration, refreshService, revNonce: 12 },
      { documentType: 2 },
    );
    expect(signed).toMatchObject({
      id: claimID,
      proofTypes: [SIGNATURE, MERKLE],
      revoked: false,
      vc: { refreshService, proof: [{ type: SIGNATURE }] },
    });
    expect(signed.vc.credentialStatus).toEqual({
      id: `${shared.a.url}/v2/agent`,
      type: "Iden3commRevocationStatusV1.0",
      revocationNonce: 12,
    });
    const documentLoader = createDocumentLoader(await openContexts({ folder: `${checkout}/contexts` }));
    const claim = await W3CCredential.fromJSON(signed.vc).toCoreClaim({
      ...layout,
      revNonce: 12,
      updatable: false,
      merklizeOpts: { documentLoader },
    });
    expect([claim.hex(), claim.getExpirationDate()]).toEqual([
      signed.vc.proof[0].coreClaim,
      new Date(expiration * 1000),
    ]);

    await issuer.publish();
    const [, inTree] = (await issuer.read(`urn:uuid:${claimID}`)).vc.proof;
    const [{ txID }] = await issuer.states();
    expect(inTree).toMatchObject({
      type: MERKLE,
      mtp: { existence: true },
      issuerData: { state: { value: await world.stateOnChain(issuer.did), txId: txID } },
    });
    expect(await issuer.send("POST", "/credentials", ageRequest({ claimID }))).toEqual(
      refused(409, "ALREADY_EXISTS", "claimID"),
    );
  });

  onOneDatabase(() => {
    test("a wrong request gets a 400 that names the field, quotes no value, and stores nothing", async () => {
      const issuer = await shared.a.create();
      const typo = `${someDid().slice(0, -2)}11`;
      const faults = [
        ...[
          "alice",
          "did:example:alice",
          issuer.did,
          typo,
          someDid().replace("local:dev", "polygon:amoy"),
          5,
          undefined,
        ].map((id) => [{}, { id }, "credentialSubject.id"]),
        ...["19960424", 1996, 15062019, 20052021, 19960424.5, null, undefined, { year: 1996 }].map(
          (birthday) => [{}, { birthday }, "credentialSubject.birthday"],
        ),
        [{}, { documentType: 2 ** 53 }, "credentialSubject.documentType"],
        [{}, { nickname: "private" }, "credentialSubject.nickname"],
        [{}, { "@context": "https://veilgate.example/other" }, "credentialSubject.@context"],
        [{}, { type: "AuthBJJCredential" }, "credentialSubject.type"],
        [{ type: "Passport" }, {}, "type"],
        [{ expiration: 1_000_000 }, {}, "expiration"],
        [{ expiration: Date.now() }, {}, "expiration"],
        [{ proofs: ["Other"] }, {}, "proofs.0"],
        [{ credentialStatusType: "Iden3ReverseSparseMerkleTreeProof" }, {}, "credentialStatusType"],
        [
          { refreshService: { id: "https://veilgate.example/refresh", type: "Iden3RefreshService2023" } },
          {},
          "refreshService",
        ],
        [
          { displayMethod: { id: "javascript:alert(1)", type: "Iden3BasicDisplayMethodV1" } },
          {},
          "displayMethod.id",
        ],
        [{ encryptionKey: { kty: "oct", k: "AAAA" } }, {}, "encryptionKey"],
      ];
      for (const [more, fields, field] of faults) {
        const answer = await issuer.send("POST", "/credentials", ageRequest(more, fields));
        expect(answer, field).toEqual(refused(400, expect.any(String), field));
        expect(JSON.stringify(answer.body)).not.toMatch(/alice|private|1996/);
      }
      expect((await issuer.call("GET", "/credentials")).items).toEqual([]);
      expect(await issuer.isPending()).toBe(false);
    });

    test("a key can't be slipped into the claims tree as a credential", async () => {
      const issuer = await shared.a.create();
      const request = {
        credentialSchema: "https://schema.iden3.io/core/json/auth.json",
        type: "AuthBJJCredential",
        credentialSubject: { id: someDid(), x: "1", y: "2" },
      };
      expect(await issuer.send("POST", "/credentials", request)).toEqual(
        refused(400, "SCHEMA_INVALID", "credentialSchema"),
      );
    });
  });

  test("lists are filtered, sorted and paged", async () => {
    const issuer = await shared.a.create();
    const made = [];
    for (let index = 0; index < 5; index++)
      made.push(
        await issuer.issue(
          index === 1 ? { expiration: inAnHour() } : { credentialStatusType: "", revNonce: null },
          { documentType: 770 + index },
        ),
      );
    await issuer.revoke(made[3]);
    shared.a.time.ahead = 3601;
    const list = async (query: string) =>
      (await issuer.call("GET", `/credentials?${query}`)).items.map(({ id }) =>
        made.findIndex((each) => each.id === id),
      );
    expect(await list("max_results=0&status=ALL&schemaType=KYCAge")).toEqual([4, 3, 2, 1, 0]);
    expect(await list("page=2&max_results=2&sort=createdAt")).toEqual([2, 3]);
    expect(await list("sort=-revoked,createdAt")).toEqual([3, 0, 1, 2, 4]);
    expect([
      await list("status=revoked"),
      await list("status=expired"),
      await list(`query=${made[2].id.toUpperCase()}`),
      await list("query=%25"),
    ]).toEqual([[3], [1], [2], []]);
    expect(
      await list(
        `credentialSubject=${made[0].vc.credentialSubject.id}&schemaType=${AGE.type}&schemaUrl=${AGE_SCHEMA}`,
      ),
    ).toEqual([0]);
    expect([await list("schemaType=Other"), await list("schemaUrl=other")]).toEqual([[], []]);
    expect((await issuer.call("GET", "/credentials?page=3&max_results=2")).meta).toEqual({
      total: 5,
      page: 3,
      max_results: 2,
    });
    for (const page of [1, 9])
      expect((await issuer.call("GET", `/credentials?page=${page}&max_results=2`)).meta.total).toBe(5);
    for (const query of ["page=0", "sort=id;drop", "status=lost", "query=%00"]) {
      expect(await issuer.send("GET", `/credentials?${query}`)).toEqual(
        refused(400, "REQUEST_INVALID", query.split("=")[0]),
      );
    }
  });

  test("with an encryptionKey, only its holder can read the credential", async () => {
    const issuer = await shared.a.create();
    for (const algorithm of ["RSA-OAEP-256", "ECDH-ES+A256KW"]) {
      const { publicKey, privateKey } = await generateKeyPair(algorithm);
      const stored = await issuer.issue({ encryptionKey: await exportJWK(publicKey) });
      expect(JSON.stringify(stored)).not.toContain("birthday");
      expect(stored.encryptedVC).toMatchObject({ ...AGE, proof: [{ type: SIGNATURE }] });
      const { plaintext } = await generalDecrypt(stored.encryptedVC.data, privateKey);
      expect(JSON.parse(Buffer.from(plaintext).toString()).credentialSubject.birthday).toBe(19960424);
    }
  });
}
