import { createTokenGuard } from "@veilgate/server/fetch";
import { requireToken } from "@veilgate/server/middleware";
import express from "express";
import {
  createLocalJWKSet,
  decodeJwt,
  decodeProtectedHeader,
  generateKeyPair,
  jwtVerify,
  SignJWT,
  UnsecuredJWT,
} from "jose";
import { describe, expect, test } from "vitest";
import { withClockAhead } from "../support/databases.js";
import { ADMIN_KEY, API_KEY, PUBLIC_URL } from "../support/gateway-world.js";
import { serve } from "../support/servers.js";
import type { Suite } from "./suite.js";

const kidOf = ({ token }) => decodeProtectedHeader(token).kid;
const kids = async (gateway) =>
  (await gateway.succeed("GET", "/.well-known/jwks.json")).keys.map(({ kid }) => kid);
const me = async (gateway, { token }) => (await gateway.call("GET", "/v1/me", { bearer: token })).brief;

/** An app with one guarded route. It gives a function that calls that with a token. */
async function guarded(gateway, options = {}) {
  const guard = requireToken({ gateway: gateway.url, issuer: PUBLIC_URL, policy: "sign-in", ...options });
  const url = await serve(
    express().get("/", guard, (_, response) => response.json(response.locals.veilgate)),
  );
  return async (token?: string) => {
    const response = await fetch(url, { headers: token ? { authorization: `Bearer ${token}` } : {} });
    const { code, did } = await response.json();
    return `${response.status} ${code ?? did}`;
  };
}

