// An edge runtime loads this file, so it imports nothing of Node's or of Express.
import { type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { createTokenChecker, type RequireTokenOptions, refusalFor } from "./tokens/token-checker.js";

/**
 * The options of `createTokenGuard`.
 *
 * @example
 * const options: TokenGuardOptions = { gateway: "https://gateway.example", policy: "staff", cookie: "staff" };
 */
export interface TokenGuardOptions extends RequireTokenOptions {
  /** The cookie's name, after its prefix `__Host-`. It is `veilgate` by default. */
  cookie?: string | undefined;
  /** Other origins of yours whose pages may change things with the cookie, such as `https://admin.app.example`. */
  origins?: string[] | undefined;
}

/**
 * A request's claims, or else the answer that refuses it.
 *
 * @example
 * const answer = ({ claims, refusal }: TokenVerdict) => refusal ?? Response.json({ hello: claims.sub });
 */
export type TokenVerdict =
  { claims: TokenClaims; refusal?: undefined } | { claims?: undefined; refusal: Response };

/**
 * Checks Fetch requests, and keeps a visitor's token in a cookie.
 *
 * @example
 * const routesOf = (guard: TokenGuard) => ({ POST: guard.signIn, DELETE: guard.signOut });
 */
export interface TokenGuard {
  /** Goes by the bearer token, or else by the cookie. It refuses with 401 or 403, or with 503 during an outage. */
  check(request: Pick<Request, "method" | "headers">): Promise<TokenVerdict>;
  /** A route's handler. It checks the bearer token, and answers 204 with the cookie. */
  signIn(request: Request): Promise<Response>;
  /** A route's handler. It ends the token at the gateway, and removes the cookie. */
  signOut(request: Request): Promise<Response>;
}

const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];
/** A browser drops a longer cookie without a word. */
const MAX_COOKIE_BYTES = 4096;
const UNCACHED = { "cache-control": "no-store" };

/**
 * Makes a guard for a server whose handlers take a Fetch `Request`, such as Next.js, Hono or SvelteKit.
 *
 * @example
 * import { createTokenGuard } from "@veilgate/server/fetch";
 *
 * const members = createTokenGuard({ gateway: "https://gateway.example", policy: "sign-in" });
 *
 * export async function GET(request: Request) {
 *   const { claims, refusal } = await members.check(request);
 *   return refusal ?? Response.json({ hello: claims.sub });
 * }
 */
export function createTokenGuard(options: TokenGuardOptions): TokenGuard {
  const checker = createTokenChecker(options, "createTokenGuard");
  const { cookie = "veilgate", origins = [] } = options;
  if (!/^[\w.-]+$/.test(cookie))
    throw new TypeError("A cookie's name may have only letters, digits, _, . and -.");
  if (!origins.every((origin) => URL.canParse(origin) && new URL(origin).origin === origin))
    throw new TypeError("Each of origins must be an origin with no path, such as https://app.example.");
  // With this prefix, a browser takes the cookie from no other host of the site, and sends it only over HTTPS.
  const name = `__Host-${cookie}`;

  const setCookie = (value: string, seconds: number): Record<string, string> => ({
    ...UNCACHED,
    "set-cookie": `${name}=${value}; Max-Age=${seconds}; Path=/; Secure; HttpOnly; SameSite=Lax`,
  });

  function cookieOf(headers: Headers): string | undefined {
    const pairs = (headers.get("cookie") ?? "").split(";").map((pair) => pair.trim());
    return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1) || undefined;
  }

  function requireOwnPage(headers: Headers): void {
    if (origins.includes(headers.get("origin") ?? "") || isFromOwnPage(headers)) return;
    throw new VeilgateError("ORIGIN_REFUSED", "This request comes from another site's page.");
  }

  return {
    async check({ method, headers }) {
      try {
        const bearer = bearerOf(headers);
        const token = bearer ?? cookieOf(headers);
        // A browser adds the cookie by itself, whoever's page asks. A WebSocket begins with a GET.
        const mayChange = !SAFE_METHODS.includes(method) || headers.has("upgrade");
        if (token && !bearer && mayChange) requireOwnPage(headers);
        if (!token) throw new VeilgateError("UNAUTHORIZED", "Sign in first.");
        return { claims: await checker.check(token) };
      } catch (error) {
        return { refusal: refuse(error) };
      }
    },
    async signIn({ headers }) {
      try {
        // Or another site could sign the visitor in as someone else.
        requireOwnPage(headers);
        const token = bearerOf(headers) as string;
        const { exp } = await checker.check(token);
        if (name.length + token.length >= MAX_COOKIE_BYTES)
          throw new VeilgateError("TOKEN_INVALID", "The token discloses too much to fit in a cookie.");
        const seconds = exp - Math.floor(Date.now() / 1000);
        return new Response(null, { status: 204, headers: setCookie(token, seconds) });
      } catch (error) {
        return refuse(error);
      }
    },
    async signOut({ headers }) {
      try {
        requireOwnPage(headers);
      } catch (error) {
        return refuse(error);
      }
      const token = cookieOf(headers) ?? bearerOf(headers);
      const refusal = token ? await checker.logOut(token).then(() => undefined, refuse) : undefined;
      // The browser forgets the token even while the gateway is down. One that the gateway refuses has ended already.
      const forget = setCookie("", 0);
      if (refusal?.status !== 503) return new Response(null, { status: 204, headers: forget });
      const message = "This browser is signed out, but the gateway could not be told to end its token.";
      return Response.json(new VeilgateError("GATEWAY_UNAVAILABLE", message), {
        status: 503,
        headers: forget,
      });
    },
  };
}

function bearerOf(headers: Headers): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}

/** A request with neither header is no browser's, and so has no cookie but one that its sender knows. */
function isFromOwnPage(headers: Headers): boolean {
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  if (site) return site === "same-origin" || site === "none";
  return origin === null || (URL.canParse(origin) && new URL(origin).host === headers.get("host"));
}

function refuse(error: unknown): Response {
  if (!(error instanceof VeilgateError)) throw error;
  const { status, headers, body } = refusalFor(error);
  return Response.json(body, { status, headers: { ...headers, ...UNCACHED } });
}
