import { base64, utf8 } from "@scure/base";
import { type ErrorJson, VeilgateError } from "../errors.js";

type Method = "GET" | "POST" | "PATCH" | "DELETE";

/** Gives a route's JSON answer, or throws the issuer's refusal, or `ISSUER_UNAVAILABLE`. */
type Call = <Answer>(method: Method, path: string, body?: object) => Promise<Answer>;

/**
 * Calls the issuer's API as its operator.
 *
 * @example
 * const listIdentities = (client: IssuerClient) => client.call("GET", "/v2/identities");
 */
export interface IssuerClient {
  call: Call;
  identity(did: string): IdentityClient;
}

/**
 * Calls the issuer's API for one of its identities.
 *
 * @example
 * async function revoke(identity: IdentityClient, nonce: number): Promise<void> {
 *   await identity.call("POST", `/credentials/revoke/${nonce}`);
 *   await identity.publish();
 * }
 */
export interface IdentityClient {
  did: string;
  /** Calls a path under `/v2/identities/<did>`. */
  call: Call;
  /** Publishes the identity's state, and resolves once every change made before this call is on chain. */
  publish(): Promise<void>;
}

/**
 * The options of `createIssuerClient`.
 *
 * @example
 * const options: IssuerClientOptions = { auth: `operator:${process.env.ISSUER_PASSWORD}`, timeoutMs: 60_000 };
 */
export interface IssuerClientOptions {
  /** `user:password`. */
  auth: string;
  /** For a call, and for a publish: 5 minutes by default, since a state may have to be proved and mined. */
  timeoutMs?: number | undefined;
}

interface States {
  items: { id: number; status: string }[];
}

/**
 * Makes a client of the issuer's API. Throws `SETTING_INVALID` unless `url` is a plain HTTP or HTTPS URL. Each call
 * throws the issuer's refusal, or `ISSUER_UNAVAILABLE`.
 *
 * @example
 * import { createIssuerClient } from "@veilgate/issuer/client";
 *
 * declare const issuerDid: string;
 *
 * const auth = `operator:${process.env.ISSUER_PASSWORD}`;
 * const client = createIssuerClient("https://issuer.example", { auth });
 * const credentials = await client.identity(issuerDid).call("GET", "/credentials");
 */
export function createIssuerClient(
  url: string,
  { auth, timeoutMs = 300_000 }: IssuerClientOptions,
): IssuerClient {
  // The errors of URL and fetch would quote it, password and all.
  if (!/^https?:\/\/[^@?#]+$/i.test(url) || !URL.canParse(url)) {
    throw new VeilgateError(
      "SETTING_INVALID",
      "The issuer's URL must be HTTP or HTTPS, with no password, query or fragment.",
    );
  }
  const { origin, href } = new URL(url);
  const unavailable = (what: string, cause?: unknown): never => {
    throw new VeilgateError("ISSUER_UNAVAILABLE", `${origin} ${what}.`, { cause });
  };

  async function call<Answer>(method: Method, path: string, body?: object): Promise<Answer> {
    const response = await fetch(href.replace(/\/+$/, "") + path, {
      method,
      headers: {
        authorization: `Basic ${base64.encode(utf8.decode(auth))}`,
        "content-type": "application/json",
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(timeoutMs),
    }).catch((cause) => unavailable("does not answer", cause));
    const answer: unknown = await response.json().catch(() => undefined);
    if (response.ok && answer !== undefined) return answer as Answer;
    if (response.status === 401)
      throw new VeilgateError("UNAUTHORIZED", "The issuer refused the user and password.");
    const { code, message, field, hint } = Object(answer) as Partial<ErrorJson>;
    if (typeof code === "string" && typeof message === "string")
      throw new VeilgateError(code, message, { field, hint });
    return unavailable(`answered HTTP ${response.status}, and not as an issuer does`);
  }

  function identity(did: string): IdentityClient {
    const callOwn: Call = (method, path, body) =>
      call(method, `/v2/identities/${encodeURIComponent(did)}${path}`, body);
    return { did, call: callOwn, publish: () => publish(callOwn, Date.now() + timeoutMs) };
  }
  return { call, identity };
}

/** A busy issuer always has something pending, so this waits for a state that was begun after the call. */
async function publish(call: Call, deadline: number): Promise<void> {
  const latest = async (): Promise<States["items"][number] | undefined> =>
    (await call<States>("GET", "/state/transactions?filter=latest")).items[0];
  // The state after this one may be in the making already, so only the next but one is sure to hold everything.
  const enough = ((await latest())?.id ?? 0) + 2;
  for (let pause = 10; ; pause = Math.min(2000, pause * 2)) {
    await call("POST", "/state/publish");
    if (!(await call<{ pendingActions: boolean }>("GET", "/state/status")).pendingActions) return;
    const { id = 0, status } = (await latest()) ?? {};
    if ((status === "published" ? id : id - 1) >= enough) return;
    if (Date.now() > deadline) {
      throw new VeilgateError("PUBLISH_FAILED", "The state has not been mined yet.", {
        hint: "The issuer goes on trying.",
      });
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
