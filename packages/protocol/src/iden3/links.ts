export const DEEP_LINK = "iden3comm://?";
export const UNIVERSAL_LINK = "https://wallet.privado.id/#";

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
  // The text is ASCII, so `btoa` is enough, and a page is spared the 2 kB of @scure/base.
  const encoded = btoa(ascii);
  return { deepLink: `${DEEP_LINK}i_m=${encoded}`, universalLink: `${UNIVERSAL_LINK}i_m=${encoded}` };
}
