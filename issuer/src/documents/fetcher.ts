import { fetchFromIpfs } from "@veilgate/policy/internal/ipfs";
import { isShallow } from "@veilgate/policy/internal/schemas";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { fetchBytes, ipfsPathOf } from "@veilgate/protocol/internal/http";
import { isLoopback } from "@veilgate/service";
import type { Settings } from "../settings.js";

/** The only way by which a URL in a request is fetched. */
export interface Fetcher {
  allows(url: string): boolean;
  /** `field` is where the request has the URL. */
  fetch(url: string, field: string): Promise<Uint8Array>;
}

const limits = { timeoutMs: 5000, maxBytes: 256 * 1024 };

export function createFetcher({
  VEILGATE_ALLOWED_HOSTS: hosts,
  VEILGATE_IPFS_GATEWAY: gateway,
}: Settings): Fetcher {
  function sourceOf(url: string): string | undefined {
    if (ipfsPathOf(url)) return gateway;
    if (!URL.canParse(url)) return undefined;
    const { protocol, host, username, password, href } = new URL(url);
    const isSafe = protocol === "https:" || (protocol === "http:" && isLoopback(url));
    return isSafe && hosts.includes(host) && !username && !password ? href : undefined;
  }

  return {
    allows: (url) => sourceOf(url) !== undefined,
    async fetch(url, field) {
      const source = sourceOf(url);
      if (!source) {
        throw new VeilgateError(
          "URL_NOT_ALLOWED",
          `${field} needs ${url}, which the issuer doesn't have and may not fetch.`,
          {
            field,
            hint: "Pin it, host it with POST /v2/documents, or list its HTTPS host in VEILGATE_ALLOWED_HOSTS. For ipfs://, set VEILGATE_IPFS_GATEWAY.",
          },
        );
      }
      try {
        if (ipfsPathOf(url)) return await fetchFromIpfs(url, { ...limits, gateway: source });
        // A redirect could lead to any host.
        return await fetchBytes(source, { ...limits, redirect: "error" });
      } catch (cause) {
        // The error is not kept as a cause, since the caller is shown the innermost error of a JSON-LD failure.
        const isMismatch = cause instanceof VeilgateError && cause.code === "CID_MISMATCH";
        throw new VeilgateError(
          isMismatch ? "CID_MISMATCH" : "DOCUMENT_UNAVAILABLE",
          `${field}: ${reasonOf(cause)}`,
          {
            field,
            hint: isMismatch ? cause.hint : undefined,
          },
        );
      }
    },
  };
}

export function parseObject(bytes: Uint8Array): object | undefined {
  try {
    const json: unknown = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    return json instanceof Object && !Array.isArray(json) && isShallow(json) ? json : undefined;
  } catch {
    return undefined;
  }
}
