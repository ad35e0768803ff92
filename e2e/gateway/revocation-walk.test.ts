import { randomUUID } from "node:crypto";
import { hashState } from "@veilgate/protocol/internal/hashing";
import { migrate } from "@veilgate/service";
import { sql } from "kysely";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadPoseidon } from "../../issuer/src/poseidon.js";
import { insertLeaves, proveKey } from "../../issuer/src/trees/sparse-tree.js";
import { toHex } from "../../issuer/src/trees/stored-trees.js";
import { judgeLag, readLag } from "../../server/src/following/lag.js";
import { lookAtIssuer } from "../../server/src/following/look-at-issuer.js";
import { recordAccess } from "../../server/src/following/record.js";
import { readStatus, statusUnavailable } from "../../server/src/following/status-source.js";
import { migrations } from "../../server/src/tables.js";
import { createRandom } from "../seeded/random.js";
import { connect, newDatabase } from "../support/databases.js";

const poseidon = await loadPoseidon();

// The gateway's watcher on a real database, against the issuer's own revocation tree, with no chain and no HTTP.

let db: Awaited<ReturnType<typeof connect>>;
beforeAll(async () => {
  db = await connect(await newDatabase("PGlite"));
  await migrate(db, "gateway", migrations);
});
afterAll(() => db.destroy());

const now = () => Math.floor(Date.now() / 1000);

function createIssuer() {
  const did = `did:test:${randomUUID()}`;
  const nodes = new Map();
  const issuer = {
    did,
    root: 0n,
    claimsRoot: 1n,
    requests: 0,
    ended: 0,
    /** Runs before each of the watcher's status requests. */
    onRequest: undefined as undefined | (() => unknown),
    revoke(...nonces: bigint[]) {
      const leaves = nonces.map((key) => ({ key, value: 0n }));
      const { root, created } = insertLeaves(nodes, issuer.root, leaves, poseidon);
      for (const [hash, node] of created) nodes.set(hash, node);
      issuer.root = root;
    },
    answer: (nonce: bigint, root = issuer.root) => ({
      issuer: { claimsTreeRoot: toHex(`${issuer.claimsRoot}`), revocationTreeRoot: toHex(`${root}`) },
      mtp: proveKey(nodes, root, nonce).toJSON(),
    }),
    /** Records a sign-in that was checked under `root`, unless the nonce was revoked there. */
    async signIn(nonce: bigint, root = issuer.root, pass = undefined) {
      const status = readStatus(did, nonce, issuer.answer(nonce, root));
      if (status.revoked === nonce) return false;
      const access = { sessionId: randomUUID(), policy: "club", endsAt: now() + 3600, pass };
      await db.transaction().execute((into) => recordAccess(into, [{ issuer: did, nonce, status }], access));
      return true;
    },
    look: () => lookAtIssuer(looking, did, true),
    async revokedRows() {
      const rows = db.selectFrom("gateway_followed").select("nonce").distinct().where("issuer", "=", did);
      return new Set(
        (await rows.where("revoked_at", "is not", null).execute()).map((row) => BigInt(row.nonce)),
      );
    },
  };
  const looking = {
    db,
    now,
    pause: 10,
    signal: new AbortController().signal,
    onEnded: () => issuer.ended++,
    issuers: {
      isLatest: async (_, state) => state === hashState(issuer.claimsRoot, issuer.root, 0n),
      async readStatus(_, nonce) {
        issuer.requests++;
        await issuer.onRequest?.();
        return readStatus(did, nonce, issuer.answer(nonce));
      },
    },
  };
  return issuer;
}

