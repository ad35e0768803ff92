import { text } from "node:stream/consumers";
import { createLocalJWKSet, jwtVerify } from "jose";
import * as openid from "openid-client";
import { expect } from "vitest";
import type { World } from "../gateway/suite.js";
import type { Client } from "./gateway-client.js";
import { PUBLIC_URL } from "./gateway-world.js";
import { serve } from "./servers.js";

/** As behind a proxy that cuts a prefix from the path. Nothing is sent there: each request goes to a replica. */
const BASE = `${PUBLIC_URL}/id`;
export const ISSUER = `${BASE}/oidc`;

export const secretOf = (clientId: string) => `a-secret-of-${clientId}-for-these-tests-only`;
export const redirectOf = (clientId: string) => `https://${clientId}.example/callback`;

/** The settings for clients, each given by its id as a policy's name or as fields. */
export function oidcSettings(clients: Record<string, string | object>) {
  const list = Object.entries(clients).map(([clientId, fields]) => ({
    clientId,
    clientSecret: secretOf(clientId),
    redirectUris: [redirectOf(clientId), "https://second-host.example/callback"],
    postLogoutRedirectUris: [`https://${clientId}.example/bye`],
    ...(typeof fields === "string" ? { policy: fields } : fields),
  }));
  return { VEILGATE_PUBLIC_URL: BASE, VEILGATE_OIDC_CLIENTS: JSON.stringify(list) };
}

export function fetchAt(replica: Client, url: string | URL, init?: RequestInit) {
  expect(String(url).slice(0, BASE.length + 1)).toBe(`${BASE}/`);
  return fetch(replica.url + String(url).slice(BASE.length), { ...init, redirect: "manual" });
}

/** A browser with no scripts. Its requests go to the replicas in turn, and it stops at a link that leaves the gateway. */
export function newBrowser(...replicas: Client[]) {
  const cookies = new Map<string, { pair: string; path: string; line: string }>();
  let turn = 0;

  async function visit(url: string | URL, form?: Record<string, string> | string) {
    const sent = [...cookies.values()].filter(({ path }) => new URL(url).pathname.startsWith(path));
    const response = await fetchAt(replicas[turn++ % replicas.length], url, {
      headers: { accept: "text/html", cookie: sent.map(({ pair }) => pair).join("; ") },
      ...(form !== undefined && {
        method: "POST",
        body: typeof form === "string" ? form : new URLSearchParams(form),
      }),
    });
    for (const line of response.headers.getSetCookie()) {
      const [pair, path] = [line.split(";")[0], /path=([^;]+)/.exec(line)[1]];
      const key = `${pair.split("=")[0]} ${path}`;
      if (line.includes("1970")) cookies.delete(key);
      else cookies.set(key, { pair, path, line });
    }
    const [next, body] = [response.headers.get("location"), await response.text()];
    if (next?.startsWith(BASE)) return visit(next);
    return { url: new URL(next ?? url), status: response.status, headers: response.headers, body };
  }

  function submit({ body }) {
    const fields = [...body.matchAll(/<input type="hidden" name="(\w+)" value="([^"]*)"/g)];
    return visit(/action="([^"]+)"/.exec(body)[1], Object.fromEntries(fields.map((each) => each.slice(1))));
  }

  return { cookies, visit, submit };
}

export type Browser = ReturnType<typeof newBrowser>;

/** `who` is one of the world's people, by name, or a wallet. */
async function respond(world: World, who, request): Promise<string> {
  if (typeof who !== "string") return (await who.respond(request, { proofs: "simulated" })).token;
  if (request.body.scope.some(({ optional }) => optional)) return (await world.respond(who, request)).token;
  return world.quickToken({ request }, who);
}

/** Does what the hosted page and a wallet do, up to the verified session. */
export async function proveOnPage(
  world: World,
  replica: Client,
  browser: Browser,
  page: URL,
  who = "ada",
  wish = {},
) {
  const opened = await browser.visit(`${page}/session`, JSON.stringify(wish));
  expect(opened.status, opened.body).toBe(201);
  const session = JSON.parse(opened.body);
  const request = await (await fetchAt(replica, session.requestUri)).json();
  const body = await respond(world, who, request);
  const answer = await fetchAt(replica, request.body.callbackUrl, { method: "POST", body });
  return { ...session, request, answer: await answer.json() };
}

