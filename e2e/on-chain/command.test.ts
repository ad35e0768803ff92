import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import {
  connectLocalChain,
  deployIden3,
  developmentKey,
  installInputBox,
  startAnvil,
} from "@veilgate/devnet/internal";
import { createGateClient, deployGate, gateAbi } from "@veilgate/on-chain-verification";
import { zeroAddress } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ADULT, nextSecond, onChain } from "../support/chain-world.js";
import { start, veilgate } from "../support/command.js";
import { lastMidnight } from "../support/deploy-world.js";
import { runCommand } from "../support/in-process.js";
import { AGE, createProject, scratchFolder } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { anyPorts, expectAllToEnd, readStack } from "../support/up.js";

const ISSUER = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";
/** The local stack goes by the real clock, and at midnight a `$minAge` cut-off would be drift. */
const BORN = { birthday: { $lt: 20_020_101 } };
const run = (folder: string, env: object, ...args: string[]) => runCommand(folder, args, env);

describe("check", () => {
  test("passes the sample, as the local stack reads it", async () => {
    const { code, stdout, stderr } = await start(process.execPath, ["bin/veilgate.js", "check"], checkout, {
      VEILGATE_ISSUER_DID: "",
    }).ended;
    expect([code, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/^adult\n.*onChain[\s\S]*0 errors, 0 warnings/),
      expect.stringMatching(/development issuer/),
    ]);
  });

  test("gives each problem's line and fix, and exits 1", async () => {
    const sample = await readFile(path.join(checkout, "veilgate.yaml"), "utf8");
    const text = sample.replace("birthday: {", "birthdy: {").replace('"${VEILGATE_ISSUER_DID}"', '"*"');
    const [folder, line] = [
      await createProject(text),
      text.split("\n").findIndex((each) => each.includes("birthdy")) + 1,
    ];
    const env = { VEILGATE_ISSUER_DID: ISSUER };
    expect(await run(folder, env, "check")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(
        `veilgate.yaml:${line}: error .*Did you mean birthday\\?\\n  Its fields are[^]*2 errors, 0 warnings`,
      ),
    });
    const { code, stdout } = await run(
      checkout,
      env,
      "check",
      path.join(folder, "veilgate.yaml"),
      "--contexts",
      "contexts",
      "--json",
    );
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        errors: [{ hint: expect.stringContaining("allowAnyIssuer") }, { code: "POLICY_INVALID", line }],
        warnings: [],
        policies: [
          { name: "sign-in", queries: [{ route: "offChain" }] },
          { name: "signer" },
          { name: "adult-machine" },
          { name: "member", followCredential: { expiry: true } },
        ],
      },
    ]);
    expect(
      JSON.parse((await run(folder, env, "check", "missing.yaml", "--json")).stdout).errors,
    ).toMatchObject([{ code: "POLICY_FILE_UNREADABLE", line: 1 }]);
    expect((await run(await scratchFolder(), env, "check")).stdout).toMatch(/^error POLICY_FILE_UNREADABLE/);
  });
});

