import { once } from "node:events";
import { createServer } from "node:net";
import { connectLocalChain } from "@veilgate/devnet/internal";
import { createIssuerClient } from "@veilgate/issuer/client";
import { describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { expectAllToEnd, expectTidyEnd } from "../support/up.js";
import { shouldRun, visit } from "../support/visit.js";
import { testStaging } from "./staging.suite.js";
import { DAY, policyFile, UP, useRehearsal } from "./world.js";

// Each test goes on from the one before.
const world = useRehearsal();
const addresses: Record<string, string> = {};
const realNow = () => Date.now() / 1000;
const near = (time: number) => expect.closeTo(time, -2.5);

/** The birthday of someone who is that old in some days, by this computer's clock. */
function turning(years: number, inDays: number) {
  const day = new Date(Date.now() + inDays * DAY * 1000);
  day.setUTCFullYear(day.getUTCFullYear() - years);
  return day.toISOString().slice(0, 10).replaceAll("-", "");
}

async function issue(holder: string, birthday: string, ...flags: string[]) {
  addresses[holder] = (await world.issue(holder, birthday, ...flags)).address;
}

testStaging(world);

describe("saving the policy file", () => {
  test("applies a stricter policy to the gate and the gateway, and ends no admission", async () => {
    await issue("bob", turning(19, 0), "--expires=2y");
    await issue("cy", turning(19, 0));
    await issue("dee", turning(40, 0), "--expires=2y");
    expect(await world.admit("bob", "member")).toBe("admitted");

    expect(await world.save(policyFile(21))).toMatch(/pin member[\s\S]*admissions to member stay/);
    expect(await world.admit("cy", "member")).toBe("NO_MATCHING_CREDENTIAL");
    expect(await world.admit("dee", "member")).toBe("admitted");
    expect(Object.keys(await world.admissions("member"))).toHaveLength(2);
    expect(await world.succeed("sync", "--check")).toContain("kept the earlier admissions to member");
  });

  test("leaves the eviction to sync, which can give a grace period", async () => {
    const before = await world.admissions("member");
    expect((await world.json("sync", "--grace=7d")).steps).toMatchObject([
      { action: "evict", policy: "member" },
    ]);
    await expect
      .poll(() => world.admissions("member"))
      .toEqual({ ...before, [addresses.bob]: near(realNow() + 7 * DAY) });
    expect((await world.json("sync")).steps).toEqual([]);
  });

  test.each([
    ["a mistake", "name: [", /veilgate\.yaml, line 1/],
    ["no guarding policy", policyFile(30, { adult: undefined }), /no longer has adult/],
    ["new nullifiers", { ...policyFile(30), name: "Another" }, /new nullifier under member/],
  ])("with %s says why, and keeps the old policies", async (_, file, why) => {
    const policies = async () => (await world.rollup()).inspect("policies");
    const before = await policies();
    expect(await world.save(file)).toMatch(why);
    expect(await policies()).toEqual(before);
    expect(await world.admit("dee", "member")).toBe("admitted");
  });

  test("takes a new type of credential, and a new policy's link", async () => {
    await world.write(policyFile(21));
    const made = await world.succeed("schema", "new", "RankCredential", "rank:positiveInteger");
    const [context] = /https?:\S+\.jsonld/.exec(made);
    const query = { allowedIssuers: ["${VEILGATE_ISSUER_DID}"], context, type: "RankCredential" };
    const ranked = {
      validFor: "1d",
      queries: [{ route: "onChain", query: { ...query, credentialSubject: { rank: { $gt: 1 } } } }],
    };
    await world.write(policyFile(21, { ranked }));
    await expect.poll(async () => (await world.stack()).links).toHaveProperty("ranked");
    expect((await world.stack()).enrolUrls).toHaveProperty("RankCredential");
    await world.succeed("wallet", "issue", "--holder=dee", "--type=RankCredential", "--set=rank=2");
    expect(await world.admit("dee", "ranked")).toBe("admitted");
  });

  test("and syncing at once, the gateway is in step when sync says Done", async () => {
    await world.write(policyFile(20));
    await world.succeed("sync", "--keep-admissions");
    expect(await world.admit("dee", "member")).toBe("admitted");
    expect((await world.stack()).links).not.toHaveProperty("ranked");
  });
});

describe("veilgate time", () => {
  test("moves one clock for every route: people come of age, and credentials and admissions end", async () => {
    await issue("eve", turning(18, 10), "--expires=2y");
    await issue("fay", turning(40, 0), "--expires=20d");
    expect(await world.admit("eve", "chain")).toBe("NO_MATCHING_CREDENTIAL");
    expect(await world.admit("fay", "adult")).toBe("admitted");

    const moved = await world.json("time", "+30d");
    expect(moved).toEqual({ now: near(realNow() + 30 * DAY), ahead: 30 * DAY, rolled: ["chain"] });
    expect(await world.succeed("whitelist", "status", addresses.fay)).toContain("adult: expired");
    expect(Object.keys(await world.admissions("member"))).toEqual([addresses.dee]);
    expect(await world.admit("fay", "adult")).toBe("NO_MATCHING_CREDENTIAL");
    for (const policy of ["adult", "chain", "machine"]) {
      expect(await world.admit("eve", policy)).toBe("admitted");
      expect(await world.admissions(policy)).toEqual({ [addresses.eve]: near(moved.now + DAY) });
    }
    expect((await world.json("doctor")).healthy).toBe(true);
    await world.succeed("sync", "--check");
  });

  test("is what the issuer and --expires count from", async () => {
    await issue("gus", turning(40, 0), "--expires=5d");
    expect(await world.admit("gus", "member")).toBe("admitted");
    // A followed expiry is rounded down to the hour.
    expect((await world.admissions("member"))[addresses.gus]).toBeCloseTo(realNow() + 35 * DAY, -4);
    const tomorrow = new Date(Date.now() + DAY * 1000).toISOString();
    await expect(issue("gus", turning(40, 0), `--expires=${tomorrow}`)).rejects.toThrow(/expiration/);
  });

  test("refuses to go back or out of range, and has no way to name a network", async () => {
    expect((await world.run("time", "2020-01-01")).stderr).toContain("can't go back");
    expect((await world.run("time", "+99y")).stderr).toContain("at most 50 years");
    for (const wrong of [["30"], ["-1d"], ["+1d", "--network=base-sepolia"]])
      expect((await world.run("time", ...wrong)).code).toBe(2);
    expect(await world.succeed("time")).toContain("30 days ahead");
  });

  test.runIf(shouldRun)("reaches a page that is open, whose visitor then proves again", async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const { frontend } = await world.stack();
    const localStorage = [{ name: "veilgate.development-holder", value: "eve" }];
    const { page, connect, button, phone, errors } = await visit(browser, frontend, {
      storageState: { cookies: [], origins: [{ origin: frontend, localStorage }] },
    });
    const pageTimes = () =>
      page.evaluate("[Date.now() / 1000, new Date() / 1000, +new Date(5)]").catch(() => []);
    expect(await pageTimes()).toEqual([near(realNow() + 30 * DAY), near(realNow() + 30 * DAY), 5]);
    await connect();
    await page.getByText(/Admitted until/).waitFor();

    await world.succeed("time", "+2d");
    await expect.poll(pageTimes).toEqual([near(realNow() + 32 * DAY), near(realNow() + 32 * DAY), 5]);
    await button("I have it").click();
    await button("Sign and continue").click();
    await button("Approve", phone).click();
    await page.getByText(/Admitted until/).waitFor();
    expect(errors).toEqual([]);
  });

  test("follows a chain that is moved through anvil", async () => {
    const { ahead } = await world.json("time");
    await connectLocalChain((await world.stack()).rpc).control.increaseTime({ seconds: 365 * DAY });
    await expect.poll(async () => (await world.json("time")).ahead).toEqual(near(ahead + 365 * DAY));
    expect(await world.admit("dee", "member")).toBe("admitted");
  });
});

