import { VeilgateError } from "@veilgate/protocol";

/**
 * Keeps private keys by name. A name is letters, digits and dashes. Each method throws
 * `KEY_STORE_UNAVAILABLE` where it can't tell what the store holds.
 */
export interface KeyStore {
  /** Returns once the secret is durable. It never replaces one: a name in use is an error. */
  put(name: string, secret: Uint8Array): Promise<void>;
  get(name: string): Promise<Uint8Array | undefined>;
  /** Deletes a key permanently. Deleting a name that doesn't exist is not an error. */
  delete(name: string): Promise<void>;
  /** How long the readiness check trusts a key that it has read. */
  checkEveryMs: number;
  /** Keeps the issuer's access to the store from expiring. It is called twice a second. */
  keepAlive?(): Promise<void>;
  /** Says why a store that works now will soon stop. */
  findWarning?(): string | undefined;
}

export const STORE_TIMEOUT_MS = 5000;

/** `reason` goes to callers and the log, so it must be our own words. */
export function storeFailure(store: string, reason: string, cause?: unknown): VeilgateError {
  return new VeilgateError("KEY_STORE_UNAVAILABLE", `${store} can't be used: ${reason}.`, { cause });
}

/** Reads a key that the database names. */
export async function requireSecret(store: KeyStore, name: string): Promise<Uint8Array> {
  const secret = await store.get(name);
  if (secret?.length !== 32) throw storeFailure("The key store", `it lacks the key ${name}`);
  return secret;
}

/** A key's id in the API is the base64 of its name in the store. */
export function nameOfKey(id: string): string {
  return atob(id);
}
