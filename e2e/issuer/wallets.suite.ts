import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { linksToMessage, PLAIN_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { expect, test } from "vitest";
import { AGE_SCHEMA, MERKLE, messageOf, refused, someDid } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { serve } from "../support/servers.js";
import type { Suite } from "./suite.js";

const IDEN3 = "https://iden3-communication.io/";
const quickly = { fetchProofs: "simulated" };

export function testWallets({ world, shared }: Suite) {
  const ask = (message: unknown, route = "/v2/agent") =>
    shared.b.send("POST", route, message, { "content-type": "application/x-www-form-urlencoded" });
  const plain = (type: string, to: string, body: object) => ({
    id: randomUUID(),
    typ: PLAIN_MESSAGE,
    type,
    from: someDid(),
    to,
    body,
  });

  /** The token with which a wallet would fetch this id from this issuer. */
  async function fetchToken(holder, from: string, id: string) {
    let token: string;
    const url = await serve(async (request, response) => {
      token = await text(request);
      response.end("{}");
    });
    const offer = {
      ...plain(`${IDEN3}credentials/1.0/offer`, holder.did, { url, credentials: [{ id }] }),
      from,
    };
    await holder.scan(linksToMessage(offer).deepLink, quickly).catch(() => undefined);
    return token;
  }

  test("an offer comes in three forms, and its subject's wallet fetches the credential", async () => {
    const [issuer, holder] = [await shared.a.create(), await world.holder()];
    const { id } = await issuer.issue({}, { id: holder.did });
    const offer = (type: string) => issuer.call("GET", `/credentials/${id}/offer?type=${type}`);
    const [deep, universal, raw] = await Promise.all(["deepLink", "universalLink", "raw"].map(offer));
    expect([deep, universal.universalLink]).toEqual([
      { universalLink: expect.stringMatching(/^iden3comm:\/\/\?request_uri=http/), schemaType: AGE.type },
      expect.stringMatching(/^https:\/\/wallet\.privado\.id\/#request_uri=http%3A/),
    ]);
    const expected = {
      type: `${IDEN3}credentials/1.0/offer`,
      from: issuer.did,
      to: holder.did,
      body: { url: `${shared.a.url}/v2/agent`, credentials: [{ id, description: AGE.type }] },
    };
    expect([JSON.parse(raw.universalLink), await messageOf(deep.universalLink)]).toMatchObject([
      expected,
      expected,
    ]);
    await holder.scan(universal.universalLink);
    expect(await holder.credentials()).toEqual([
      { id: `urn:uuid:${id}`, type: AGE.type, issuer: issuer.did, fields: { birthday: 19960424 } },
    ]);

    shared.a.time.ahead = 30 * 86_400;
    expect((await messageOf(deep.universalLink)).code).toBe("OFFER_EXPIRED");
    for (const unknown of [randomUUID(), "x"])
      expect((await shared.a.send("GET", `/v2/qr-store?id=${unknown}`)).status).toBe(404);
  });

  test("only a credential's subject can fetch it, and only with a true proof", async () => {
    const [issuer, other] = [await shared.a.create(), await shared.a.create()];
    const [owner, stranger] = [await world.holder(), await world.holder()];
    const credential = await issuer.issue({}, { id: owner.did });
    const token = await fetchToken(owner, issuer.did, `urn:uuid:${credential.id}`);
    for (const route of ["/v2/agent", "/v1/agent"]) {
      expect((await ask(token, route)).body).toMatchObject({
        typ: PLAIN_MESSAGE,
        from: issuer.did,
        to: owner.did,
        body: { credential: credential.vc },
      });
    }

    const stolen = await fetchToken(stranger, issuer.did, credential.id);
    expect(await ask(stolen)).toEqual(refused(400, "CREDENTIAL_UNKNOWN"));
    expect(await ask(await fetchToken(stranger, issuer.did, randomUUID()))).toEqual(await ask(stolen));
    expect(await ask(await fetchToken(owner, other.did, credential.id))).toEqual(
      refused(400, "CREDENTIAL_UNKNOWN"),
    );
    const [[header, payload, seal], [, , strangers]] = [token.split("."), stolen.split(".")];
    const decode = (part: string) => JSON.parse(Buffer.from(part, "base64url").toString());
    const falseSeal = Buffer.from(
      JSON.stringify({ ...decode(seal), proof: decode(strangers).proof }),
    ).toString("base64url");
    expect(await ask(decode(payload))).toEqual(refused(400, "ENVELOPE_REFUSED"));
    expect(await ask([header, payload, strangers].join("."))).toEqual(refused(400, "CHALLENGE_MISMATCH"));
    expect(await ask([header, payload, falseSeal].join("."))).toEqual(refused(400, "PROOF_INVALID"));

    const link = await issuer.offer(credential);
    await issuer.revoke(credential);
    expect([(await ask(token)).body.message, (await messageOf(link)).code]).toEqual([
      "This credential has been revoked.",
      "OFFER_EXPIRED",
    ]);
  });

  test("a credential with only a Merkle proof waits for the publish", async () => {
    const [issuer, holder] = [await shared.a.create(), await world.holder()];
    const credential = await issuer.issue({ proofs: [MERKLE] }, { id: holder.did });
    expect(await issuer.send("GET", `/credentials/${credential.id}/offer`)).toEqual(
      refused(409, "NOT_PUBLISHED"),
    );
    expect((await ask(await fetchToken(holder, issuer.did, credential.id))).body.message).toMatch(
      /until the issuer publishes/,
    );
    await issuer.publish();
    expect((await holder.scan(await issuer.offer(credential), quickly)).received.credentials).toHaveLength(1);
  });

  test("the agent tells anyone a status and its features, and names what it can't read", async () => {
    const issuer = await shared.a.create();
    const request = plain(`${IDEN3}revocation/1.0/request-status`, issuer.did, { revocation_nonce: 0 });
    expect((await ask(request)).body).toMatchObject({
      type: `${IDEN3}revocation/1.0/status`,
      thid: request.id,
      to: request.from,
      body: await issuer.status(0),
    });
    const queries = [
      { "feature-type": "protocol", match: "https://*/credentials/*-request" },
      { "feature-type": "header", match: "thid" },
    ];
    const { disclosures } = (
      await ask(plain("https://didcomm.org/discover-features/2.0/queries", issuer.did, { queries }))
    ).body.body;
    expect(disclosures.map(({ id }) => id)).toEqual([
      `${IDEN3}credentials/1.0/fetch-request`,
      `${IDEN3}credentials/0.1/proposal-request`,
      "thid",
    ]);
    for (const wrong of [
      "",
      "a.b.c",
      "{",
      { ...request, type: "other" },
      { ...request, to: someDid() },
      { ...request, body: { revocation_nonce: 2 ** 53 } },
    ]) {
      expect(await ask(wrong)).toEqual(refused(400, "REQUEST_INVALID"));
    }
  });

  test("a link gives each DID one credential, up to its limit", async () => {
    const issuer = await shared.a.create();
    const { id: schemaID } = await issuer.call("POST", "/schemas", { url: AGE_SCHEMA, schemaType: AGE.type });
    const terms = {
      schemaID,
      signatureProof: true,
      mtProof: false,
      credentialSubject: { birthday: 19960424 },
    };
    const create = (more: object) => issuer.send("POST", "/credentials/links", { ...terms, ...more });
    for (const birthday of ["soon", 20052021]) {
      expect(await create({ credentialSubject: { birthday } })).toEqual(
        refused(400, "CREDENTIAL_INVALID", "credentialSubject.birthday"),
      );
    }
    expect(await create({ signatureProof: false })).toEqual(
      refused(400, "REQUEST_INVALID", "signatureProof"),
    );
    expect(await create({ expiration: "2020-01-01T00:00:00Z" })).toEqual(
      refused(400, "REQUEST_INVALID", "expiration"),
    );
    expect(await create({ expiration: "9999-12-31T23:59:59-10:00" })).toEqual(
      refused(400, "REQUEST_INVALID", "expiration"),
    );
    const route = `/credentials/links/${(await create({ limitedClaims: 2 })).body.id}`;
    const { deepLink, message } = (await issuer.send("POST", `${route}/offer`, undefined, {})).body;
    expect(await messageOf(deepLink)).toEqual(JSON.parse(message));

    const [first, ...others] = await Promise.all([1, 2, 3, 4].map(() => world.holder()));
    await issuer.call("PATCH", route, { active: false });
    await expect(first.scan(deepLink, quickly)).rejects.toMatchObject({ code: "LINK_CLOSED" });
    await issuer.call("PATCH", route, { active: true });
    const [got] = (await first.scan(deepLink, quickly)).received.credentials;
    const request = JSON.parse(message);
    const tokens = await Promise.all(
      others.map(async (other) => (await other.respond(request, { proofs: "simulated" })).token),
    );
    const raced = await Promise.all(
      tokens.map(async (body) => (await fetch(request.body.callbackUrl, { method: "POST", body })).status),
    );
    expect(raced.sort()).toEqual([200, 400, 400]);
    expect((await first.scan(deepLink, quickly)).received.credentials).toEqual([got]);
    expect(await issuer.call("GET", "/credentials/links?status=exceeded")).toMatchObject([
      { issuedClaims: 2, maxIssuance: 2, schemaType: AGE.type },
    ]);
    expect((await issuer.call("GET", "/credentials")).meta.total).toBe(2);

    const second = await issuer.call(
      "GET",
      `/credentials/links/${(await create({ expiration: new Date(Date.now() + 3_600_000) })).body.id}`,
    );
    const [taken] = (await first.scan(second.deepLink, quickly)).received.credentials;
    const erased = await issuer.read(taken.id);
    await issuer.revoke(erased);
    await issuer.call("DELETE", `/credentials/${erased.id}`);
    await expect(first.scan(second.deepLink, quickly)).rejects.toMatchObject({ code: "LINK_CLOSED" });
    expect(await issuer.call("GET", `/credentials/links/${second.id}`)).toMatchObject({
      issuedClaims: 1,
      status: "active",
    });
    const { callbackUrl } = (await messageOf(second.deepLink)).body;
    expect((await (await fetch(callbackUrl, { method: "POST", body: tokens[0] })).json()).code).toBe(
      "THREAD_MISMATCH",
    );
    shared.a.time.ahead = 3601;
    expect(await issuer.send("POST", `/credentials/links/${second.id}/offer`)).toEqual(
      refused(400, "LINK_CLOSED"),
    );
    await issuer.call("DELETE", route);
    expect((await issuer.send("GET", route)).status).toBe(404);
  });
}
