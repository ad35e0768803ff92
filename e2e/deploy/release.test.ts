import { mkdir, readFile, rm } from "node:fs/promises";
import path from "node:path";
import { gateAbi, planUpgrade } from "@veilgate/on-chain-verification";
import { isVersion1Closed } from "@veilgate/on-chain-verification/internal";
import { inputBoxAbi, transact } from "@veilgate/protocol";
import { startGateway } from "@veilgate/server";
import { readSnapshot } from "@veilgate/whitelist/snapshot";
import {
  decodeFunctionData,
  encodeFunctionData,
  type Hex,
  keccak256,
  parseAbi,
  toFunctionSelector,
  toHex,
} from "viem";
import { createSiweMessage } from "viem/siwe";
import { afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { recordOf } from "../../packages/cli/dist/upgrade/compute-snapshot.js";
import { readInput } from "../support/dapp.js";
import { cache, databaseKinds, newDatabase } from "../support/databases.js";
import { actionsOf, CHAIN_ID, ISSUER, machine, newKey, useDeployWorld } from "../support/deploy-world.js";
import { cutAfter } from "../support/faulty-rpc.js";
import { clientOf } from "../support/gateway-client.js";
import fixture from "./fixtures/dapp-0.1.0.json" with { type: "json" };

// The tests go in order: together they move the dApp of version 0.1.0 to today's gate and backend.
const { transactions, deploymentFile, statuses } = fixture;
/** The release's file, after the changelog's step for a policy that lasts over a day. */
const policyFile = JSON.parse(
  JSON.stringify(fixture.policyFile).replaceAll('"validFor"', '"followCredential":false,"validFor"'),
);
const oldGate = deploymentFile.deployment.contracts.gate;
const keyOf = (name: string) => newKey(keccak256(toHex(`development key of the release's fixture/${name}`)));
const world = useDeployWorld({}, transactions[0].time - 3600);
const latecomer = newKey();
const bannedLate = latecomer.address;
let project: Awaited<ReturnType<typeof world.newProject>>;
let built: Awaited<ReturnType<typeof project.build>>;

const upgrade = (...args: string[]) => project.run(["deploy", "--upgrade", ...args]);
const move = ["--template-hash", machine(3)];
const statusOn = (address, policy: string) =>
  world.chain.reader.readContract({ address, abi: gateAbi, functionName: "getStatus", args: [policy] });
/** This function is the same in both versions of the gate. */
const banOnOldGate = (user) =>
  transact(project.ownerClient, { address: oldGate, abi: gateAbi, functionName: "ban", args: [user] });

/** The old upgrade quoted its inputs with their block's number and randomness, which are others on this chain. */
async function onThisChain(data: Hex): Promise<Hex> {
  const abi = parseAbi(["function carry(bytes[], bool)"]);
  if (!data.startsWith(toFunctionSelector(abi[0]))) return data;
  const [quoted, isLast] = decodeFunctionData({ abi, data }).args;
  const appContract = deploymentFile.formerApplications[0].address;
  const logs = await world.chain.reader.getContractEvents({
    abi: inputBoxAbi,
    args: { appContract },
    fromBlock: 0n,
  });
  const inputs = logs.map(({ args }) => args.input);
  expect(inputs.map(readInput)).toEqual(quoted.map(readInput));
  return encodeFunctionData({ abi, args: [inputs, isLast] });
}

async function onChainThatReverts(work: () => Promise<void>) {
  const [id, file] = [await world.chain.control.snapshot(), await project.read()];
  await work();
  await world.chain.control.revert({ id });
  await project.writeJson(project.file, file);
  await rm(path.join(project.folder, ".veilgate"), { recursive: true, force: true });
}

/** The owner's key can get round the command, and move with a snapshot that lacks a ban. */
async function expectDoctorToFindLostBan() {
  const { reader } = world.chain;
  const { nextGate: gate, deployment } = await project.read();
  const snapshot = recordOf(readSnapshot(await readFile(project.snapshotFile)));
  await banOnOldGate(bannedLate);
  const former = { gate: oldGate, application: deployment.contracts.application, cutOff: snapshot.nextIndex };
  await transact(project.ownerClient, {
    address: gate,
    abi: gateAbi,
    functionName: "inherit",
    args: [former, []],
  });
  // Any contract will do for an application, since only the InputBox's events are read.
  for (const step of await planUpgrade(reader, {
    gate,
    application: deployment.contracts.inputBox,
    snapshot,
  }))
    await step.run(project.ownerClient);
  await project.configure({ gate });
  expect((await project.examine()).snapshot).toMatch(/^fail The snapshot lacks .* input \d+\./);
  await project.configure();
}

beforeAll(async () => {
  const { control, reader } = world.chain;
  await (await world.newProject()).run(["deploy", "--deploy-missing"]);
  project = await world.newProject(keyOf);
  world.isBusy = true;
  const gateBlock = Number(await reader.getBlockNumber({ cacheTime: 0 })) + 1;
  for (const { time, to, data } of transactions) {
    await control.setNextBlockTimestamp({ timestamp: BigInt(time) });
    const hash = await project.ownerClient.sendTransaction({
      to,
      data: await onThisChain(data),
      gas: 12_000_000n,
    });
    expect((await reader.waitForTransactionReceipt({ hash })).status).toBe("success");
  }
  await mkdir(path.dirname(project.file));
  await project.writeJson(project.file, { ...deploymentFile, gateBlock });
  await project.writeJson("veilgate.yaml", policyFile);
  // Nobody has rolled its cut-offs since.
  await control.increaseTime({ seconds: 3 * 86_400 });
  await control.mine({ blocks: 1 });
});
afterEach(async () => {
  world.proxy.intercept = undefined;
  await project.configure();
  await project.writeJson("veilgate.yaml", policyFile);
});

test.each([["deploy"], ["sync"], ["whitelist", "ban", bannedLate], ["refund", "0"], ["doctor"]])(
  "%s refuses the old gate, and names the upgrade",
  async (...args) => {
    const before = await project.sent();
    const { code, stdout, stderr } = await project.run(args);
    expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(/version 1.*\n.*deploy.* --upgrade/)]);
    expect(await project.sent()).toBe(before);
  },
);