test.each(["a", "b", "c"])(
  "exactly the revoked credentials are ended, through outages, races and reorganisations (seed %s)",
  async (seed) => {
    const random = createRandom(seed);
    const issuer = createIssuer();
    // Few nonces, so that they share subtrees, and many are both followed and revoked.
    const draw = () => BigInt(random.below(128));
    const roots = [0n];
    const followed = new Set<bigint>();
    const everRevoked = new Set<bigint>();
    function publish() {
      const nonces = [...new Set([draw(), draw()])];
      issuer.revoke(...nonces);
      for (const nonce of nonces) everRevoked.add(nonce);
      roots.push(issuer.root);
    }
    async function signIn() {
      const nonce = draw();
      // A replica whose RPC lags checks under an earlier root.
      if (await issuer.signIn(nonce, random.chance(0.3) ? random.pick(roots) : issuer.root))
        followed.add(nonce);
    }
    async function disturb() {
      if (random.chance(0.3)) await signIn();
      if (random.chance(0.15)) throw statusUnavailable(issuer.did, "it is down");
    }

    for (let round = 0; round < 25; round++) {
      for (let count = 0; count < 3; count++) await signIn();
      if (random.chance(0.15)) issuer.root = random.pick(roots);
      else publish();
      issuer.onRequest = disturb;
      await issuer.look().catch((error) => expect(error.code).toBe("STATUS_UNAVAILABLE"));
      issuer.onRequest = undefined;
      if (random.chance(0.4)) continue;
      await issuer.look();
      const live = await db
        .selectFrom("gateway_followed")
        .select("nonce")
        .where("issuer", "=", issuer.did)
        .where("revoked_at", "is", null)
        .execute();
      expect(live.filter(({ nonce }) => issuer.answer(BigInt(nonce)).mtp.existence)).toEqual([]);
    }
    const ended = [...(await issuer.revokedRows())];
    expect(ended.filter((nonce) => !everRevoked.has(nonce))).toEqual([]);
    expect([ended.length > 3, ended.length < followed.size]).toEqual([true, true]);
  },
);

test("a sign-in that is recorded after the watcher has passed its revocation is still ended", async () => {
  const issuer = createIssuer();
  await issuer.signIn(1n);
  issuer.revoke(2n);
  await issuer.look();
  await issuer.signIn(2n, 0n);
  await issuer.look();
  expect(await issuer.revokedRows()).toEqual(new Set([2n]));
});

test("a revoked credential's pass is queued for voiding, until its admission would have ended", async () => {
  const issuer = createIssuer();
  const [user, signer] = [`0x${"1".repeat(40)}`, `0x${"2".repeat(40)}`] as const;
  await issuer.signIn(5n, issuer.root, { chainId: 1, user, signer, provedAt: now() });
  await issuer.signIn(5n);
  const { session_id, delete_at } = await db
    .selectFrom("gateway_followed")
    .selectAll()
    .where("address", "=", user)
    .executeTakeFirstOrThrow();
  issuer.revoke(5n);
  await issuer.look();
  expect(await db.deleteFrom("gateway_voidings").returningAll().execute()).toMatchObject([
    { session_id, address: user, signer, is_done: false, delete_at },
  ]);
});

test("a publish in the middle of a walk loses no revocation", async () => {
  const issuer = createIssuer();
  for (let nonce = 0n; nonce < 8n; nonce++) await issuer.signIn(nonce);
  issuer.revoke(0n, 1n);
  issuer.onRequest = () => issuer.requests === 2 && issuer.revoke(3n);
  await expect(issuer.look()).rejects.toThrow("answered from several states");
  await issuer.look();
  expect(await issuer.revokedRows()).toEqual(new Set([0n, 1n, 3n]));
});

test("one replica looks at a time, and a stalled one that was replaced stores nothing", async () => {
  const issuer = createIssuer();
  await issuer.signIn(5n);
  issuer.revoke(5n);
  issuer.onRequest = async () => {
    issuer.onRequest = undefined;
    await issuer.look();
    expect(issuer.requests).toBe(1);
    await sql`update gateway_issuers set due_at = now() where did = ${issuer.did}`.execute(db);
    await issuer.look();
  };
  await expect(issuer.look()).rejects.toThrow("Another replica has taken over");
  expect([issuer.requests, issuer.ended]).toEqual([2, 1]);
});

test("an issuer that can't be followed for a minute is reported with the cause, and is forgotten once nothing rests on it", async () => {
  await db.deleteFrom("gateway_issuers").execute();
  const issuer = createIssuer();
  const judge = async () => judgeLag(await readLag(db, now()));
  await issuer.signIn(5n);
  issuer.revoke(5n);
  issuer.onRequest = () => Promise.reject(statusUnavailable(issuer.did, "it is down"));
  await expect(issuer.look()).rejects.toThrow();
  expect((await judge()).ok).toBe(true);
  await sql`update gateway_issuers set current_at = now() - interval '61 seconds'`.execute(db);
  await expect(issuer.look()).rejects.toThrow();
  expect(await judge()).toMatchObject({ ok: false, reason: expect.stringMatching(/ s ago.*it is down/) });
  issuer.onRequest = undefined;
  await issuer.look();
  expect(await judge()).toEqual({ name: "following", ok: true });
  await issuer.look();
  for (const table of ["gateway_issuers", "gateway_subtrees"])
    expect(await db.selectFrom(table).selectAll().execute()).toEqual([]);
});

