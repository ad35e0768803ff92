import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { databaseKinds, newDatabase, onlyOnLast } from "../support/databases.js";
import { AUTH, useIssuerWorld } from "../support/issuer-world.js";
import { serve, startReceiver, WEBHOOK_SECRET } from "../support/servers.js";
import { testCredentials } from "./credentials.suite.js";
import { testDisplay } from "./display.suite.js";
import { testDocuments } from "./documents.suite.js";
import { testEnrolment } from "./enrolment.suite.js";
import { testIdentities } from "./identities.suite.js";
import { testKeys } from "./keys.suite.js";
import { testMainDid } from "./main-did.suite.js";
import { testMembers } from "./members.suite.js";
import { testPeople } from "./people.suite.js";
import { testRealSchemas } from "./real-schemas.suite.js";
import { testRenewal } from "./renewal.suite.js";
import { testRevocation } from "./revocation.suite.js";
import { CHECK_KEY, type Suite } from "./suite.js";
import { testWallets } from "./wallets.suite.js";

const world = useIssuerWorld();

async function startSite() {
  const site = { url: "", files: new Map(), asked: [] };
  site.url = await serve((request, response) => {
    site.asked.push(request.url);
    const file = site.files.get(request.url);
    if (typeof file === "function") return file(response);
    response.writeHead(file ? 200 : 404).end(file instanceof Buffer ? file : JSON.stringify(file));
  });
  return site;
}

describe.each(databaseKinds)("on %s", (kind) => {
  const suite = { world, shared: {}, onOneDatabase: onlyOnLast(kind) } as Suite;

  beforeAll(async () => {
    const [events, checks, site] = [await startReceiver(), await startReceiver(), await startSite()];
    const env = {
      ...(await newDatabase(kind)),
      ...events.settings,
      VEILGATE_CHECK_URL: checks.url,
      VEILGATE_CHECK_SECRET: WEBHOOK_SECRET,
      VEILGATE_CHECK_KEY: CHECK_KEY,
      VEILGATE_CHECKS_PER_DAY: "4",
      VEILGATE_ALLOWED_HOSTS: new URL(site.url).host,
      VEILGATE_IPFS_GATEWAY: site.url,
    };
    const a = await world.start(env);
    const b = env.DATABASE_URL ? await world.start({ ...env, VEILGATE_PUBLIC_URL: a.url }) : a;
    Object.assign(suite.shared, { a, b, env, events, checks, site });
    return () => Promise.all([a.stop(), b.stop()]);
  });
  afterEach(() => {
    suite.shared.a.time.ahead = 0;
  });

  describe("identities", () => testIdentities(suite));
  describe("credentials", () => testCredentials(suite));
  describe("revocation", () => testRevocation(suite));
  describe("keys", () => testKeys(suite));
  describe("documents", () => testDocuments(suite));
  describe("real schemas and lists", () => testRealSchemas(suite));
  describe("display methods", () => testDisplay(suite));
  describe("wallets", () => testWallets(suite));
  describe("enrolment", () => testEnrolment(suite));
  describe("people", () => testPeople(suite));
  describe("imports and invitations", () => testMembers(suite));
  describe("renewal", () => testRenewal(suite));
  describe("a credential on a main DID", () => testMainDid(suite));

  test("the log of all that has no unplanned failure, and no password, token, holder or value", async () => {
    const { a, b } = suite.shared;
    const own = (await a.call("GET", "/v2/identities")).map(({ identifier }) => identifier);
    // The warning of a publish that will be tried again names its identity.
    const lines = [...a.log, ...b.log].map((line) =>
      line.replace(/"issuer":"([^"]+)"/, (field, did) => (own.includes(did) ? '"issuer":"own"' : field)),
    );
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ route: "POST /v2/agent", status: 200 }),
    );
    // One test takes the publisher's funds, and a block that can't be published must then be logged as a failure.
    expect(lines.filter((line) => line.includes('"level":"error"'))).toEqual(
      kind === databaseKinds.at(-1) ? [expect.stringMatching(/The person is blocked.*can't pay/)] : [],
    );
    for (const text of [
      "eyJ",
      "did:",
      "19960424",
      "kyc-",
      "secret=",
      "invitation=",
      btoa(AUTH),
      CHECK_KEY,
      WEBHOOK_SECRET,
    ]) {
      expect(lines.filter((line) => line.includes(text))).toEqual([]);
    }
  });
});
