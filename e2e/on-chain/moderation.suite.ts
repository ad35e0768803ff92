import { writeFile } from "node:fs/promises";
import path from "node:path";
import { text } from "node:stream/consumers";
import { createGateClient } from "@veilgate/on-chain-verification";
import { getAddress, stringToHex, toFunctionSelector, toHex } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { runCommand } from "../support/in-process.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { serve } from "../support/servers.js";
import { adult } from "./planning.js";
import { openProject, type Project, type World } from "./world-project.js";

const USER = `0x${"cd".repeat(20)}`;

export function testModeration(world: World) {
  let project: Project;
  const key = generatePrivateKey();
  const asOwner = (...args: string[]) => project.run(["whitelist", ...args]);
  const asModerator = (...args: string[]) =>
    project.run(["whitelist", ...args], { VEILGATE_MODERATOR_KEY: key });

  beforeAll(async () => {
    project = await openProject(world);
    await world.pin("moderated", adult);
    await world.stack.chain.accountOf(privateKeyToAddress(key));
  });

  test("a key that the gate has not named can do nothing", async () => {
    for (const args of [["pause"], ["ban", USER], ["revoke", USER]])
      expect(await asModerator(...args)).toMatch(/^1 .*neither the gate's owner nor its moderator/);
  });

  test("a moderator can revoke, ban and pause, and nothing else", async () => {
    const gate = createGateClient(world.stack.owner, world.stack.info.contracts.gate);
    await gate.setModerator(privateKeyToAddress(key));
    expect(await asOwner("add", USER, "--policy=moderated")).toMatch(/moderated: admitted by grant/);
    expect(await asModerator("revoke", USER, "--policy=moderated")).toMatch(/^0 .*\n {2}moderated: revoked/);
    expect(await asModerator("revoke", USER, "--policy=typo")).toMatch(/^1 .*no policy of that name/);
    expect(await asModerator("pause")).toMatch(/^0 The gate admits nobody new/);
    expect(await asModerator("ban", USER)).toMatch(/^0 .*\n {2}banned/);
    for (const args of [["resume"], ["add", USER], ["unban", USER], ["revoke-signer", USER]])
      expect(await asModerator(...args)).toMatch(
        /^1 .*Only the gate's owner.*\n.*can only revoke, ban and pause/,
      );
    // Not even in the owner's variable.
    await project.sync("moderated", undefined, "--check");
    expect(await project.run(["sync", "moderated"], { VEILGATE_OWNER_KEY: key })).toMatch(
      /^1 [\s\S]*Only the gate's owner/,
    );
  });

  test("a pause refuses proofs and grants until the owner resumes, and sync tells of it", async () => {
    const ada = await world.holder("ada");
    await ada.scan(world.linkTo(await world.pinned("moderated")));
    expect(await world.admit("moderated", ada.address)).toBe("Paused");
    expect(await asOwner("add", ada.address)).toMatch(/^1 .*The gate is paused/);
    expect(await project.sync("moderated", undefined, "--check")).toMatch(/Note: The gate is paused/);
    expect(await asOwner("resume", "--json")).toMatch(/^0 {"txHash":"0x\w+","paused":false}/);
    expect(await world.admit("moderated", ada.address)).toBe("accepted");
  });

  test("a list is shown, sent and listed, and the list's own CSV is read back", async () => {
    const users = ["1a", "2b", "3c"].map((byte) => getAddress(`0x${byte.repeat(20)}`));
    const save = (text: string) => writeFile(path.join(project.folder, "list.csv"), text);
    const list = async (format: string) =>
      (await runCommand(project.folder, ["whitelist", "list", "--policy=moderated", format])).stdout;
    const admitted = async () =>
      JSON.parse(await list("--json")).admissions.flatMap(({ address, source }) =>
        source === "grant" ? address : [],
      );
    const add = (...flags: string[]) => asOwner("add", "--from=list.csv", "--policy=moderated", ...flags);
    // The suites before this one have banned people on this chain too.
    const { banned } = JSON.parse(await list("--json"));
    expect(banned).toContain(getAddress(USER));

    await save(`Wallet\n${users.join("\n")}\n1.2E+47`);
    expect(await add()).toMatch(/^1 .*LIST_INVALID.*list.csv, line 5: .*is a number/);
    await save(`Wallet\n${[...users, USER].join("\n")}`);
    expect(await add("--check")).toMatch(
      /^0 Plan: add 3 addresses under the policy moderated[\s\S]*admits no banned/,
    );
    expect(await asModerator("add", "--from=list.csv")).toMatch(/^1 .*Only the gate's owner/);
    expect(await asOwner("add", USER, "--from=list.csv")).toMatch(/^2 .*either an address or --from/);
    expect(await asOwner("ban", users[0], "--check")).toMatch(/^2 .*--check needs --from/);
    expect(await asOwner("ban", users[0], "--unsigned=")).toMatch(/^2 .*Give a file's name/);
    expect(await admitted()).toEqual([]);
    expect(await add()).toMatch(/^0 [\s\S]*Done. The backend has taken 3 addresses/);
    expect((await admitted()).sort()).toEqual(users);

    await save(await list("--csv"));
    expect(await asOwner("ban", "--from=list.csv")).toMatch(/^1 .*the admitted beside the banned/);
    expect(await asModerator("revoke", "--from=list.csv", "--policy=moderated")).toMatch(/^0 /);
    expect(JSON.parse(await list("--json"))).toEqual({ admissions: [], banned });
    expect(await asOwner("list", "--policy=typo")).toMatch(/^1 [\s\S]*POLICY_UNKNOWN/);
  });

  test("a list whose last page is refused prints nothing, and a refused grant is no success", async () => {
    const { inspect } = world.stack.info;
    const refusal = stringToHex(JSON.stringify({ code: "INSPECT_FAILED", message: "It failed." }));
    const failing = await serve(async (request, response) => {
      const body = await text(request);
      if (body.startsWith("whitelist-bans"))
        response.end(JSON.stringify({ reports: [{ payload: refusal }] }));
      else response.end(await (await fetch(inspect, { method: "POST", body })).text());
    });
    const { folder, run } = await openProject(world, { inspect: failing });
    expect(await runCommand(folder, ["whitelist", "list", "--csv"])).toMatchObject({ code: 1, stdout: "" });
    await writeFile(path.join(folder, "list.txt"), `0x${"4d".repeat(20)}\n${USER}`);
    expect(await run(["whitelist", "add", "--from=list.txt", "--policy=moderated"])).toMatch(
      new RegExp(`^1 [^]*BANNED.*refused 1 of the 2.*\\n +${getAddress(USER)}`),
    );
  });

  test.each(["gate", "backend"])(
    "every command refuses a %s of version 1 before it sends anything",
    async (part) => {
      const { info, chain } = world.stack;
      const proxy = await startRpcProxy(info.rpc);
      proxy.intercept = ({ id, params }) =>
        params?.[0]?.data === toFunctionSelector("version()")
          ? { id, result: toHex(1, { size: 32 }) }
          : undefined;
      // The backend of version 1 lists its policies, and states no version.
      const reports = [{ payload: stringToHex(JSON.stringify({ gate: info.contracts.gate, policies: [] })) }];
      const inspect = await serve((_, response) => response.end(JSON.stringify({ reports })));
      const old = await openProject(world, part === "gate" ? { rpc: proxy.url } : { inspect });
      const block = await chain.reader.getBlockNumber();
      const actions = ["status", "add", "revoke", "ban", "unban", "revoke-signer"].map((action) => [
        action,
        USER,
      ]);
      const whitelist = [...actions, ["pause"], ["resume"]].map((args) => ["whitelist", ...args]);
      for (const args of [["sync"], ["refund", "0"], ...whitelist])
        expect(await old.run(args), args.join(" ")).toMatch(
          new RegExp(`^1 .*VERSION_MISMATCH.*The ${part} .*version 1.*\\n.*deploy --upgrade`),
        );
      expect(await chain.reader.getBlockNumber()).toBe(block);
    },
  );
}