describe("on the local stack", () => {
  let folder: string;
  let up: ReturnType<typeof veilgate>;
  const address = `0x${"ab".repeat(20)}`;
  const command = (...args: string[]) => run(folder, {}, ...args);
  const write = (policy: object, file = "veilgate.yaml") =>
    writeFile(path.join(folder, file), JSON.stringify({ name: "Club", policies: { member: policy } }));

  beforeAll(async () => {
    folder = await createProject({
      name: "Club",
      policies: { member: { validFor: "1d", queries: [onChain(AGE, BORN)] } },
    });
    up = veilgate(folder, "up", "--simulate", ...anyPorts);
    await up.ready();
    return up.stop;
  });

  test("doctor finds every part well, and warns of its URLs and keys", async () => {
    const { code, stdout } = await command("doctor", "--json");
    const ok = (...checks: string[]) => checks.map((check) => `ok ${check}`);
    expect([code, JSON.parse(stdout).findings.map(({ check, status }) => `${status} ${check}`)]).toEqual([
      0,
      [
        ...ok("contracts", "binding", "policies", "verifier", "node"),
        "skip archive",
        ...ok("backend", "whitelist"),
        "skip snapshot",
        ...ok("gateway", "gateway", "issuer", "page"),
        "warn urls",
        "warn keys",
      ],
    ]);
  });

  test("sync --check changes nothing and exits 1 on drift, and after sync the wallet proves the new policy", async () => {
    expect(await command("sync", "--check")).toMatchObject({
      code: 0,
      stdout: "The chain matches the file.\n",
    });
    // In another file, since `up` would apply a save of its own at once.
    await write({ validFor: "1d", queries: [onChain(AGE, { ...BORN, documentType: {} })] }, "next.yaml");
    expect(await veilgate(folder, "sync", "--check", "--policy=next.yaml").ended).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^Plan:\n {2}pin member: /),
    });
    expect(JSON.parse((await command("sync", "--json", "--policy=next.yaml")).stdout)).toMatchObject({
      applied: true,
      steps: [
        { policy: "member", action: "pin", changes: [expect.stringMatching(/documentType.*is added/)] },
        { policy: "member", action: "evict", isImplied: true, admissions: 0 },
      ],
    });

    const { links } = await readStack(folder);
    await command(
      "wallet",
      "issue",
      "--holder=ada",
      `--type=${AGE.type}`,
      "--set",
      "birthday=19960424",
      "documentType=2",
    );
    expect((await command("wallet", "scan", links.member.deepLink, "--holder=ada")).stderr).toMatch(
      /simulated/,
    );
    const { admissions } = JSON.parse((await command("wallet", "admit", "--holder=ada", "--json")).stdout);
    expect(admissions).toMatchObject([{ revision: 2, disclosed: { documentType: "2" } }]);
  });

  test("once the policy's route is the machine, a scan gives the backend's answer", async () => {
    await write({ validFor: "1d", route: "machine", queries: [onChain(AGE, ADULT)] });
    await command("sync");
    const { links } = await readStack(folder);
    const scan = () => command("wallet", "scan", links.member.deepLink, "--holder=ada", "--json");
    await nextSecond();
    const { address: ada, status } = JSON.parse((await scan()).stdout);
    expect(status.admissions).toMatchObject([{ revision: 3 }]);
    await command("whitelist", "ban", ada);
    expect(await scan()).toMatchObject({ code: 1, stderr: expect.stringMatching(/BANNED/) });
  });

  test("a policy's name after --contexts is not taken for a folder", async () => {
    expect((await command("sync", "--check", "--contexts", "contexts", "other")).stderr).toMatch(
      /POLICY_UNKNOWN.*"other"/,
    );
  });

  test("whitelist adds, revokes, bans and shows", async () => {
    const show = async (...args: string[]) => {
      const { stdout, stderr } = await command("whitelist", ...args, address);
      return stdout.replace(/^.*\n/, "").trim() || stderr;
    };
    expect(await show("status")).toBe("not admitted");
    expect(await show("add")).toMatch(/^member: admitted by grant until/);
    expect(await show("revoke", "--policy=member")).toBe("member: revoked");
    expect((await command("whitelist", "revoke", address, "--policy=member")).stderr).toMatch(
      /five minutes.*sync --roll/,
    );
    expect(await show("ban")).toMatch(/^banned/);
    expect(await show("add", "--policy=member")).toMatch(/BANNED/);
    expect(await show("unban")).toBe("member: revoked");
    expect((await veilgate(folder, "whitelist", "status", address).ended).stdout).toMatch(/member: revoked/);
    expect(await command("whitelist", "ban", "0x12")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/40 hex digits/),
    });
  });

  test("whitelist revoke-signer leaves the gate with no pass signer", async () => {
    const { rpc, contracts } = await readStack(folder);
    const call = { address: contracts.gate, abi: gateAbi, functionName: "passSigner" };
    const passSigner = () => connectLocalChain(rpc).reader.readContract(call);
    const signer = await passSigner();
    expect(signer).not.toBe(zeroAddress);
    const { code, stderr } = await command("whitelist", "revoke-signer", signer);
    expect([code, await passSigner()], stderr).toEqual([0, zeroAddress]);
  });

  test("up leaves no process after SIGKILL, and its stack.json then misleads nobody", async () => {
    await expectAllToEnd(up, () => process.kill(up.pid, "SIGKILL"));
    expect(await command("wallet", "admit", "--holder", "a")).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/STACK_NOT_RUNNING.*has ended/),
    });
  });
});

