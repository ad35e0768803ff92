import {
  BjjProvider,
  InMemoryPrivateKeyStore,
  type KmsKeyId,
  KmsKeyType,
  keyPath,
} from "@0xpolygonid/js-sdk";
import { type BabyJubjubKey, toBabyJubjubKey } from "@veilgate/issuer/internal/primitives";
import { FIELD_ORDER, fromLittleEndian } from "@veilgate/protocol/internal/iden3";

/** js-sdk's BabyJubjub keys and signatures, byte for byte, in a tenth of the time. */
export class QuickKeyProvider extends BjjProvider {
  readonly #keys = new Map<string, BabyJubjubKey>();

  constructor() {
    super(KmsKeyType.BabyJubJub, new InMemoryPrivateKeyStore());
  }

  override async newPrivateKeyFromSeed(seed: Uint8Array): Promise<KmsKeyId> {
    if (seed.length !== 32) return super.newPrivateKeyFromSeed(seed);
    const key = toBabyJubjubKey(seed);
    const id = keyPath(this.keyType, key.publicKey.hex());
    await (await this.getPkStore()).importKey({ alias: id, key: Buffer.from(seed).toString("hex") });
    this.#keys.set(id, key);
    return { type: this.keyType, id };
  }

  override async publicKey(keyId: KmsKeyId): Promise<string> {
    return this.#keys.get(keyId.id)?.publicKey.hex() ?? super.publicKey(keyId);
  }

  override async sign(keyId: KmsKeyId, data: Uint8Array): Promise<Uint8Array> {
    const key = this.#keys.get(keyId.id);
    const message = fromLittleEndian(data);
    // What js-sdk refuses, it refuses in its own words.
    if (!key || data.length !== 32 || message >= FIELD_ORDER) return super.sign(keyId, data);
    return key.sign(message).compress();
  }
}
