import type { Fetch } from "@veilgate/protocol/internal/http";
import { fetchOnLocalhost } from "./localhost-fetch.js";

/** A `fetch` that follows one redirect to this origin, and no other. */
export function redirectingOnlyTo(origin: string): Fetch {
  return async (url, init) => {
    const response = await fetch(url, { ...init, redirect: "manual" });
    const location = response.headers.get("location");
    if (response.status < 300 || response.status >= 400 || location === null) return response;
    await response.body?.cancel();
    const target = URL.canParse(location, url) ? new URL(location, url) : undefined;
    if (target?.origin !== origin || target.username || target.password)
      throw new Error("it redirects elsewhere");
    return fetchOnLocalhost(target.href, { ...init, redirect: "error" });
  };
}
