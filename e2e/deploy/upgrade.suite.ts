import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { createGateClient, gateAbi, planUpgrade } from "@veilgate/on-chain-verification";
import { gateInputsAbi, inputBoxAbi, transact } from "@veilgate/protocol";
import { toVoidTypedData } from "@veilgate/protocol/internal/gate";
import { createSnapshot, DEFAULT_MAX_BYTES, readSnapshot } from "@veilgate/whitelist/snapshot";
import { encodeFunctionData, zeroHash } from "viem";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { recordOf } from "../../packages/cli/dist/upgrade/compute-snapshot.js";
import { readInput } from "../support/dapp.js";
import { actionsOf, CHAIN_ID, machine, newKey, type useDeployWorld } from "../support/deploy-world.js";
import { cutAfter } from "../support/faulty-rpc.js";
import { serve } from "../support/servers.js";

/** It needs a chain that has Cartesi's contracts. The tests go in order, and all but the last leave `node` on the live application. */
export function testUpgrades(world: ReturnType<typeof useDeployWorld>) {
  const [ada, banned, revoked, granted, late, second] = Array.from({ length: 6 }, () => newKey().address);
  let project: Awaited<ReturnType<typeof world.newProject>>;
  let node: Awaited<ReturnType<typeof project.startNode>>;

  const upgrade = (...args: string[]) => project.run(["deploy", "--upgrade", ...args]);
  const to = (number: number) => ["--template-hash", machine(number)];
  const gateOf = async () => (await project.read()).deployment.contracts.gate;
  const readGate = async (functionName: string, ...args: unknown[]) =>
    world.chain.reader.readContract({ address: await gateOf(), abi: gateAbi, functionName, args });
  async function statuses() {
    await node.catchUp();
    const users = [ada, banned, revoked, granted, late];
    return Promise.all(
      users.map(async (user) => ({ ...(await node.rollup.whitelistStatus(user)), asOf: 0 })),
    );
  }
  async function switchTo(env: object, record?: object) {
    await node?.stop();
    node = await project.startNode(env, record);
    Object.assign(project.network, node.urls);
    await project.configure();
  }
  async function succeed(...args: string[]) {
    const { code, stderr } = await project.run(args);
    expect(code, stderr).toBe(0);
  }

  /** What the backend listed at each of some times. */
  const lists = new Map<bigint, string>();
  async function rememberList() {
    await node.catchUp();
    const { timestamp } = await world.chain.reader.getBlock();
    lists.set(timestamp, (await project.run(["whitelist", "list", "--json"])).stdout);
    await world.chain.control.increaseTime({ seconds: 1 });
  }

  beforeAll(async () => {
    world.isBusy = true;
    project = await world.newProject();
    await succeed("deploy", "--moderator", newKey().address);
    await succeed("deploy", ...to(1));
    await switchTo({});
    for (const [index, user] of [ada, banned, revoked].entries())
      expect(await project.attest(node, user, `${index + 1}`)).toBeUndefined();
    await succeed("whitelist", "revoke", revoked);
    await succeed("whitelist", "add", granted);
    expect(await node.act(ada, "signDocument", zeroHash)).toBeUndefined();
    await rememberList();
    return () => node.stop();
  });

  test("no move starts without a snapshot, and no snapshot is taken while the backend can't be asked", async () => {
    await project.expectRefusal(/There is no snapshots.*\n.*no --template-hash/, ["--upgrade", ...to(2)]);
    await project.configure({ inspect: "http://127.0.0.1:1/inspect" });
    await project.expectRefusal(/can't be asked.*\n.*--whitelist-only/, ["--upgrade"]);
    await project.configure();
  });

  test("a snapshot freezes the dApp's actions, and a cancellation lets them go on", async () => {
    expect(actionsOf(await upgrade("--whitelist-only", "--json"))).toEqual(["record", "snapshot"]);
    // That snapshot lacks the documents, so it is not kept.
    expect(actionsOf(await project.deployMeasured("--upgrade"))).toEqual(["freeze", "snapshot"]);
    expect(await node.act(granted, "signDocument", zeroHash)).toBe("ACTIONS_FROZEN");
    expect((await project.examine()).binding).toMatch(/^fail .*frozen.*--cancel-upgrade/);
    const taken = await readFile(project.snapshotFile);
    expect(actionsOf(await project.deployMeasured("--cancel-upgrade"))).toEqual(["cancel", "cancel"]);
    expect(existsSync(project.snapshotFile)).toBe(false);
    expect(await node.act(granted, "signDocument", zeroHash)).toBeUndefined();

    // It lacks that signature.
    await writeFile(project.snapshotFile, taken);
    await project.expectRefusal(/has not been frozen since/, ["--upgrade", ...to(2)]);
  });

  test("admissions, bans, nullifiers and documents hold in the new application, though the move is cut short", async () => {
    expect((await upgrade()).stdout).toMatch(
      /VEILGATE_SNAPSHOT=snapshots\/base-sepolia.snapshot cartesi build\n.*--prepare/,
    );
    const built = await project.build();
    expect(await project.attest(node, late, "4")).toBeUndefined();
    expect((await upgrade()).stdout).toMatch(/nothing to deploy[\s\S]*is kept/);
    await project.expectRefusal(/hash of the present machine/, ["--upgrade", ...to(1)]);
    const first = await project.read();
    // A replay that dated its inputs anew would show.
    await world.chain.control.increaseTime({ seconds: 600 });

    for (const step of ["application", "start"]) {
      cutAfter(world.proxy, 1);
      expect((await upgrade(...to(2))).stderr, step).toMatch(/CHAIN_UNAVAILABLE/);
    }
    world.proxy.intercept = undefined;
    expect(await project.read()).toEqual(first);
    expect((await project.examine()).binding).toMatch(
      /^fail The upgrade .* is not finished.* veilgate deploy/,
    );
    await project.expectRefusal(/is moving to .* already/, ["--upgrade"]);
    // The gate is open meanwhile.
    await succeed("whitelist", "ban", banned);
    await rememberList();
    const before = await statuses();
    expect(before).toMatchObject([
      { admissions: [{ nullifier: "1" }] },
      { banned: true },
      { ended: [{ reason: "revoked" }] },
      { admissions: [{ policy: "adult" }, { policy: "unique" }] },
      { admissions: [{ nullifier: "4" }] },
    ]);
    expect(actionsOf(await project.deployMeasured())).toEqual(["upgrade"]);
    expect((await upgrade(...to(2), "--check")).code).toBe(0);
    expect(await node.act(late, "signDocument", zeroHash)).toBe("APPLICATION_REPLACED");

    const { application, formerApplications, deployment } = await project.read();
    expect(formerApplications).toEqual([first.application]);
    expect(deployment.contracts).toEqual({ ...first.deployment.contracts, application: application.address });
    await switchTo(built);
    expect(await statuses()).toEqual(before);
    expect(await project.attest(node, second, "1", 5)).toBe("NULLIFIER_IN_USE");
    expect(await project.attest(node, second, "2", 5)).toBe("BANNED");
    expect(await node.act(granted, "signDocument", zeroHash)).toBe("ALREADY_SIGNED");
    expect(await node.act(late, "signDocument", zeroHash)).toBeUndefined();
    expect(await project.examine()).toMatchObject({
      snapshot: expect.stringMatching(/^ok .*what the chain's inputs give/),
      whitelist: expect.stringMatching(/^ok /),
    });
  });

  test("a ban of an address that the former application doesn't know reaches the person's first one there", async () => {
    const [first, next] = [newKey().address, newKey().address];
    expect(await project.attest(node, first, "8")).toBeUndefined();
    await succeed("whitelist", "revoke", first);
    await world.chain.control.increaseTime({ seconds: 301 });
    await world.chain.control.mine({ blocks: 1 });
    expect(await project.attest(node, next, "8")).toBeUndefined();
    await rememberList();
    await writeFile(`${project.folder}/bans.csv`, next);
    const planned = await project.run(["whitelist", "ban", "--from", "bans.csv", "--check", "--json"]);
    expect(JSON.parse(planned.stdout).addresses).toEqual([next, first]);

    expect((await project.run(["whitelist", "ban", next])).stderr).toContain(`the ban is also of ${first}`);
    const { deployment, formerApplications } = await project.read();
    const inputs = await world.chain.reader.getContractEvents({
      address: deployment.contracts.inputBox,
      abi: inputBoxAbi,
      args: { appContract: formerApplications[0].address },
      fromBlock: 0n,
    });
    expect(readInput(inputs.at(-1).args.input).payload).toBe(
      encodeFunctionData({ abi: gateInputsAbi, functionName: "ban", args: [first] }),
    );
    await node.catchUp();
    expect((await project.run(["whitelist", "unban", next])).stderr).toMatch(
      `stays banned until you also unban their first address, ${first}`,
    );
    await node.catchUp();
  });

  test("doctor finds a backend that lacks the last input that its node has run", async () => {
    const answer = await (await fetch(node.inspect, { method: "POST", body: "whitelist-digest" })).text();
    expect((await project.run(["whitelist", "add", banned])).stderr).toMatch(/^Warning: .* as banned/);
    await node.catchUp();
    await project.configure({ inspect: `${await serve((_, response) => response.end(answer))}/inspect` });
    expect((await project.examine()).whitelist).toMatch(/^fail The node has run the gate's input \d+, and/);
    await project.configure();
  });

  test("a tampered snapshot is refused by deploy and caught by doctor, and the next upgrade mends it", async () => {
    const before = await statuses();
    await upgrade();
    const { header, state } = readSnapshot(await readFile(project.snapshotFile));
    // The whitelist is emptied, bans included. With fewer inputs, the backend itself would refuse the upgrade.
    const payload = encodeFunctionData({ abi: gateInputsAbi, functionName: "unban", args: [banned] });
    const periods = header.periods.map((period) => ({
      ...period,
      inputs: Array(period.inputCount).fill({ at: 1, payload }),
    }));
    const forged = createSnapshot({ ...header, periods, state });
    const prepared = JSON.parse((await upgrade(...to(3), "--prepare", "--json")).stdout);
    const [, application] = /--address (0x\w+)/.exec(prepared.notes.join());
    await writeFile(project.snapshotFile, forged.bytes);
    await project.expectRefusal(/is not what the chain gives/, ["--upgrade", ...to(3)]);

    // The owner's key can get round the command.
    const snapshot = recordOf(forged);
    for (const step of await planUpgrade(world.chain.reader, { gate: await gateOf(), application, snapshot }))
      await step.run(project.ownerClient);
    await succeed("deploy");
    await switchTo(await project.build());
    expect(await project.examine()).toMatchObject({
      snapshot: expect.stringMatching(/^fail .*tampered with.*--upgrade/),
      whitelist: expect.stringMatching(/^fail The backend's whitelist differs/),
    });

    await upgrade();
    const built = await project.build();
    await succeed("deploy", "--upgrade", ...to(4));
    await switchTo(built);
    expect(await statuses()).toEqual(before);
    expect(await node.act(late, "signDocument", zeroHash)).toBe("ALREADY_SIGNED");
  });

  test("a machine that was built without the snapshot is found before the move, once the node runs it", async () => {
    await upgrade();
    const { notes } = JSON.parse((await upgrade(...to(5), "--prepare", "--json")).stdout);
    const [, address] = /--address (0x\w+)/.exec(notes.join());
    const wrong = await project.startNode({}, { ...(await project.read()).application, address });
    onTestFinished(wrong.stop);
    await project.configure(wrong.urls);
    await project.expectRefusal(/SNAPSHOT_MISMATCH.*the snapshot of nothing/, ["--upgrade", ...to(5)]);
    await project.configure();
    await succeed("deploy", "--cancel-upgrade");

    // Taken for the gate's backend, it would have the dApp's state replaced by an earlier one.
    const byName = await serve(async (request, response) => {
      const answer = await fetch(wrong.inspect, { method: "POST", body: await text(request) });
      response.setHeader("content-type", "application/json").end(await answer.text());
    });
    await project.configure({ inspect: `${byName}/inspect/club` });
    await project.expectRefusal(/backend that answers was not built for/, ["--upgrade"]);
    await project.configure();
  });

  test("a new gate inherits revisions, roles, schedules and earlier signers, whichever transaction's answer is lost", async () => {
    const [thiefsKey, formerKey, member] = [newKey(), newKey(), newKey().address];
    const stolen = thiefsKey.address;
    for (const [signer, user, nullifier] of [
      [thiefsKey, newKey().address, "76"],
      [formerKey, member, "77"],
    ] as const) {
      await createGateClient(project.ownerClient, await gateOf()).setPassSigner(signer.address);
      expect(await project.attest(node, user, nullifier, 0, signer)).toBeUndefined();
    }
    await createGateClient(project.ownerClient, await gateOf()).setPassSigner(project.passSigner.address);
    await succeed("whitelist", "revoke-signer", stolen);
    // Neither is what networks.json would give.
    const cadence = { roller: newKey().address, interval: 30 * 86_400 };
    await succeed("sync", "adult", "--roll", "--evict", "--yes", "--schedule", cadence.roller, "--every=30");
    const former = await project.read();
    const held = async () => ({
      moderator: await readGate("moderator"),
      signer: await readGate("passSigner"),
      did: await readGate("verifierDid"),
      evicted: (await readGate("getStatus", "adult")).firstRevision,
      scope: (await readGate("getStatus", "unique")).nullifierScope,
    });
    const inherited = await held();
    expect(actionsOf(await project.deployMeasured("--upgrade", "--new-gate"))).toContain("gate");
    const built = await project.build();
    await succeed("whitelist", "ban", late);
    const before = await statuses();

    let cuts = 0;
    for (cutAfter(world.proxy, 1); (await upgrade(...to(6))).code !== 0 && cuts < 20; cuts++)
      cutAfter(world.proxy, 1);
    world.proxy.intercept = undefined;
    expect(await gateOf()).toBe(built.VEILGATE_GATE_ADDRESS);
    // A copy of the deployment file from before the move learns of it from the chain, but only for its machine.
    const moved = await project.read();
    await project.writeJson(project.file, former);
    await project.expectRefusal(/has moved to the gate .* with another machine/, ["--upgrade", ...to(7)]);
    await succeed("deploy", "--upgrade", ...to(6));
    expect(await project.read()).toEqual(moved);
    expect(await held()).toEqual(inherited);
    expect(await readGate("getSchedule", "adult")).toMatchObject(cadence);
    expect((await project.run(["sync", "--check"])).stdout).toMatch(
      /^The chain matches the file\.\nNote: The roller in networks.json does nothing.*\n$/,
    );
    await project.expectRefusal(/SignerIsRevoked|revoked/i, ["--pass-signer", stolen]);
    const oldGate = createGateClient(project.ownerClient, former.deployment.contracts.gate);
    await expect(oldGate.grant("adult", second)).rejects.toMatchObject({ field: "GateReplaced" });

    // The former application still holds funds, so it must hear of a ban.
    const thief = newKey().address;
    await succeed("whitelist", "ban", thief);
    await node.catchUp();
    expect((await node.rollup.whitelistStatus(thief)).banned).toBe(true);

    await switchTo(built);
    expect(await statuses()).toEqual(before);
    expect(await project.attest(node, second, "1", 5)).toBe("NULLIFIER_IN_USE");
    expect(await project.attest(node, second, "4", 5)).toBe("BANNED");
    expect(await project.attest(node, second, "9", 5)).toBeUndefined();

    // A key that was rotated out can still end what it gave, as the gateway does when a followed credential is revoked.
    const isAdmitted = async () => (await node.rollup.whitelistStatus(member)).admissions.length > 0;
    expect(await isAdmitted()).toBe(true);
    const { timestamp } = await world.chain.reader.getBlock();
    const passes = [{ user: member, provedAt: timestamp }];
    const order = {
      chainId: CHAIN_ID,
      gate: await gateOf(),
      policy: "unique",
      passes,
      deadline: timestamp + 900n,
    };
    const signature = await formerKey.signTypedData(toVoidTypedData(order));
    const args = [order.policy, passes, order.deadline, signature] as const;
    await transact(project.ownerClient, {
      address: order.gate,
      abi: gateAbi,
      functionName: "voidPasses",
      args,
    });
    await node.catchUp();
    expect(await isAdmitted()).toBe(false);
    expect((await project.examine()).snapshot).toMatch(/^ok /);
    await rm(project.snapshotFile);
    expect((await project.examine()).snapshot).toMatch(/^fail .*Restore the file/);
  });

  test("with no key, list --at gives what each backend listed in its time, under that backend's limit", async () => {
    await rememberList();
    const listAt = (time: bigint, ...flags: string[]) =>
      project.run(["whitelist", "list", "--json", `--at=${time}`, ...flags], {
        VEILGATE_OWNER_KEY: undefined,
      });
    expect(new Set(lists.values()).size).toBe(4);
    for (const [time, listed] of lists) expect((await listAt(time)).stdout).toBe(listed);
    const [first, , , last] = lists.keys();
    expect((await listAt(last + 86_400n)).stderr).toMatch(/is still to come/);

    await project.configure({ inspect: "http://127.0.0.1:1/inspect" });
    expect((await listAt(first)).stdout).toBe(lists.get(first));
    expect(await listAt(last)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/--max-bytes/),
    });
    expect((await listAt(last, `--max-bytes=${DEFAULT_MAX_BYTES}`)).stdout).toBe(lists.get(last));
    // So low a limit would have refused the person who came to the last application, and nobody before.
    const admitted = async (...flags: string[]) =>
      JSON.parse((await listAt(last, ...flags)).stdout).admissions;
    expect(await admitted("--max-bytes=100")).toEqual(
      JSON.parse(lists.get(last)).admissions.filter(({ person }) => person !== "9"),
    );
    await project.configure();
  });

  test("doctor finds a snapshot that was taken under a lower limit than the backend had", async () => {
    await succeed("deploy", "--upgrade", "--whitelist-only", "--max-bytes", "100");
    await succeed("deploy", "--upgrade", ...to(8));
    expect((await project.examine()).snapshot).toMatch(/^fail .*maxBytes, 100, left .* out, and .* had \d+/);
  });
}