/** An app on openid-client, whose server calls one replica. */
export async function connectApp(world: World, replica: Client, clientId: string, auth?: openid.ClientAuth) {
  const config = await openid.discovery(
    new URL(ISSUER),
    clientId,
    undefined,
    auth ?? openid.ClientSecretBasic(secretOf(clientId)),
    {
      [openid.customFetch]: (url, init) => fetchAt(replica, url, init),
      execute: [openid.enableNonRepudiationChecks],
    },
  );

  async function begin(browser: Browser, parameters = {}) {
    const checks = {
      pkceCodeVerifier: openid.randomPKCECodeVerifier(),
      expectedState: openid.randomState(),
      expectedNonce: openid.randomNonce(),
    };
    const url = openid.buildAuthorizationUrl(config, {
      redirect_uri: redirectOf(clientId),
      scope: "openid profile email",
      code_challenge: await openid.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
      code_challenge_method: "S256",
      state: checks.expectedState,
      nonce: checks.expectedNonce,
      ...parameters,
    });
    return { ...(await browser.visit(url)), checks };
  }

  async function getCode(browser = newBrowser(replica), who = "ada", parameters = {}) {
    const { url, checks } = await begin(browser, parameters);
    const session = await proveOnPage(world, replica, browser, url, who);
    expect(session.answer).toEqual({});
    return { ...(await browser.visit(`${url}/finish`, { session: session.id })), checks, session };
  }

  const redeem = ({ url, checks }) => openid.authorizationCodeGrant(config, url, checks);
  const userinfo = (tokens) => openid.fetchUserInfo(config, tokens.access_token, tokens.claims().sub);
  const refresh = (tokens) => openid.refreshTokenGrant(config, tokens.refresh_token);
  return {
    config,
    begin,
    getCode,
    redeem,
    userinfo,
    refresh,
    signIn: async (...args: Parameters<typeof getCode>) => redeem(await getCode(...args)),
    /** The outcomes of a refresh and of userinfo. */
    use: async (tokens) => [await outcomeOf(refresh(tokens)), await outcomeOf(userinfo(tokens))],
    /** Whether the browser gets a code with no proof. */
    async remembers(browser: Browser) {
      const { searchParams } = (await begin(browser, { prompt: "none" })).url;
      if (!searchParams.has("code")) expect(searchParams.get("error")).toBe("login_required");
      return searchParams.has("code");
    },
  };
}

export const [WORKING, ENDED] = [
  ["ok", "ok"],
  ["invalid_grant", "invalid_token"],
];

/** "ok", or OAuth's error code. */
export function outcomeOf(call: Promise<unknown>): Promise<string> {
  return call.then(
    () => "ok",
    (error) => error.error ?? error.cause?.[0]?.parameters.error ?? `HTTP ${error.cause.status}`,
  );
}

/** A client's back-channel logout endpoint. */
export async function startLogoutReceiver() {
  const receiver = {
    status: 200,
    tokens: [] as string[],
    url: await serve(async (request, response) => {
      const token = new URLSearchParams(await text(request)).get("logout_token");
      if (receiver.status === 200) receiver.tokens.push(token);
      response.writeHead(receiver.status).end();
    }),
    /** Waits to be told that the sign-in of these tokens has ended, and checks that as the standard says. */
    async expectLogout(replica: Client, tokens) {
      const { aud, sid, sub } = tokens.claims();
      const keys = createLocalJWKSet(await (await fetchAt(replica, `${ISSUER}/jwks`)).json());
      const expected = { issuer: ISSUER, typ: "logout+jwt" };
      const read = (token) => jwtVerify(token, keys, expected).then(({ payload }) => payload, String);
      await expect
        .poll(() => Promise.all(receiver.tokens.map(read)), { timeout: 30_000 })
        .toContainEqual({
          ...{ iss: ISSUER, aud, sid, sub },
          ...{ iat: expect.any(Number), exp: expect.any(Number), jti: expect.any(String) },
          events: { "http://schemas.openid.net/event/backchannel-logout": {} },
        });
    },
  };
  return receiver;
}
