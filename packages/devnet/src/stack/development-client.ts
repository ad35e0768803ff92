import { type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { DEVELOPMENT_CLIENT_SECRET } from "@veilgate/server/internal";
import { z } from "zod";

/** The local stack's OpenID Connect client. Its secret is the same for everyone, and production refuses it. */
export interface DevelopmentClient {
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** The stack serves nothing there: it is for the developer's own app. */
  redirectUri: string;
}

type Listed = Omit<DevelopmentClient, "issuer"> & { policy: string };

/** Its policy is the first that is wholly off chain. */
export function developmentClientOf({ policies }: CompiledProject): Listed | undefined {
  const policy = policies.find((each) => queriesOn("offChain", each).length === each.queries.length);
  return (
    policy && {
      clientId: "development-client",
      clientSecret: DEVELOPMENT_CLIENT_SECRET,
      redirectUri: "http://127.0.0.1:4000/callback",
      policy: policy.name,
    }
  );
}

/** Adds the development client to the user's `VEILGATE_OIDC_CLIENTS`. */
export function withClient(setting: string | undefined, client: Listed | undefined): string | undefined {
  if (!client) return setting;
  const { redirectUri, ...rest } = client;
  const own = {
    ...rest,
    name: "Development client",
    redirectUris: [redirectUri],
    postLogoutRedirectUris: [new URL("/", redirectUri).href],
  };
  try {
    return JSON.stringify([...z.array(z.unknown()).parse(JSON.parse(setting?.trim() || "[]")), own]);
  } catch {
    throw new VeilgateError("SETTING_INVALID", "VEILGATE_OIDC_CLIENTS must be a JSON list of clients.");
  }
}

export function describeClient({ policy: _, ...client }: Listed, gatewayUrl: string): DevelopmentClient {
  return { issuer: `${gatewayUrl}/oidc`, ...client };
}
