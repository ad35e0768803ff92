import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { RequestHandler } from "express";

const TYPES = { "main.js": "text/javascript", "main.css": "text/css" };

/** Serves the pages' script and styles, which `npm run build` bundles from `page/`. */
export function serveAssets(): RequestHandler {
  const files = new Map(
    Object.entries(TYPES).map(([name, type]) => {
      const plain = readFileSync(new URL(`../../../page/out/${name}`, import.meta.url));
      const etag = `W/"${createHash("sha256").update(plain).digest("base64url")}"`;
      return [`/${name}`, { type, etag, plain, gzipped: gzipSync(plain) }];
    }),
  );
  return (request, response, next) => {
    const file = files.get(request.path);
    if (!file || !["GET", "HEAD"].includes(request.method)) return next();
    response.type(file.type).vary("accept-encoding").set({ etag: file.etag, "cache-control": "no-cache" });
    if (request.acceptsEncodings("gzip")) response.set("content-encoding", "gzip").send(file.gzipped);
    else response.send(file.plain);
  };
}
