import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import * as cartesi from "@cartesi/viem/abi";
import { developmentKey } from "@veilgate/devnet/internal";
import { createGateClient, gateAbi, registerPolicy } from "@veilgate/on-chain-verification";
import { knownVerifiers, portals, transact } from "@veilgate/protocol";
import { concat, keccak256, zeroAddress } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { loadSettings } from "../../frontend/src/settings.js";
import { start } from "../support/command.js";
import {
  actionsOf,
  CHAIN_ID,
  ISSUER,
  machine,
  NETWORK,
  newKey,
  policies,
  RPC_KEY,
  useDeployWorld,
} from "../support/deploy-world.js";
import { cutAfter, staleCounts } from "../support/faulty-rpc.js";
import { runCommand } from "../support/in-process.js";
import { serve } from "../support/servers.js";
import { checkout } from "../support/stack.js";
import { testMultisig } from "./multisig.suite.js";
import { testOtherRollups } from "./other-rollups.suite.js";
import { testUpgrades } from "./upgrade.suite.js";

// The tests go in order: each takes the chain from where the last left it.
const world = useDeployWorld();
let project: Awaited<ReturnType<typeof world.newProject>>;
beforeAll(async () => {
  project = await world.newProject();
});
afterEach(() => {
  world.proxy.intercept = undefined;
  return project.configure();
});

const DEVELOPMENT = privateKeyToAddress(developmentKey("owner"));
const deploy = (...args: string[]) => project.run(["deploy", ...args]);
const readGate = (address, functionName: string, ...args: unknown[]) =>
  world.chain.reader.readContract({ address, abi: gateAbi, functionName, args });

const expectRefusal = (message: RegExp, args: string[], env = {}) =>
  project.expectRefusal(message, args, env);
const deployMeasured = (...args: string[]) => project.deployMeasured(...args);

