import { decodeProtectedHeader, generateKeyPair, SignJWT } from "jose";
import { sql } from "kysely";
import * as openid from "openid-client";
import { beforeAll, expect, test } from "vitest";
import { connect, withClockAhead } from "../support/databases.js";
import { ADMIN_KEY } from "../support/gateway-world.js";
import {
  connectApp,
  ENDED,
  fetchAt,
  ISSUER,
  newBrowser,
  oidcSettings,
  outcomeOf,
  proveOnPage,
  secretOf,
  startLogoutReceiver,
  WORKING,
} from "../support/oidc.js";
import { AGE, createProject, queryOf } from "../support/projects.js";
import type { Suite } from "./suite.js";

export function testOidc({ world, database, onOneDatabase }: Suite) {
  let [a, b, shop, shopAtB, forum, receiver, clients] = [];
  const appOf = (clientId: string, replica = a, auth?) => connectApp(world, replica, clientId, auth);

  beforeAll(async () => {
    receiver = await startLogoutReceiver();
    const told = { backchannelLogoutUri: receiver.url };
    clients = {
      shop: { policy: "unique", ...told },
      twin: "unique",
      forum: { policy: "sign-in", ...told },
      named: "named",
      brief: { policy: "brief", ...told },
      page: { policy: "sign-in", clientSecret: undefined },
    };
    const env = { ...(await database()), ...oidcSettings(clients) };
    [a, b = a] = await Promise.all(
      Array.from({ length: env.DATABASE_URL ? 2 : 1 }, () => world.startShared(env)),
    );
    [shop, shopAtB, forum] = await Promise.all([appOf("shop"), appOf("shop", b), appOf("forum")]);
    return () => Promise.all([a.stop(), b.stop()]);
  });

  test("openid-client signs in across replicas, and learns no DID or nullifier", async () => {
    const browser = newBrowser(a, b);
    const code = await shop.getCode(browser);
    const tokens = await shopAtB.redeem(code);
    const [claims, userinfo, refreshed] = [
      tokens.claims(),
      await shop.userinfo(tokens),
      await shop.refresh(tokens),
    ];
    const person = { sub: expect.stringMatching(/^[0-9a-f]{64}$/), policy: "unique", disclosed: {} };
    expect(userinfo).toEqual({ ...person, proofs: ["verified"], simulated: true });
    const [time, text] = [expect.any(Number), expect.any(String)];
    const registered = {
      iss: ISSUER,
      aud: "shop",
      iat: time,
      exp: time,
      auth_time: time,
      nonce: text,
      sid: text,
    };
    expect(claims).toEqual({ ...userinfo, ...registered });
    expect(refreshed.claims()).toMatchObject({ ...userinfo, sid: claims.sid, auth_time: claims.auth_time });
    expect([tokens.expires_in, claims.exp - claims.iat]).toEqual([3600, 3600]);

    expect(code.session.request.body.reason).toMatch(/^To sign in to shop\. Go on only if/);
    const { did, nullifier, id } = await a.read(code.session);
    for (const value of [did, nullifier, BigInt(nullifier).toString(16), id])
      expect(JSON.stringify([code.url, tokens, claims])).not.toContain(value);
    for (const { line } of browser.cookies.values())
      expect(line).toMatch(/path=\/id\/oidc.*lax; secure; httponly/);
  });

  test("a reused code is refused, and ends the tokens that it gave", async () => {
    const code = await shop.getCode();
    const tokens = await shop.redeem(code);
    expect(await outcomeOf(shopAtB.redeem(code))).toBe("invalid_grant");
    expect(await shop.use(tokens)).toEqual(ENDED);
  });

  test("of requests that race for a code on two replicas, one gets tokens", async () => {
    const code = await shop.getCode();
    const apps = Array.from({ length: 8 }, (_, index) => (index % 2 ? shop : shopAtB));
    const outcomes = await Promise.all(apps.map((app) => outcomeOf(app.redeem(code))));
    expect(outcomes.sort()).toEqual([...Array(7).fill("invalid_grant"), "ok"]);
  });

  test("a logout ends one client's tokens, and the client is told", async () => {
    const browser = newBrowser(a, b);
    const [tokens, others] = [await shop.signIn(browser), await forum.signIn(browser)];
    const wish = { id_token_hint: tokens.id_token, post_logout_redirect_uri: "https://shop.example/bye" };
    const page = await browser.visit(`${ISSUER}/logout?${new URLSearchParams(wish)}`);
    expect(await shop.use(tokens)).toEqual(WORKING);
    expect((await browser.submit(page)).url.href).toBe("https://shop.example/bye");
    expect([await shopAtB.use(tokens), await shop.remembers(browser)]).toEqual([ENDED, false]);
    expect([await forum.use(others), await forum.remembers(browser)]).toEqual([WORKING, true]);
    await receiver.expectLogout(a, tokens);
  });

  test("no token outlasts validFor, and at its end the client is told and nothing is left", async () => {
    const env = { ...(await withClockAhead(await database())), ...oidcSettings(clients) };
    const gateway = await world.start(env);
    const [app, browser] = [await appOf("brief", gateway), newBrowser(gateway)];
    const code = await app.getCode(browser);
    const endsAt = (await gateway.read(code.session)).proofs[0].provedAt + 300;
    const tokens = await app.redeem(code);
    expect(tokens.claims().exp).toBeLessThanOrEqual(endsAt);
    gateway.time.ahead = 200;
    const later = await app.refresh(tokens);
    expect(later.expires_in).toBeLessThanOrEqual(100);
    expect(later.claims().exp + 200).toBeLessThanOrEqual(endsAt);
    gateway.time.ahead = 300;
    expect([await app.use(later), await app.remembers(browser)]).toEqual([ENDED, false]);
    await receiver.expectLogout(gateway, tokens);

    // PGlite serves one process.
    if (!env.DATABASE_URL) return;
    gateway.time.ahead = 15 * 86_400;
    const db = await connect(env);
    const left = sql`select from gateway_oidc_records union all select from gateway_oidc_sign_ins`;
    await expect.poll(async () => (await left.execute(db)).rows, { timeout: 10_000 }).toEqual([]);
    await db.destroy();
  });

  onOneDatabase(() => {
    test("discovery names the public URL, whatever the request's headers say", async () => {
      const headers = { "x-forwarded-host": "other.example", "x-forwarded-proto": "http" };
      const found = await fetchAt(a, `${ISSUER}/.well-known/openid-configuration`, { headers });
      expect(await found.json()).toMatchObject({
        issuer: ISSUER,
        token_endpoint: `${ISSUER}/token`,
        end_session_endpoint: `${ISSUER}/logout`,
        response_types_supported: ["code"],
        subject_types_supported: ["pairwise"],
        id_token_signing_alg_values_supported: ["RS256"],
        backchannel_logout_supported: true,
      });
    });

    test("another client's code, a wrong verifier and a wrong secret are refused, and don't spend the code", async () => {
      const code = await shop.getCode();
      const wrong = {
        ...code,
        checks: { ...code.checks, pkceCodeVerifier: openid.randomPKCECodeVerifier() },
      };
      const [twin, impostor, secretless] = await Promise.all([
        appOf("twin"),
        appOf("shop", a, openid.ClientSecretPost(secretOf("twin"))),
        appOf("shop", a, openid.None()),
      ]);
      const tries = [twin.redeem(code), shop.redeem(wrong), impostor.redeem(code), secretless.redeem(code)];
      expect(await Promise.all(tries.map(outcomeOf))).toEqual([
        ...["invalid_grant", "invalid_grant"],
        ...["invalid_client", "invalid_client"],
      ]);
      const tokens = await (await appOf("shop", a, openid.ClientSecretPost(secretOf("shop")))).redeem(code);
      expect(await outcomeOf(twin.refresh(tokens))).toBe("invalid_grant");
    });

    test.each([
      { redirect_uri: "https://forum.example/callback" },
      { redirect_uri: "https://shop.example/callback/more" },
      { client_id: "nobody" },
    ])("%o gets a page, and no redirect", async (parameters) => {
      const { status, url, body } = await shop.begin(newBrowser(a), parameters);
      expect([status, url.pathname]).toEqual([400, "/id/oidc/auth"]);
      expect(body).toMatch(/invalid_redirect_uri|invalid_client/);
    });

    test.each([
      [{ code_challenge: "", code_challenge_method: "" }, "invalid_request"],
      [{ code_challenge_method: "plain" }, "invalid_request"],
      [{ scope: "profile" }, "invalid_request"],
    ])("%o is refused before anyone proves", async (parameters, error) => {
      expect((await shop.begin(newBrowser(a), parameters)).url.searchParams.get("error")).toBe(error);
    });

    test("a browser is remembered by one client alone, and sub differs between clients and people", async () => {
      const [browser, twin] = [newBrowser(a, b), await appOf("twin")];
      const first = await forum.signIn(browser);
      expect([await shop.remembers(browser), await twin.remembers(browser)]).toEqual([false, false]);
      const [atShop, atTwin] = [await shop.signIn(browser), await twin.signIn(browser)];
      const again = await forum.redeem(await forum.begin(browser));
      expect(again.claims()).toMatchObject({ sub: first.claims().sub, policy: "sign-in" });
      const subs = [first, atShop, atTwin, await shop.signIn(undefined, "bob")].map(
        (each) => each.claims().sub,
      );
      expect(new Set(subs).size).toBe(4);
      expect((await shopAtB.signIn()).claims().sub).toBe(atShop.claims().sub);
    });

    test("the page takes only a verified session that it opened, and only in its own browser", async () => {
      const browser = newBrowser(a, b);
      const [{ url }, atForum, inAnotherTab] = [
        await shop.begin(browser),
        await forum.begin(browser),
        await shop.begin(browser),
      ];
      const unanswered = await browser.visit(`${url}/session`, '{"policy": "sign-in"}');
      expect((await a.read(JSON.parse(unanswered.body))).policy).toBe("unique");
      for (const { id } of [
        JSON.parse(unanswered.body),
        await proveOnPage(world, a, browser, atForum.url),
        await proveOnPage(world, a, browser, inAnotherTab.url),
        { id: "none" },
      ]) {
        const refused = await browser.visit(`${url}/finish`, { session: id });
        expect([refused.status, refused.url.href]).toEqual([400, `${url}/finish`]);
      }
      const own = await proveOnPage(world, a, browser, url);
      const guessing = newBrowser(a);
      guessing.cookies.set("", { pair: `veilgate_interaction=${url.href.split("/").at(-1)}`, path: "/" });
      expect((await guessing.visit(`${url}/finish`, { session: own.id })).status).toBe(410);
      expect((await browser.visit(`${url}/finish`, { session: own.id })).url.searchParams.has("code")).toBe(
        true,
      );
      const reloaded = await browser.visit(url);
      expect([reloaded.status, reloaded.headers.get("content-type")]).toEqual([
        410,
        "text/html; charset=utf-8",
      ]);
      const cancelled = await browser.visit(`${atForum.url}/cancel`, {});
      expect(cancelled.url.searchParams.get("error")).toBe("access_denied");
    });

    test("prompt=login asks for a new proof, and another person's ends the first one's sign-in", async () => {
      const browser = newBrowser(a, b);
      const first = await shop.signIn(browser);
      const switching = await shop.getCode(browser, "bob", { prompt: "login" });
      const second = await shop.redeem({ ...switching, ...(await browser.submit(switching)) });
      expect(second.claims().sub).not.toBe(first.claims().sub);
      expect([await shop.use(first), await shop.use(second)]).toEqual([ENDED, WORKING]);
    });

    test("the same person's new proof ends their earlier sign-in, and the client is told", async () => {
      const browser = newBrowser(a, b);
      const first = await shop.signIn(browser);
      const second = await shop.signIn(browser, "ada", { prompt: "login" });
      expect([await shop.use(first), await shop.use(second)]).toEqual([ENDED, WORKING]);
      await receiver.expectLogout(a, first);
    });

    test("in a browser that has lost its cookie, a logout ends the sign-in that a true hint names", async () => {
      const [tokens, others] = [await shop.signIn(), await shop.signIn()];
      const logOut = async (id_token_hint: string) => {
        const browser = newBrowser(a, b);
        return browser.submit(await browser.visit(`${ISSUER}/logout`, { id_token_hint }));
      };
      const forged = new SignJWT(others.claims()).setProtectedHeader({ alg: "ES256", kid: "unknown" });
      await logOut(await forged.sign((await generateKeyPair("ES256")).privateKey));
      expect((await logOut(tokens.id_token)).body).toContain("You are signed out");
      expect([await shop.use(tokens), await shop.use(others)]).toEqual([ENDED, WORKING]);
    });

    test("a logout must name its client, and leads only to a listed URL", async () => {
      const browser = newBrowser(a);
      const tokens = await shop.signIn(browser, "ada", { scope: "openid offline_access", prompt: "consent" });
      for (const query of ["", "client_id=shop&post_logout_redirect_uri=https://forum.example/bye"])
        expect((await browser.visit(`${ISSUER}/logout?${query}`)).status).toBe(400);
      const done = await browser.submit(await browser.visit(`${ISSUER}/logout`, { client_id: "shop" }));
      expect([done.status, done.url.href]).toEqual([200, `${ISSUER}/logout/success`]);
      expect(await shop.use(tokens)).toEqual(ENDED);
    });

    test("userinfo takes a POST, and a body that is too large or no form is refused", async () => {
      const { access_token } = await shop.signIn();
      async function post(path: string, body) {
        const answer = await fetchAt(a, ISSUER + path, { method: "POST", body });
        return `${answer.status} ${(await answer.json()).error ?? "ok"}`;
      }
      expect([
        await post("/userinfo", new URLSearchParams({ access_token })),
        await post("/token", new URLSearchParams({ code: "x".repeat(70_000) })),
        await post("/token", "{}"),
        await post("/token", undefined),
      ]).toEqual(["200 ok", "413 invalid_request", "400 invalid_request", "400 invalid_request"]);
    });

    test("disclosed values are claims", async () => {
      const app = await appOf("named");
      const code = await app.getCode();
      const tokens = await app.redeem(code);
      const [label, , count] = (await a.read(code.session)).proofs.map(({ disclosed }) => disclosed);
      const disclosed = { label: label.label, "2.count": count.count, "3.count": count.count };
      const claims = { ...disclosed, disclosed, proofs: ["verified", "skipped", "verified", "verified"] };
      expect(label.label).toContain("Zoë");
      expect(tokens.claims()).toMatchObject(claims);
      expect(await app.userinfo(tokens)).toMatchObject(claims);
      const log = a.log.map((line) => JSON.stringify(JSON.parse(line))).join();
      for (const value of ["Zoë", "eyJ", tokens.access_token, secretOf("named")])
        expect(log).not.toContain(value);
    });

    test("the claims say which alternative was proved, and whoever proves none gets no code", async () => {
      const alternative = (name: string, birthday: object, circuit = "V3") => ({
        ...queryOf(AGE, { birthday }),
        name,
        circuitId: `credentialAtomicQuery${circuit}`,
      });
      const anyOf = [
        alternative("ancient", { $lt: 19000101 }),
        alternative("old", {}, "SigV2"),
        alternative("new", {}),
      ];
      const folder = await createProject({
        name: "Club",
        policies: { either: { validFor: "1d", queries: [{ anyOf }] } },
      });
      const env = { ...oidcSettings({ shop: "either" }), VEILGATE_POLICY_FILE: `${folder}/veilgate.yaml` };
      const gateway = await world.start({ ...(await database()), ...env });
      const [app, browser] = [await appOf("shop", gateway), newBrowser(gateway)];
      const { url, checks } = await app.begin(browser);
      const finish = ({ id }) => browser.visit(`${url}/finish`, { session: id });

      const wallet = await world.stack.people.holder("someone with no credential");
      const empty = await proveOnPage(world, gateway, browser, url, wallet);
      expect([empty.answer.code, (await finish(empty)).status]).toEqual(["PROOF_MISSING", 400]);
      const session = await proveOnPage(world, gateway, browser, url, "ada", { alternatives: ["new"] });
      const tokens = await app.redeem({ ...(await finish(session)), checks });
      const claims = { proved: ["new"], "2.birthday": 19960424 };
      expect([tokens.claims(), await app.userinfo(tokens)]).toMatchObject([claims, claims]);
    });

    test("a public client's refresh token works once", async () => {
      const app = await appOf("page", a, openid.None());
      const first = await app.signIn();
      const second = await app.refresh(first);
      expect(await outcomeOf(app.refresh(first))).toBe("invalid_grant");
      expect(await app.use(second)).toEqual(ENDED);
    });

    test("across a restart with new secrets, sub and tokens stay, and a logout that failed is sent again", async () => {
      const down = Object.assign(await startLogoutReceiver(), { status: 500 });
      const own = { policy: "unique", backchannelLogoutUri: down.url };
      const stored = await database();
      const before = await world.start({
        ...stored,
        ...oidcSettings({ shop: own, twin: "unique" }),
        VEILGATE_SECRET: secretOf("before"),
      });
      const [app, browser] = [await appOf("shop", before), newBrowser(before)];
      const [kept, reused] = [await app.signIn(browser), await app.getCode()];
      const [ended, atTwin] = [await app.redeem(reused), await (await appOf("twin", before)).signIn()];
      await app.begin(browser, { prompt: "login" });
      await outcomeOf(app.redeem(reused));
      async function findFailure() {
        // This spares the waits between attempts.
        before.time.ahead = Math.min(before.time.ahead + 1, 30);
        const { checks } = await before.succeed("GET", "/ready?fresh");
        return checks.find(({ name }) => name === "back-channel logout")?.reason;
      }
      await expect.poll(findFailure, { interval: 250, timeout: 30_000 }).toMatch("The client shop");
      await before.stop();

      const db = await connect(stored);
      const tables = ["records", "keys", "sign_ins"].map((name) => db.selectFrom(`gateway_oidc_${name}`));
      const copy = JSON.stringify(await Promise.all(tables.map((table) => table.selectAll().execute())));
      await db.destroy();
      const cookie = [...browser.cookies.values()].find(({ pair }) => /^veilgate_[\w-]{16}=/.test(pair)).pair;
      for (const value of [kept.access_token, kept.refresh_token, cookie.split("=")[1], '\\"d\\"'])
        expect(copy).not.toContain(value);

      down.status = 200;
      const after = await world.start(
        {
          ...stored,
          ...oidcSettings({ shop: { ...own, clientSecret: secretOf("new") }, twin: "sign-in" }),
          VEILGATE_SECRET: secretOf("after"),
        },
        before.time.ahead + 10,
      );
      const renewed = await appOf("shop", after, openid.ClientSecretBasic(secretOf("new")));
      expect((await renewed.signIn()).claims().sub).toBe(kept.claims().sub);
      expect(await renewed.use(kept)).toEqual(WORKING);
      // That client has another policy now.
      expect(await (await appOf("twin", after)).use(atTwin)).toEqual(ENDED);
      await down.expectLogout(after, ended);
      const leaving = await newBrowser(after).visit(`${ISSUER}/logout?id_token_hint=${kept.id_token}`);
      expect([leaving.status, leaving.body]).toEqual([
        200,
        expect.stringContaining("confirm?client_id=shop"),
      ]);
      expect(await renewed.use(kept)).toEqual(ENDED);
    });

    test("keys rotate with the gateway's, sign-ins outlast a token, and requests are limited", async () => {
      const env = { ...(await database()), ...oidcSettings(clients), VEILGATE_SESSIONS_PER_MINUTE: "5" };
      const gateway = await world.start(env);
      const rotate = (json) => gateway.succeed("POST", "/v1/keys/rotate", { bearer: ADMIN_KEY, json });
      const tokens = await (await appOf("forum", gateway)).signIn();
      await rotate({});
      const app = await appOf("forum", gateway);
      gateway.time.ahead = 7200;
      expect(await outcomeOf(app.userinfo(tokens))).toBe("invalid_token");
      const later = await app.refresh(tokens);
      expect(decodeProtectedHeader(later.id_token).kid).not.toBe(decodeProtectedHeader(tokens.id_token).kid);

      const sixTimes = (call) => Promise.all(Array.from({ length: 6 }, call));
      expect(await sixTimes(() => outcomeOf(app.refresh(tokens)))).toContain("temporarily_unavailable");
      expect(await sixTimes(async () => (await app.begin(newBrowser(gateway))).status)).toContain(429);
      expect(await sixTimes(() => outcomeOf(app.userinfo(later)))).toEqual(Array(6).fill("ok"));

      await rotate({ revokeOld: true });
      expect(await outcomeOf(app.userinfo(later))).toBe("invalid_token");
      await receiver.expectLogout(gateway, tokens);
    });

    test("a proof from before revokeOld begins no sign-in after it", async () => {
      const gateway = await world.start({ ...(await database()), ...oidcSettings({ shop: "sign-in" }) });
      const browser = newBrowser(gateway);
      const { url } = await (await appOf("shop", gateway)).begin(browser);
      const { id } = await proveOnPage(world, gateway, browser, url);
      await gateway.succeed("POST", "/v1/keys/rotate", { bearer: ADMIN_KEY, json: { revokeOld: true } });
      const { status, body } = await browser.visit(`${url}/finish`, { session: id });
      expect([status, body]).toEqual([400, expect.stringContaining("Your proof no longer counts.")]);
    });

    test.each([
      ["gone", "which the policy file lacks"],
      ["mixed", "which is not wholly off chain"],
    ])("a client with the policy %s stops the start", async (policy, message) => {
      await expect(world.start(oidcSettings({ shop: policy }))).rejects.toThrow(message);
    });
  });
}
