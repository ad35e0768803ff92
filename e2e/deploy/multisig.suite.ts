import { existsSync } from "node:fs";
import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { text } from "node:stream/consumers";
import { createGateClient, gateAbi } from "@veilgate/on-chain-verification";
import { readListeners, readMoves } from "@veilgate/on-chain-verification/internal";
import { afterEach, beforeAll, expect, test } from "vitest";
import { actionsOf, machine, newKey, policies, type useDeployWorld } from "../support/deploy-world.js";
import { cutAfter } from "../support/faulty-rpc.js";
import { deploySafe } from "../support/safe.js";
import { serve } from "../support/servers.js";

const NO_KEY = { VEILGATE_OWNER_KEY: undefined };
const addresses = (count: number, first: number) =>
  Array.from({ length: count }, (_, at) => `0x${String(first + at).padStart(40, "a")}`);

/** The tests go in order. */
export function testMultisig(world: ReturnType<typeof useDeployWorld>) {
  const [ada, thief, late] = [newKey().address, newKey().address, newKey().address];
  const moderator = newKey();
  let project: Awaited<ReturnType<typeof world.newProject>>;
  let node: Awaited<ReturnType<typeof project.startNode>>;
  let safe: Awaited<ReturnType<typeof deploySafe>>;

  const inProject = (file: string) => path.join(project.folder, file);
  const read = (address, functionName: string, ...args: unknown[]) =>
    world.chain.reader.readContract({ address, abi: gateAbi, functionName, args });
  const gateOf = async () => (await project.read()).deployment.contracts.gate;
  async function succeed(args: string[], env = {}) {
    const result = await project.run(args, env);
    expect(result.code, result.stderr).toBe(0);
    return result;
  }
  /** Runs a command with no key, which must send nothing. */
  async function write(...args: string[]) {
    const methods = new Set<string>();
    world.proxy.intercept = ({ method }) => void methods.add(method);
    const result = await succeed([...args, "--unsigned=batch.json", "--json"], NO_KEY);
    world.proxy.intercept = undefined;
    expect([methods.has("eth_call"), [...methods].filter((name) => /send/i.test(name))]).toEqual([true, []]);
    return { ...result, ...JSON.parse(result.stdout) };
  }
  async function sign(...args: string[]) {
    const result = await write(...args);
    expect([result.applied, result.unsigned.files[0]]).toEqual([false, "batch.json"]);
    for (const file of result.unsigned.files) await safe.execute(inProject(file));
    return result;
  }
  async function switchTo(env: object) {
    await node?.stop();
    node = await project.startNode(env);
    Object.assign(project.network, node.urls);
    await project.configure();
  }
  async function list() {
    await node.catchUp();
    return JSON.parse((await succeed(["whitelist", "list", "--json"], NO_KEY)).stdout);
  }
  const bansOf = async (gate) =>
    world.chain.reader.getContractEvents({ address: gate, abi: gateAbi, eventName: "Banned", fromBlock: 0n });

  beforeAll(async () => {
    world.isBusy = true;
    project = await world.newProject();
    safe = await deploySafe(world.chain);
    await world.chain.accountOf(moderator.address);
    return () => node?.stop();
  });

  afterEach(() => project.configure());

  test("a key deploys the gate, and hands it and then its application to a Safe", async () => {
    await project.expectRefusal(/no gate yet.*\n.*veilgate transfer/, ["--unsigned=batch.json"]);
    await succeed(["deploy", "--deploy-missing"]);
    await succeed(["deploy", "--template-hash", machine(1)]);
    await switchTo({});
    const { gate, application } = (await project.read()).deployment.contracts;
    const owners = () => Promise.all([read(gate, "owner"), read(application, "owner")]);

    // A mistyped address gets nothing, and its offer can be taken back.
    await succeed(["transfer", thief]);
    await succeed(["transfer", project.owner.address]);
    expect(BigInt(await read(gate, "pendingOwner"))).toBe(0n);

    expect((await succeed(["transfer", safe.address])).stdout).toMatch(/turn of 0x\w+: .*--unsigned/);
    expect((await project.run(["transfer", safe.address])).stderr).toMatch(/is a contract.*\n.*--unsigned/);
    expect(await owners()).toEqual([project.owner.address, project.owner.address]);
    await sign("transfer", safe.address);
    expect((await succeed(["transfer", safe.address])).stdout).toMatch(/Done/);
    expect(await owners()).toEqual([safe.address, safe.address]);
  });

  test("without --unsigned, each command names the flag, with the former owner's key or with none", async () => {
    const commands = [
      ["whitelist", "ban", thief],
      ["whitelist", "resume"],
      ["sync", "adult", "--roll"],
      ["deploy", "--moderator", moderator.address],
    ];
    for (const env of [{}, NO_KEY]) {
      for (const args of commands) {
        const { code, stderr } = await project.run(args, env);
        expect([code, stderr], args.join(" ")).toEqual([
          1,
          expect.stringMatching(/is a contract[\s\S]*--unsigned FILE/),
        ]);
      }
    }
  });

  test("the Safe names a moderator, and grants, revokes, bans and pauses", async () => {
    await sign("deploy", "--moderator", moderator.address);
    expect(await read(await gateOf(), "moderator")).toBe(moderator.address);
    for (const user of [ada, late]) await sign("whitelist", "add", user, "--policy=adult");
    await sign("whitelist", "revoke", late);
    await sign("whitelist", "ban", thief);
    expect(await list()).toMatchObject({ admissions: [{ address: ada, policy: "adult" }], banned: [thief] });

    await sign("whitelist", "pause");
    const refused = await project.run(["whitelist", "add", late, "--unsigned=refused.json"]);
    expect([refused.stderr, existsSync(inProject("refused.json"))]).toEqual([
      expect.stringMatching(/is paused/),
      false,
    ]);
    await sign("whitelist", "resume");
    await sign("whitelist", "unban", thief);
    await sign("whitelist", "revoke-signer", newKey().address);
    expect((await list()).banned).toEqual([]);
    const slip = await project.run(["whitelist", "pause", "--unsigned=networks.json"]);
    expect(slip.stderr).toMatch(/networks.json exists and is not a batch/);
  });

  test("one batch registers requests, pins them, evicts and approves a schedule, and one that is dropped leaves no trace", async () => {
    await write("sync", "adult", "--roll", "--evict");
    expect((await succeed(["sync", "--check"])).stdout).toBe("The chain matches the file.\n");

    const more = Object.fromEntries([..."abcdefghijklmn"].map((name) => [name, policies.adult]));
    await project.writeJson("veilgate.yaml", { name: "The Club", policies: { ...policies, ...more } });
    const { left } = await sign("sync");
    expect(left).toContain("n");
    const { steps } = JSON.parse((await project.run(["sync", "--check", "--json"])).stdout);
    expect([...new Set(steps.map(({ policy }) => policy))]).toEqual(left);
    await project.writeJson("veilgate.yaml", { name: "The Club", policies });
    await sign("sync", "--yes");
    expect((await write("sync")).unsigned.files).toEqual([]);
  });

  test("a long list is split into batches that a Safe can execute, and a second run leaves out the banned", async () => {
    await writeFile(inProject("list.csv"), addresses(250, 0).join("\r\n"));
    const { unsigned } = await write("whitelist", "ban", "--from=list.csv");
    expect(unsigned).toMatchObject({ files: ["batch.json", "batch-2.json"], calls: 250 });
    await safe.execute(inProject("batch.json"));
    const { banned } = await list();
    expect((await sign("whitelist", "ban", "--from=list.csv")).unsigned.calls).toBe(250 - banned.length);
    expect((await list()).banned.map((each) => each.toLowerCase()).sort()).toEqual(addresses(250, 0).sort());
  });

  test("the moderator's list goes on after a lost answer, with the node down, and sends nothing twice", async () => {
    const env = { VEILGATE_MODERATOR_KEY: moderator.key };
    const before = (await bansOf(await gateOf())).length;
    await writeFile(inProject("more.csv"), addresses(250, 1000).join("\n"));
    await project.configure({ inspect: "http://127.0.0.1:1/inspect" });
    cutAfter(world.proxy, 1);
    expect((await project.run(["whitelist", "ban", "--from=more.csv"], env)).stderr).toMatch(
      /CHAIN_UNAVAILABLE/,
    );
    world.proxy.intercept = undefined;
    expect((await succeed(["whitelist", "ban", "--from=more.csv"], env)).stdout).toMatch(
      /cut short has sent \d+ of the 250/,
    );
    expect(await bansOf(await gateOf())).toHaveLength(before + 250);
    expect((await readdir(inProject(".veilgate"), { recursive: true })).join()).not.toContain("list-");
  });

  test("a ban is sent again if the backend has yet to hear of its unban", async () => {
    const [user] = addresses(1, 0);
    await node.catchUp();
    const stale = await freezeAnswers(node.inspect, ["policies", "whitelist-bans/"]);
    await sign("whitelist", "unban", user);
    await project.configure({ inspect: `${stale}/inspect`, rollupRpc: stale });
    await writeFile(inProject("again.csv"), addresses(2, 0).join("\n"));
    expect(
      (await sign("whitelist", "ban", "--from=again.csv")).addresses.map((each) => each.toLowerCase()),
    ).toEqual([user]);
  });

  test("an upgrade goes round by round, and the deployment file holds only what the Safe has executed", async () => {
    const first = await sign("deploy", "--upgrade");
    expect([actionsOf(first).slice(-2), existsSync(project.snapshotFile)]).toEqual([
      ["freeze", "snapshot"],
      false,
    ]);
    expect(await write("deploy", "--upgrade")).toMatchObject({ applied: true, unsigned: { files: [] } });
    const built = await project.build();
    const [file, before] = [await readFile(project.file, "utf8"), await list()];

    const move = ["deploy", "--upgrade", "--template-hash", machine(2)];
    expect((await write(...move)).deployment).toEqual(JSON.parse(file).deployment);
    expect(await readFile(project.file, "utf8")).toBe(file);
    // It comes while the signers are asleep, so their batch can't finish the move.
    await succeed(["whitelist", "ban", thief], { VEILGATE_MODERATOR_KEY: moderator.key });
    await safe.execute(inProject("batch.json"));
    expect(actionsOf(await sign(...move))).toEqual(["upgrade"]);
    expect(actionsOf(await write(...move))).toEqual(["record"]);
    await switchTo(built);
    const { admissions, banned } = await list();
    expect([admissions, banned.sort()]).toEqual([before.admissions, [thief, ...before.banned].sort()]);
    expect(await read((await project.read()).application.address, "owner")).toBe(safe.address);
  });

  test("the Safe deploys a new gate and moves to it, and its bans still reach the former one", async () => {
    const [former, before] = [await gateOf(), await list()];
    await sign("deploy", "--upgrade", "--new-gate");
    expect((await project.read()).nextGate).toBeUndefined();
    await write("deploy", "--upgrade", "--new-gate");
    const built = await project.build();

    const move = ["deploy", "--upgrade", "--template-hash", machine(3)];
    expect((await sign(...move)).notes.join()).toMatch(/closes the old gate/);
    await sign(...move);
    expect(await gateOf()).toBe(former);
    await write(...move);
    expect([await gateOf(), await read(await gateOf(), "owner")]).toEqual([
      built.VEILGATE_GATE_ADDRESS,
      safe.address,
    ]);
    await switchTo(built);
    expect(await list()).toEqual(before);
    expect((await succeed(["sync", "--check"])).stdout).toBe("The chain matches the file.\n");

    await sign("whitelist", "ban", late);
    await writeFile(inProject("last.csv"), ada);
    await sign("whitelist", "ban", "--from=last.csv");
    for (const gate of [former, await gateOf()])
      expect((await bansOf(gate)).slice(-2).map(({ args }) => args.user)).toEqual([late, ada]);
  });

  test("a former gate that doesn't know the moderator stops no ban, and deploy gives it the moderator", async () => {
    const gate = await gateOf();
    const former = (await readMoves(world.chain.reader, gate)).predecessor.gate;
    const [next, one, other] = [newKey(), newKey().address, newKey().address];
    await world.chain.accountOf(next.address);
    await sign("deploy", "--moderator", next.address);
    expect(await read(former, "moderator")).toBe(next.address);

    // No command makes these calls, so the test chain sends them in the Safe's name.
    const formerGate = createGateClient(await world.chain.accountOf(safe.address), former);
    await formerGate.setModerator(moderator.address);
    const env = { VEILGATE_MODERATOR_KEY: next.key };
    const lastBanOn = async (address: string) => (await bansOf(address)).at(-1).args.user;
    await writeFile(inProject("other.csv"), other);
    for (const [user, given] of [
      [one, one],
      [other, "--from=other.csv"],
    ]) {
      const { code, stderr } = await project.run(["whitelist", "ban", given], env);
      expect([code, stderr, await lastBanOn(gate), await lastBanOn(former)]).toEqual([
        1,
        expect.stringMatching(/Error .*misses the applications of the former gate.*\n.*veilgate deploy/),
        user,
        ada,
      ]);
    }
    expect(actionsOf(await sign("deploy"))).toEqual(["moderator"]);
    await succeed(["whitelist", "ban", "--from=other.csv"], env);
    expect(await lastBanOn(former)).toBe(other);

    // A gate whose applications are all dismissed has nobody to tell.
    for (const application of await readListeners(world.chain.reader, former))
      await formerGate.dismiss(application);
    await succeed(["whitelist", "ban", one], env);
    expect(await lastBanOn(former)).toBe(other);
  });
}

/** A node that has stopped: it gives these answers as they are now, and has run no later input. */
async function freezeAnswers(inspect: string, queries: string[]): Promise<string> {
  const answers = new Map<string, string>();
  for (const body of queries)
    answers.set(body, await (await fetch(inspect, { method: "POST", body })).text());
  const notFound = JSON.stringify({ error: { code: -32_001, message: "Input not found" } });
  return serve(async (request, response) => response.end(answers.get(await text(request)) ?? notFound));
}
