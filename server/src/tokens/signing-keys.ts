import { lockFor } from "@veilgate/service";
import { type CryptoKey, importJWK, type JWK, SignJWT } from "jose";
import type { Settings } from "../settings/variables.js";
import type { Database, Tables } from "../tables.js";
import { type Clock, toDate, toSeconds } from "../time.js";
import { createKeyBox } from "./key-box.js";
import { ALGORITHM } from "./verify-token.js";

export interface SigningKeys {
  sign(claims: object, type?: string): Promise<string>;
  /** The private keys that this replica can open. The first is the one in use. */
  opened(): Promise<JWK[]>;
  /** The JWKS: every key that a live token may have, and the next. */
  published(): Promise<{ keys: JWK[] }>;
  /** Makes a key if there is none or the last is old, and keeps the one in use from the sweep. */
  maintain(): Promise<unknown>;
  /** With `revokeOld`, the new key signs at once and no earlier token counts. */
  rotate(revokeOld: boolean): Promise<{ kid: string; signsFrom: number }>;
}

/** What a set of keys is for. */
export interface KeyUse {
  table: "gateway_keys" | "gateway_oidc_keys";
  algorithm: string;
  /** The seconds for which what a key has signed must still be checked. */
  lifetime: number;
}

type KeyRow = Tables["gateway_keys"];
type OwnKey = KeyRow & { jwk: JWK };

/** A key is published this long before it signs, since apps keep a JWKS. In seconds. */
const NOTICE = 600;
const MARGIN = 3600;

/** The keys are in the database, so replicas share them. A replica uses only those that its secret opens. */
export function createSigningKeys(db: Database, settings: Settings, now: Clock, use?: KeyUse): SigningKeys {
  const {
    table = "gateway_keys",
    algorithm = ALGORITHM,
    lifetime = settings.VEILGATE_TOKEN_SECONDS,
  } = use ?? {};
  const box = createKeyBox(settings.VEILGATE_SECRET, algorithm);

  /** Newest first. */
  async function readOwn(from: Database): Promise<OwnKey[]> {
    const rows = await from.selectFrom(table).selectAll().orderBy("signs_from", "desc").execute();
    const opened = await Promise.all(rows.map(async (row) => ({ ...row, jwk: await box.open(row) })));
    return opened.filter((row): row is OwnKey => row.jwk !== undefined);
  }

  async function add(into: Database, signsFrom: number): Promise<KeyRow> {
    const times = { signs_from: toDate(signsFrom), delete_at: toDate(signsFrom + lifetime + MARGIN) };
    const row = { ...(await box.create()), ...times };
    await into.insertInto(table).values(row).execute();
    return row;
  }

  function locked<Result>(work: (transaction: Database) => Promise<Result>): Promise<Result> {
    return db.transaction().execute(async (transaction) => {
      await lockFor(transaction, "gateway/keys");
      return work(transaction);
    });
  }

  /** When a new key should begin to sign, if one is needed. */
  function nextDue([newest]: OwnKey[]): number | undefined {
    if (!newest) return now();
    return now() - toSeconds(newest.signs_from) >= settings.VEILGATE_KEY_DAYS * 86_400
      ? now() + NOTICE
      : undefined;
  }

  async function choose(): Promise<{ kid: string; key: CryptoKey | Uint8Array; all: JWK[] }> {
    let own = await readOwn(db);
    if (nextDue(own) !== undefined) {
      own = await locked(async (transaction) => {
        const due = nextDue(await readOwn(transaction));
        if (due !== undefined) await add(transaction, due);
        return readOwn(transaction);
      });
    }
    // The replica that made the only key may have a clock that is ahead.
    const chosen = own.find((key) => toSeconds(key.signs_from) <= now()) ?? own.at(-1);
    if (!chosen) throw new TypeError("A signing key that was just stored can't be read.");
    if (toSeconds(chosen.delete_at) < now() + lifetime + MARGIN / 2) {
      const delete_at = toDate(now() + lifetime + MARGIN);
      await db.updateTable(table).set({ delete_at }).where("kid", "=", chosen.kid).execute();
    }
    const all = [chosen, ...own.filter((key) => key !== chosen)].map(({ jwk }) => jwk);
    return { kid: chosen.kid, key: await importJWK(chosen.jwk), all };
  }

  async function readPublished(): Promise<{ keys: JWK[] }> {
    const rows = await db.selectFrom(table).select("public_key").orderBy("signs_from").execute();
    return { keys: rows.map((row) => JSON.parse(row.public_key)) };
  }

  // Because of this cache, another replica may use a revoked key for one more second.
  const [current, published] = [oncePerSecond(now, choose), oncePerSecond(now, readPublished)];
  return {
    maintain: current.get,
    async sign(claims, typ = "JWT"): Promise<string> {
      const { kid, key } = await current.get();
      return new SignJWT({ ...claims }).setProtectedHeader({ alg: algorithm, typ, kid }).sign(key);
    },
    opened: async () => (await current.get()).all,
    published: published.get,
    async rotate(revokeOld) {
      const signsFrom = revokeOld ? now() : now() + NOTICE;
      const { kid } = await locked(async (transaction) => {
        if (revokeOld) await transaction.deleteFrom(table).execute();
        return add(transaction, signsFrom);
      });
      for (const each of [current, published]) each.forget();
      return { kid, signsFrom };
    },
  };
}

/** Shares one read among all who ask in the same second. A failure is not kept. */
function oncePerSecond<Value>(
  now: Clock,
  read: () => Promise<Value>,
): { get(): Promise<Value>; forget(): void } {
  let last: { second: number; value: Promise<Value> } | undefined;
  const forget = (): void => {
    last = undefined;
  };
  return {
    forget,
    get(): Promise<Value> {
      if (last?.second !== now()) {
        last = { second: now(), value: read() };
        last.value.catch(forget);
      }
      return last.value;
    },
  };
}
