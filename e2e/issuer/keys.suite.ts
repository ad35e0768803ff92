import { addSigningKey, listAuthCredentials } from "@veilgate/protocol/internal/issuer";
import { expect, test, vi } from "vitest";
import { ageRequest, MERKLE, refused, SIGNATURE } from "../support/issuer-world.js";
import type { Suite } from "./suite.js";

const signerOf = ({ vc }) => vc.proof[0].issuerData.credentialStatus.revocationNonce;

export function testKeys({ world, shared }: Suite) {
  test("keys of each type are created, listed, renamed and deleted", async () => {
    const issuer = await shared.a.create("ETH");
    const forms = {
      babyjubJub: /^0x[0-9a-f]{64}$/,
      secp256k1: /^0x0[23][0-9a-f]{64}$/,
      ed25519: /^\w{42,44}$/,
    };
    for (const [keyType, form] of Object.entries(forms)) {
      const { status, body } = await issuer.send("POST", "/keys", { keyType, name: keyType });
      expect([status, btoa(atob(body.id))]).toEqual([201, body.id]);
      expect(await issuer.send("POST", "/keys", { keyType, name: keyType })).toEqual(
        refused(400, "REQUEST_INVALID", "name"),
      );
      await issuer.call("PATCH", `/keys/${encodeURIComponent(body.id)}`, { name: "renamed" });
      const key = {
        id: body.id,
        keyType,
        publicKey: expect.stringMatching(form),
        isAuthCredential: false,
        name: "renamed",
      };
      expect((await issuer.call("GET", `/keys?type=${keyType}`)).items.at(-1)).toEqual(key);
      await issuer.call("DELETE", `/keys/${body.id}`);
      expect((await issuer.send("GET", `/keys/${body.id}`)).status).toBe(404);
    }
    const { items, meta } = await issuer.call("GET", "/keys");
    expect(meta).toEqual({ total: 2, page: 1, max_results: 50 });
    for (const { id } of items)
      expect(await issuer.send("DELETE", `/keys/${id}`)).toEqual(refused(400, "KEY_IN_USE"));
  });

  test.each(["BJJ", "ETH"])(
    "a %s identity's oldest key signs until it is revoked, and then all that it signed is",
    async (type) => {
      const issuer = await shared.a.create(type);
      if (type === "ETH") await issuer.publish();
      const [first] = await listAuthCredentials(issuer);
      expect((await issuer.read(first.id)).vc.credentialStatus.revocationNonce).toBe(0);
      const [signed, both, unsigned] = [
        await issuer.issue({ proofs: [SIGNATURE] }),
        await issuer.issue(),
        await issuer.issue({ proofs: [MERKLE] }),
      ];
      expect(await issuer.send("POST", "/credentials/revoke/0")).toEqual(refused(400, "LAST_KEY"));

      const { id } = await issuer.call("POST", "/create-auth-credential", {
        KeyID: await issuer.newKey(),
        revNonce: 41,
        version: 3,
      });
      expect((await issuer.read(id)).vc).toMatchObject({
        credentialStatus: { type: "Iden3commRevocationStatusV1.0", revocationNonce: 41 },
        proof: [],
      });
      expect(await issuer.send("POST", "/credentials/revoke/0")).toEqual(refused(400, "LAST_KEY"));
      await issuer.publish();
      const meanwhile = await issuer.issue();
      expect(signerOf(meanwhile)).toBe(0);
      expect(await listAuthCredentials(issuer)).toMatchObject([
        { signs: true, credentials: 3 },
        { id, status: "usable", signs: false, credentials: 0 },
      ]);

      await issuer.call("POST", "/credentials/revoke/0");
      const later = await shared.b.identity(issuer.did).issue();
      expect(signerOf(later)).toBe(41);
      // The new key signs the state that revokes the old one.
      await issuer.call("DELETE", `/keys/${first.keyID}`);
      await issuer.publish();
      await world.expectAgreement(issuer);
      const isRevoked = async ({ id, vc }) =>
        [
          (await issuer.read(id)).revoked,
          (await issuer.status(vc.credentialStatus.revocationNonce)).mtp.existence,
        ].join();
      expect(await Promise.all([signed, both, meanwhile, unsigned, later].map(isRevoked))).toEqual([
        "true,true",
        "true,true",
        "true,true",
        "false,false",
        "false,false",
      ]);
      expect(await issuer.send("POST", "/credentials/revoke/41")).toEqual(refused(400, "LAST_KEY"));
      expect(await issuer.send("DELETE", `/credentials/${id}`)).toEqual(refused(400, "KEY_IN_USE"));
      const event = await vi.waitUntil(
        () => shared.events.taken.find(({ data }) => data.issuer === issuer.did),
        20_000,
      );
      expect(event).toMatchObject({
        type: "key.revoked",
        data: { nonce: 0, keyID: first.keyID, credentials: 3 },
      });
    },
  );

  test("create-auth-credential refuses a used nonce, a used key and a key that can't sign", async () => {
    const [issuer, other] = [await shared.a.create(), await shared.a.create()];
    const create = (body: object) => issuer.send("POST", "/create-auth-credential", body);
    const keyID = await issuer.newKey();
    await issuer.issue({ revNonce: 8 });
    for (const revNonce of [0, 8])
      expect(await create({ keyID, revNonce })).toEqual(refused(409, "NONCE_TAKEN", "revNonce"));
    expect(await create({ keyID, expiration: 5 })).toEqual(refused(400, "REQUEST_INVALID", "expiration"));
    const { id: ed25519 } = await issuer.call("POST", "/keys", { keyType: "ed25519", name: "ed" });
    for (const wrong of [undefined, "\0", ed25519, await other.newKey()])
      expect(await create({ keyID: wrong })).toEqual(refused(400, "REQUEST_INVALID", "keyID"));
    expect((await create({ keyID, revNonce: 9 })).status).toBe(201);
    await issuer.call("POST", "/credentials/revoke/9");
    for (const version of [0, 1])
      expect(await create({ keyID, version })).toEqual(refused(409, "ALREADY_EXISTS"));
  });

  test("an expired key doesn't sign, and an identity whose keys have all expired can still rotate", async () => {
    const issuer = await shared.a.create();
    const now = Math.floor(Date.now() / 1000);
    for (const [revNonce, seconds] of [
      [1, 1000],
      [2, 2000],
    ]) {
      await issuer.call("POST", "/create-auth-credential", {
        keyID: await issuer.newKey(),
        revNonce,
        expiration: now + seconds,
      });
    }
    await issuer.publish();
    await issuer.call("POST", "/credentials/revoke/0");
    await issuer.publish();
    expect(signerOf(await issuer.issue())).toBe(1);
    shared.a.time.ahead = 1000;
    expect(signerOf(await issuer.issue())).toBe(2);
    expect(await issuer.send("POST", "/credentials/revoke/2")).toEqual(refused(400, "LAST_KEY"));
    shared.a.time.ahead = 2000;
    expect(await issuer.send("POST", "/credentials", ageRequest())).toEqual(refused(409, "NO_SIGNING_KEY"));
    expect((await issuer.send("POST", "/credentials/revoke/1")).body).toMatchObject({
      code: "LAST_KEY",
      message: expect.stringMatching(/no other auth credential that can sign/),
    });
    const { vc } = await issuer.read(await addSigningKey(issuer));
    expect(signerOf(await issuer.issue())).toBe(vc.credentialStatus.revocationNonce);
  });

  test("a rotation's key has the status type of its identity", async () => {
    const issuer = await shared.a.create("BJJ", { credentialStatusType: "SparseMerkleTreeProof" });
    const { vc } = await issuer.read(await addSigningKey(issuer));
    expect(vc.credentialStatus.type).toBe("SparseMerkleTreeProof");
  });

  test("rotations that are begun at once are one, which stays open until it is closed", async () => {
    const issuer = await shared.a.create();
    await issuer.issue({ proofs: [SIGNATURE] });
    const begin = (at = shared.a) => at.identity(issuer.did).call("POST", "/rotations", { revokeOld: true });
    const [{ id, added }, twin] = await Promise.all([begin(), begin(shared.b)]);
    expect(twin.id).toBe(id);
    await vi.waitUntil(async () => (await begin()).status === "done", 60_000);
    const keys = await listAuthCredentials(issuer);
    expect(keys).toMatchObject([{ status: "revoked" }, { id: added, signs: true }]);
    expect(await begin()).toMatchObject({ id, revoked: [keys[0].id], invalidated: 1 });
    expect((await issuer.call("GET", "/keys")).meta.total).toBe(2);
    await world.expectAgreement(issuer);

    await issuer.call("POST", `/rotations/${id}/close`);
    expect(await issuer.call("GET", "/rotations/open")).toEqual({ rotation: null });
    expect((await issuer.call("POST", "/rotations", {})).id).not.toBe(id);
    await issuer.publish();
  });

  test("of two keys revoked at once one stays, and no credential escapes its key's revocation", async () => {
    const issuer = await shared.a.create();
    await addSigningKey(issuer);
    const replicas = [issuer, shared.b.identity(issuer.did)];
    const keys = await listAuthCredentials(issuer);
    const issuing = Array.from({ length: 12 }, (_, index) =>
      replicas[index % 2].issue({ proofs: [SIGNATURE] }),
    );
    await issuing[0];
    const answers = await Promise.all(
      keys.map(({ revNonce }, index) => replicas[index].send("POST", `/credentials/revoke/${revNonce}`)),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 400]);
    const gone = keys[answers.findIndex(({ status }) => status === 202)].revNonce;
    for (const credential of await Promise.all(issuing))
      expect((await issuer.read(credential.id)).revoked).toBe(signerOf(credential) === gone);
  });
}
