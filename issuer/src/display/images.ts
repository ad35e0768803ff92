export interface Image {
  mediaType: "image/png" | "image/svg+xml";
  bytes: Buffer;
  /** An SVG may state no size, and is then drawn at whatever size it is given. */
  size: [width: number, height: number] | undefined;
}

const PNG_START = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");

/** Identifies an image by its content, whatever its name says. */
export function readImage(content: Uint8Array): Image | undefined {
  const bytes = Buffer.from(content);
  if (bytes.length >= 24 && bytes.subarray(0, 16).equals(PNG_START)) {
    return { mediaType: "image/png", bytes, size: [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] };
  }
  const text = bytes.toString();
  const start = text.search(/<[^?!]/);
  const tag = /^<svg[\s>][^>]*/.exec(text.slice(start))?.[0];
  if (start < 0 || tag === undefined) return undefined;
  const [width, height] = ["width", "height"].map(
    (name) => new RegExp(`\\s${name}=["']([\\d.]+)(?:px)?["']`).exec(tag)?.[1],
  );
  return {
    mediaType: "image/svg+xml",
    bytes,
    size: width && height ? [Number(width), Number(height)] : undefined,
  };
}

/** The content of a `data:` URL in base64, or nothing for any other URL. */
export function readDataUrl(url: string | undefined): Buffer | undefined {
  const encoded = /^data:image\/[\w+]+;base64,([A-Za-z0-9+/]+={0,2})$/.exec(url ?? "")?.[1];
  return encoded === undefined ? undefined : Buffer.from(encoded, "base64");
}
