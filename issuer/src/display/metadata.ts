import { VeilgateError } from "@veilgate/protocol";
import { z } from "zod";
import { documentUrl, line } from "../credentials/request.js";
import type { Fetcher } from "../documents/fetcher.js";
import { readDataUrl, readImage } from "./images.js";

const LOGO_SIDE = 32;

const color = z
  .string()
  .regex(/^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i, "must be a hex colour, such as #1a2b3c");
const imageUrl = z
  .string()
  .refine(
    (url) => readDataUrl(url) !== undefined || documentUrl.safeParse(url).success,
    "must be an HTTP, HTTPS or ipfs:// URL, or a data: URL in base64",
  );

/** What a wallet draws an `Iden3BasicDisplayMethodV1` card from. */
export const displayMetadata = z
  .object({
    title: line(),
    description: z.string().refine((text) => [...text].length < 120, "must be under 120 characters"),
    issuerName: line(),
    titleTextColor: color,
    descriptionTextColor: color,
    issuerTextColor: color,
    backgroundColor: color,
    backgroundImageUrl: imageUrl,
    logo: z.strictObject({ uri: imageUrl, alt: z.string().max(200).optional() }),
  })
  .partial();

export type DisplayMetadata = z.output<typeof displayMetadata>;

/** Looks into each image that is inline or on an allowed host. Any other is judged by its name. */
export async function checkImages(
  fetcher: Fetcher,
  metadata: DisplayMetadata,
  parent: string,
): Promise<void> {
  for (const [name, url] of [
    ["backgroundImageUrl", metadata.backgroundImageUrl],
    ["logo.uri", metadata.logo?.uri],
  ] as const) {
    if (url === undefined) continue;
    const field = `${parent}.${name}`;
    const refuse = (fault: string): VeilgateError =>
      new VeilgateError("DISPLAY_INVALID", `${field} ${fault}.`, { field });
    const content = readDataUrl(url) ?? (fetcher.allows(url) ? await fetcher.fetch(url, field) : undefined);
    const image = content && readImage(content);
    if (content ? !image : /\.(?:jpe?g|gif|webp|avif|bmp|ico|tiff?)$/i.test(new URL(url).pathname))
      throw refuse("must be an SVG or a PNG");
    if (name === "logo.uri" && image?.size?.some((side) => side !== LOGO_SIDE)) {
      throw refuse(`must be ${LOGO_SIDE} by ${LOGO_SIDE}, and is ${image.size.join(" by ")}`);
    }
  }
}
