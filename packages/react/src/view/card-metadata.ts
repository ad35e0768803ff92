import { webUrl } from "../web-url.js";

/** What is safe to draw of an `Iden3BasicDisplayMethodV1` document. */
export interface Card {
  title: string | undefined;
  description: string | undefined;
  issuerName: string | undefined;
  colors: Record<"background" | "title" | "description" | "issuer", string>;
  backgroundImage: string | undefined;
  logo: { uri: string; alt: string } | undefined;
}

export interface CardSource {
  /** Where the metadata came from. Its images may come from that origin. */
  url?: string | undefined;
  ipfsGateway?: string | undefined;
}

const BACKGROUND = "#2b2a44";
/** WCAG's, for text. */
const MIN_CONTRAST = 4.5;

export function toCard(metadata: unknown, source: CardSource): Card {
  const fields: Record<string, unknown> = Object(metadata);
  const background = toColor(fields.backgroundColor) ?? BACKGROUND;
  const backgroundImage = toImage(fields.backgroundImageUrl, source);
  const plain = contrast("#ffffff", background) >= MIN_CONTRAST ? "#ffffff" : "#000000";
  const ink = (value: unknown): string => {
    const color = toColor(value);
    // Over an image, only its maker knows what can be read.
    return color && (backgroundImage || contrast(color, background) >= MIN_CONTRAST) ? color : plain;
  };
  const logo: Record<string, unknown> = Object(fields.logo);
  const uri = toImage(logo.uri, source);
  return {
    title: toText(fields.title, 60),
    description: toText(fields.description, 120),
    issuerName: toText(fields.issuerName, 60),
    colors: {
      background,
      title: ink(fields.titleTextColor),
      description: ink(fields.descriptionTextColor),
      issuer: ink(fields.issuerTextColor),
    },
    backgroundImage,
    logo: uri ? { uri, alt: toText(logo.alt, 200) ?? "" } : undefined,
  };
}

/** An `ipfs://` URL needs a gateway that the page has chosen. */
export function resolveUrl(url: unknown, ipfsGateway: string | undefined): string | undefined {
  const path = typeof url === "string" ? /^ipfs:\/\/(\w+(?:\/\w[\w.-]*)*)$/.exec(url)?.[1] : undefined;
  return webUrl(path && ipfsGateway ? `${ipfsGateway.replace(/\/+$/, "")}/ipfs/${path}` : url);
}

/** An image from anywhere else would tell a third party who looks at the card. */
function toImage(value: unknown, { url, ipfsGateway }: CardSource): string | undefined {
  if (typeof value !== "string") return undefined;
  if (/^data:image\/(?:png|svg\+xml);base64,[\w+/=]+$/.test(value)) return value;
  const resolved = resolveUrl(value, ipfsGateway);
  if (!resolved || resolved !== value) return resolved;
  return url && webUrl(url) && new URL(url).origin === new URL(value).origin ? value : undefined;
}

/** Control characters, and those that turn the text around, could disguise it. */
function toText(value: unknown, length: number): string | undefined {
  if (typeof value !== "string") return undefined;
  return (
    [...value.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ").trim()].slice(0, length).join("") ||
    undefined
  );
}

/** As `#rrggbb`. Any transparency is dropped. */
function toColor(value: unknown): string | undefined {
  const digits =
    typeof value === "string" ? /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(value)?.[1] : undefined;
  return digits && `#${(digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).slice(0, 6)}`;
}

function contrast(one: string, other: string): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a, b) / Math.min(a, b);
}

function luminance(color: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(color.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
}