test("an answer that hides a revocation is refused, and other issuers' spellings are read", () => {
  const issuer = createIssuer();
  issuer.revoke(4n, 6n, 9n);
  const read = (nonce: bigint, change: (mtp) => object) => {
    const answer = issuer.answer(nonce);
    return readStatus(issuer.did, nonce, { ...answer, mtp: { ...answer.mtp, ...change(answer.mtp) } })
      .revoked;
  };
  expect(() => read(4n, () => ({ existence: false }))).toThrow("does not lead to its revocation root");
  expect(() => read(4n, () => ({ siblings: ["-1"] }))).toThrow("is not a revocation status");
  expect(read(4n, () => ({ existence: false, node_aux: { key: "4", value: "0" } }))).toBe(4n);
  expect(read(4n, ({ siblings }) => ({ siblings: [...siblings, "0", "0"] }))).toBe(4n);
  expect(read(12n, ({ node_aux }) => ({ node_aux: null, nodeAux: node_aux }))).toBe(4n);
});

/** The rows that the database has read or changed in the gateway's tables, by its own statistics. */
async function countRows() {
  await sql`select pg_stat_force_next_flush()`.execute(db);
  const { rows } = await sql`
    select sum(seq_tup_read + n_tup_ins + n_tup_upd + n_tup_del) + (select sum(idx_tup_read) from pg_stat_user_indexes) as total
    from pg_stat_user_tables`.execute(db);
  return Number(rows[0].total);
}

test("with 100,000 followed credentials, the work is in proportion to the revocations", async ({
  annotate,
}) => {
  const random = createRandom("cost");
  const issuer = createIssuer();
  issuer.revoke(...Array.from({ length: 1000 }, () => 2n ** 32n + BigInt(random.below(2 ** 32))));
  // Multiplying by an odd number spreads the nonces over 32 bits, as an issuer's random ones are.
  const nonceOf = (index: number) => (BigInt(index) * 2_654_435_761n) % 2n ** 32n;
  await sql`
    insert into gateway_followed (issuer, path, session_id, nonce, policy, is_cleared, delete_at)
    select ${issuer.did}, reverse(nonce::bit(64)::text), gen_random_uuid(), nonce, 'club', true, now() + interval '1 day'
    from (select index * 2654435761 % 4294967296 as nonce from generate_series(1::bigint, 100000) index) nonces`.execute(
    db,
  );
  // One whole walk stores the subtrees that those sign-ins would have stored.
  await db.insertInto("gateway_issuers").values({ did: issuer.did }).execute();
  await issuer.look();

  async function costOf(what: string, change: () => unknown) {
    change();
    const [requests, rows] = [issuer.requests, await countRows()];
    await issuer.look();
    const cost = { requests: issuer.requests - requests, rows: (await countRows()) - rows };
    await annotate(`${what}: ${JSON.stringify(cost)}`);
    return cost;
  }
  const hundred = Array.from({ length: 100 }, (_, index) => nonceOf(2 + 997 * index));
  const idle = await costOf("idle", () => undefined);
  const issuing = await costOf("a state without revocations", () => issuer.claimsRoot++);
  const one = await costOf("1 revocation", () => issuer.revoke(nonceOf(1)));
  const many = await costOf("100 revocations", () => issuer.revoke(...hundred));

  expect(await issuer.revokedRows()).toEqual(new Set([nonceOf(1), ...hundred]));
  expect([idle.requests, issuing.requests]).toEqual([0, 1]);
  expect(idle.rows).toBeLessThan(50);
  expect(one.requests).toBeLessThanOrEqual(12);
  expect(one.rows).toBeGreaterThan(idle.rows);
  expect(one.rows).toBeLessThan(500);
  expect(many.requests).toBeLessThan(100 * 6);
  expect(many.rows).toBeLessThan(100 * 250);
});

test("sign-ins store enough of the tree that the first revocation is cheap too", async () => {
  const issuer = createIssuer();
  issuer.revoke(...Array.from({ length: 64 }, (_, index) => BigInt(1024 + index)));
  for (let nonce = 0n; nonce < 64n; nonce++) await issuer.signIn(nonce);
  issuer.revoke(63n);
  await issuer.look();
  expect([issuer.ended, issuer.requests <= 7]).toEqual([1, true]);
});
