import { randomBytes } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { isLoopback, isProduction } from "@veilgate/service";
import { type Address, getAddress, type Hex, isAddress } from "viem";
import { parseSiweMessage } from "viem/siwe";
import type { Parts } from "../parts.js";
import type { Database } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import type { Gate } from "./gate.js";
import { passesDisabled } from "./sign-pass.js";
import { isSignedBy } from "./signature.js";

const NONCE_LIFETIME = 600;
/** The seconds by which a visitor's clock may be fast, since a page often writes its own "now" as Not Before. */
const CLOCK_ALLOWANCE = 30;

export async function createNonce(
  parts: Pick<Parts, "db" | "gate" | "now" | "settings">,
): Promise<{ nonce: string; expiresAt: number }> {
  requireGate(parts);
  const nonce = randomBytes(16).toString("hex");
  const expiresAt = parts.now() + NONCE_LIFETIME;
  await parts.db
    .insertInto("gateway_nonces")
    .values({ nonce, delete_at: toDate(expiresAt) })
    .execute();
  return { nonce, expiresAt };
}

export async function spendNonce(db: Database, nonce: string, now: number): Promise<void> {
  const { numDeletedRows } = await db
    .deleteFrom("gateway_nonces")
    .where("nonce", "=", nonce)
    .where("delete_at", ">", toDate(now))
    .executeTakeFirst();
  if (numDeletedRows > 0n) return;
  throw new VeilgateError("SIWE_NONCE_UNKNOWN", "The nonce is used, expired or not the gateway's.", {
    field: "siwe.message",
    hint: "Get a new one from POST /v1/siwe/nonce, and sign again.",
  });
}

/** Checks a Sign-In with Ethereum message (EIP-4361) and its signature. Its nonce is still to be spent. */
export async function checkSignIn(
  parts: Pick<Parts, "gate" | "now" | "publicUrl" | "settings">,
  { message, signature }: { message: string; signature: Hex },
): Promise<{ address: Address; nonce: string; validUntil: number }> {
  const gate = requireGate(parts);
  const fields = parseSiweMessage(withPlainTimes(message));
  const { address, domain, chainId, nonce, version, expirationTime, notBefore } = fields;
  if (!address || !isAddress(address) || !domain || !nonce || version !== "1")
    throw invalid("is not in the form of EIP-4361");
  // A wallet signs only for the site that asks, so this keeps out a signature that another site collected.
  if (!isOurDomain(parts, domain))
    throw invalid("names a domain that is neither the gateway's nor in VEILGATE_ORIGINS");
  if (isProduction(parts.settings)) requireOurHttpsSite(parts, { ...fields, domain });
  if (chainId !== gate.chainId) throw invalid(`is not for chain ${gate.chainId}`);
  if ([expirationTime, notBefore].some((time) => time && Number.isNaN(time.getTime())))
    throw invalid("has a time that is not in the form of EIP-4361");
  if (expirationTime && parts.now() >= toSeconds(expirationTime)) throw invalid("has expired");
  if (notBefore && parts.now() + CLOCK_ALLOWANCE < toSeconds(notBefore)) throw invalid("is not valid yet");
  if (!(await isSignedBy(gate.client, { address, message, signature })))
    throw invalid("is not signed by its address");
  return {
    address: getAddress(address),
    nonce,
    validUntil: expirationTime ? toSeconds(expirationTime) : Infinity,
  };
}

/** RFC 3339 allows a lower-case "t" and "z", and a leap second. viem reads neither. */
function withPlainTimes(message: string): string {
  return message.replace(/(?<=^(?:Expiration Time|Not Before): ).*/gm, (time) =>
    time.toUpperCase().replace(/(?<=T\d\d:\d\d:)60/, "59"),
  );
}

export function requireGate({ gate, settings }: Pick<Parts, "gate" | "settings">): Gate {
  if (gate && settings.VEILGATE_PASS_KEY) return gate;
  throw passesDisabled();
}

function isOurDomain(
  { settings, publicUrl }: Pick<Parts, "publicUrl" | "settings">,
  domain: string,
): boolean {
  if ([publicUrl, ...settings.VEILGATE_ORIGINS].some((url) => new URL(url).host === domain.toLowerCase()))
    return true;
  return !isProduction(settings) && URL.canParse(`http://${domain}`) && isLoopback(`http://${domain}`);
}

/** Anyone on the network's path can pose as a site over plain HTTP, and collect signatures in its name. */
function requireOurHttpsSite(
  { settings, publicUrl }: Pick<Parts, "settings" | "publicUrl">,
  {
    scheme = "https",
    domain,
    uri = "",
  }: { scheme?: string | undefined; domain: string; uri?: string | undefined },
): void {
  const origins = [publicUrl, ...settings.VEILGATE_ORIGINS].map((url) => new URL(url).origin);
  const isOurs = (url: string): boolean =>
    /^https:\/\//i.test(url) && URL.canParse(url) && origins.includes(new URL(url).origin);
  if (!isOurs(`${scheme}://${domain}`))
    throw invalid("is for a site without HTTPS, which production refuses");
  if (!isOurs(uri)) throw invalid("has a URI that is not an HTTPS URL of the gateway or of VEILGATE_ORIGINS");
}

function invalid(fault: string): VeilgateError {
  return new VeilgateError("SIWE_INVALID", `The sign-in message ${fault}.`, { field: "siwe" });
}
