// This module imports nothing, so that the command can load it before it knows what it will run.

const HIDDEN = "…";
const URLS = /(?:https?|wss?|postgres(?:ql)?):\/\/[^\s"<>\\]*[^\s"<>\\.,:;')]/gi;
const PARTS = /^([a-z][a-z\d+.-]*:\/\/)([^/?#]*)([^?#]*)([^#]*)(.*)$/is;
const HOST = /^(?:[\w.…-]+|\[[\da-f:.]+\])(?::\d+)?$/i;
/** A route's own words, such as `v2`, `json-rpc` or an application's address. */
const PLAIN_SEGMENT = /^(?:\.?[a-z]{1,15}(?:[.-][a-z]{1,15}){0,3}|v?\d{1,4}|0x[\da-fA-F]{40}|)$/;
/** A context, a schema or a term of a vocabulary. Their authors choose freer names, such as `KYCAgeCredential-v3`. */
const DOCUMENT = /\.json(?:-?ld)?$|#\w*$/;
const RANDOM_RUN = /(?=[a-z]{0,63}\d)[a-z\d]{16}|[a-z]{28}|[\da-f]{8}-[\da-f]{4}-/i;

/**
 * Gives a URL that is fit to show: it has no user, password or query, and no path segment that could be a key.
 * With `keepPath: false` only the scheme and the host stay, which suits a provider's endpoint.
 *
 * @example
 * showUrl("https://ada:pw@rpc.example/v2/Zk3xQ9?key=1"); // "https://rpc.example/v2/…"
 */
export function showUrl(url: string, { keepPath = true }: { keepPath?: boolean } = {}): string {
  // It is read as text, since a URL that can't be parsed is the one that a message is most likely to quote.
  const [, scheme, authority = "", path = "", query = "", fragment = ""] = PARTS.exec(url.trim()) ?? [];
  if (!scheme) return HIDDEN;
  if (scheme === "ipfs://") return scheme + authority + path;
  const host = authority.slice(authority.lastIndexOf("@") + 1);
  // A password with an unescaped "/", "?" or "#" runs on past what seems to be the host.
  const mayRunOn = /[:@]/.test(authority) && (path + query + fragment).includes("@");
  if (mayRunOn || !HOST.test(host)) return scheme + HIDDEN;
  const origin = scheme + host.replace(/[a-z\d]{24,}/gi, HIDDEN);
  if (!keepPath) return origin;
  const term = /^#[a-z]*$/i.test(fragment) ? fragment : "";
  const isDocument = DOCUMENT.test(path + term);
  const segments = path.split("/").map((segment) => {
    const isPlain = PLAIN_SEGMENT.test(segment) || (isDocument && !RANDOM_RUN.test(segment));
    return isPlain ? segment : HIDDEN;
  });
  return origin + segments.join("/") + term;
}

/**
 * Applies `showUrl` to each HTTP, WebSocket and PostgreSQL URL in a text.
 *
 * @example
 * hideUrlSecrets("No answer from postgres://ada:pw@db/main."); // "No answer from postgres://db/main."
 */
export function hideUrlSecrets(text: string, options?: { keepPath?: boolean }): string {
  return text.replace(URLS, (url) => showUrl(url, options));
}

/**
 * The stack of an error that nothing expected. Its causes and properties are left out, since libraries keep whole
 * requests there, and so are the paths of its URLs.
 */
export function describeCrash(error: unknown): string {
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return hideUrlSecrets(text, { keepPath: false });
}
