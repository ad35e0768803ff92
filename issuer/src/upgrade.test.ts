import { once } from "node:events";
import { cp, mkdtemp, readdir, readFile, rename, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { createLogger, hashSecret, openDatabase } from "@veilgate/service";
import { sql } from "kysely";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { createIssuerClient } from "./client/index.js";
import { checkEarlierUrls } from "./credentials/earlier-urls.js";
import { createPersonHashes } from "./enrolment/person-hashes.js";
import { startIssuer } from "./issuer.js";
import { openKeyStore } from "./key-stores/open.js";

const fixture = fileURLToPath(new URL("../fixtures/0.1.0", import.meta.url));
const earlier = JSON.parse(await readFile(path.join(fixture, "answers.json"), "utf8"));
const folder = await mkdtemp(path.join(tmpdir(), "veilgate-upgrade-"));
const keys = path.join(folder, "keys");
const plainHash = hashSecret(`${earlier.did} ${earlier.personRef}`);
const linkId = "b59d0a69-6e1d-4a67-bc44-a66e91a4d604";
const plainHolder = hashSecret(`${linkId} did:visitor`);
const UNCHECKED = "ipfs://QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o";
const identityPath = `/v2/identities/${earlier.did}`;
const approval = {
  status: "approved",
  personRef: earlier.personRef,
  credentialSubject: { birthday: 19960424 },
};

/** Takes webhooks at `/events`. At any other path it stands for a chain that is down. */
const taken = [];
const server = createServer(async (request, response) => {
  const isWebhook = request.url === "/events";
  if (isWebhook) taken.push(await json(request));
  response.writeHead(isWebhook ? 200 : 503).end();
});
await once(server.listen(0, "127.0.0.1"), "listening");
const serverUrl = `http://127.0.0.1:${server.address().port}`;

async function inDatabase(...statements: string[]) {
  const db = await openDatabase({ url: undefined, folder, logger: createLogger("test", "silent") });
  try {
    const rows = [];
    for (const statement of statements) rows.push(...(await sql.raw(statement).execute(db)).rows);
    return rows;
  } finally {
    await db.destroy();
  }
}

async function start(env = {}) {
  const chain = { rpcUrl: serverUrl, chainId: 31337, stateAddress: `0x${"1".repeat(40)}`, networkFlag: 0xf1 };
  const { url, stop } = await startIssuer(
    {
      NODE_ENV: "development",
      PORT: "0",
      LOG_LEVEL: "silent",
      VEILGATE_ISSUER_AUTH: "operator:password",
      VEILGATE_DATA_DIR: folder,
      VEILGATE_SECRET: earlier.secret,
      VEILGATE_PUBLIC_URL: earlier.publicUrl,
      VEILGATE_NETWORKS: JSON.stringify({ "local:dev": chain }),
      ...env,
    },
    {
      clock: () => Date.parse(earlier.madeAt) + 60_000,
      development: { contextFolders: [fileURLToPath(new URL("../../contexts", import.meta.url))] },
    },
  );
  onTestFinished(stop);
  return { ...createIssuerClient(url, { auth: "operator:password" }), stop };
}

beforeAll(async () => {
  await cp(path.join(fixture, "keys"), keys, { recursive: true });
  const dump = await readFile(path.join(fixture, "database.sql"), "utf8");
  await inDatabase(
    ...dump.trim().split(";\n"),
    "update veilgate_webhooks set created_at = '2020-01-01'",
    `insert into public.issuer_link_holders select id, '${plainHolder}' from public.issuer_links`,
    `insert into public.issuer_documents values ('${UNCHECKED}', null, '{}')`,
  );
});
afterAll(() => {
  server.close().closeAllConnections();
  return rm(folder, { recursive: true });
});

// These follow one database through its upgrade, in order.

it("gives every answer that version 0.1.0 gave, and keeps no plain hash of a reference", async () => {
  const people = [
    "select person from issuer_people",
    "select person from issuer_credentials where person <> ''",
  ];
  expect(await inDatabase(...people)).toEqual([{ person: plainHash }, { person: plainHash }]);
  const issuer = await start();
  for (const [route, answer] of Object.entries(earlier.answers))
    expect(await issuer.call("GET", route), route).toEqual(answer);
  // The stored copy was never checked against its CID, so the issuer wants to fetch it again.
  await expect(
    issuer.call("POST", `${identityPath}/schemas`, { url: UNCHECKED, schemaType: "Badge", version: "1" }),
  ).rejects.toMatchObject({ code: "URL_NOT_ALLOWED" });
  await issuer.stop();

  const [tie, credential] = await inDatabase(...people);
  expect([credential, tie.person]).toEqual([tie, expect.not.stringContaining(plainHash)]);
  // A replica of that version would not recognise the person, so it must not tie them again.
  await expect(
    inDatabase(`insert into issuer_people values ('${earlier.did}', '${plainHash}', 'did:other')`),
  ).rejects.toThrow(/issuer_person_keyed/);
});

it("keys the hashes of a link's holders, and still knows them", async () => {
  const db = await openDatabase({ url: undefined, folder, logger: createLogger("test", "silent") });
  onTestFinished(() => db.destroy());
  const store = await openKeyStore({
    VEILGATE_KEY_STORE: "local",
    VEILGATE_DATA_DIR: folder,
    VEILGATE_SECRET: earlier.secret,
  });
  const rows = await db.selectFrom("issuer_link_holders").select("holder").execute();
  expect(rows).toEqual([{ holder: await createPersonHashes(db, store).hash(linkId, "did:visitor") }]);
  expect(rows[0].holder).not.toContain(plainHolder);
});

it("in production takes another public URL only if the earlier one is listed", async () => {
  const logger = createLogger("test", "silent");
  const db = await openDatabase({ url: undefined, folder, logger });
  onTestFinished(() => db.destroy());
  const check = (publicUrl: string, VEILGATE_EARLIER_URLS: string[]) =>
    checkEarlierUrls(
      { db, now: () => new Date(), publicUrl, settings: { NODE_ENV: "production", VEILGATE_EARLIER_URLS } },
      logger,
    );
  await check(earlier.publicUrl, []);
  await check("https://new.veilgate.example", [earlier.publicUrl]);
  await expect(check("https://new.veilgate.example", [])).rejects.toThrow(`${earlier.publicUrl} leads here`);
});

it("keeps the revocations' webhooks without their holders, until they are resent or dropped", async () => {
  const issuer = await start({
    VEILGATE_WEBHOOK_URL: `${serverUrl}/events`,
    VEILGATE_WEBHOOK_SECRET: `whsec_${"A".repeat(32)}`,
  });
  const list = async () => (await issuer.call("GET", "/v2/webhooks/kept")).webhooks;
  await expect.poll(list).toHaveLength(2);
  const [resent, dropped] = await list();
  expect(resent.data).toEqual({
    issuer: earlier.did,
    nonce: expect.any(Number),
    credentialId: expect.any(String),
  });
  await issuer.call("DELETE", `/v2/webhooks/kept/${dropped.id}`);
  await issuer.call("POST", "/v2/webhooks/kept/resend");
  await expect.poll(() => taken).toMatchObject([{ type: "credential.revoked", data: resent.data }]);
  expect(await list()).toEqual([]);
});

it("approves nobody while the references' key is missing, and makes no other", async () => {
  const file = (await readdir(keys)).find((name) => name.startsWith("people-"));
  await rename(path.join(keys, file), path.join(folder, file));
  const issuer = await start();
  const approve = () => issuer.call("POST", `/v2/enrolments/${earlier.openEnrolment}/result`, approval);
  await expect(approve()).rejects.toMatchObject({ code: "KEY_STORE_UNAVAILABLE" });
  await rename(path.join(folder, file), path.join(keys, file));
});

it("knows an enrolled person under a new secret, and revokes nothing of theirs that it can't publish", async () => {
  const issuer = await start({ VEILGATE_SECRET: "n".repeat(32), VEILGATE_PREVIOUS_SECRET: earlier.secret });
  const report = (result) => issuer.call("POST", `/v2/enrolments/${earlier.openEnrolment}/result`, result);
  const blocked = { code: "PUBLISH_UNAVAILABLE", message: expect.stringMatching(/VEILGATE_PUBLISHER_KEY/) };
  await expect(report({ ...approval, credentialSubject: { birthday: 19970101 } })).rejects.toMatchObject(
    blocked,
  );
  await expect(
    issuer.call("POST", `${identityPath}/people/release`, { personRef: earlier.personRef }),
  ).rejects.toMatchObject(blocked);
  expect(await report(approval)).toMatchObject({ status: "approved", toEarlierProfile: true });
  expect((await issuer.call("GET", `${identityPath}/credentials?status=revoked`)).items).toHaveLength(2);
});

it("takes a person who enrolled under 0.1.0 for a member, and invites them to no other wallet", async () => {
  const issuer = await start({ VEILGATE_SECRET: "n".repeat(32) });
  const { personRef, credentialSubject } = approval;
  const { people } = await issuer.call("POST", `${identityPath}/people/import`, {
    type: "KYCAgeCredential",
    people: [{ personRef, credentialSubject }],
  });
  expect(people).toMatchObject([{ status: "waiting", link: expect.stringContaining("qr-store") }]);
});

it("lists, finds and blocks a person who enrolled under 0.1.0", async () => {
  const issuer = await start({ VEILGATE_SECRET: "n".repeat(32) });
  const ask = (action: string) =>
    issuer.call("POST", `${identityPath}/people/${action}`, { personRef: earlier.personRef });
  const { credentials } = await ask("find");
  const enrolled = credentials.filter(({ enrolmentId }) => enrolmentId);
  expect(enrolled).toMatchObject([
    { enrolmentId: "a9f3cbf3-2f14-4153-b618-d4f63372a53a", statusType: "Iden3commRevocationStatusV1.0" },
    // Its type was made under 0.1.0, and now gives what a policy can follow.
    { enrolmentId: earlier.openEnrolment, statusType: "SparseMerkleTreeProof" },
  ]);
  expect((await issuer.call("GET", `${identityPath}/enrolments?sort=createdAt`)).items).toMatchObject(
    enrolled.map(({ id, enrolmentId }) => ({ id: enrolmentId, credentialId: id, status: "approved" })),
  );
  // This issuer can't publish, and stores the block all the same.
  await expect(ask("block")).rejects.toMatchObject({ code: "PUBLISH_UNAVAILABLE" });
  expect(await ask("find")).toMatchObject({
    blocked: true,
    credentials: credentials.map(() => ({ revoked: true })),
  });
});
