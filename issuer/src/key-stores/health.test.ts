import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { createKeyRing } from "../identities/key-ring.js";
import { readSettings } from "../settings.js";
import { createKeyStoreCheck } from "./health.js";
import { nameOfKey } from "./key-store.js";
import { openKeyStore } from "./open.js";

/** Stands in for Secrets Manager, which may not show a new secret at once. It misses the first `misses` reads of each. */
async function startSlowAws(misses: number) {
  const secrets = new Map<string, { SecretBinary: string; reads: number }>();
  const calls: string[] = [];
  const server = createServer(async (request, response) => {
    const { Name, SecretId, SecretBinary } = await json(request);
    calls.push(request.headers["x-amz-target"].split(".")[1]);
    if (Name) secrets.set(Name, { SecretBinary, reads: 0 });
    const secret = secrets.get(SecretId);
    const isFound = Name || (secret && secret.reads++ >= misses);
    response.writeHead(isFound ? 200 : 400, { "content-type": "application/x-amz-json-1.1" });
    response.end(JSON.stringify(isFound ? { ...secret } : { __type: "ResourceNotFoundException" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const settings = readSettings({
    VEILGATE_ISSUER_AUTH: "a:b",
    VEILGATE_KEY_STORE: "aws",
    AWS_REGION: "us-east-1",
    AWS_ENDPOINT_URL: `http://127.0.0.1:${server.address().port}`,
    AWS_ACCESS_KEY_ID: "development",
    AWS_SECRET_ACCESS_KEY: "development",
  });
  return { calls, store: await openKeyStore(settings) };
}

it("a new key signs before AWS shows it, and another replica waits for it", async () => {
  const { calls, store } = await startSlowAws(2);
  const ring = createKeyRing(store);
  const [signing, paying] = [await ring.create("babyjubJub"), await ring.create("secp256k1")];
  await Promise.all([ring.signer(signing.id), ring.account(paying.id)]);
  expect(calls).toEqual(["CreateSecret", "CreateSecret"]);
  expect(`0x${(await createKeyRing(store).signer(signing.id)).publicKey.hex()}`).toBe(signing.public_key);
});

it("an hour of probes, one a second, costs four calls to AWS for each key", async () => {
  const { calls, store } = await startSlowAws(0);
  const { id } = await createKeyRing(store).create("babyjubJub");
  let second = 0;
  const check = createKeyStoreCheck(
    store,
    async () => [nameOfKey(id)],
    () => new Date(second * 1000),
  );
  for (; second < 3599; second++) await check();
  expect([await check(), calls.slice(1)]).toEqual([
    { name: "key store", ok: true },
    Array(4).fill("GetSecretValue"),
  ]);
});

it("finds the one missing key among many, and sees it come back", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `key-${index}`);
  const held = new Set(names.slice(0, -1));
  let time = 0;
  const store = {
    checkEveryMs: 0,
    get: async (name: string) => (held.has(name) ? new Uint8Array(32) : undefined),
  };
  const check = createKeyStoreCheck(
    store,
    async () => names,
    () => new Date(++time),
  );
  const afterThree = async () => (await check()) && (await check()) && check();
  expect(await afterThree()).toMatchObject({
    ok: false,
    reason: expect.stringContaining("lacks the key key-39"),
  });
  held.add("key-39");
  expect((await afterThree()).ok).toBe(true);
});
