import { readFile } from "node:fs/promises";
import { decodeText } from "@veilgate/protocol/internal/text";
import { z } from "zod";
import type { Settings } from "../settings.js";
import { type KeyStore, STORE_TIMEOUT_MS, storeFailure } from "./key-store.js";
import { createTokenRenewer } from "./vault-token.js";

const stored = z.object({ data: z.object({ data: z.object({ key: z.hex() }) }) });
/** A missing mount is a 404 too, but it comes with an error. */
const absent = z.object({ errors: z.array(z.string()).max(0).optional() });
const missing = z.object({ data: z.object({ data: z.null() }).optional() });
/** The 404 for a secret whose last version was deleted has that version's metadata. */
const deleted = z.object({
  data: z.object({ metadata: z.object({ version: z.int(), destroyed: z.literal(false) }) }),
});
const WARNING_MS = 3 * 86_400_000;

const reasons: Record<number, string> = {
  400: "it refused the request, as it does for a name in use",
  403: "the token is wrong, has expired, or may not use this path",
  404: "VAULT_MOUNT names no key-value store of version 2",
  503: "it is sealed, or in maintenance",
};

/** HashiCorp Vault's key-value store, version 2. */
export function openVaultStore(settings: Settings): KeyStore {
  const { VAULT_ADDR, VAULT_MOUNT, VAULT_NAMESPACE, VAULT_TOKEN, VAULT_TOKEN_FILE, VEILGATE_KEY_PREFIX } =
    settings;

  /** The file is read each time, since Vault Agent rewrites it as it renews the token. */
  async function readToken(): Promise<string> {
    if (!VAULT_TOKEN_FILE) return VAULT_TOKEN ?? "";
    const bytes = await readFile(VAULT_TOKEN_FILE).catch((cause) =>
      Promise.reject(storeFailure("Vault", "VAULT_TOKEN_FILE can't be read", cause)),
    );
    return decodeText(bytes).trim();
  }

  const pathOf = (part: "data" | "metadata", name: string): string =>
    `${VAULT_MOUNT}/${part}/${VEILGATE_KEY_PREFIX}/${name}`;

  /** Gives Vault's answer, also where that says that there is no such secret. */
  async function call(method: string, path: string, body?: object): Promise<unknown> {
    const response = await fetch(`${VAULT_ADDR}/v1/${path}`, {
      method,
      headers: {
        "x-vault-token": await readToken(),
        ...(VAULT_NAMESPACE && { "x-vault-namespace": VAULT_NAMESPACE }),
      },
      body: body && JSON.stringify(body),
      // A redirect would carry the token to a host that the operator never named.
      redirect: "manual",
      signal: AbortSignal.timeout(STORE_TIMEOUT_MS),
    }).catch((cause) => Promise.reject(storeFailure("Vault", "it does not answer", cause)));
    const answer: unknown = await response.json().catch(() => null);
    if (response.ok) return answer;
    if (method === "GET" && response.status === 404 && absent.safeParse(answer).success) return answer;
    throw storeFailure("Vault", reasons[response.status] ?? `it answered HTTP ${response.status}`);
  }

  const token = createTokenRenewer(call);
  return {
    checkEveryMs: 5000,
    keepAlive: token.renew,
    findWarning() {
      const end = token.endsAt();
      // Whatever writes a token's file also replaces the token before it ends.
      if (!end || VAULT_TOKEN_FILE || end.getTime() - Date.now() > WARNING_MS) return undefined;
      return `VAULT_TOKEN ends at ${end.toISOString()}, and can't be renewed past that. Use a periodic token.`;
    },
    async put(name, secret) {
      await call("POST", pathOf("data", name), {
        options: { cas: 0 },
        data: { key: Buffer.from(secret).toString("hex") },
      });
    },
    async get(name) {
      const answer = await call("GET", pathOf("data", name));
      if (missing.safeParse(answer).success) {
        const version = deleted.safeParse(answer).data?.data.metadata.version;
        if (version === undefined) return undefined;
        const command = `vault kv undelete -mount=${VAULT_MOUNT} -versions=${version} ${VEILGATE_KEY_PREFIX}/${name}`;
        throw storeFailure("Vault", `${name} has been deleted, and ${command} brings it back`);
      }
      const { data } = stored.safeParse(answer);
      if (!data) throw storeFailure("Vault", `${name} is not a key that the issuer stored`);
      return Buffer.from(data.data.data.key, "hex");
    },
    async delete(name) {
      await call("DELETE", pathOf("metadata", name));
    },
  };
}
