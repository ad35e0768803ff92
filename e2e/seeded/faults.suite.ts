import { text } from "node:stream/consumers";
import { createGateClient, gateAbi, planUpgrade } from "@veilgate/on-chain-verification";
import { inputBoxAbi } from "@veilgate/protocol";
import { readSnapshot } from "@veilgate/whitelist/snapshot";
import { decodeFunctionData, parseTransaction, stringToHex } from "viem";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { recordOf } from "../../packages/cli/dist/upgrade/compute-snapshot.js";
import { machine, newKey, type useDeployWorld } from "../support/deploy-world.js";
import { serve } from "../support/servers.js";
import { bornBefore, CROWD, openDapp } from "./dapp.js";
import { type HostedRpc, NO_LIMITS, startHostedRpc } from "./hosted-rpc.js";
import { createRandom } from "./random.js";
import { skipWaits } from "./skip-waits.js";
import type { Fault } from "./unruly-chain.js";

const SNAPSHOT = ["deploy", "--upgrade", "--whitelist-only"];
const MOVE = ["deploy", "--upgrade", "--template-hash", machine(2)];

/** One fault at a time, each at the place where it did harm. */
export function testFaults(world: ReturnType<typeof useDeployWorld>) {
  const [ada, eve] = [newKey().address, newKey().address];
  let rpc: HostedRpc;
  let dapp: Awaited<ReturnType<typeof openDapp>>;

  /** The fault meets the gate's `count`th call of a function from now on. */
  function strike(fault: Fault, functionName: string, count = 1) {
    rpc.faultOf = (signed) => {
      const { data } = parseTransaction(signed);
      const isMeant = gateFunctionOf(data) === functionName && --count === 0;
      return isMeant ? fault : undefined;
    };
  }
  async function reorganisedAway(...args: string[]) {
    const id = await world.chain.control.snapshot();
    await dapp.finish(...args);
    await world.chain.control.revert({ id });
    await world.chain.control.mine({ blocks: 30 });
  }
  async function grantCrowd() {
    const crowd = Array.from({ length: CROWD }, (_, index) => `0x${`${index + 1}`.padStart(40, "0")}`);
    await dapp.send([...crowd.map((user) => ["grant", "one", user]), ["ban", eve]]);
    return { ...Object.fromEntries(crowd.map((user) => [user, "one"])), [eve]: "banned" };
  }

  beforeAll(async () => {
    rpc = await startHostedRpc(world.chain.url);
  });
  beforeEach(async ({ task }) => {
    skipWaits();
    const random = createRandom(task.name);
    rpc.seed(random, NO_LIMITS);
    dapp = await openDapp(world, { rpc, random });
    await dapp.setPolicies({ one: bornBefore(2000, "offChain"), two: bornBefore(2000, "offChain") });
    await dapp.finish("deploy");
    await dapp.finish("deploy", "--template-hash", machine(1));
    await dapp.send([ada, eve].map((user) => ["addToWhiteList", user]));
  });

  test("a cancelled transaction fails its command, one that is dropped is sent again, and one that is sped up is followed", async () => {
    const functions = {
      ban: "ban",
      unban: "unban",
      add: "addToWhiteList",
      revoke: "revokeAll",
      pause: "pause",
    };
    for (const [action, functionName] of Object.entries(functions)) {
      strike("cancel", functionName);
      expect(await dapp.attempt("whitelist", action, ...(action === "pause" ? [] : [eve]))).toEqual({
        code: 1,
        stdout: "",
        stderr: expect.stringMatching(
          /^Error \(TRANSACTION_REPLACED\).* cancelled by 0x.*\nRun the command again/,
        ),
      });
    }
    for (const [fault, user] of [
      ["drop", eve],
      ["speedUp", ada],
    ] as const) {
      strike(fault, "ban");
      const { txHash: hash } = JSON.parse((await dapp.attempt("whitelist", "ban", user, "--json")).stdout);
      expect((await world.chain.reader.getTransactionReceipt({ hash })).status).toBe("success");
      expect(await dapp.readWhitelist([user])).toEqual({ [user]: "banned" });
    }
  });

  test("a nonce that the owner's wallet has just used is named as the cause", async () => {
    rpc.intercept = ({ method }) => (method === "eth_getTransactionCount" ? { result: "0x1" } : undefined);
    expect((await dapp.attempt("whitelist", "ban", eve)).stderr).toMatch(
      /has just used the nonce 1.*\nRun the/,
    );
  });

  test("an upgrade whose batch is cancelled fails, and the next run loses no admission and no ban", async () => {
    const { application } = await dapp.read();
    await dapp.finish(...SNAPSHOT);
    const expected = await grantCrowd();
    strike("cancel", "carry");
    expect(await dapp.attempt(...MOVE)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/cancelled/),
    });
    expect(await dapp.readGate("application")).toBe(application.address);
    await dapp.finish(...MOVE);
    expect(await dapp.readWhitelist(Object.keys(expected), await dapp.readSnapshot())).toEqual(expected);
  });

  test("a move that has lost an earlier batch to a reorganisation goes to another application", async () => {
    const { gate, inputBox } = (await dapp.read()).deployment.contracts;
    await dapp.finish(...SNAPSHOT);
    await dapp.send([
      ["revokeAll", ada],
      ["ban", eve],
    ]);
    const [, spoiled] = /--address (0x\w+)/.exec((await dapp.finish(...MOVE, "--prepare")).stdout);
    const snapshot = recordOf(readSnapshot(await dapp.readSnapshot()));
    const [start] = await planUpgrade(world.chain.reader, { gate, application: spoiled, snapshot });
    await start.run(dapp.ownerClient);
    const logs = await world.chain.reader.getContractEvents({
      address: inputBox,
      abi: inputBoxAbi,
      fromBlock: 0n,
    });
    await createGateClient(dapp.ownerClient, gate).carry([logs.at(-1).args.input], true);

    expect((await dapp.attempt("deploy")).stderr).toMatch(
      /has left inputs out.*\n.*--upgrade --template-hash/,
    );
    strike("cancel", "carry");
    expect((await dapp.attempt(...MOVE)).stdout).toMatch(/Note: The move to .* has left inputs out/);
    await dapp.finish(...MOVE);
    expect(await dapp.readGate("application")).not.toBe(spoiled);
    expect(await dapp.readWhitelist([ada, eve], await dapp.readSnapshot())).toEqual({
      [ada]: "",
      [eve]: "banned",
    });
  });

  test("a sync --roll --evict that stopped between two policies goes on there, and --check notices", async () => {
    const revisions = () =>
      Promise.all(["one", "two"].map(async (name) => (await dapp.readGate("getStatus", name)).firstRevision));
    strike("cancel", "multicall", 2);
    expect((await dapp.attempt("sync", "--roll", "--evict")).code).toBe(1);
    await dapp.send([["addToWhiteList", ada]]);
    expect(await dapp.attempt("sync", "--check")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^Plan:\n {2}pin two.*\n {2}evict two[\s\S]*cut short/),
    });
    expect((await dapp.examine()).policies).toMatch(/^fail The gate must pin two/);
    expect((await dapp.finish("sync", "--roll", "--evict")).stdout).toMatch(/has finished one/);
    expect(await revisions()).toEqual([2, 2]);
    expect(await dapp.readWhitelist([ada, eve])).toEqual({ [ada]: "one", [eve]: "" });

    expect((await dapp.attempt("sync", "--check")).stdout).toBe("The chain matches the file.\n");
    await dapp.finish("sync", "--roll", "--evict");
    expect(await revisions()).toEqual([3, 3]);
  });

  test("a sync --grace that stopped between two policies keeps its grace, and one more leaves unchanged policies alone", async () => {
    const ends = () =>
      Promise.all(
        ["one", "two"].map(async (name) => (await dapp.readGate("getStatus", name)).evictionEndsAt),
      );
    strike("cancel", "multicall", 2);
    expect((await dapp.attempt("sync", "--roll", "--grace=7d")).code).toBe(1);
    expect((await dapp.finish("sync")).stdout).toMatch(/^Plan:\n {2}pin two.*\n {2}evict two: .* in 7d/);
    const [one, two] = await ends();
    expect(two).toBeGreaterThanOrEqual(one);

    await dapp.finish("sync", "--roll");
    expect((await dapp.finish("sync", "--grace=1d")).stdout).toMatch(
      /--grace does nothing: no admissions end/,
    );
    expect(await ends()).toEqual([one, two]);
  });

  test.each([
    ["that adds --evict", ["--roll"], 0],
    ["that drops --grace", ["--roll", "--grace=7d"], 0],
    ["two days later", ["--roll", "--evict"], 2 * 86_400_000],
  ])("after a sync that was cut short, a roll %s is a new order", async (_, flags, laterMs) => {
    strike("cancel", "multicall", 2);
    expect((await dapp.attempt("sync", ...flags)).code).toBe(1);
    await dapp.send([["addToWhiteList", eve]]);
    await new Promise((resolve) => setTimeout(resolve, laterMs));
    expect((await dapp.finish("sync", "--roll", "--evict")).stdout).not.toMatch(/cut short/);
    expect(await dapp.readWhitelist([eve])).toEqual({ [eve]: "" });
  });

  test("an upgrade reads each block's logs once, in spite of 429s and of a run that failed half way", async () => {
    const { gateBlock } = await dapp.read();
    await world.chain.control.mine({ blocks: 200 });
    await dapp.send([["revokeAll", ada]]);
    await dapp.finish("whitelist", "add", eve);
    await new Promise((resolve) => setTimeout(resolve, 60_000));
    rpc.limits = { ...NO_LIMITS, logBlocks: 10 };
    const read: number[] = [];
    let isDown = true;
    rpc.intercept = ({ method, params }) => {
      const [from, to] = [Number(params?.[0]?.fromBlock), Number(params?.[0]?.toBlock)];
      if (method !== "eth_getLogs" || to - from >= 10) return undefined;
      if (isDown && from > gateBlock + 100) return { error: { code: -32_000, message: "down" } };
      for (let block = from; block <= to; block++) read.push(block);
      if (read.length === 50) rpc.limitFor(300_000);
    };
    const failed = await dapp.attempt(...SNAPSHOT);
    expect(failed).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/The RPC limits[\s\S]*Reading the logs: block/),
    });
    isDown = false;
    await dapp.finish(...SNAPSHOT, "--new-gate");
    await dapp.send([["ban", eve]]);
    // The old gate is closed by then.
    rpc.faultOf = (signed) =>
      void (gateFunctionOf(parseTransaction(signed).data) === "handOver" && rpc.limitFor(600_000));
    expect((await dapp.attempt(...MOVE)).code).toBe(0);
    expect(read.length).toBeGreaterThan(200);
    // Only the few blocks that were not final are read again.
    expect(read.length - new Set(read).size).toBeLessThan(10);
    expect(await dapp.readWhitelist([ada, eve], await dapp.readSnapshot())).toEqual({
      [ada]: "",
      [eve]: "banned",
    });
  });

  test.each([[[]], [["--new-gate"]]])(
    "an upgrade %j that is reorganised away is made again",
    async (flags) => {
      const first = await dapp.read();
      await reorganisedAway(...SNAPSHOT, ...flags);
      await dapp.finish(...SNAPSHOT, ...flags);
      await reorganisedAway(...MOVE);
      await dapp.finish("deploy");
      expect(await dapp.read()).toMatchObject(first);
      expect((await dapp.read()).formerApplications).toBeUndefined();
      await dapp.finish(...MOVE);
      expect(await dapp.read()).toMatchObject({
        application: { address: await dapp.readGate("application"), templateHash: machine(2) },
        formerApplications: [first.application],
      });
      expect(await dapp.readWhitelist([ada], await dapp.readSnapshot())).toEqual({ [ada]: "one,two" });
    },
  );

  test("a gate or a binding that is reorganised away is sent again", async () => {
    dapp = await openDapp(world, { rpc, random: createRandom("undeployed") });
    await dapp.setPolicies({ one: bornBefore(2000, "offChain") });
    await reorganisedAway("deploy");
    expect((await dapp.finish("deploy")).stdout).toMatch(/no longer has the gate/);
    await reorganisedAway("deploy", "--template-hash", machine(1));
    await dapp.finish("deploy", "--template-hash", machine(2));
    const { application, formerApplications } = await dapp.read();
    expect([application.address, formerApplications]).toEqual([
      await dapp.readGate("application"),
      undefined,
    ]);
  });

  test("doctor finds a backend that has missed a ban", async () => {
    await dapp.send([
      ["ban", eve],
      ["revokeAll", ada],
    ]);
    const count = Number(await dapp.readGate("inputCount"));
    for (const [skipped, finding] of [
      [undefined, /^ok .*first 6 inputs/],
      [count - 2, /^fail The backend's whitelist differs/],
    ] as const) {
      const backend = await dapp.runBackend(undefined, skipped);
      const url = await serve(async (request, response) => {
        const reports = await backend.inspect(stringToHex(await text(request)));
        response.end(JSON.stringify({ reports: reports.map((payload) => ({ payload })) }));
      });
      await dapp.configure({ rpcUrl: rpc.url, rollupRpc: url, inspect: `${url}/inspect` });
      expect((await dapp.examine()).whitelist).toMatch(finding);
    }
  });

  test("each flag that does nothing says why", async () => {
    const roles = ["--pass-signer", dapp.passSigner.address, "--claimer", ada, "--roller", ada];
    const notesOf = async (...args: string[]) =>
      (await dapp.attempt(...args, "--check")).stdout.match(/(?<=Note: )--.*/g);
    expect(await notesOf("deploy", "--deploy-missing", ...roles)).toEqual([
      "--deploy-missing does nothing: the network has all of Cartesi's contracts.",
      "--pass-signer does nothing: the gate has that signer already.",
      expect.stringMatching(/^--claimer does nothing: .* has the claimer 0x/),
      "--roller does nothing: no policy has an on-chain $minAge.",
    ]);
    expect(await notesOf(...SNAPSHOT, "--moderator", ada)).toEqual([
      expect.stringMatching(/changes no role/),
    ]);
    expect(await notesOf("deploy", "--moderator", ada)).toBeNull();
    expect(await notesOf("sync", "--keep-admissions", "--new-nullifiers")).toEqual([
      expect.stringMatching(/^--new-nullifiers does nothing/),
      expect.stringMatching(/^--keep-admissions does nothing/),
    ]);
    expect((await dapp.attempt("sync", "--roll", "--evict", "--yes")).stdout).toMatch(/--yes does nothing/);
    await dapp.setPolicies({ one: bornBefore(2000, "offChain") });
    expect((await dapp.finish("sync", "--yes")).stdout).toMatch(/^(?![\s\S]*--yes)[\s\S]*evict two/);
    await dapp.send([["pause"]]);
    expect((await dapp.attempt("deploy")).stdout).toMatch(/Note: The gate is paused/);
  });
}

function gateFunctionOf(data): string | undefined {
  try {
    return decodeFunctionData({ abi: gateAbi, data }).functionName;
  } catch {
    return undefined;
  }
}