test("on a named network, sync takes its keys from the environment, and runs as a Hardhat task", async () => {
  const chainId = 84_532;
  const anvil = await startAnvil(0, { chainId, timestamp: lastMidnight() });
  onTestFinished(anvil.stop);
  const chain = connectLocalChain(anvil.url, chainId);
  const deployer = await chain.account("owner");
  const [ownerKey, rollerKey] = [generatePrivateKey(), generatePrivateKey()];
  await chain.accountOf(privateKeyToAddress(rollerKey));
  const iden3 = await deployIden3(deployer, { generation: "legacy" });
  const inputBox = await installInputBox(chain);
  const gate = await deployGate(deployer, { ...iden3, inputBox });
  const asGateOwner = createGateClient(await chain.accountOf(privateKeyToAddress(ownerKey)), gate);
  await createGateClient(deployer, gate).transferOwnership(privateKeyToAddress(ownerKey));
  await asGateOwner.acceptOwnership();

  const policyFile = (allowedIssuers: string[]) => ({
    name: "Club",
    policies: { member: { validFor: "1d", queries: [onChain(AGE, ADULT, { query: { allowedIssuers } })] } },
  });
  const folder = await createProject(policyFile([ISSUER]));
  await writeFile(path.join(folder, "open.json"), JSON.stringify(policyFile(["*"])));
  const network = {
    rpcUrl: anvil.url,
    gate,
    validators: Object.values(iden3.validators),
    unhostedContexts: true,
  };
  await writeFile(
    path.join(folder, "networks.json"),
    JSON.stringify({
      "base-sepolia": network,
      "polygon:amoy": network,
      rolled: { ...network, roller: privateKeyToAddress(rollerKey) },
    }),
  );
  const sync = async (env: object, ...args: string[]) => {
    const { code, stdout, stderr } = await run(folder, env, "sync", "--network=base-sepolia", ...args);
    return `${code} ${stdout}${stderr}`;
  };
  const [asOwner, asRoller] = [{ VEILGATE_OWNER_KEY: ownerKey }, { VEILGATE_ROLLER_KEY: rollerKey }];
  expect(await sync(asOwner)).toMatch(/^1 .*has no application yet/);
  await asGateOwner.bindApplication(inputBox);
  expect(await sync({}, "--network=polygon:amoy")).toMatch(
    /^1 .*serves chain 84532, and polygon:amoy is chain 80002/,
  );
  expect(await sync(asOwner)).toMatch(/^1 .*SYNC_REFUSED.*no roller/);
  expect(await sync({}, "--no-schedule")).toMatch(/^1 Plan:[\s\S]*Set VEILGATE_OWNER_KEY/);
  expect(await sync({ VEILGATE_OWNER_KEY: developmentKey("owner") }, "--no-schedule")).toMatch(
    /^1 [\s\S]*development key/,
  );
  expect(await sync({}, "--network=rolled", "--check")).toMatch(
    /^1 .*\n.*\n {2}schedule member.*every 1d, 366/,
  );
  expect(await sync(asOwner, "--policy=open.json")).toMatch(/^1 .*SYNC_REFUSED.*any issuer/);
  expect(await sync(asRoller, "--no-schedule")).toMatch(/^1 [\s\S]*Only the gate's owner/);
  expect(await sync(asOwner, "--schedule", privateKeyToAddress(rollerKey), "--every=30")).toMatch(
    /^0 Plan:\n {2}pin member.*\n {2}schedule member/,
  );
  await chain.control.increaseTime({ seconds: 30 * 86_400 });
  await chain.control.mine({ blocks: 1 });
  expect(await sync(asRoller)).toMatch(/^0 Plan:\n {2}roll member: generation 1 of 13/);

  const shorter = policyFile([ISSUER]);
  shorter.policies.member.validFor = "1h";
  await writeFile(path.join(folder, "shorter.json"), JSON.stringify(shorter));
  const block = await chain.reader.getBlockNumber();
  expect(await sync(asOwner, "--policy=shorter.json")).toMatch(
    /^1 [\s\S]*How many is unknown.*networks.json[\s\S]*nothing was sent.\nAdd --yes/,
  );
  expect(await chain.reader.getBlockNumber()).toBe(block);
  expect(await sync(asOwner, "--policy=shorter.json", "--yes")).toMatch(
    /^0 [\s\S]*evict member[\s\S]*is final/,
  );
  // A longer validFor ends nothing, so nobody is asked.
  expect(await sync(asOwner)).toMatch(/^0 Plan:\n {2}pin member.*admissions stay/);

  const room = path.join(checkout, "on-chain-verification");
  const config = {
    paths: { root: room },
    networks: { "base-sepolia": { url: anvil.url, accounts: [ownerKey] } },
  };
  await writeFile(
    path.join(folder, "hardhat.config.cjs"),
    `require(${JSON.stringify(path.join(room, "hardhat-tasks.cjs"))}); module.exports = ${JSON.stringify(config)};`,
  );
  const hardhat = (...args: string[]) =>
    start(
      process.execPath,
      [
        path.join(room, "node_modules/hardhat/internal/cli/bootstrap.js"),
        "sync",
        "--network",
        "base-sepolia",
        ...args,
      ],
      folder,
      {
        HARDHAT_EXPERIMENTAL_ALLOW_NON_LOCAL_INSTALLATION: "true",
        HARDHAT_DISABLE_TELEMETRY_PROMPT: "true",
      },
    ).ended;
  expect(await hardhat("--check", "--evict")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/evict member/),
  });
  expect(await hardhat("--evict", "--no-schedule")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/unschedule member.*\n {2}evict member[\s\S]*Done/),
  });
});
