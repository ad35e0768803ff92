import type { VeilgateError } from "@veilgate/protocol";
import type { Check, Logger, Route } from "@veilgate/service";
import type { Response } from "express";
import type { Provider } from "oidc-provider";
import type { Parts } from "../parts.js";
import type { OpeningParts } from "../sessions/open-session.js";
import { readToken } from "../tokens/logouts.js";
import { createSigningKeys } from "../tokens/signing-keys.js";
import { probeBackchannels, startBackchannel } from "./backchannel.js";
import { disclosedClaimsOf } from "./claims.js";
import { interactionRoutes, sendPage } from "./interaction-routes.js";
import { createPages } from "./page/pages.js";
import { protocolRoutes } from "./protocol-routes.js";
import { toOauthError } from "./route.js";
import { endSignIns } from "./sign-ins.js";

/** The gateway as an OpenID Connect provider. */
export interface Oidc {
  routes: Route[];
  /** Shows a refusal as a page where a browser has come for one, and otherwise as JSON: OAuth's, for a client. */
  sendRefusal(response: Response, error: VeilgateError): void;
  /** With `revokeOld`, every sign-in ends. */
  rotateKeys(revokeOld: boolean): Promise<void>;
  probe(): Promise<Check[]>;
  stop(): Promise<void>;
}

type OidcParts = OpeningParts &
  Pick<Parts, "callers" | "checker" | "keys" | "limitOpening"> & { logger: Logger };

/** Gives nothing unless a client is listed. `baseUrl` is where browsers and clients reach the gateway. */
export function startOidc(gateway: OidcParts, baseUrl: string): Oidc | undefined {
  const { db, now, policies, settings } = gateway;
  const clients = settings.VEILGATE_OIDC_CLIENTS;
  if (clients.length === 0) return undefined;
  const keys = createSigningKeys(db, settings, now, {
    table: "gateway_oidc_keys",
    // Every client must support RS256, and many take nothing else by default.
    algorithm: "RS256",
    // An ID token comes back as the hint of a logout, for as long as its sign-in lasts.
    lifetime: settings.VEILGATE_OIDC_SECONDS,
  });
  const pages = createPages({ ...gateway, publicUrl: baseUrl });
  const parts = { ...gateway, issuer: `${baseUrl}/oidc`, keys, pages, currentProvider };
  let last: { mark: string; provider: Provider } | undefined;

  /** A provider's keys and claims are fixed, so another is made when they change. Its state is all in the database. */
  async function currentProvider(): Promise<Provider> {
    const [{ createProvider }, opened] = await Promise.all([import("./provider.js"), keys.opened()]);
    const claims = policies.project.policies
      .filter(({ name }) => clients.some(({ policy }) => policy === name))
      .flatMap(disclosedClaimsOf);
    const mark = JSON.stringify([opened.map(({ kid }) => kid), claims]);
    if (last?.mark !== mark) last = { mark, provider: createProvider(parts, opened, claims) };
    return last.provider;
  }

  const backchannels = clients.map((client) => startBackchannel(parts, client));
  const ofProtocol = protocolRoutes(parts);
  return {
    routes: [
      ...ofProtocol,
      ...interactionRoutes({ ...parts, readToken: (token) => readToken(gateway, token) }),
    ],
    sendRefusal(response, error) {
      const route: Route | undefined = response.locals.route;
      if (route?.mediaType === "text/html") sendPage(response, pages.error(error));
      else response.json(route && ofProtocol.includes(route) ? toOauthError(error) : error);
    },
    async rotateKeys(revokeOld) {
      await keys.rotate(revokeOld);
      if (revokeOld) await endSignIns(db, "all");
    },
    probe: () => probeBackchannels(parts),
    stop: async () => void (await Promise.all(backchannels.map((each) => each.stop()))),
  };
}
