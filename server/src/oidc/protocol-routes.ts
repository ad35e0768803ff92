import { IncomingMessage } from "node:http";
import { VeilgateError } from "@veilgate/protocol";
import { limitRate, type Route } from "@veilgate/service";
import type { Provider } from "oidc-provider";
import { z } from "zod";
import type { Parts } from "../parts.js";
import type { SigningKeys } from "../tokens/signing-keys.js";
import { oidcRoute } from "./route.js";

type Call = Parameters<Route["handle"]>[0];

interface ProtocolParts extends Pick<Parts, "callers" | "settings"> {
  issuer: string;
  keys: SigningKeys;
  currentProvider(): Promise<Provider>;
}

/** The endpoints of OpenID Connect. Only these reach oidc-provider. */
export function protocolRoutes({ callers, currentProvider, issuer, keys, settings }: ProtocolParts): Route[] {
  const toProvider = async ({ body, request, response }: Call): Promise<undefined> => {
    const url = request.url.replace(/\/oidc/i, "");
    await (await currentProvider()).callback()(replay(request, url, body), response);
  };
  // An app's server calls these for all of its users.
  const forApps = { isUnmetered: true, handle: toProvider } as const;
  const forBrowsers = { mediaType: "text/html", handle: toProvider };
  // Anyone can make these two store a record.
  const limits = [limitRate(settings.VEILGATE_SESSIONS_PER_MINUTE, callers.hasApiKey)];

  /** A browser sends no cookie with another site's POST, and does send it with the GET that follows. */
  const redirectToGet = (path: string): Route =>
    oidcRoute(issuer, {
      method: "post",
      path,
      mediaType: "text/html",
      body: z.string(),
      maxBodyBytes: 8192,
      handle: ({ body, response }) => response.redirect(303, `${issuer}${path}?${new URLSearchParams(body)}`),
    });

  const routes: Parameters<typeof oidcRoute>[1][] = [
    { method: "get", path: "/.well-known/openid-configuration", ...forApps },
    { method: "post", path: "/token", body: z.string(), ...forApps },
    { method: "get", path: "/userinfo", ...forApps },
    { method: "post", path: "/userinfo", body: z.string(), ...forApps },
    {
      method: "get",
      path: "/jwks",
      isUnmetered: true,
      // The provider knows only the keys that this replica's secret opens.
      handle: () => keys.maintain().then(keys.published),
    },
    { method: "get", path: "/auth", ...forBrowsers, limits },
    { method: "get", path: "/auth/:uid", ...forBrowsers },
    {
      method: "get",
      path: "/logout",
      ...forBrowsers,
      limits,
      handle(call) {
        const { client_id, id_token_hint } = call.request.query;
        if (client_id || id_token_hint) return toProvider(call);
        // The provider would find no session, and say that the person is signed out.
        throw new VeilgateError(
          "REQUEST_INVALID",
          "A logout must name its app, by id_token_hint or client_id.",
        );
      },
    },
    { method: "post", path: "/logout/confirm", body: z.string(), ...forBrowsers },
    { method: "get", path: "/logout/success", ...forBrowsers },
  ];
  return [...routes.map((route) => oidcRoute(issuer, route)), ...["/auth", "/logout"].map(redirectToGet)];
}

/**
 * A copy of a request whose body has been read. If the provider read it, a caller who sent it slowly would hold one of
 * the places for requests in hand.
 */
function replay({ headers, method, socket }: IncomingMessage, url: string, body: unknown): IncomingMessage {
  const bytes = Buffer.from(String(body ?? ""));
  const copy = Object.assign(new IncomingMessage(socket), { method, url, complete: true });
  copy.headers = { ...headers, "content-length": String(bytes.length) };
  copy.push(bytes);
  copy.push(null);
  return copy;
}
