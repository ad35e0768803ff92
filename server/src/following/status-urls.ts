import { didToId } from "@veilgate/protocol/internal/iden3";

/** The operator's status sources, by the issuer's DID. */
export type StatusUrls = ReadonlyMap<string, string>;

/** The key of the source for every issuer that has none of its own. */
const ANY_ISSUER = "*";
const ISSUER_NODE_ROUTE = "/v2/identities/{did}/credentials/revocation/status/{nonce}";

export const STATUS_URLS_FORM =
  "HTTP or HTTPS URLs with commas between them, each with no password. Put DID= before a URL that is for one " +
  "issuer, and give each issuer only one";

/** Reads `VEILGATE_STATUS_URLS`, and throws if it is malformed. */
export function parseStatusUrls(text: string): StatusUrls {
  const urls = new Map<string, string>();
  for (const item of text.split(",").flatMap((each) => each.trim() || [])) {
    const [, issuer = ANY_ISSUER, url = ""] = /^(?:(did:[^=\s]+)\s*=\s*)?(\S+)$/.exec(item) ?? [];
    if (issuer !== ANY_ISSUER) didToId(issuer);
    const { protocol, username, password, search, hash } = new URL(url);
    const isTemplate = url.includes("{nonce}");
    const isUsable = /^https?:$/.test(protocol) && !username && !password && !hash && (isTemplate || !search);
    if (!isUsable || urls.has(issuer)) throw new TypeError("A status URL is malformed.");
    urls.set(issuer, isTemplate ? url : url.replace(/\/+$/, "") + ISSUER_NODE_ROUTE);
  }
  return urls;
}

/** Where to ask for a nonce's status, if the operator has said so for this issuer. */
export function statusUrlOf(urls: StatusUrls, issuer: string, nonce: bigint): string | undefined {
  const template = urls.get(issuer) ?? urls.get(ANY_ISSUER);
  return template?.replaceAll("{did}", issuer).replaceAll("{nonce}", String(nonce));
}
