// oidc-provider is imported from here on, and this file is loaded only by the first request that needs it.
import { hkdfSync } from "node:crypto";
import type { EventEmitter } from "node:events";
import { VeilgateError } from "@veilgate/protocol";
import { type Logger, statusOf } from "@veilgate/service";
import type { JWK } from "jose";
import {
  type Account,
  type ClientMetadata,
  errors,
  interactionPolicy,
  type KoaContextWithOIDC,
  Provider,
} from "oidc-provider";
import type { SigningKeys } from "../tokens/signing-keys.js";
import { createAdapters, SCOPES } from "./adapter.js";
import { PASSED_CLAIMS } from "./claims.js";
import type { Client } from "./clients.js";
import { interactionOver } from "./interaction-routes.js";
import { heedLogoutHints } from "./logout-hints.js";
import type { Page, Pages } from "./page/pages.js";
import { PerClientProvider } from "./per-client-provider.js";
import { toOauthError } from "./route.js";
import { endSignIns, findSignIn, type SignIn, type SignInParts, secondsLeft } from "./sign-ins.js";

export interface ProviderParts extends SignInParts {
  issuer: string;
  keys: SigningKeys;
  logger: Logger;
  pages: Pages;
}

const CODE_SECONDS = 60;
/** Long enough to install a wallet and enrol. */
const INTERACTION_SECONDS = 1800;

/** `keys` are private, and the first one signs. */
export function createProvider(parts: ProviderParts, keys: JWK[], disclosedClaims: string[]): Provider {
  const { issuer, now, pages, settings } = parts;
  const signInOf = oncePerRequest(parts);
  const cookieKey = hkdfSync("sha256", settings.VEILGATE_SECRET ?? "", "", "veilgate/gateway/cookies", 32);
  const withinSignIn =
    (most: number) =>
    ({ oidc }: KoaContextWithOIDC): number =>
      Math.max(1, Math.min(most, secondsLeft(signInOfAccount(oidc), now())));

  const provider = new PerClientProvider(issuer, {
    adapter: createAdapters(parts, signInOf),
    clients: settings.VEILGATE_OIDC_CLIENTS.map((client) => describeClient(issuer, client)),
    jwks: { keys },
    routes: { userinfo: "/userinfo", end_session: "/logout" },
    responseTypes: ["code"],
    scopes: SCOPES,
    claims: { openid: ["sub", ...PASSED_CLAIMS, ...disclosedClaims] },
    clientAuthMethods: ["client_secret_basic", "client_secret_post", "none"],
    pkce: { required: () => true },
    // No route that a page may call reads a cookie.
    clientBasedCORS: () => true,
    cookies: {
      keys: [Buffer.from(cookieKey)],
      names: { session: "veilgate", interaction: "veilgate_interaction", resume: "veilgate_resume" },
      long: { path: new URL(issuer).pathname },
    },

    // An account's id is already its `sub` for one client.
    subjectTypes: ["pairwise"],
    pairwiseIdentifier: (_context, accountId) => accountId,
    sectorIdentifierUriValidate: () => false,
    async findAccount({ oidc }, accountId, token): Promise<Account | undefined> {
      const id = token ? token.grantId : grantIdOf(oidc);
      const signIn = id ? await signInOf(id) : undefined;
      return signIn && { accountId, signIn, claims: () => ({ ...signIn.claims, sub: accountId }) };
    },
    async loadExistingGrant({ oidc }) {
      const { id, clientId } = signInOfAccount(oidc);
      // A browser has one sign-in at a client. No logout could reach an earlier one, so it ends now.
      const earlier = oidc.session?.grantIdFor(clientId);
      if (earlier && earlier !== id) await endSignIns(parts.db, { id: earlier });
      oidc.session?.sidFor(clientId, id);
      return oidc.provider.Grant.find(id);
    },
    interactions: { policy: createPolicy(), url: (_context, { uid }) => `${issuer}/interaction/${uid}` },

    issueRefreshToken: () => true,
    rotateRefreshToken: ({ oidc }) => oidc.client?.clientAuthMethod === "none",
    // Even with the scope offline_access, a logout ends every token.
    expiresWithSession: () => true,
    ttl: {
      AuthorizationCode: withinSignIn(CODE_SECONDS),
      AccessToken: withinSignIn(settings.VEILGATE_TOKEN_SECONDS),
      IdToken: withinSignIn(settings.VEILGATE_TOKEN_SECONDS),
      RefreshToken: withinSignIn(Infinity),
      Interaction: INTERACTION_SECONDS,
      Session: (_context, { accountId }) =>
        Math.max(INTERACTION_SECONDS, accountId ? settings.VEILGATE_OIDC_SECONDS : 0),
    },

    features: {
      devInteractions: { enabled: false },
      dPoP: { enabled: false },
      pushedAuthorizationRequests: { enabled: false },
      resourceIndicators: { enabled: false },
      rpInitiatedLogout: {
        logoutSource(context) {
          const { client, session } = context.oidc;
          const fields = { xsrf: String(session?.state?.secret), logout: "yes" };
          const action = context.oidc.urlFor("end_session_confirm");
          show(context, pages.signOut({ clientName: String(client?.clientName), action, fields }));
        },
        postLogoutSuccessSource: (context) => show(context, pages.signedOut()),
      },
    },
    // backchannel.ts sends these.
    discovery: { backchannel_logout_supported: true, backchannel_logout_session_supported: true },
    renderError(context, { error, error_description }, cause) {
      const isOver = cause instanceof errors.SessionNotFound;
      show(
        context,
        pages.error(isOver ? interactionOver() : { code: error, message: error_description ?? error }),
      );
    },
  });
  provider.Client.prototype.includeSid = () => true;
  // The routes put the issuer's own host and protocol in the forwarding headers.
  provider.proxy = true;
  heedLogoutHints(provider, parts);
  reportFailures(provider, parts.logger);
  return provider;
}

