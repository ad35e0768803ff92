import { hkdfSync } from "node:crypto";
import {
  CompactEncrypt,
  calculateJwkThumbprint,
  compactDecrypt,
  exportJWK,
  generateKeyPair,
  type JWK,
} from "jose";

export interface StoredKey {
  kid: string;
  public_key: string;
  private_key: string;
}

export interface KeyBox {
  create(): Promise<StoredKey>;
  /** Undefined for a key that was stored under another secret, or under none. */
  open(key: StoredKey): Promise<JWK | undefined>;
}

/** Makes signing keys in the form that is stored. With a secret, a copy of the database can't sign. */
export function createKeyBox(secret: string | undefined, algorithm: string): KeyBox {
  const wrapping = new Uint8Array(hkdfSync("sha256", secret ?? "", "", "veilgate/gateway/signing-keys", 32));
  return {
    async create(): Promise<StoredKey> {
      const { publicKey, privateKey } = await generateKeyPair(algorithm, { extractable: true });
      const jwk = await exportJWK(publicKey);
      const kid = await calculateJwkThumbprint(jwk);
      const sealed = await new CompactEncrypt(Buffer.from(JSON.stringify(await exportJWK(privateKey))))
        .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
        .encrypt(wrapping);
      return {
        kid,
        public_key: JSON.stringify({ ...jwk, kid, alg: algorithm, use: "sig" }),
        private_key: sealed,
      };
    },
    async open({ kid, private_key }) {
      const opened = await compactDecrypt(private_key, wrapping).catch(() => undefined);
      return opened && { ...JSON.parse(Buffer.from(opened.plaintext).toString()), kid, alg: algorithm };
    },
  };
}
