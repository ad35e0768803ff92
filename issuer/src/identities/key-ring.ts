import { randomUUID } from "node:crypto";
import { ed25519 } from "@noble/curves/ed25519";
import { secp256k1 } from "@noble/curves/secp256k1";
import { base58 } from "@scure/base";
import { bytesToHex, type LocalAccount } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { type KeyStore, nameOfKey, requireSecret } from "../key-stores/key-store.js";
import type { KeyRow, KeyType } from "../tables.js";
import { type BabyJubjubKey, toBabyJubjubKey } from "./baby-jubjub.js";

export type NewKey = Pick<KeyRow, "id" | "key_type" | "public_key">;

/** The only holder of private keys. Each is kept in memory once it has been made or read. */
export interface KeyRing {
  /** The secret is durable before the caller can store a row that names it. */
  create(keyType: KeyType, secret?: Uint8Array): Promise<NewKey>;
  signer(id: string): Promise<BabyJubjubKey>;
  account(id: string): Promise<LocalAccount>;
  destroy(id: string): Promise<void>;
}

const publicKeyOf: Record<KeyType, (secret: Uint8Array) => string> = {
  babyjubJub: (secret) => `0x${toBabyJubjubKey(secret).publicKey.hex()}`,
  secp256k1: (secret) => bytesToHex(secp256k1.getPublicKey(secret)),
  ed25519: (secret) => base58.encode(ed25519.getPublicKey(secret)),
};

export function createKeyRing(store: KeyStore): KeyRing {
  const signers = new Map<string, BabyJubjubKey>();
  const accounts = new Map<string, LocalAccount>();
  const toAccount = (secret: Uint8Array): LocalAccount => privateKeyToAccount(bytesToHex(secret));

  async function open<Key>(
    kept: Map<string, Key>,
    id: string,
    toKey: (secret: Uint8Array) => Key,
  ): Promise<Key> {
    const key = kept.get(id) ?? toKey(await requireSecret(store, nameOfKey(id)));
    kept.set(id, key);
    return key;
  }

  return {
    // Any 32 bytes suit the other two curves.
    async create(keyType, secret = secp256k1.utils.randomPrivateKey()) {
      const name = `${keyType}-${randomUUID()}`;
      await store.put(name, secret);
      // The base64 of such a name has no / or +, so it can stand in a URL as it is.
      const id = btoa(name);
      // The key is not read back, since a store may not show a write at once.
      if (keyType === "babyjubJub") signers.set(id, toBabyJubjubKey(secret));
      if (keyType === "secp256k1") accounts.set(id, toAccount(secret));
      return { id, key_type: keyType, public_key: publicKeyOf[keyType](secret) };
    },
    signer: (id) => open(signers, id, toBabyJubjubKey),
    account: (id) => open(accounts, id, toAccount),
    async destroy(id) {
      signers.delete(id);
      accounts.delete(id);
      await store.delete(nameOfKey(id));
    },
  };
}