function describeClient(issuer: string, client: Client): ClientMetadata {
  return {
    client_id: client.clientId,
    client_name: client.name ?? client.clientId,
    ...(client.clientSecret
      ? { client_secret: client.clientSecret }
      : { token_endpoint_auth_method: "none" }),
    grant_types: ["authorization_code", "refresh_token"],
    redirect_uris: client.redirectUris,
    post_logout_redirect_uris: client.postLogoutRedirectUris,
    require_auth_time: true,
    // The provider wants one where redirects have several hosts. It is never fetched.
    sector_identifier_uri: `https://${new URL(issuer).host}/${client.clientId}`,
  };
}

function signInOfAccount({ account }: KoaContextWithOIDC["oidc"]): SignIn {
  return account?.signIn as SignIn;
}

/** The sign-in that the browser has just made, or the one that it is remembered by. */
function grantIdOf({ client, result, session }: KoaContextWithOIDC["oidc"]): string | undefined {
  return result?.consent?.grantId ?? (client && session?.grantIdFor(client.clientId));
}

/** A request sees a sign-in in one state. So the request that wins a code gets tokens, even if a loser then ends them. */
function oncePerRequest(parts: SignInParts): (id: string) => Promise<SignIn | undefined> {
  const found = new WeakMap<object, { id: string; signIn: Promise<SignIn | undefined> }>();
  const countGrant = limitGrants(parts);
  return (id) => {
    const context = Provider.ctx as KoaContextWithOIDC;
    const known = found.get(context);
    if (known?.id === id) return known.signIn;
    if (context.oidc.route === "token") countGrant(id);
    const signIn = findSignIn(parts, id, { givesAccess: context.oidc.route !== "userinfo" });
    found.set(context, { id, signIn });
    return signIn;
  };
}

/** Each grant of tokens stores some. They are counted by sign-in, since one server asks for all of its users. */
function limitGrants({ now, settings }: SignInParts): (signInId: string) => void {
  const most = settings.VEILGATE_SESSIONS_PER_MINUTE;
  const counts = new Map<string, number>();
  let since = now();
  return (id) => {
    if (now() - since >= 60) {
      counts.clear();
      since = now();
    }
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    if (most > 0 && count > most)
      throw new VeilgateError(
        "RATE_LIMITED",
        `This sign-in has asked for tokens over ${most} times in a minute.`,
      );
  };
}

function createPolicy(): interactionPolicy.Prompt[] {
  const policy = interactionPolicy.base();
  const hasEnded = ({ oidc }: KoaContextWithOIDC): boolean => !oidc.account;
  const description = "End-User authentication is required";
  policy
    .get("login")
    ?.checks.add(new interactionPolicy.Check("ended", description, "login_required", hasEnded));
  return policy;
}

function show(context: KoaContextWithOIDC, { html, contentSecurityPolicy }: Page): void {
  context.set({ "content-security-policy": contentSecurityPolicy, "referrer-policy": "no-referrer" });
  context.type = "html";
  context.body = html;
}

/** Logs what the provider did not expect, and gives an outage its own status, so that a client tries again. */
function reportFailures(provider: Provider, logger: Logger): void {
  const log = (error: unknown): void => logger.error({ error }, "An OpenID Connect request failed");
  // Without a listener, Koa writes to the console.
  (provider as EventEmitter).on("error", log);
  provider.on("server_error", (context, error) => {
    const status = error instanceof VeilgateError ? statusOf(error.code) : 500;
    if (status !== 429) log(error);
    if (status === 500 || !["token", "userinfo"].includes(context.oidc.route)) return;
    context.status = status;
    context.set("retry-after", status === 429 ? "60" : "5");
    context.body = toOauthError(error as VeilgateError);
  });
}
