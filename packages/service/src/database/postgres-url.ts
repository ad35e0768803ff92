import { readFileSync } from "node:fs";
import { reasonOf, VeilgateError } from "@veilgate/protocol";

const SSL_MODES = ["disable", "no-verify", "prefer", "require", "verify-ca", "verify-full"];
const FILES = ["sslrootcert", "sslcert", "sslkey"];

/** A URL for a Unix socket has a user and no host, which the URL standard forbids and pg takes. */
export function isPostgresUrl(text: string): boolean {
  return (
    /^postgres(ql)?:\/\//.test(text) && [text, text.replace("@/", "@host/")].some((url) => URL.canParse(url))
  );
}

/**
 * Checks a URL's TLS parameters, and spells them so that pg does what the docs say. Left alone, pg warns about
 * `require` and will stop verifying under it, checks the host's name under `verify-ca`, and opens a file named "system".
 */
export function toDriverUrl(url: string): string {
  const [base, ...rest] = url.split("?");
  const pairs = rest.join("?").split("&").filter(Boolean);
  const given = new URLSearchParams(pairs.join("&"));
  const mode = given.get("sslmode");
  if (mode !== null && !SSL_MODES.includes(mode))
    throw invalid(`sslmode must be one of ${SSL_MODES.join(", ")}.`);
  const usesSystem = given.get("sslrootcert") === "system";
  if (usesSystem) given.delete("sslrootcert");
  for (const name of FILES) requirePem(name, given.get(name));

  const hasAuthority = Boolean(given.get("sslrootcert"));
  const asLibpq = given.get("uselibpqcompat") === "true" && (mode !== "verify-ca" || hasAuthority);
  if (!usesSystem && (asLibpq || mode === null || mode === "disable" || mode === "no-verify")) return url;
  const replaced = ["sslmode", "uselibpqcompat", ...(usesSystem ? ["sslrootcert"] : [])];
  const kept = pairs.filter((pair) => !replaced.includes(pair.replace(/=.*/, "")));
  // Anyone can get a certificate from a public authority, so only a private one excuses the host's name.
  const tls =
    mode === "verify-ca" && hasAuthority ? "uselibpqcompat=true&sslmode=verify-ca" : "sslmode=verify-full";
  return `${base}?${[...kept, tls].join("&")}`;
}

function requirePem(name: string, file: string | null): void {
  if (!file) return;
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (cause) {
    throw invalid(`the file of ${name} can't be read: ${reasonOf(cause)}`);
  }
  if (!text.includes("-----BEGIN ")) throw invalid(`the file of ${name} is not in the PEM format.`);
}

function invalid(fault: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `In DATABASE_URL, ${fault}`);
}
