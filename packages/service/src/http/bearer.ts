import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

export function bearerOf(request: IncomingMessage): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
}

/** For secrets that are long and random, and so need no slow hash. */
export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("base64url");
}

/** Whether a secret has one of these hashes. The comparison takes constant time. */
export function matchesAny(secret: string | undefined, hashes: readonly string[]): boolean {
  if (secret === undefined) return false;
  const given = Buffer.from(hashSecret(secret));
  return hashes.some((hash) => timingSafeEqual(given, Buffer.from(hash)));
}