describe("up --keep", () => {
  const readAll = async () => {
    const { pid: _pid, issuerAuth: _auth, gatewayAdminKey: _key, ...stack } = await world.stack();
    const body = {
      jsonrpc: "2.0",
      id: 1,
      method: "cartesi_listOutputs",
      params: { application: "veilgate" },
    };
    const { result } = await (
      await fetch(stack.rollupRpc, { method: "POST", body: JSON.stringify(body) })
    ).json();
    return {
      stack,
      outputs: result.data.map(({ raw_data, hash }) => [raw_data, hash]),
      members: await world.admissions("member"),
      ahead: (await world.json("time")).ahead,
    };
  };
  let before: Awaited<ReturnType<typeof readAll>>;

  test("runs once at a time, and leaves no process after a kill", async () => {
    expect((await world.run(...UP)).stderr).toContain("is running already");
    await issue("hal", turning(40, 0));
    await issue("ivy", turning(40, 0));
    before = await readAll();
    expect(await world.admit("hal", "member")).toBe("admitted");
    await expectAllToEnd(world.up, () => process.kill(world.up.pid, "SIGKILL"));
  });

  test("says why a kept stack doesn't fit, and how to go on", async () => {
    const refusal = async (...args: string[]) => (await world.run(...args)).stderr;
    expect(await refusal(...UP.filter((flag) => flag !== "--simulate"), "--epoch-length=5")).toMatch(
      /KEPT_STACK_MISMATCH.*\n.*Start it with --simulate and with --epoch-length 1\. Or.*delete \.veilgate.kept/,
    );
    const squatter = createServer().listen(Number(new URL(before.stack.issuer).port), "127.0.0.1");
    await once(squatter, "listening");
    expect(await refusal(...UP).finally(() => squatter.close())).toMatch(/issuer's port, \d+, which is busy/);
    await world.write({ ...policyFile(20), name: "Another" });
    expect(await refusal(...UP)).toMatch(/KEPT_STACK_MISMATCH.*new nullifier/);
  });

  test("goes on with the last admission before the kill, and with an edit made meanwhile", async () => {
    await world.write(policyFile(19));
    await world.startUp();
    expect(world.up.output.stderr).toMatch(/replayed \d+ inputs[\s\S]*pin member[\s\S]*days.* ahead/);
    const after = await readAll();
    expect(after).toMatchObject({
      stack: { contracts: before.stack.contracts, issuer: before.stack.issuer },
      ahead: before.ahead,
    });
    expect(after.members).toEqual({ ...before.members, [addresses.hal]: expect.any(Number) });
    expect(after.outputs.slice(0, before.outputs.length)).toEqual(before.outputs);

    // Her wallet has her credential, and the issuer its status.
    for (const policy of ["member", "chain", "machine"])
      expect(await world.admit("ivy", policy)).toBe("admitted");
    await issue("ivy", turning(40, 0));
    expect((await world.json("doctor")).healthy).toBe(true);
  });

  test("still ends an admission from before the restart when its credential is revoked", async () => {
    const { issuer, issuerAuth: auth, issuerDid, wallet } = await world.stack();
    const identity = createIssuerClient(issuer, { auth }).identity(issuerDid);
    const [{ id }] = (await (await fetch(`${wallet}/api/accounts/${addresses.hal}`)).json()).credentials;
    const { vc } = await identity.call("GET", `/credentials/${id.split(/[:/]/).at(-1)}`);
    await identity.call("POST", `/credentials/revoke/${vc.credentialStatus.revocationNonce}`);
    await identity.publish();
    await expect.poll(() => world.admissions("member")).not.toHaveProperty(addresses.hal);
    const { code } = await expectTidyEnd(world.up, world.folder, () => process.kill(world.up.pid, "SIGINT"));
    expect(code).toBe(0);
  });
});
