import { beforeAll, describe, expect } from "vitest";
import { machine, useDeployWorld } from "../support/deploy-world.js";
import { bornBefore, CROWD, openDapp } from "./dapp.js";
import { testFaults } from "./faults.suite.js";
import { testSeeds } from "./runner.js";
import { skipWaits } from "./skip-waits.js";

const world = useDeployWorld();

beforeAll(async () => {
  const { code, stderr } = await (await world.newProject()).run(["deploy", "--deploy-missing"]);
  expect(code, stderr).toBe(0);
});

testSeeds("deploy, sync, whitelist and an upgrade", { chain: () => world.chain }, async (run) => {
  const { random } = run;
  skipWaits();
  const dapp = await openDapp(world, run);
  const [ada, bob, eve] = [0, 1, 2].map(() => random.hex(20));
  const route = random.pick(["onChain", "offChain"] as const);
  const policies = { one: bornBefore(2000, route), two: bornBefore(2000, "offChain") };
  const statusOf = (policy: string) => dapp.readGate("getStatus", policy);
  /** What the commands have reported. */
  const reported = {};
  const expectReported = async (snapshot?: Uint8Array) =>
    expect(await dapp.readWhitelist(Object.keys(reported), snapshot)).toEqual(reported);

  await dapp.setPolicies(policies);
  await dapp.finish("deploy");
  await dapp.finish("deploy", "--template-hash", machine(1));
  const first = await dapp.read();
  expect(await dapp.readGate("application")).toBe(first.application.address);
  expect(await dapp.readGate("passSigner")).toBe(dapp.passSigner.address);
  await dapp.send([ada, bob].map((user) => ["addToWhiteList", user]));
  Object.assign(reported, { [ada]: "one,two", [bob]: "one,two" });
  await expectReported();

  // Each policy gets one new revision, however many runs that takes.
  const before = await Promise.all(["one", "two"].map(statusOf));
  const isRoll = random.chance(0.5);
  if (!isRoll) await dapp.setPolicies({ one: bornBefore(1990, route), two: bornBefore(1990, "offChain") });
  await dapp.finish("sync", ...(isRoll ? ["--roll", "--evict"] : ["--yes"]));
  expect(await Promise.all(["one", "two"].map(statusOf))).toMatchObject(
    before.map(({ revision }) => ({ revision: revision + 1, firstRevision: revision + 1 })),
  );
  await dapp.finish("whitelist", "add", bob);
  Object.assign(reported, { [ada]: "", [bob]: "one,two" });
  await expectReported();

  const isNewGate = random.chance(0.3);
  await dapp.finish("deploy", "--upgrade", "--whitelist-only", ...(isNewGate ? ["--new-gate"] : []));
  const snapshot = await dapp.readSnapshot();
  const crowd = Array.from({ length: random.chance(0.25) ? CROWD : 2 }, () => random.hex(20));
  await dapp.send([eve, ...crowd].map((user) => ["grant", "two", user]));
  for (const user of crowd) reported[user] = "two";
  const action = random.pick(["ban", "revoke"]);
  await dapp.finish("whitelist", action, eve);
  reported[eve] = action === "ban" ? "banned" : "";

  await dapp.finish("deploy", "--upgrade", "--template-hash", machine(2));
  const { application, formerApplications, deployment, nextGate } = await dapp.read();
  expect(application).toMatchObject({
    address: await dapp.readGate("application"),
    templateHash: machine(2),
  });
  expect([formerApplications, nextGate]).toEqual([[first.application], undefined]);
  expect(deployment.contracts.gate !== first.deployment.contracts.gate).toBe(isNewGate);
  expect(await dapp.readGate("isPaused")).toBe(false);
  await expectReported(snapshot);
  expect(await dapp.attempt("sync", "--check")).toMatchObject({ code: 0 });
});

describe("one fault at a time", () => testFaults(world));