describe("before anything is sent", () => {
  const args = ["--deploy-missing"];

  test("a network without Cartesi's contracts is named as such", () =>
    expectRefusal(
      /DEPLOY_REFUSED.*lacks Cartesi's contracts.*InputBox, EtherPortal.*\n.*--deploy-missing/,
      [],
    ));

  test("a context that a phone can't fetch stops it", async () => {
    await project.configure({ unhostedContexts: undefined });
    await expectRefusal(/CONTEXT_UNAVAILABLE.*kyc-age-v1.jsonld is on a domain that nobody serves/, args);
  });

  test("they are not deployed where they can't have their usual addresses", async () => {
    const address = "0x4e59b44847b379578588920cA78FbF26c0B4956C";
    const bytecode = await world.chain.reader.getCode({ address });
    await world.chain.control.setCode({ address, bytecode: "0x" });
    onTestFinished(() => world.chain.control.setCode({ address, bytecode }));
    await expectRefusal(/lacks the deterministic deployment proxy/, args);
  });

  test.each([
    [/Set VEILGATE_OWNER_KEY/, { VEILGATE_OWNER_KEY: "" }],
    [/VEILGATE_OWNER_KEY is a development key/, { VEILGATE_OWNER_KEY: developmentKey("owner") }],
    [/^[^\n]*must be a private key of 64 hex digits.\n$/, { VEILGATE_OWNER_KEY: "f".repeat(64) }],
    [/_FILE can't be read \(ENOENT\).\n$/, { VEILGATE_OWNER_KEY: "", VEILGATE_OWNER_KEY_FILE: "gone" }],
    [/has 0 ETH, and the plan costs about 0\.\d+ ETH/, { VEILGATE_OWNER_KEY: newKey().key }],
    [/has no gate at 0x1{40}/, { VEILGATE_GATE_ADDRESS: `0x${"1".repeat(40)}` }],
    [/DID_INVALID/, { VEILGATE_VERIFIER_DID: "did:web:example" }],
  ])("the environment: %s", (message, env) => expectRefusal(message, args, env));

  test.each([
    [/serves chain 84532, and base-sepolia is chain 1\./, { chainId: 1 }],
    [
      new RegExp(`no UniversalVerifier of iden3's at ${knownVerifiers.current.address} or`),
      { verifier: undefined },
    ],
    [/publicRpcUrl seems to hold a key/, { publicRpcUrl: `http://127.0.0.1/v2/${RPC_KEY}` }],
    [/publicRpcUrl seems to hold a key/, { publicRpcUrl: `http://127.0.0.1/?key=${RPC_KEY}` }],
    [/rollupRpc seems to hold a key/, { rollupRpc: `http://me:${RPC_KEY}@127.0.0.1/rpc` }],
    [/pass signer .* has a development key/, { passSigner: DEVELOPMENT }],
    [/claimer .* has a development key/, { claimer: DEVELOPMENT }],
    [/claimer can't be the zero address/, { claimer: zeroAddress }],
    [/needs an account of its own to submit claims.*\n.*--claimer/, { claimer: undefined }],
    [/adult.*\n.*roller/, { roller: undefined }],
    [/roller .* has a development key/, { roller: DEVELOPMENT }],
    [/moderator .* has a development key/, { moderator: DEVELOPMENT }],
    [/wrong at epochLength/, { epochLength: 0 }],
  ])("networks.json: %s", async (message, change) => {
    await project.configure(change);
    await expectRefusal(message, [...args, "--template-hash", machine(1)]);
  });

  test("a project of one's own that has several policies, and names none", async () => {
    await project.writeJson("package.json", { veilgate: { backend: "backend/src/index.ts" } });
    onTestFinished(() => project.writeJson("package.json", {}));
    await expectRefusal(/adult, unique, and nothing says which/, args);
  });

  test("flags that make no sense yet", async () => {
    await expectRefusal(/no gate yet.*\n.*without --template-hash/, [...args, "--template-hash", machine(1)]);
    await expectRefusal(/--new-gate is for an upgrade/, [...args, "--new-gate"]);
    await expectRefusal(/needs the new machine's hash/, [...args, "--upgrade", "--prepare"]);
    await expectRefusal(/--cancel-upgrade goes alone/, [...args, "--upgrade", "--cancel-upgrade"]);
    await expectRefusal(/no application to upgrade/, [...args, "--upgrade", "--template-hash", machine(1)]);
    await expectRefusal(/POLICY_UNKNOWN.*\n.*adult, unique/, [...args, "--guard=other"]);
    for (const hash of ["0x12", machine(0)]) expect((await deploy("--template-hash", hash)).code).toBe(2);
    expect((await runCommand(project.folder, ["deploy"])).code).toBe(2);
    expect((await runCommand(project.folder, ["deploy", "--network=../up"])).stderr).toMatch(
      /A network's name/,
    );
  });

  test("--check shows the plan with its gas and cost, needs no key, and writes nothing", async () => {
    const { code, stdout } = await project.run(["deploy", ...args, "--check"], { VEILGATE_OWNER_KEY: "" });
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/\n {2}gate: .* \([\d,]+ gas\)\nAbout [\d,]+ gas in all, or 0\.\d+ ETH/),
    ]);
    expect(existsSync(path.dirname(project.file))).toBe(false);
  });
});

