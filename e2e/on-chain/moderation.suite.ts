import { createGateClient } from "@veilgate/on-chain-verification";
import { stringToHex, toFunctionSelector, toHex } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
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
