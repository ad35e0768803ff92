import { randomBytes, randomUUID } from "node:crypto";
import { copyFile, mkdtemp, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { DeleteSecretCommand, SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { createKeyRing } from "../identities/key-ring.js";
import { startIssuer } from "../issuer.js";
import { readSettings } from "../settings.js";
import { createKeyStoreCheck } from "./health.js";
import { nameOfKey } from "./key-store.js";
import { openKeyStore } from "./open.js";
import { canRun, startMoto, startVault, VAULT_TOKEN } from "./servers.fixture.js";

const scratch = await mkdtemp(path.join(tmpdir(), "veilgate-key-stores-"));
afterAll(() => rm(scratch, { recursive: true }));

const unavailable = (reason = /./) => ({
  code: "KEY_STORE_UNAVAILABLE",
  message: expect.stringMatching(reason),
});
const open = (env: object) => openKeyStore(readSettings({ VEILGATE_ISSUER_AUTH: "a:b", ...env }));
/** The readiness check's first answer that is the store's own. */
async function checkOf(store, name: string) {
  const check = createKeyStoreCheck(
    store,
    async () => [name],
    () => new Date(),
  );
  return vi.waitUntil(async () => {
    const answer = await check();
    return !/not answered yet/.test(answer.reason) && answer;
  }, 20_000);
}
const local = () => ({
  VEILGATE_DATA_DIR: path.join(scratch, randomUUID()),
  VEILGATE_SECRET: "s".repeat(32),
});

const stores = {
  async local() {
    const env = local();
    const folder = path.join(env.VEILGATE_DATA_DIR, "keys");
    return { env, stop: () => rm(folder, { recursive: true }).then(() => writeFile(folder, "")) };
  },
  async vault() {
    const { url, stop } = await startVault();
    return { env: { VEILGATE_KEY_STORE: "vault", VAULT_ADDR: url, VAULT_TOKEN }, stop };
  },
  async aws() {
    const { url, stop } = await startMoto();
    const credentials = { AWS_ACCESS_KEY_ID: "development", AWS_SECRET_ACCESS_KEY: "development" };
    return {
      env: { VEILGATE_KEY_STORE: "aws", AWS_REGION: "us-east-1", AWS_ENDPOINT_URL: url, ...credentials },
      stop,
    };
  },
};

for (const [kind, program] of [["local"], ["vault", "vault"], ["aws", "moto_server"]]) {
  describe.runIf(!program || canRun(program))(`the ${kind} store`, () => {
    let server: Awaited<ReturnType<typeof stores.local>>;
    beforeAll(async () => {
      server = await stores[kind]();
      return program && server.stop;
      // Longer than the fixture waits, so that it is the one to give up, and stops its server.
    }, 300_000);

    it("keeps a secret for the next process, never replaces it, and deletes it for good", async () => {
      const [store, name, secret] = [await open(server.env), randomUUID(), randomBytes(32)];
      expect(await store.get(name)).toBeUndefined();
      await store.put(name, secret);
      await expect(store.put(name, randomBytes(32))).rejects.toMatchObject(unavailable());
      expect(Buffer.from(await (await open(server.env)).get(name))).toEqual(secret);
      await store.delete(name);
      await store.delete(name);
      expect(await store.get(name)).toBeUndefined();
    });

    it("gives a key ring the same signer again, and says so if a key is gone", async () => {
      const newRing = async () => createKeyRing(await open(server.env));
      const created = await Promise.all([1, 2, 3].map(async () => (await newRing()).create("babyjubJub")));
      for (const { id, public_key } of created)
        expect(`0x${(await (await newRing()).signer(id)).publicKey.hex()}`).toBe(public_key);
      await (await newRing()).destroy(created[0].id);
      await expect((await newRing()).signer(created[0].id)).rejects.toMatchObject(
        unavailable(/lacks the key/),
      );
      expect(
        await Promise.all(
          created.slice(0, 2).map(async ({ id }) => checkOf(await open(server.env), nameOfKey(id))),
        ),
      ).toEqual([
        { name: "key store", ok: false, reason: expect.stringMatching(/lacks the key/) },
        { name: "key store", ok: true },
      ]);
    });

    if (kind === "aws") {
      it("says that a secret which is scheduled for deletion can be restored", async () => {
        const store = await open(server.env);
        await store.put("scheduled", randomBytes(32));
        const credentials = { accessKeyId: "development", secretAccessKey: "development" };
        const client = new SecretsManagerClient({
          region: "us-east-1",
          endpoint: server.env.AWS_ENDPOINT_URL,
          credentials,
        });
        await client.send(new DeleteSecretCommand({ SecretId: "veilgate/issuer/scheduled" }));
        await expect(store.get("scheduled")).rejects.toMatchObject(
          unavailable(/restore-secret --secret-id veilgate\/issuer\/scheduled/),
        );
      });
    }

    if (kind === "vault") {
      async function asRoot(path: string, body: object) {
        const request = {
          method: "POST",
          headers: { "x-vault-token": VAULT_TOKEN },
          body: JSON.stringify(body),
        };
        const response = await fetch(`${server.env.VAULT_ADDR}/v1/${path}`, request);
        expect(response.ok).toBe(true);
        return response.json().catch(() => undefined);
      }
      async function openWithToken(terms: object) {
        const { auth } = await asRoot("auth/token/create", { policies: ["default"], ...terms });
        return {
          token: auth.client_token,
          store: await open({ ...server.env, VAULT_TOKEN: auth.client_token }),
        };
      }

      it("says how to restore a deleted secret, and calls only a destroyed one missing", async () => {
        const [store, secret] = [await open(server.env), randomBytes(32)];
        const change = (action: string) => asRoot(`secret/${action}/veilgate/issuer/soft`, { versions: [1] });
        await store.put("soft", secret);
        await change("delete");
        await expect(store.get("soft")).rejects.toMatchObject(
          unavailable(/vault kv undelete -mount=secret -versions=1 veilgate\/issuer\/soft/),
        );
        await change("undelete");
        expect(await store.get("soft")).toEqual(secret);
        await change("destroy");
        expect(await store.get("soft")).toBeUndefined();
      });

      it("renews its token after a third of each lease", async () => {
        const { token, store } = await openWithToken({ period: "15m" });
        const renewedAt = async () => (await asRoot("auth/token/lookup", { token })).data.last_renewal;
        const start = Date.now();
        onTestFinished(() => void vi.useRealTimers());
        const times = [];
        for (const minutes of [0, 4, 6]) {
          vi.setSystemTime(start + minutes * 60_000);
          await store.keepAlive();
          times.push(await renewedAt());
        }
        expect(times).toEqual([expect.any(String), times[0], expect.not.stringContaining(times[0])]);
        expect(store.findWarning()).toBeUndefined();
      });

      it("has its token renewed by an issuer that nobody calls", async () => {
        const { token } = await openWithToken({ period: "15m" });
        const renewedAt = async () => (await asRoot("auth/token/lookup", { token })).data.last_renewal;
        const settings = {
          NODE_ENV: "development",
          PORT: "0",
          LOG_LEVEL: "silent",
          VEILGATE_ISSUER_AUTH: "a:b",
        };
        const { VEILGATE_DATA_DIR } = local();
        const issuer = await startIssuer({
          ...settings,
          ...server.env,
          VEILGATE_DATA_DIR,
          VAULT_TOKEN: token,
        });
        onTestFinished(issuer.stop);
        const first = await vi.waitUntil(renewedAt, 20_000);
        onTestFinished(() => void vi.useRealTimers());
        vi.setSystemTime(Date.now() + 6 * 60_000);
        await expect.poll(renewedAt, { timeout: 20_000 }).not.toBe(first);
      }, 120_000);

      it("warns of a token that no renewal can keep alive, and leaves the root token alone", async () => {
        for (const terms of [
          { ttl: "1h", renewable: false },
          { ttl: "1h", explicit_max_ttl: "1h" },
        ]) {
          const { token, store } = await openWithToken(terms);
          await vi.waitUntil(
            async () => (await asRoot("auth/token/lookup", { token })).data.ttl < 3599,
            10_000,
          );
          await store.keepAlive();
          expect(store.findWarning(), JSON.stringify(terms)).toMatch(/VAULT_TOKEN ends at/);
        }
        const root = await open(server.env);
        await root.keepAlive();
        expect(root.findWarning()).toBeUndefined();
      });

      it("names a wrong token or mount, and reads a token's file again each time", async () => {
        const VAULT_TOKEN_FILE = path.join(scratch, "token");
        await writeFile(VAULT_TOKEN_FILE, "expired");
        const store = await open({ ...server.env, VAULT_TOKEN: "", VAULT_TOKEN_FILE });
        await expect(store.get("a")).rejects.toMatchObject(unavailable(/token is wrong/));
        await writeFile(VAULT_TOKEN_FILE, `${VAULT_TOKEN}\n`);
        expect(await store.get("a")).toBeUndefined();
        await expect((await open({ ...server.env, VAULT_MOUNT: "other" })).get("a")).rejects.toMatchObject(
          unavailable(/VAULT_MOUNT/),
        );
      });
    }

    it("never takes an outage for an absent key", async () => {
      const store = await open(server.env);
      await server.stop();
      for (const call of [
        () => store.get("a"),
        () => store.put("a", randomBytes(32)),
        () => store.delete("a"),
      ]) {
        await expect(call()).rejects.toMatchObject(unavailable());
      }
      expect((await checkOf(store, "a")).ok).toBe(false);
    });
  });
}

it("the local store moves to a new secret, also after a start that had moved only some files", async () => {
  const [env, a, b] = [local(), randomBytes(32), randomBytes(32)];
  const file = path.join(env.VEILGATE_DATA_DIR, "keys", "b.jwe");
  const store = await open(env);
  await Promise.all([store.put("a", a), store.put("b", b)]);
  const sealedEarlier = await readFile(file);
  const changed = { ...env, VEILGATE_SECRET: "t".repeat(32) };
  await expect(open({ ...changed, VEILGATE_PREVIOUS_SECRET: "u".repeat(32) })).rejects.toMatchObject(
    unavailable(/VEILGATE_PREVIOUS_SECRET/),
  );
  await open({ ...changed, VEILGATE_PREVIOUS_SECRET: env.VEILGATE_SECRET });
  await writeFile(file, sealedEarlier);
  await open({ ...changed, VEILGATE_PREVIOUS_SECRET: env.VEILGATE_SECRET });
  const moved = await open(changed);
  expect([Buffer.from(await moved.get("a")), Buffer.from(await moved.get("b"))]).toEqual([a, b]);
  await expect(open(env)).rejects.toMatchObject(unavailable(/VEILGATE_SECRET/));
});

it("the local store's files are private and sealed, each to its name and the secret", async () => {
  const [env, secret] = [local(), randomBytes(32)];
  const store = await open(env);
  await store.put("a", secret);
  const file = (name: string) => path.join(env.VEILGATE_DATA_DIR, "keys", name);
  expect([await readdir(file("")), (await stat(file("a.jwe"))).mode & 0o777]).toEqual([["a.jwe"], 0o600]);
  for (const encoding of ["hex", "base64url", "latin1"])
    expect(await readFile(file("a.jwe"), "latin1")).not.toContain(secret.toString(encoding));
  await copyFile(file("a.jwe"), file("b.jwe"));
  await expect((await open(env)).get("b")).rejects.toMatchObject(unavailable(/damaged/));
  await expect(open({ ...env, VEILGATE_SECRET: "t".repeat(32) })).rejects.toMatchObject(
    unavailable(/VEILGATE_SECRET/),
  );
});