describe("deploying", () => {
  test("Cartesi's contracts get their usual addresses, and it stops after the gate", async () => {
    const result = await deployMeasured("--deploy-missing");
    expect(actionsOf(result)).toEqual([...Array(9).fill("cartesi"), "gate"]);
    const usual = [
      cartesi.inputBoxAddress,
      cartesi.selfHostedApplicationFactoryAddress,
      ...Object.values(portals),
    ];
    for (const address of usual) expect(await world.chain.reader.getCode({ address })).toBeDefined();

    const { deployment, gateBlock, ...rest } = await project.read();
    const { gate } = deployment.contracts;
    expect(rest).toEqual({ version: 1, name: "The Club", policy: "adult" });
    expect(deployment.contracts).toEqual({
      gate,
      verifier: world.iden3.verifier,
      state: world.iden3.state,
      inputBox: cartesi.inputBoxAddress,
    });
    expect(gateBlock).toBe(Number(await world.chain.reader.getBlockNumber()));
    expect(await readGate(gate, "owner")).toBe(project.owner.address);
    expect(result.stderr).toContain(`VEILGATE_GATE_ADDRESS=${gate} VEILGATE_POLICY=adult cartesi build`);
    expect(await deploy("--check")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^There is nothing to deploy\.\nNote: The network names no gateway.*\n$/),
    });
  });

  test("with a template hash it goes on to the application, the binding, the signer and the policies", async () => {
    const args = ["--template-hash", machine(1)];
    await expectRefusal(/Only the gate's owner/, args, { VEILGATE_OWNER_KEY: newKey().key });
    await project.writeJson("veilgate.yaml", {
      name: "The Club",
      policies: JSON.parse(JSON.stringify(policies).replaceAll("${VEILGATE_ISSUER_DID}", "*")),
    });
    await expectRefusal(/SYNC_REFUSED.*any issuer/, args);
    const silent = { ...policies.unique, followCredential: undefined };
    await project.writeJson("veilgate.yaml", { name: "The Club", policies: { ...policies, silent } });
    await expectRefusal(/SYNC_REFUSED.*silent has a validFor of over a day/, args);
    const { gate: unbound } = (await project.read()).deployment.contracts;
    const anyIssuer = { name: "open", queries: [{ allowedIssuers: ["*"] }] };
    await expect(registerPolicy(project.ownerClient, anyIssuer, { gate: unbound })).rejects.toThrow(
      /any issuer/,
    );
    await project.writeJson("veilgate.yaml", { name: "The Club", policies });

    const result = await deployMeasured(...args);
    expect(actionsOf(result)).toEqual(["application", "bind", "signer", "pin", "pin"]);
    const { application, deployment } = await project.read();
    const { gate } = deployment.contracts;
    expect(application).toMatchObject({
      templateHash: machine(1),
      claimer: project.claimer.address,
      epochLength: 1,
    });
    expect(await readGate(gate, "application")).toBe(application.address);
    expect(await readGate(gate, "passSigner")).toBe(project.passSigner.address);
    expect(result.stderr).toMatch(
      new RegExp(
        `cartesi-rollups-cli app register --name the-club-[0-9a-f]{8} --address ${application.address} --template-path`,
      ),
    );
    expect(result.stderr).toContain("The page needs rollupRpc, inspect in networks.json");
    expect((await project.run(["sync", "--check"])).stdout).toBe("The chain matches the file.\n");
    expect((await deploy(...args, "--check")).code).toBe(0);
    await expectRefusal(/another machine.*\n.*--upgrade/, ["--template-hash", machine(2)]);
  });

  test("sync stops at an unfetchable context only where a pin asks something new of it", async () => {
    await project.configure({ unhostedContexts: undefined });
    const usePolicies = (more: object) =>
      project.writeJson("veilgate.yaml", { name: "The Club", policies: { ...policies, ...more } });
    onTestFinished(() => usePolicies({}));
    const [adult] = policies.adult.queries;
    const asking = (credentialSubject: object) => ({
      validFor: "90d",
      followCredential: false,
      queries: [{ ...adult, query: { ...adult.query, credentialSubject } }],
    });
    const before = await project.sent();
    for (const more of [{ added: policies.adult }, { adult: asking({ documentType: { $eq: 1 } }) }]) {
      await usePolicies(more);
      const { code, stderr } = await project.run(["sync", "--yes"]);
      expect([code, stderr]).toEqual([1, expect.stringMatching(/CONTEXT_UNAVAILABLE.*nobody serves/)]);
    }
    expect(await project.sent()).toBe(before);
    await usePolicies({ adult: asking({ birthday: { $minAge: 21 } }) });
    expect((await project.run(["sync", "--check"])).stdout).toMatch(/pin adult.*Note: .*nobody serves/s);
  });

  test("and so does deploy, which may have to pin what a new gate has inherited", async () => {
    await project.configure({ unhostedContexts: undefined });
    const id = await world.chain.control.snapshot();
    onTestFinished(() => world.chain.control.revert({ id }));
    // A retired policy is as an inherited one: it has its conditions, and is not live.
    await createGateClient(project.ownerClient, (await project.read()).deployment.contracts.gate).retire(
      "unique",
    );
    expect((await project.run(["deploy", "--check"])).stdout).toMatch(
      /pin: the policy unique.*nobody serves/s,
    );
    onTestFinished(() => project.writeJson("veilgate.yaml", { name: "The Club", policies }));
    const more = { ...policies, added: policies.adult };
    await project.writeJson("veilgate.yaml", { name: "The Club", policies: more });
    await expectRefusal(/CONTEXT_UNAVAILABLE.*nobody serves/, []);
  });

  test("with no gateway, deploy and doctor say that js-sdk can't answer on chain", async () => {
    onTestFinished(() => project.writeJson("veilgate.yaml", { name: "The Club", policies }));
    await project.writeJson("veilgate.yaml", { name: "The Club", policies: { adult: policies.adult } });
    const say = async () => [
      (await project.run(["deploy", "--check"])).stdout,
      (await project.examine()).gateway,
    ];
    expect(await say()).toEqual([
      expect.stringMatching(/Note: .*js-sdk.*request of adult.*route: machine/),
      expect.stringMatching(/^warn .*js-sdk.*request of adult/),
    ]);
    await project.configure({ wallets: [{ name: "Acme", url: "https://wallet.example/", fillsInTo: true }] });
    expect(await say()).toEqual([expect.not.stringContaining("js-sdk"), expect.stringMatching(/^skip /)]);
  });

  test("the page reads the file as it is, and the operator's RPC is not in it", async () => {
    const node = "http://127.0.0.1:1";
    await project.configure({
      rollupRpc: `${node}/rpc`,
      inspect: `${node}/inspect/`,
      gateway: `${node}/gateway/`,
    });
    expect(
      actionsOf(await project.run(["deploy", "--json", "--guard=unique"], { VEILGATE_OWNER_KEY: "" })),
    ).toEqual(["record"]);
    const text = await readFile(project.file, "utf8");
    expect(text).not.toMatch(new RegExp(`${RPC_KEY}|${world.proxy.url}`));
    expect(await readdir(path.dirname(project.file))).toEqual([`${NETWORK}.json`]);

    vi.stubGlobal("location", { href: await serve((_, response) => response.end(text)) });
    onTestFinished(() => void vi.unstubAllGlobals());
    expect(await loadSettings()).toMatchObject({
      policy: "unique",
      deployment: {
        chainId: CHAIN_ID,
        rpc: world.chain.url,
        inspect: `${node}/inspect/${JSON.parse(text).application.address}`,
        requests: `${node}/gateway/v1/on-chain`,
        verifierDid: await readGate(JSON.parse(text).deployment.contracts.gate, "verifierDid"),
      },
    });
  });

  test("no setting overwrites the recorded gate or DID, and a later release's file is left alone", async () => {
    await expectRefusal(/has the gate 0x/, [], { VEILGATE_GATE_ADDRESS: world.iden3.state });
    await expectRefusal(/has the verifierDid/, [], { VEILGATE_VERIFIER_DID: ISSUER });
    const written = await project.read();
    await project.writeJson(project.file, { ...written, version: 2 });
    await expectRefusal(/the version is 2.*\n.*update Veilgate/, []);
    await project.writeJson(project.file, written);
  });

  test("a lost file is written again from the gate's address", async () => {
    const { application, deployment } = await project.read();
    const env = { VEILGATE_GATE_ADDRESS: deployment.contracts.gate };
    // What a run that stopped before its gate leaves behind.
    const contracts = { ...deployment.contracts, gate: undefined, application: undefined };
    const draft = { ...(await project.read()), application: undefined };
    await project.writeJson(project.file, {
      ...draft,
      deployment: { ...deployment, contracts, verifierDid: ISSUER },
    });
    await expectRefusal(/The gate 0x\w+ has the verifierDid/, [], env);
    await rm(project.file);
    await expectRefusal(/The gate 0x\w+ has the verifierDid/, [], { ...env, VEILGATE_VERIFIER_DID: ISSUER });
    const result = await project.run(["deploy", "--json"], env);
    expect(actionsOf(result)).toEqual(["record"]);
    expect(await project.read()).toMatchObject({
      application,
      deployment: { contracts: deployment.contracts, verifierDid: deployment.verifierDid },
    });
  });

  test("a new policy is pinned, and a changed one is left to sync", async () => {
    const inside = { ...policies.adult, queries: [{ ...policies.adult.queries[0], route: "machine" }] };
    const changed = { ...policies, adult: { ...policies.adult, validFor: "1d" }, inside };
    await project.writeJson("veilgate.yaml", { name: "The Club", policies: changed });
    expect(JSON.parse((await deployMeasured()).stdout).steps).toMatchObject([
      { reason: expect.stringMatching(/^the policy inside/) },
    ]);
  });

  test("only the flag replaces the pass signer, and the key may be in a file", async () => {
    const { gate } = (await project.read()).deployment.contracts;
    const { address } = newKey();
    await writeFile(
      path.join(project.folder, "owner.key"),
      Buffer.from(`\ufeff${project.owner.key}\r\n`, "utf16le"),
    );
    await project.run(["deploy", "--pass-signer", address], {
      VEILGATE_OWNER_KEY: "",
      VEILGATE_OWNER_KEY_FILE: "owner.key",
    });
    expect((await deploy()).stdout).toMatch(/Only --pass-signer replaces it/);
    expect(await readGate(gate, "passSigner")).toBe(address);
    await deploy("--pass-signer", project.passSigner.address);
  });
});