test("what would stop the move is refused before a gate is deployed", async () => {
  await project.expectRefusal(/new gate has not been deployed.*\n.*no --template-hash/, [
    "--upgrade",
    ...move,
  ]);
  await project.writeJson("veilgate.yaml", fixture.policyFile);
  await project.expectRefusal(/over a day.*\n.*followCredential: false/, ["--upgrade"]);
  await project.writeJson("veilgate.yaml", policyFile);
  await project.configure({ roller: undefined });
  await project.expectRefusal(/adult.*\n.*roller/, ["--upgrade"]);
  await project.configure();
  await project.writeJson("veilgate.yaml", JSON.parse(JSON.stringify(policyFile).replaceAll(":18", ":21")));
  await project.expectRefusal(/has changed adult.*\n.*Put the policy back/, ["--upgrade"]);
  // This policy compiles differently today, which must not hide a change to it.
  await project.writeJson("veilgate.yaml", JSON.parse(JSON.stringify(policyFile).replace(",19970101", "")));
  await project.expectRefusal(/has changed listed/, ["--upgrade"]);
  await project.writeJson("veilgate.yaml", { ...policyFile, name: "Another Club" });
  await project.expectRefusal(/new nullifier/, ["--upgrade"]);
});

test("the move stops if the old gate has sent anything since the snapshot", async () => {
  const first = await project.deployMeasured("--upgrade");
  expect(actionsOf(first).slice(-2)).toEqual(["gate", "snapshot"]);
  expect(first.stderr).toMatch(/listed compiles more strictly.*sync --evict listed/);
  expect(first.stderr).toMatch(/gone was retired.*sync --evict gone/);
  await onChainThatReverts(async () => {
    // A ban comes after the plan, while the application is being deployed.
    world.proxy.intercept = async ({ method }, forward) => {
      if (method !== "eth_sendRawTransaction") return undefined;
      world.proxy.intercept = undefined;
      return forward().finally(() => banOnOldGate(bannedLate));
    };
    expect((await upgrade(...move)).stderr).toMatch(/1 more input since the snapshot/);
    expect(await isVersion1Closed(world.chain.reader, oldGate)).toBe(false);
  });
  await onChainThatReverts(async () => {
    // The new gate takes over only once no reorganisation can reopen the old one.
    let wasFinal: boolean | undefined;
    world.proxy.intercept = async ({ id, method }) => {
      if (method !== "eth_sendRawTransaction" || !(await isVersion1Closed(world.chain.reader, oldGate)))
        return;
      const { number } = await world.chain.reader.getBlock({ blockTag: "finalized" });
      wasFinal = await isVersion1Closed(world.chain.reader, oldGate, number);
      return { id, error: { code: -32_000, message: "The test ends here." } };
    };
    await upgrade(...move);
    world.proxy.intercept = undefined;
    expect(wasFinal).toBe(true);
  });
  await onChainThatReverts(expectDoctorToFindLostBan);
  await banOnOldGate(bannedLate);
  await project.expectRefusal(/1 more input since the snapshot.*\n.*--freeze/, ["--upgrade", ...move]);

  expect(actionsOf(await project.deployMeasured("--upgrade", "--freeze"))).toEqual(["freeze", "snapshot"]);
  await expect(banOnOldGate(newKey().address)).rejects.toMatchObject({ code: "CONTRACT_REFUSED" });
  await project.expectRefusal(/closed for good/, ["--cancel-upgrade"]);
  built = await project.build();
});

