import { hashSecret } from "@veilgate/service";
import { decodeJwt } from "jose";
import { type Configuration, Provider } from "oidc-provider";

/**
 * A provider that gives a browser a separate session for each client. oidc-provider has one session, with one account,
 * for all of them. But each client has its own policy and its own `sub`, so a sign-in at one must mean nothing at another.
 */
export class PerClientProvider extends Provider {
  constructor(issuer: string, configuration: Configuration) {
    super(issuer, configuration);
    this.use(async (context, next) => {
      const resumed = /^\/auth\/([^/]+)/i.exec(context.path)?.[1];
      context.state.clientId = resumed
        ? (await this.Interaction.find(resumed))?.params.client_id
        : clientNamedIn(new URLSearchParams(context.querystring));
      await next();
    });
  }

  override cookieName(type: "session" | "interaction" | "resume"): string {
    const name = super.cookieName(type);
    return type === "session" ? `${name}_${hashSecret(currentClientId()).slice(0, 16)}` : name;
  }

  /** The path is the issuer's own, since a proxy may have cut a prefix from the request's. */
  override pathFor(name: string, options?: object): string {
    const path = super.pathFor(name, { ...options, mountPath: new URL(this.issuer).pathname });
    if (name !== "end_session_confirm") return path;
    return `${path}?${new URLSearchParams({ client_id: currentClientId() })}`;
  }
}

function currentClientId(): string {
  return String(Provider.ctx?.state.clientId ?? "");
}

/** This only chooses a cookie. The provider checks both parameters. */
function clientNamedIn(query: URLSearchParams): unknown {
  try {
    return query.get("client_id") || decodeJwt(query.get("id_token_hint") ?? "").aud;
  } catch {
    return undefined;
  }
}