describe("upgrading", () => testUpgrades(world));

describe("with a Safe as the owner", () => testMultisig(world));

describe("on a release of Cartesi's contracts that is given by its addresses", () => testOtherRollups(world));

describe("after a failure", () => {
  const args = ["deploy", "--template-hash", machine(1)];

  test("whichever transaction's answer is lost, none is sent twice", async () => {
    const fresh = await world.newProject();
    let cuts = 0;
    for (const run of [["deploy"], args]) {
      for (cutAfter(world.proxy, 1); (await fresh.run(run)).code !== 0 && cuts < 10; cuts++)
        cutAfter(world.proxy, 1);
    }
    // The gate, the application, the binding, the signer, one request, two pins and a schedule.
    expect([cuts, await fresh.sent()]).toEqual([8, 8]);
    const { deployment, application, pendingGate } = await fresh.read();
    // A wallet shows two deployments two user ids only if they ask under two DIDs.
    expect(deployment.verifierDid).not.toBe((await project.read()).deployment.verifierDid);
    expect([pendingGate, await readGate(deployment.contracts.gate, "application")]).toEqual([
      undefined,
      application.address,
    ]);
  });

  test("a transaction that is not mined yet is waited for", async () => {
    const fresh = await world.newProject();
    await world.chain.control.setAutomine(false);
    onTestFinished(() => world.chain.control.setAutomine(true));
    cutAfter(world.proxy, 1);
    expect((await fresh.run(["deploy"])).code).toBe(1);
    let polls = 0;
    world.proxy.intercept = async ({ method }) => {
      if (method === "eth_getTransactionCount" && ++polls === 4)
        await world.chain.control.mine({ blocks: 1 });
    };
    const result = await fresh.run(["deploy", "--json"]);
    expect([actionsOf(result), result.stderr]).toEqual([["record"], expect.stringMatching(/^Waiting/)]);
    expect(await fresh.sent()).toBe(1);
  });

  test("the transaction after the gate's has the next nonce, though the RPC's count lags", async () => {
    const fresh = await world.newProject();
    world.proxy.intercept = staleCounts();
    const { code, stderr } = await fresh.run(["deploy", "--pass-signer", fresh.passSigner.address]);
    expect([code, await fresh.sent()], stderr).toEqual([0, 2]);
  });

  test("no gate is sent that can't be recorded", async () => {
    const fresh = await world.newProject();
    await mkdir(`${fresh.file}.${process.pid}`, { recursive: true });
    expect((await fresh.run(["deploy"])).stderr).toMatch(/can't be written/);
    expect(await fresh.sent()).toBe(0);
  });

  test("a stranger who deploys the Authority first stops nothing", async () => {
    const fresh = await world.newProject();
    await fresh.run(["deploy"]);
    const salt = keccak256(concat([(await fresh.read()).deployment.contracts.gate, zeroAddress, machine(1)]));
    const { logs } = await transact(await world.chain.account("stranger"), {
      address: cartesi.authorityFactoryAddress,
      abi: cartesi.authorityFactoryAbi,
      functionName: "newAuthority",
      args: [fresh.claimer.address, 1n, salt],
    });
    expect((await fresh.run(args)).code).toBe(0);
    expect((await fresh.read()).application.authority.toLowerCase()).toBe(logs[0].address);
  });
});

test("a project that is wholly off chain deploys on a chain that has none of iden3's contracts", async () => {
  const fresh = await world.newProject();
  await fresh.configure({ verifier: undefined, validators: undefined, roller: undefined });
  await fresh.writeJson("veilgate.yaml", { name: "The Club", policies: { unique: policies.unique } });
  await fresh.deployMeasured();
  await fresh.deployMeasured("--template-hash", machine(1));
  expect((await fresh.read()).deployment.contracts).toMatchObject({
    verifier: zeroAddress,
    state: zeroAddress,
  });
  const node = await fresh.startNode();
  expect(await fresh.attest(node, newKey().address, "1")).toBeUndefined();
  expect((await fresh.run(["sync", "--check"])).stdout).toBe("The chain matches the file.\n");
  await fresh.configure({ verifier: undefined, validators: undefined, ...node.urls });
  expect(await fresh.examine()).toMatchObject({
    contracts: expect.stringMatching(/^ok .*none of iden3's contracts/),
    policies: expect.stringMatching(/^ok /),
    keys: expect.stringMatching(/^ok /),
  });
  await node.stop();

  await fresh.writeJson("veilgate.yaml", { name: "The Club", policies });
  await fresh.expectRefusal(/adult.*\n.*--new-gate/, []);
});

test("Hardhat's deploy and doctor tasks take the network's URL and key", async () => {
  const fresh = await world.newProject();
  await fresh.configure({ rpcUrl: "http://127.0.0.1:1" });
  const room = path.join(checkout, "on-chain-verification");
  const config = {
    paths: { root: room },
    networks: { [NETWORK]: { url: world.chain.url, accounts: [fresh.owner.key] } },
  };
  await writeFile(
    path.join(fresh.folder, "hardhat.config.cjs"),
    `require(${JSON.stringify(path.join(room, "hardhat-tasks.cjs"))}); module.exports = ${JSON.stringify(config)};`,
  );
  const hardhat = path.join(room, "node_modules/hardhat/internal/cli/bootstrap.js");
  const run = (...args: string[]) =>
    start(process.execPath, [hardhat, ...args, "--network", NETWORK], fresh.folder, {
      VEILGATE_ISSUER_DID: ISSUER,
      HARDHAT_EXPERIMENTAL_ALLOW_NON_LOCAL_INSTALLATION: "true",
      HARDHAT_DISABLE_TELEMETRY_PROMPT: "true",
    }).ended;
  await fresh.run(["deploy"], { VEILGATE_RPC_URL: world.chain.url });
  const { code, stderr } = await run("deploy", "--template-hash", machine(4), "--deploy-missing");
  expect(code, stderr).toBe(0);
  expect((await fresh.read()).application.templateHash).toBe(machine(4));

  // It fails for the node that this network lacks.
  const examined = await run("doctor", "--json");
  expect([examined.code, JSON.parse(examined.stdout).findings]).toEqual([
    1,
    expect.arrayContaining([
      { check: "binding", status: "ok", message: expect.stringContaining(machine(4)) },
    ]),
  ]);
});
