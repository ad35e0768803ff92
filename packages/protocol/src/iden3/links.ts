import { base64, base64nopad } from "@scure/base";
import { VeilgateError } from "../errors.js";

const DEEP_LINK = "iden3comm://?";
const UNIVERSAL_LINK = "https://wallet.privado.id/#";

/**
 * The two links that lead an identity wallet to the same request or offer.
 *
 * @example
 * const textOfQrCode = (links: Links) => links.universalLink;
 */
export interface Links {
  /** Opens a wallet app. */
  deepLink: string;
  /** Opens the app if it is installed, and the web wallet otherwise. */
  universalLink: string;
}

/** Links to a request that a server holds. They make the smaller QR code. */
export function linksToUri(requestUri: string): Links {
  const encoded = encodeURIComponent(requestUri);
  // Some wallets don't decode a deep link's URL, so it is encoded only where it would be cut short.
  const bare = /[&#]/.test(requestUri) ? encoded : requestUri;
  return {
    deepLink: `${DEEP_LINK}request_uri=${bare}`,
    universalLink: `${UNIVERSAL_LINK}request_uri=${encoded}`,
  };
}

/** Links that hold the whole request, and so need no server. */
export function linksToMessage(message: object): Links {
  // Some wallets read these bytes as Latin-1. JSON's escapes keep them ASCII.
  const ascii = JSON.stringify(message).replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const encoded = base64.encode(new TextEncoder().encode(ascii));
  return { deepLink: `${DEEP_LINK}i_m=${encoded}`, universalLink: `${UNIVERSAL_LINK}i_m=${encoded}` };
}

export type ParsedLink = { message: unknown } | { requestUri: string };

/** Reads a deep or universal link, whether or not its maker percent-encoded it. */
export function parseLink(link: string): ParsedLink {
  const parameters =
    /^(?:iden3comm:\/\/\/?\?|https?:\/\/[^#]*#)(.*)$/i.exec(link.trim())?.[1]?.split("&") ?? [];
  // Not URLSearchParams, which would turn base64's "+" into a space.
  const find = (name: string): string | undefined =>
    parameters.find((parameter) => parameter.startsWith(`${name}=`))?.slice(name.length + 1);
  const message = find("i_m");
  const uri = find("request_uri");
  try {
    if (message !== undefined) {
      const bytes = base64nopad.decode(decodeURIComponent(message).replace(/={1,2}$/, ""));
      return { message: JSON.parse(new TextDecoder().decode(bytes)) };
    }
    if (uri !== undefined)
      return { requestUri: new URL(uri.includes("://") ? uri : decodeURIComponent(uri)).href };
  } catch (cause) {
    const fault = message === undefined ? "request_uri is not a URL" : "i_m is not JSON in base64";
    throw new VeilgateError("LINK_INVALID", `The link's ${fault}.`, {
      hint: "Was it cut short in copying?",
      cause,
    });
  }
  throw new VeilgateError("LINK_INVALID", "This is not an iden3comm link.", {
    hint: `One begins with ${DEEP_LINK} or ${UNIVERSAL_LINK}, and has request_uri or i_m. Quote it in a shell.`,
  });
}