test("whichever transaction's answer is lost, the move ends on a gate that matches the file", async () => {
  let cuts = 0;
  for (cutAfter(world.proxy, 2); (await upgrade(...move)).code !== 0 && cuts < 20; cuts++)
    cutAfter(world.proxy, 2);
  world.proxy.intercept = undefined;
  const { deployment, formerApplications, nextGate } = await project.read();
  const { gate } = deployment.contracts;
  expect([gate, nextGate]).toEqual([built.VEILGATE_GATE_ADDRESS, undefined]);
  expect(deployment.verifierDid).toBe(deploymentFile.deployment.verifierDid);
  expect(formerApplications).toEqual([...deploymentFile.formerApplications, deploymentFile.application]);
  expect(await statusOn(gate, "adult")).toMatchObject({ revision: 3, firstRevision: 2 });
  expect(await statusOn(gate, "gone")).toMatchObject({ route: 0 });
  expect((await project.run(["sync", "--check"])).stdout).toBe("The chain matches the file.\n");
  await project.expectRefusal(/revoked/i, ["--pass-signer", keyOf("stolen").address]);
});

test.each([
  ["the move's snapshot", undefined],
  ["the old gate's inputs", "missing.snapshot"],
])("a gateway learns of the old gate's bans from %s", async (_source, VEILGATE_SNAPSHOT) => {
  const log: string[] = [];
  const site = new URL("https://app.example");
  const { url, stop } = await startGateway(
    {
      ...(await newDatabase(databaseKinds.at(-1))),
      PORT: "0",
      VEILGATE_WORKERS: "1",
      VEILGATE_ORIGINS: site.origin,
      VEILGATE_DEPLOYMENT_FILE: project.file,
      VEILGATE_POLICY_FILE: path.join(project.folder, "veilgate.yaml"),
      VEILGATE_ISSUER_DID: ISSUER,
      VEILGATE_PASS_KEY: project.passSigner.key,
      VEILGATE_SNAPSHOT,
    },
    { cache, log: { write: (line) => log.push(line) } },
  );
  onTestFinished(stop);
  const gateway = clientOf(url);
  async function open({ address, signMessage }) {
    const { nonce } = await gateway.succeed("POST", "/v1/siwe/nonce");
    const fields = { address, chainId: CHAIN_ID, domain: site.host, uri: site.origin, nonce };
    const message = createSiweMessage({ ...fields, version: "1" });
    const json = { policy: "unique", siwe: { message, signature: await signMessage({ message }) } };
    return (await gateway.call("POST", "/v1/sessions", { json })).brief;
  }
  expect([await open(latecomer), await open(newKey())]).toEqual(["403 BANNED", "201 ok"]);
  expect(log.join().includes("VEILGATE_SNAPSHOT is not used")).toBe(VEILGATE_SNAPSHOT !== undefined);
});

test("today's backend answers as the old one did, and keeps its bans and nullifiers", async () => {
  const node = await project.startNode(built);
  for (const { asOf: _, ...status } of Object.values(statuses))
    expect(await node.rollup.whitelistStatus(status.address)).toMatchObject(status);
  expect((await node.rollup.whitelistStatus(bannedLate)).banned).toBe(true);

  const second = newKey().address;
  expect(await project.attest(node, second, "1")).toBe("NULLIFIER_IN_USE");
  expect(await project.attest(node, second, "2")).toBe("BANNED");
  expect(await project.attest(node, second, "9")).toBeUndefined();
  await project.configure(node.urls);
  const { contracts, binding, policies, backend, snapshot } = await project.examine();
  for (const finding of [contracts, binding, policies, backend, snapshot])
    expect(finding).toMatch(/^ok [^\n]*\n$/);

  const listAt = (time: string | bigint) => project.run(["whitelist", "list", "--json", `--at=${time}`]);
  const { code, stderr } = await listAt("2020-01-01");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/ran on Veilgate 0\.1\.0/)]);
  const migratedAt = BigInt(Date.parse(/Until (\S+)/.exec(stderr)[1]) / 1000);
  expect((await listAt(migratedAt - 1n)).code).toBe(1);
  expect(JSON.parse((await listAt(migratedAt)).stdout).banned).toContain(bannedLate);
  const { timestamp } = await world.chain.reader.getBlock();
  expect((await listAt(timestamp)).stdout).toBe((await project.run(["whitelist", "list", "--json"])).stdout);

  for (const policy of ["listed", "gone"]) {
    const { code, stderr } = await project.run(["sync", "--evict", policy, "--yes"]);
    expect(code, stderr).toBe(0);
  }
  await node.catchUp();
  expect((await node.rollup.whitelistStatus(statuses.granted.address)).admissions).toMatchObject([
    { policy: "unique" },
    { policy: "inside" },
  ]);
});
