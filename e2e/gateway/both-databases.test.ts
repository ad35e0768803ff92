import { beforeAll, describe, expect, test } from "vitest";
import { databaseKinds, newDatabase, onlyOnLast } from "../support/databases.js";
import { ADMIN_KEY, API_KEY, useGatewayWorld } from "../support/gateway-world.js";
import { startReceiver, WEBHOOK_SECRET } from "../support/servers.js";
import { testGate } from "./gate.suite.js";
import { testOidc } from "./oidc.suite.js";
import { testPasses } from "./passes.suite.js";
import { testQueries } from "./queries.suite.js";
import { testReleaseDatabase } from "./release.suite.js";
import { testSessions } from "./sessions.suite.js";
import { testStorage } from "./storage.suite.js";
import type { Suite } from "./suite.js";
import { testTokens } from "./tokens.suite.js";

const world = useGatewayWorld();

describe.each(databaseKinds)("on %s", (kind) => {
  const suite = {
    world,
    shared: {},
    onOneDatabase: onlyOnLast(kind),
    database: () => newDatabase(kind),
  } as Suite;

  beforeAll(async () => {
    const receiver = await startReceiver();
    const env = { ...(await newDatabase(kind)), ...receiver.settings, VEILGATE_AUDIENCES: "shop,forum" };
    // Together, so that they race to migrate and to make the first key.
    const [a, b = a] = await Promise.all(
      Array.from({ length: env.DATABASE_URL ? 2 : 1 }, () => world.startShared(env)),
    );
    Object.assign(suite.shared, { a, b, receiver });
    return () => Promise.all([a.stop(), b.stop()]);
  });

  describe("sessions", () => testSessions(suite));
  describe("queries", () => testQueries(suite));
  describe("tokens", () => testTokens(suite));
  describe("passes", () => testPasses(suite, kind));
  describe("OpenID Connect", () => testOidc(suite));
  describe("storage", () => testStorage(suite));
  describe("a database of release 0.1.0", () => testReleaseDatabase(suite));

  test("the log of all that is JSON, and holds no token, key, DID or disclosed value", async () => {
    const { a, b } = suite.shared;
    const { secret, id, request } = await world.signIn(a);
    const lines = [...a.log, ...b.log];
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ level: "info", route: "POST /v1/requests/:thread/callback", status: 200 }),
    );
    const { VEILGATE_PASS_KEY } = world.settings;
    for (const text of [
      "eyJ",
      "Zoë",
      "did:",
      secret,
      id,
      request.thid,
      API_KEY,
      ADMIN_KEY,
      WEBHOOK_SECRET,
      VEILGATE_PASS_KEY,
    ]) {
      expect(lines.filter((line) => line.includes(text))).toEqual([]);
    }
  });
});

describe("at the gate", () => testGate(world));
