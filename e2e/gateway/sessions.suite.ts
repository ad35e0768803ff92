import { randomUUID } from "node:crypto";
import { forgeResponse } from "@veilgate/devnet/internal";
import { AUTHORIZATION_REQUEST, parseLink } from "@veilgate/protocol/internal/iden3";
import { ageCutoff, toDateInteger } from "@veilgate/protocol/internal/policy";
import { describe, expect, onTestFinished, test } from "vitest";
import { PUBLIC_URL } from "../support/gateway-world.js";
import type { Suite } from "./suite.js";

const count = (items: string[]) =>
  Object.fromEntries([...new Set(items)].map((item) => [item, items.filter((each) => each === item).length]));

export function testSessions({ world, shared }: Suite) {
  test("a session goes from pending to scanned to verified", async () => {
    const { a, b } = shared;
    const session = await a.open();
    expect(Object.keys(session).sort()).toEqual([
      "deepLink",
      "expiresAt",
      "id",
      "requestUri",
      "secret",
      "universalLink",
    ]);
    const query = {
      id: 1,
      subjectTitle: "18 or older",
      circuitId: "credentialAtomicQuerySigV2",
      type: "KYCAgeCredential",
    };
    const state = { id: session.id, policy: "sign-in", expiresAt: session.expiresAt, lastFailure: null };
    expect(await b.read(session)).toEqual({
      ...state,
      status: "pending",
      proofs: [{ ...query, status: "pending" }],
    });

    const request = await b.succeed("GET", session.requestUri);
    expect(request).toMatchObject({
      type: AUTHORIZATION_REQUEST,
      from: world.stack.info.verifierDid,
      expires_time: session.expiresAt,
    });
    expect(request.body.scope[0].query.credentialSubject).toEqual({
      birthday: { $lt: toDateInteger(ageCutoff({ years: 18 }, request.created_time)) },
    });
    expect((await a.read(session)).status).toBe("scanned");

    const { token } = await world.respond("ada", request);
    expect(await a.post({ request }, token)).toMatchObject({ status: 200, body: {} });
    expect(await b.read(session)).toEqual({
      ...state,
      status: "verified",
      proofs: [
        {
          ...query,
          status: "verified",
          scopeId: request.body.scope[0].id,
          issuer: world.stack.info.issuerDid,
          provedAt: expect.any(Number),
        },
      ],
      did: (await world.holder("ada")).did,
      verifiedAt: expect.any(Number),
      simulated: true,
      token: expect.any(String),
      jwz: token,
    });
  });

  test("the QR code is short, and nothing behind it reads the result", async () => {
    const { a } = shared;
    const { id, secret, deepLink, universalLink, requestUri, request } = await world.signIn(a);
    for (const link of [deepLink, universalLink]) expect(parseLink(link)).toEqual({ requestUri });
    expect(deepLink.length).toBeLessThan(PUBLIC_URL.length + 80);
    expect(JSON.stringify([deepLink, universalLink, request])).not.toMatch(new RegExp(`${id}|${secret}`));

    const read = async (path: string, bearer?: string) =>
      (await a.call("GET", `/v1/sessions/${path}`, { bearer })).brief;
    for (const route of [id, `${id}/events`]) {
      for (const guess of [undefined, request.thid, id, (await a.open()).secret])
        expect(await read(route, guess)).toBe("401 UNAUTHORIZED");
    }
    for (const other of [request.thid, randomUUID(), "%00", "x'--"])
      expect(await read(other, secret)).toBe("404 SESSION_UNKNOWN");
    expect((await a.call("GET", requestUri)).brief).toBe("409 SESSION_SPENT");
    expect((await a.call("DELETE", `/v1/sessions/${id}`, { bearer: request.thid })).brief).toBe(
      "401 UNAUTHORIZED",
    );
  });

  test("results come in the policy's order, with what was disclosed or left out", async () => {
    const { proofs } = await world.prove(shared.a, { policy: "named" });
    expect(proofs.map(({ id, status, disclosed }) => [id, status, disclosed])).toEqual([
      [1, "verified", { label: "Zoë & co ✓" }],
      [2, "skipped", undefined],
      [77, "verified", { count: 42 }],
      [4, "verified", { count: 42 }],
    ]);
  });

  test.each([
    "text/plain",
    "application/json",
    "application/x-www-form-urlencoded",
    "text/plain; charset=utf-16",
    ";",
    "",
  ])("the callback reads a body labelled %j", async (type) => {
    const session = await shared.a.scan();
    const body = Buffer.from(`${await world.quickToken(session)}\r\n`);
    expect((await shared.a.post(session, body, type ? { "content-type": type } : {})).brief).toBe("200 ok");
  });

  test("a bad post gets a code, and leaves the session open", async () => {
    const { a, b } = shared;
    const session = await a.scan();
    const token = await world.quickToken(session);
    const [header, payload, seal] = token.split(".");
    const proof = JSON.parse(Buffer.from(seal, "base64url").toString());
    proof.proof.pi_a = proof.proof.pi_c;
    for (const [body, code] of [
      ["", "TOKEN_MALFORMED"],
      ["\0\xff", "TOKEN_MALFORMED"],
      [Buffer.from(payload, "base64url").toString(), "ENVELOPE_REFUSED"],
      [`${header}.${payload}.${Buffer.from(JSON.stringify(proof)).toString("base64url")}`, "PROOF_INVALID"],
    ]) {
      expect((await a.post(session, body)).brief).toBe(`400 ${code}`);
      expect(await b.read(session)).toMatchObject({ status: "scanned", lastFailure: { code } });
    }
    expect((await a.post(session, "x".repeat(256 * 1024))).brief).toBe("400 TOKEN_MALFORMED");
    expect((await a.post(session, "x".repeat(256 * 1024 + 1))).brief).toBe("413 BODY_TOO_LARGE");
    expect((await a.post(session, token, { "content-encoding": "gzip" })).brief).toBe("400 REQUEST_INVALID");
    expect((await a.post(session, token)).brief).toBe("200 ok");
    expect(await b.read(session)).toMatchObject({ status: "verified", lastFailure: null });
  });

  test("session A's response is no use in session B, even under B's thread", async () => {
    const { a } = shared;
    const [first, second] = [await a.scan(), await a.scan()];
    const token = await world.quickToken(first);
    expect((await a.post(second, token)).brief).toBe("400 THREAD_MISMATCH");
    const rethreaded = await world.quickToken({ request: { ...first.request, thid: second.request.thid } });
    expect((await a.post(second, rethreaded)).brief).toBe("400 PROOF_MISSING");
    expect([(await a.read(first)).status, (await a.read(second)).status]).toEqual(["scanned", "scanned"]);
    expect((await a.post(first, token)).brief).toBe("200 ok");
  });

  test.each([
    ["any session", "sign-in", 1000, "PROOF_EXPIRED"],
    ["its own session", "sign-in", 400, "PROOF_BEFORE_REQUEST"],
    ["its policy's validFor", "brief", 300, "PROOF_EXPIRED"],
  ])("a proof older than %s is refused", async (_, policy, age, code) => {
    const session = await shared.a.scan({ policy });
    const made = await world.respond("ada", session.request);
    const [proof] = made.response.body.scope;
    const at = proof.pub_signals.findIndex((signal) => Math.abs(Number(signal) - Date.now() / 1000) < 120);
    proof.pub_signals[at] = String(Number(proof.pub_signals[at]) - age);
    expect((await shared.a.post(session, await forgeResponse(made, session.request))).brief).toBe(
      `400 ${code}`,
    );
  });

  describe("a session is spent once", () => {
    const webhooksOf = async ({ id }) => {
      // Any copy was queued before this later one.
      const later = await world.signIn(shared.a);
      await expect
        .poll(() => shared.receiver.taken.some(({ data }) => data.sessionId === later.id))
        .toBe(true);
      return shared.receiver.taken.filter(({ data }) => data.sessionId === id);
    };

    test("by 50 simultaneous posts of one token, to two replicas", async () => {
      const { a, b } = shared;
      const session = await a.scan();
      const token = await world.quickToken(session);
      const answers = await Promise.all(
        Array.from({ length: 50 }, (_, index) => [a, b][index % 2].postInCrowd(session, token)),
      );
      expect(count(answers.map(({ brief }) => brief))).toEqual({ "200 ok": 50 });
      const state = await a.read(session);
      expect((await b.post(session, token)).brief).toBe("200 ok");
      expect((await b.post(session, "garbage")).brief).toBe("409 SESSION_SPENT");
      expect(await b.read(session)).toEqual(state);
      expect(await webhooksOf(session)).toHaveLength(1);
    });

    test("and one that asks for no credential tells no receiver", async () => {
      const session = await world.prove(shared.a, { identify: true });
      expect([session.status, await webhooksOf(session)]).toEqual(["verified", []]);
    });

    test("by one of two holders who race", async () => {
      const { a, b } = shared;
      const session = await a.scan();
      const names = Array.from({ length: 12 }, (_, index) => (index % 3 ? "ada" : "bo"));
      const tokens = await Promise.all(names.map((name) => world.quickToken(session, name)));
      const answers = await Promise.all(tokens.map((token, index) => [a, b][index % 2].post(session, token)));
      expect(count(answers.map(({ brief }) => brief))).toEqual({ "200 ok": 1, "409 SESSION_SPENT": 11 });
      const { did } = await world.stack.people.holder(
        names[answers.findIndex(({ status }) => status === 200)],
      );
      expect((await a.read(session)).did).toBe(did);
      expect(await webhooksOf(session)).toMatchObject([{ data: { did } }]);
    });
  });

  test("many holders at once each get their own DID", async () => {
    const { a, b } = shared;
    const names = Array.from({ length: 48 }, (_, index) => ["ada", "bo", "cy", "di", "ed", "flo"][index % 6]);
    const sessions = [];
    for (const _ of names) sessions.push(await a.scan());
    const tokens = await Promise.all(
      sessions.map((session, index) => world.quickToken(session, names[index])),
    );
    await Promise.all(
      sessions.map((session, index) => [a, b][index % 2].postInCrowd(session, tokens[index])),
    );
    const dids = await Promise.all(names.map(async (name) => (await world.stack.people.holder(name)).did));
    expect(new Set(dids).size).toBe(6);
    for (const [index, session] of sessions.entries()) expect((await b.read(session)).did).toBe(dids[index]);
  });

  test("a session that names a holder takes no other", async () => {
    const { a } = shared;
    await world.signIn(a, undefined, "bo");
    const session = await a.scan({ policy: "sign-in", to: (await world.holder("ada")).did });
    expect((await a.post(session, await world.quickToken(session, "bo"))).brief).toBe("400 HOLDER_MISMATCH");
    expect((await a.post(session, await world.quickToken(session, "ada"))).brief).toBe("200 ok");
  });

  describe("server-sent events", () => {
    test("give each change, whichever replica made it", async () => {
      const { a, b } = shared;
      const session = await a.open();
      const { next } = await b.watch(session);
      expect(await next()).toEqual(await a.read(session));
      const request = await a.succeed("GET", session.requestUri);
      expect((await next()).status).toBe("scanned");
      await a.post({ request }, "garbage");
      expect((await next()).lastFailure.code).toBe("TOKEN_MALFORMED");
      await a.post({ request }, await world.quickToken({ request }));
      expect(await next()).toEqual({ ...(await a.read(session)), status: "verified" });
      expect(await next()).toBeUndefined();

      const late = await a.watch(session, `/v1/sessions/${session.id}`);
      expect([(await late.next()).status, await late.next()]).toEqual(["verified", undefined]);
    });

    test("end when the session expires, or is deleted", async () => {
      const { a, b } = shared;
      const [brief, deleted] = [await a.open({ policy: "sign-in", expiresIn: 100 }), await a.open()];
      const [first, second] = [await b.watch(brief), await b.watch(deleted)];
      await a.succeed("DELETE", `/v1/sessions/${deleted.id}`, { bearer: deleted.secret });
      expect([(await second.next()).status, await second.next()]).toEqual(["pending", undefined]);
      onTestFinished(() => void Object.assign(b.time, { ahead: 0 }));
      b.time.ahead = 100;
      expect([(await first.next()).status, (await first.next()).status, await first.next()]).toEqual([
        "pending",
        "expired",
        undefined,
      ]);
    });

    test("a fifth stream of a session ends its first", async () => {
      const session = await shared.a.open();
      const { next } = await shared.a.watch(session);
      for (let more = 0; more < 4; more++) await shared.a.watch(session);
      expect([(await next()).status, await next()]).toEqual(["pending", undefined]);
    });
  });

  describe("the template's routes", () => {
    test("sign in for the first policy with off-chain queries, and tell the webhook", async () => {
      const { a, b, receiver } = shared;
      const request = await a.succeed("GET", "/api/sign-in");
      expect(request.body).toMatchObject({
        callbackUrl: `${PUBLIC_URL}/api/callback?sessionId=${request.thid}`,
        scope: [{ circuitId: "credentialAtomicQuerySigV2" }],
      });
      expect((await b.post({ request }, "garbage")).brief).toBe("400 TOKEN_MALFORMED");
      expect(await b.post({ request }, await world.quickToken({ request }))).toMatchObject({
        status: 200,
        body: {},
      });
      expect((await a.post({ request }, await world.quickToken({ request }))).brief).toBe(
        "409 SESSION_SPENT",
      );
      await expect
        .poll(() => receiver.taken.find(({ data }) => data.sessionId === request.thid)?.data)
        .toMatchObject({ policy: "sign-in", did: (await world.holder("ada")).did });
    });

    test("never reach a /v1 session, nor /v1 theirs", async () => {
      const { a } = shared;
      const session = await a.scan();
      const body = await world.quickToken(session);
      for (const id of [session.id, session.request.thid]) {
        expect((await a.call("POST", `/api/callback?sessionId=${id}`, { body })).brief).toBe(
          "404 SESSION_UNKNOWN",
        );
      }
      for (const query of ["", "?sessionId=a&sessionId=b"]) {
        expect((await a.call("POST", `/api/callback${query}`, { body })).body).toMatchObject({
          code: "REQUEST_INVALID",
          field: "sessionId",
        });
      }
      const request = await a.succeed("GET", "/api/sign-in");
      const theirs = await world.quickToken({ request });
      expect((await a.call("POST", `/v1/requests/${request.thid}/callback`, { body: theirs })).brief).toBe(
        "404 SESSION_UNKNOWN",
      );
      expect((await a.call("POST", `/v1/sessions/${request.thid}/relay`, { bearer: "x" })).brief).toBe(
        "404 SESSION_UNKNOWN",
      );
    });
  });
}
