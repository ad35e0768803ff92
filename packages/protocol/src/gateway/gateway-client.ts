import type { Hash } from "viem";
import { type ErrorJson, VeilgateError } from "../errors.js";
import type {
  NewSession,
  PolicyDescription,
  PolicyMatch,
  RelayState,
  SessionRequest,
  SessionState,
  TokenClaims,
} from "./gateway-api.js";

type SessionKey = Pick<NewSession, "id" | "secret">;

/**
 * Calls the gateway's API. Each method throws the gateway's refusal, or `GATEWAY_UNAVAILABLE`.
 *
 * @example
 * const signOut = (client: GatewayClient, token: string) => client.logout(token);
 */
export interface GatewayClient {
  describePolicy(name: string): Promise<PolicyDescription>;
  matchPolicy(queries: unknown[]): Promise<PolicyMatch>;
  createNonce(): Promise<{ nonce: string; expiresAt: number }>;
  createSession(request: SessionRequest): Promise<NewSession>;
  readSession(session: SessionKey): Promise<SessionState>;
  /** Replaces an unanswered session for a pass by a new one, with no new sign-in. */
  renewSession(session: SessionKey): Promise<NewSession>;
  /** Has the gateway submit the session's pass. It waits for the pass's batch to be sent, but not to be mined. */
  relay(session: SessionKey): Promise<{ txHash: Hash }>;
  /** The same, but it gives no hash if the pass is waiting for its batch. */
  queueRelay(session: SessionKey): Promise<{ txHash?: Hash }>;
  /** What has become of the relay, with its current hash. It answers for a day, also once the session has ended. */
  readRelay(session: SessionKey): Promise<RelayState>;
  readToken(token: string): Promise<TokenClaims>;
  logout(token: string): Promise<unknown>;
}

/**
 * The options of `createGatewayClient`.
 *
 * @example
 * const options: GatewayClientOptions = { apiKey: process.env.GATEWAY_API_KEY, timeoutMs: 5000 };
 */
export interface GatewayClientOptions {
  /** For a server only: it must never reach a browser. */
  apiKey?: string | undefined;
  /** 20 s by default. */
  timeoutMs?: number | undefined;
}

/**
 * Makes a client of the gateway's API, for a page or a server.
 *
 * @example
 * import { createGatewayClient } from "@veilgate/protocol";
 *
 * const client = createGatewayClient("https://gateway.example");
 * const session = await client.createSession({ policy: "sign-in" });
 * // Show session.universalLink as a QR code. Once the wallet has answered:
 * const { status, token } = await client.readSession(session);
 */
export function createGatewayClient(url: string, options: GatewayClientOptions = {}): GatewayClient {
  const { apiKey, timeoutMs } = options;
  const call = <Answer>(method: string, path: string, bearer?: string, body?: object): Promise<Answer> =>
    callGateway(`${url.replace(/\/+$/, "")}/v1/${path}`, {
      method,
      headers: {
        ...(bearer && { authorization: `Bearer ${bearer}` }),
        ...(apiKey && { "x-api-key": apiKey }),
        ...(body && { "content-type": "application/json" }),
      },
      body: body && JSON.stringify(body),
      timeoutMs,
    });
  const client: GatewayClient = {
    describePolicy: (name) => call("GET", `policies/${encodeURIComponent(name)}`),
    matchPolicy: (queries) => call("POST", "policies/match", undefined, { queries }),
    createNonce: () => call("POST", "siwe/nonce"),
    createSession: (request) => call("POST", "sessions", undefined, request),
    readSession: ({ id, secret }) => call("GET", `sessions/${encodeURIComponent(id)}`, secret),
    renewSession: ({ id, secret }) => call("POST", `sessions/${encodeURIComponent(id)}/renew`, secret),
    async relay(session) {
      const { txHash } = await client.queueRelay(session);
      if (txHash) return { txHash };
      // Only reading is safe from here on: a second POST would queue a failed relay again, and needs a live session.
      for (;;) {
        await new Promise((resolve) => setTimeout(resolve, 1000));
        const relay = await client.readRelay(session);
        if ("txHash" in relay) return { txHash: relay.txHash };
        if ("failure" in relay)
          throw new VeilgateError(relay.failure.code as ErrorJson["code"], relay.failure.message);
      }
    },
    queueRelay: ({ id, secret }) => call("POST", `sessions/${encodeURIComponent(id)}/relay`, secret),
    readRelay: ({ id, secret }) => call("GET", `sessions/${encodeURIComponent(id)}/relay`, secret),
    readToken: (token) => call("GET", "me", token),
    logout: (token) => call("POST", "logout", token),
  };
  return client;
}

/** Gives the JSON answer of any of a gateway's routes, or throws its refusal. */
export async function callGateway<Answer>(
  url: string,
  { timeoutMs = 20_000, ...init }: RequestInit & GatewayClientOptions,
): Promise<Answer> {
  const unavailable = (what: string, cause?: unknown): never => {
    throw new VeilgateError("GATEWAY_UNAVAILABLE", `${new URL(url).origin} ${what}.`, { cause });
  };
  // fetch refuses this too, but its error quotes the URL.
  if (/^[^/]*\/\/[^/?#]*@/.test(url)) unavailable("can't be called with a user or a password in its URL");
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(timeoutMs) }).catch((cause) =>
    unavailable("does not answer", cause),
  );
  const answer: unknown = await response.json().catch(() => undefined);
  if (response.ok && answer !== undefined) return answer as Answer;
  const { code, message, field, hint } = Object(answer) as Partial<ErrorJson>;
  if (typeof code === "string" && typeof message === "string")
    throw new VeilgateError(code, message, { field, hint });
  return unavailable(`answered HTTP ${response.status}, and not as a gateway does`);
}
