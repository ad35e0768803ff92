import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "@veilgate/protocol";
import type { Check } from "@veilgate/service";
import { sql } from "kysely";
import type { Parts } from "../parts.js";
import type { Database } from "../tables.js";
import { type KeyStore, nameOfKey, requireSecret } from "./key-store.js";

/** An issuer with many identities reads their keys over several probes. */
const READS_A_PROBE = 16;
const RETRY_MS = 30_000;
/** A readiness probe usually times out after a second, so a slower store is reported as it was last found. */
const LONGEST_WAIT_MS = 500;

interface Reading {
  at: number;
  failure: string | undefined;
}

/**
 * Gives the readiness check of the key store. It reads the keys that `listNames` gives from the store itself, since a
 * process goes on signing from memory after they are lost.
 */
export function createKeyStoreCheck(
  store: KeyStore,
  listNames: () => Promise<string[]>,
  now: Parts["now"],
): () => Promise<Check> {
  let readings = new Map<string, Reading | undefined>();

  function isDue(reading: Reading | undefined): boolean {
    const pause = reading?.failure ? Math.min(RETRY_MS, store.checkEveryMs) : store.checkEveryMs;
    return !reading || Math.abs(now().getTime() - reading.at) >= pause;
  }

  async function findFailure(): Promise<string | undefined> {
    readings = new Map((await listNames()).map((name) => [name, readings.get(name)]));
    // The issuer stores a key of its own at its first start, so having none means that this failed.
    if (readings.size === 0) return "The key store has taken no key yet. The log says why.";
    const due = [...readings]
      .filter(([, reading]) => isDue(reading))
      .sort(([, a], [, b]) => (a?.at ?? 0) - (b?.at ?? 0));
    await Promise.all(
      due.slice(0, READS_A_PROBE).map(async ([name]) => {
        const failure = await requireSecret(store, name).then(() => undefined, reasonOf);
        readings.set(name, { at: now().getTime(), failure });
      }),
    );
    return [...readings.values()].find((reading) => reading?.failure)?.failure ?? store.findWarning?.();
  }

  let reason: string | undefined = "It has not answered yet.";
  let checking: Promise<void> | undefined;
  return async () => {
    checking ??= findFailure()
      .catch(reasonOf)
      .then((failure) => {
        reason = failure;
        checking = undefined;
      });
    await Promise.race([checking, sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
    return { name: "key store", ok: reason === undefined, ...(reason && { reason }) };
  };
}

/** The names of the keys that the issuer can't work without. */
export async function listNeededKeys(db: Database, abandoned: string[]): Promise<string[]> {
  const { rows } = await sql<{ did: string; id: string }>`
    select did, account_key_id as id from issuer_identities where account_key_id is not null
    union select did, key_id from issuer_credentials join issuer_claims using (did, nonce)
      where key_id is not null and revoked_at is null`.execute(db);
  const own = await db.selectFrom("issuer_secrets").select("name").execute();
  const ofIdentities = rows.filter(({ did }) => !abandoned.includes(did)).map(({ id }) => nameOfKey(id));
  return [...own.map(({ name }) => name), ...ofIdentities];
}
