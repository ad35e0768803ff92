import { expect, test, vi } from "vitest";
import { ageRequest, refused, SIGNATURE } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import type { Suite } from "./suite.js";

const HOUR_MS = 3_600_000;

export function testRevocation({ world, shared }: Suite) {
  test("nonces are unique and never rounded", async () => {
    const issuer = await shared.a.create();
    const withNonce = (digits: unknown) =>
      issuer.send(
        "POST",
        "/credentials",
        JSON.stringify(ageRequest({ revNonce: "N" })).replace('"N"', String(digits)),
      );
    const largest = await issuer.read((await withNonce("9007199254740991")).body.id);
    expect(largest.vc.credentialStatus.revocationNonce).toBe(Number.MAX_SAFE_INTEGER);
    for (const digits of ["9007199254740992", "9007199254740993", '"18446744073709551615"', -1, 1.5]) {
      expect(await withNonce(digits)).toEqual(refused(400, "REQUEST_INVALID", "revNonce"));
    }
    expect((await withNonce(5)).status).toBe(201);
    // The last would need a deeper tree than circuits take.
    for (const digits of [0, 5, '"9007199254740991"', 5 + 2 ** 39])
      expect(await withNonce(digits)).toEqual(refused(409, "NONCE_TAKEN", "revNonce"));
    expect((await withNonce(5 + 2 ** 38)).status).toBe(201);

    for (const nonce of [5, 5 + 2 ** 38, "9007199254740991"])
      await issuer.call("POST", `/credentials/revoke/${nonce}`);
    await issuer.publish();
    const revoked = async (nonce: unknown) => (await issuer.status(nonce)).mtp.existence;
    expect(
      await Promise.all([5, "9007199254740991", "9007199254740990", "18446744073709551615"].map(revoked)),
    ).toEqual([true, true, false, false]);
    expect(await issuer.send("POST", "/credentials/revoke/9007199254740993")).toEqual(
      refused(404, "NOT_FOUND"),
    );
    expect(await issuer.send("POST", "/credentials/revoke/18446744073709551616")).toEqual(
      refused(400, "REQUEST_INVALID"),
    );
  });

  test("a revocation alone is published, shows only then, and sends one webhook", async () => {
    const issuer = await shared.a.create();
    const credential = await issuer.issue({
      proofs: [SIGNATURE],
      credentialStatusType: "SparseMerkleTreeProof",
    });
    const { id: statusUrl, revocationNonce: nonce } = credential.vc.credentialStatus;
    expect(await issuer.isPending()).toBe(false);
    expect((await issuer.send("POST", `/credentials/revoke/${nonce}`)).status).toBe(202);
    await issuer.revoke(credential);
    expect([
      (await issuer.read(credential.id)).revoked,
      (await issuer.status(nonce)).mtp.existence,
      await issuer.isPending(),
    ]).toEqual([true, false, true]);
    await issuer.publish();
    await world.expectAgreement(issuer);
    const status = await (await fetch(statusUrl)).json();
    expect(status.mtp.existence).toBe(true);
    expect(
      (await shared.b.send("GET", `/v1/${issuer.did}/claims/revocation/status/${nonce}`, undefined, {})).body,
    ).toEqual(status);

    const sent = () => shared.events.taken.filter(({ data }) => data.issuer === issuer.did);
    await vi.waitUntil(() => sent().length > 0, 20_000);
    const data = {
      issuer: issuer.did,
      nonce,
      credentialId: credential.id,
      subject: credential.vc.credentialSubject.id,
      type: AGE.type,
    };
    expect(sent()).toEqual([expect.objectContaining({ type: "credential.revoked", data })]);
  });

  test("revocations are published unasked, in one batch, and the answer says when they take effect", async () => {
    const issuer = await shared.a.create();
    const credentials = [
      await issuer.issue({ proofs: [SIGNATURE] }),
      await issuer.issue({ proofs: [SIGNATURE] }),
    ];
    const batchMs = Number(world.settings.VEILGATE_REVOCATION_BATCH_SECONDS) * 1000;
    const askedAt = Date.now();
    const first = await issuer.revoke(credentials[0]);
    expect(first).toMatchObject({ published: false, message: expect.stringContaining(first.effectiveAt) });
    expect(Date.parse(first.effectiveAt)).toBeGreaterThan(askedAt + batchMs + HOUR_MS);
    // A later one joins the batch, and doesn't put it off.
    shared.a.time.ahead = batchMs / 2000;
    expect(await issuer.revoke(credentials[1])).toEqual(first);
    expect(await issuer.states()).toEqual([]);

    shared.a.time.ahead = batchMs / 1000;
    await vi.waitUntil(async () => {
      shared.a.time.ahead += 0.1;
      return !(await issuer.isPending());
    }, 60_000);
    await world.expectAgreement(issuer);
    const states = await issuer.states();
    expect(states).toHaveLength(1);
    for (const credential of credentials) {
      expect((await issuer.status(credential.vc.credentialStatus.revocationNonce)).mtp.existence).toBe(true);
      expect(await issuer.revoke(credential)).toMatchObject({
        published: true,
        publishedAt: states[0].publishDate,
        effectiveAt: new Date(Date.parse(states[0].publishDate) + HOUR_MS).toISOString(),
      });
    }
  });

  test("a deleted credential keeps its nonce, and can still be revoked", async () => {
    const [issuer, other] = [await shared.a.create(), await shared.a.create()];
    const credential = await issuer.issue({ revNonce: 9 });
    for (const method of ["GET", "DELETE"])
      expect((await other.send(method, `/credentials/${credential.id}`)).status).toBe(404);
    const { message } = await issuer.call("DELETE", `/credentials/${credential.id}`);
    expect(message).toMatch(/not revoked.*nonce 9\./);
    expect((await issuer.send("GET", `/credentials/${credential.id}`)).status).toBe(404);
    expect((await issuer.send("POST", "/credentials", ageRequest({ revNonce: 9 }))).status).toBe(409);
    await issuer.revoke(credential);
    await issuer.publish();
    expect((await issuer.status(9)).mtp.existence).toBe(true);
  });

  test("issuing, revoking and publishing at once lose nothing", async () => {
    const identities = [await shared.a.create(), await shared.a.create()];
    const at = (index: number) => [shared.a, shared.b][index % 2].identity(identities[(index >> 1) % 2].did);
    const raced = await Promise.all(
      [0, 1, 4, 5].map((index) => at(index).send("POST", "/credentials", ageRequest({ revNonce: 77 }))),
    );
    expect(raced.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);

    const issued = await Promise.all(
      Array.from({ length: 24 }, async (_, index) => {
        const credential = await at(index).issue();
        if (index % 3 === 0) await at(index).revoke(credential);
        // When it returns, the chain has this one, however many others are waiting.
        await at(index).publish();
        return at(index).read(credential.id);
      }),
    );
    for (const [index, { vc }] of issued.entries()) {
      expect(vc.proof[1].mtp.existence).toBe(true);
      expect((await at(index).status(vc.credentialStatus.revocationNonce)).mtp.existence).toBe(
        index % 3 === 0,
      );
    }
    for (const identity of identities) await world.expectAgreement(identity);
  });
}
