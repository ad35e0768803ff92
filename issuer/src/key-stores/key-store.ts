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
}

export const STORE_TIMEOUT_MS = 5000;

/** `reason` goes to callers and the log, so it must be our own words. */
export function storeFailure(store: string, reason: string, cause?: unknown): VeilgateError {
  return new VeilgateError("KEY_STORE_UNAVAILABLE", `${store} can't be used: ${reason}.`, { cause });
}