export function testTokens({ world, shared, database, onOneDatabase }: Suite) {
  test("a token holds the DID, policy, disclosures, audience and expiry, under the JWKS's one key", async () => {
    const { a, b } = shared;
    const { id, token, did, verifiedAt } = await world.prove(a, { policy: "named", audience: "forum" });
    const jwks = await b.succeed("GET", "/.well-known/jwks.json");
    expect(jwks.keys.map((key) => Object.keys(key).sort())).toEqual([
      ["alg", "crv", "kid", "kty", "use", "x", "y"],
    ]);
    const { payload } = await jwtVerify(token, createLocalJWKSet(jwks));
    expect(payload).toEqual({
      iss: PUBLIC_URL,
      aud: "forum",
      sub: did,
      jti: id,
      iat: verifiedAt,
      exp: verifiedAt + 3600,
      did,
      policy: "named",
      revision: 1,
      disclosed: { label: "Zoë & co ✓", "2.count": 42, "3.count": 42 },
      proofs: ["verified", "skipped", "verified", "verified"],
      simulated: true,
    });
    expect(await b.succeed("GET", "/v1/me", { bearer: token })).toEqual(payload);
  });

  test("a token ends with its policy's validity", async () => {
    const { token, proofs } = await world.signIn(shared.a, { policy: "brief" });
    expect(decodeJwt(token).exp).toBe(proofs[0].provedAt + 300);
  });

  test("under onePerPerson the subject is the nullifier, whichever profile signs in", async () => {
    const { a } = shared;
    const ada = await world.holder("ada");
    const claimsOf = async (name: string, to?: string) =>
      decodeJwt((await world.prove(a, { policy: "unique", to }, name)).token);
    const [first, second, other] = [
      await claimsOf("ada"),
      await claimsOf("ada", await ada.profile("second")),
      await claimsOf("bo"),
    ];
    expect(first).toMatchObject({
      did: ada.did,
      sub: expect.stringMatching(/^\d{60,}$/),
      nullifier: first.sub,
    });
    expect([second.sub === first.sub, second.did === first.did, other.sub === first.sub]).toEqual([
      true,
      false,
      false,
    ]);
  });

  describe("the middleware", () => {
    test("lets in only a token of the gateway's, for its policy and audience", async () => {
      const { a, b } = shared;
      const ask = await guarded(b, { audience: "shop" });
      const { token, did } = await world.signIn(a);
      expect(await ask(token)).toBe(`200 ${did}`);
      expect(await ask()).toBe("401 UNAUTHORIZED");
      expect(await ask((await world.signIn(a, { policy: "brief" })).token)).toBe("403 TOKEN_POLICY_MISMATCH");
      expect(await ask((await world.signIn(a, { policy: "sign-in", audience: "forum" })).token)).toBe(
        "401 TOKEN_INVALID",
      );
      expect(await (await guarded(b, { audience: "shop", issuer: "https://other.example" }))(token)).toBe(
        "401 TOKEN_INVALID",
      );
      expect(await (await guarded(b, { audience: "shop", policy: ["brief", "sign-in"] }))(token)).toBe(
        `200 ${did}`,
      );

      const offline = await guarded(b, { audience: "shop", checkLogout: false });
      const signed = new SignJWT(decodeJwt(token)).setProtectedHeader(decodeProtectedHeader(token));
      for (const forged of [
        "garbage",
        new UnsecuredJWT(decodeJwt(token)).encode(),
        await signed.sign((await generateKeyPair("ES256")).privateKey),
      ]) {
        expect([await offline(forged), await me(a, { token: forged })]).toEqual([
          "401 TOKEN_INVALID",
          "401 TOKEN_INVALID",
        ]);
      }
      expect(() => requireToken({ gateway: b.url })).toThrow(/needs .* a policy/);
    });

    onOneDatabase(() => {
      test("has a twin for Fetch, whose cookie no other site's page can set, use or end", async () => {
        const gateway = await world.start(await database());
        const options = { gateway: gateway.url, issuer: PUBLIC_URL, policy: "sign-in" };
        const guard = createTokenGuard({ ...options, origins: ["https://admin.app.example"] });
        const requestOf = (method: string, headers: object) =>
          new Request("http://inner", { method, headers: { host: "app.example", ...headers } });
        const brief = async (answer?: Response) =>
          !answer || answer.ok ? "ok" : `${answer.status} ${(await answer.json()).code}`;
        const ask = async (method: string, headers: object) =>
          brief((await guard.check(requestOf(method, headers))).refusal);
        const { token } = await world.signIn(gateway);
        const [authorization, cookie] = [`Bearer ${token}`, `a=1; __Host-veilgate=${token}; b=2`];

        expect((await guard.signIn(requestOf("POST", { authorization }))).headers.get("set-cookie")).toMatch(
          new RegExp(
            `^__Host-veilgate=${token}; Max-Age=3[56]\\d\\d; Path=/; Secure; HttpOnly; SameSite=Lax$`,
          ),
        );
        for (const [headers, expected] of [
          [{}, "401 UNAUTHORIZED"],
          [{ cookie }, "401 UNAUTHORIZED"],
          [{ authorization: "Bearer a.b.c" }, "401 TOKEN_INVALID"],
        ]) {
          const answer = await guard.signIn(requestOf("POST", headers));
          expect([await brief(answer), answer.headers.get("set-cookie")]).toEqual([expected, null]);
        }
        expect(await ask("GET", { cookie: `x__Host-veilgate=${token}; veilgate=${token}` })).toBe(
          "401 UNAUTHORIZED",
        );
        const other = await createTokenGuard({ ...options, policy: "named" }).check(
          requestOf("GET", { cookie }),
        );
        expect(await brief(other.refusal)).toBe("403 TOKEN_POLICY_MISMATCH");

        const crowded = createTokenGuard({ ...options, cookie: "c".repeat(4096 - token.length) });
        const { message } = await (await crowded.signIn(requestOf("POST", { authorization }))).json();
        expect(message).toMatch(/fit in a cookie/);

        for (const own of [
          {},
          { "sec-fetch-site": "same-origin" },
          { origin: "https://app.example" },
          { "sec-fetch-site": "same-site", origin: "https://admin.app.example" },
        ])
          expect(await ask("POST", { cookie, ...own })).toBe("ok");
        for (const foreign of [
          { "sec-fetch-site": "cross-site" },
          { "sec-fetch-site": "same-site", origin: "https://blog.app.example" },
          { origin: "https://app.example.other.example" },
          { origin: "null" },
        ]) {
          expect([
            await ask("POST", { cookie, ...foreign }),
            await ask("GET", { cookie, upgrade: "websocket", ...foreign }),
            await brief(await guard.signIn(requestOf("POST", { authorization, ...foreign }))),
            await brief(await guard.signOut(requestOf("GET", { cookie, ...foreign }))),
          ]).toEqual(Array(4).fill("403 ORIGIN_REFUSED"));
          expect(await ask("GET", { cookie, ...foreign })).toBe("ok");
          expect(await ask("POST", { authorization, ...foreign })).toBe("ok");
        }

        async function signOut(headers: object) {
          const answer = await guard.signOut(requestOf("DELETE", headers));
          expect(answer.headers.get("set-cookie")).toMatch(/^__Host-veilgate=; Max-Age=0;/);
          return brief(answer);
        }
        expect([await signOut({ cookie }), await signOut({ cookie }), await signOut({})]).toEqual([
          "ok",
          "ok",
          "ok",
        ]);
        expect(await ask("GET", { cookie })).toBe("401 TOKEN_REVOKED");
        await gateway.stop();
        expect([await ask("GET", { cookie }), await signOut({ cookie })]).toEqual(
          Array(2).fill("503 GATEWAY_UNAVAILABLE"),
        );
        expect(() => createTokenGuard({ ...options, cookie: "a; Domain=b" })).toThrow(/cookie's name/);
        expect(() => createTokenGuard({ ...options, origins: ["https://a.example/"] })).toThrow(/no path/);
      });

      test("refuses an expired token, and everyone while the gateway is down", async () => {
        const gateway = await world.start({ ...(await database()), VEILGATE_TOKEN_SECONDS: "60" });
        const [ask, offline] = [await guarded(gateway), await guarded(gateway, { checkLogout: false })];
        const { token, did } = await world.signIn(gateway);
        expect([await ask(token), await offline(token)]).toEqual([`200 ${did}`, `200 ${did}`]);
        gateway.time.ahead = -61;
        const old = await world.signIn(gateway);
        gateway.time.ahead = 0;
        expect([await offline(old.token), await me(gateway, old)]).toEqual([
          "401 TOKEN_EXPIRED",
          "401 TOKEN_EXPIRED",
        ]);
        const cold = await guarded(gateway);
        await gateway.stop();
        expect([await ask(token), await cold(token), await offline(token)]).toEqual([
          "503 GATEWAY_UNAVAILABLE",
          "503 GATEWAY_UNAVAILABLE",
          `200 ${did}`,
        ]);
      });
    });
  });

  test.each(["logout", "deleting its session"])("%s ends one token, on every replica", async (way) => {
    const { a, b } = shared;
    const [session, other] = [await world.signIn(a), await world.signIn(a)];
    const { id, secret, token } = session;
    if (way === "logout")
      for (const replica of [a, b]) await replica.succeed("POST", "/v1/logout", { bearer: token });
    else await a.succeed("DELETE", `/v1/sessions/${id}`, { bearer: secret });
    expect([await me(b, session), await me(b, other)]).toEqual(["401 TOKEN_REVOKED", "200 ok"]);
    expect(await (await guarded(b, { audience: "shop" }))(token)).toBe("401 TOKEN_REVOKED");
    expect((await b.call("GET", `/v1/sessions/${id}`, { bearer: secret })).brief).toBe("404 SESSION_UNKNOWN");
  });

  describe("a signing key", () => {
    const rotate = (gateway, json = {}, bearer = ADMIN_KEY) =>
      gateway.call("POST", "/v1/keys/rotate", { json, bearer });

    test("is published before it signs, and revoked only when the operator says so", async () => {
      const gateway = await world.start({ ...(await database()), VEILGATE_SESSION_SECONDS: "3000" });
      const before = await world.signIn(gateway);
      expect((await rotate(gateway, {}, API_KEY)).brief).toBe("401 UNAUTHORIZED");
      const { kid } = (await rotate(gateway)).body;
      expect(await kids(gateway)).toEqual([kidOf(before), kid]);
      expect(kidOf(await world.signIn(gateway))).toBe(kidOf(before));
      // They are opened first, since the wallet's clock stays behind and a proof can't be older than its request.
      const sessions = [await gateway.scan(), await gateway.scan()];
      async function finishNext() {
        const session = sessions.shift();
        const { token } = await world.respond("ada", session.request);
        expect((await gateway.post(session, token)).brief).toBe("200 ok");
        return gateway.read(session);
      }
      gateway.time.ahead = 600;
      const after = await finishNext();
      expect([kidOf(after), await me(gateway, before)]).toEqual([kid, "200 ok"]);

      const last = (await rotate(gateway, { revokeOld: true })).body;
      expect([await kids(gateway), await me(gateway, before)]).toEqual([[last.kid], "401 TOKEN_INVALID"]);
      expect(kidOf(await finishNext())).toBe(last.kid);
    });

    test("survives a restart, is replaced when it is old, and then leaves the JWKS", async () => {
      const env = await withClockAhead(await database());
      const first = await world.start(env);
      const session = await world.signIn(first);
      await first.stop();
      const gateway = await world.start(env);
      expect([await me(gateway, session), kidOf(await world.signIn(gateway))]).toEqual([
        "200 ok",
        kidOf(session),
      ]);
      gateway.time.ahead = 30 * 86_400;
      await expect
        .poll(() => kids(gateway), { timeout: 15_000 })
        .toEqual([kidOf(session), expect.any(String)]);
      const [, next] = await kids(gateway);
      gateway.time.ahead += 3 * 3600;
      await expect.poll(() => kids(gateway), { timeout: 15_000 }).toEqual([next]);
    });

    onOneDatabase(() => {
      test("is of no use under another secret, whose gateway makes its own and ends no token", async () => {
        const env = await database();
        const first = await world.start({ ...env, VEILGATE_SECRET: "a".repeat(32) });
        const session = await world.signIn(first);
        await first.stop();
        const second = await world.start({ ...env, VEILGATE_SECRET: "b".repeat(32) });
        expect(kidOf(await world.signIn(second))).not.toBe(kidOf(session));
        expect(await me(second, session)).toBe("200 ok");
      });
    });
  });
}
