import { developmentKey } from "@veilgate/devnet";
import { createGateClient, gateAbi, planUpgrade } from "@veilgate/on-chain-verification";
import { admitWithPass, gateInputsAbi, sendInput, toPassTypedData, transact } from "@veilgate/protocol";
import {
  createClient,
  custom,
  encodeAbiParameters,
  encodeFunctionData,
  getAddress,
  parseAbi,
  parseAbiParameters,
  toFunctionSelector,
  toHex,
  zeroAddress,
  zeroHash,
} from "viem";
import { privateKeyToAddress, signTypedData } from "viem/accounts";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { type BareGate, startBareGate } from "../support/bare-gate.js";
import { reverted } from "../support/dapp.js";

const SIGNER = developmentKey("upgrade/signer");
const [ada, bo, cy, adasOther] = [1, 2, 3, 4].map((n) => getAddress(toHex(0xabc0 + n, { size: 20 })));
let world: BareGate;

async function pass(user, nullifier: number) {
  const { chain, owner, contracts } = world;
  const provedAt = Number((await chain.reader.getBlock()).timestamp);
  const fields = { chainId: 31337, gate: contracts.gate, user, policy: "members", revision: 1, provedAt };
  const whole = { ...fields, userId: "7", nullifier: String(nullifier), deadline: provedAt + 9000 };
  return admitWithPass(owner, {
    ...whole,
    signature: await signTypedData({ ...toPassTypedData(whole), privateKey: SIGNER }),
  });
}
const plan = (application, client = world.chain.reader) =>
  planUpgrade(client, { gate: world.contracts.gate, application });
const statuses = async (application) => {
  const { whitelist } = await world.runBackend({}, application);
  return [ada, bo, cy, adasOther].map((user) => whitelist.status(user, 0));
};
async function upgrade() {
  const application = await world.newApplication();
  for (const step of await plan(application)) await step.run(world.owner);
  return application;
}
const grantMany = async (count: number) => {
  const { chain, contracts, owner } = world;
  const data = encodeFunctionData({ abi: gateAbi, functionName: "grant", args: ["members", cy] });
  await chain.control.impersonateAccount(owner.account);
  const params = [{ from: owner.account.address, to: contracts.gate, data, gas: "0x30000" }];
  for (let sent = 0; sent < count; sent++)
    await chain.reader.request({ method: "eth_sendTransaction", params });
  await chain.control.mine({ blocks: 1 });
};

beforeAll(async () => {
  world = await startBareGate();
  const { gate, owner, contracts, chain } = world;
  const terms = {
    passDigest: toHex(1, { size: 32 }),
    nullifierScope: toHex(2, { size: 32 }),
    roles: [],
    outputs: [],
  };
  await gate.setPassSigner(privateKeyToAddress(SIGNER));
  await gate.pinTerms("members", 86_400, [], terms);
  await pass(ada, 11);
  await pass(bo, 22);
  await pass(adasOther, 11);
  await sendInput(
    owner,
    contracts,
    encodeFunctionData({ abi: gateInputsAbi, functionName: "addToWhiteList", args: [adasOther] }),
  );
  await gate.grant("members", cy);
  await gate.ban(bo);
  await chain.control.increaseTime({ seconds: 3600 });
  return world.stop;
});

beforeEach(async () => {
  const id = await world.chain.control.snapshot();
  return () => world.chain.control.revert({ id });
});

test("admissions, bans and nullifiers hold in the next application, and in the one after", async () => {
  const before = await statuses(world.contracts.application);
  expect(before.map(({ admissions, banned }) => [admissions.length, banned])).toEqual([
    [1, false],
    [0, true],
    [1, false],
    [0, false],
  ]);
  const second = await upgrade();
  expect(await statuses(second)).toEqual(before);
  expect(await plan(second)).toEqual([]);

  await world.gate.revoke("members", cy);
  const revoked = await statuses(second);
  const third = await upgrade();
  expect(await statuses(third)).toEqual(revoked);
  expect(revoked).not.toEqual(before);
  for (const [nullifier, code] of [
    [11, "NULLIFIER_IN_USE"],
    [22, "BANNED"],
    [33, "accepted"],
  ]) {
    await pass(adasOther, nullifier);
    expect((await world.runBackend({}, third)).outcome).toBe(code);
  }
});

test("half way, the gate and the guards are closed; a new plan goes on from there, within its gas", async () => {
  const { gate, chain, contracts, owner } = world;
  await grantMany(150);
  const before = await statuses(contracts.application);
  const next = await world.newApplication();
  await gate.upgradeApplication(next);
  // The ban is not among them.
  await gate.carry(
    (await world.inputsOf(contracts.application)).slice(0, 3).map(({ encoded }) => encoded),
    false,
  );
  await expect(gate.grant("members", ada)).rejects.toMatchObject(reverted("Upgrading"));
  await sendInput(await chain.accountOf(bo), { ...contracts, application: next }, "0x01");
  const half = await world.runBackend({}, next);
  expect([half.outcome, half.whitelist.isAdmitted("members", bo, 0)]).toEqual(["UPGRADE_RUNNING", false]);

  expect(half.whitelist.status(bo, 0).admissions).toEqual([]);

  const [step, ...others] = await plan(next);
  expect([step.reason, others]).toEqual([expect.stringContaining("153 inputs over, in 2 transactions"), []]);
  const from = await chain.reader.getBlockNumber({ cacheTime: 0 });
  await step.run(owner);
  const blocks = await Promise.all([1n, 2n].map((n) => chain.reader.getBlock({ blockNumber: from + n })));
  expect(Number(blocks[0].gasUsed + blocks[1].gasUsed) / Number(step.gas)).toSatisfy(
    (share) => share > 0.6 && share <= 1,
  );
  expect(await statuses(next)).toEqual(before);
});

test("an input that comes between the plan and the switch is carried too", async () => {
  const next = await world.newApplication();
  const steps = await plan(next);
  await world.gate.ban(ada);
  for (const step of steps) await step.run(world.owner);
  expect((await statuses(next))[0].banned).toBe(true);
});

test("the owner can't add, alter, repeat or reorder an input, and nobody else can upgrade", async () => {
  const { gate, chain, contracts } = world;
  const inputs = (await world.inputsOf(contracts.application)).map(({ encoded }) => encoded);
  const next = await world.newApplication();
  const stranger = createGateClient(await chain.account("stranger"), contracts.gate);
  await expect(gate.carry([], true)).rejects.toMatchObject(reverted("NotUpgrading"));
  await expect(stranger.upgradeApplication(next)).rejects.toMatchObject(
    reverted("OwnableUnauthorizedAccount"),
  );
  await expect(gate.upgradeApplication(ada)).rejects.toMatchObject(reverted("NotAContract"));
  await expect(gate.upgradeApplication(contracts.application)).rejects.toMatchObject(
    reverted("ApplicationUsed"),
  );
  await gate.upgradeApplication(next);
  await expect(gate.upgradeApplication(contracts.application)).rejects.toMatchObject(
    reverted("ApplicationUsed"),
  );
  await expect(stranger.carry([], true)).rejects.toMatchObject(reverted("OwnableUnauthorizedAccount"));

  const altered = inputs[1].replace(ada.slice(2).toLowerCase(), cy.slice(2).toLowerCase());
  const fromOwner = inputs[4];
  await expect(gate.carry([altered], false)).rejects.toMatchObject(reverted("NotGateInput"));
  await expect(gate.carry([fromOwner], false)).rejects.toMatchObject(reverted("NotGateInput"));
  await expect(gate.carry([inputs[1], inputs[0]], false)).rejects.toMatchObject(reverted("InputOutOfOrder"));
  await gate.carry([inputs[0]], false);
  await expect(gate.carry([inputs[0]], false)).rejects.toMatchObject(reverted("InputOutOfOrder"));

  await gate.upgradeApplication(await world.newApplication());
  const [replay] = await world.inputsOf(next);
  await expect(gate.carry([replay.encoded], false)).rejects.toMatchObject(reverted("NotGateInput"));
  await gate.carry([inputs[0]], false);

  const address = await chain.reader.readContract({
    address: contracts.gate,
    abi: gateAbi,
    functionName: "history",
  });
  const abi = parseAbi([
    "function leave(address, address)",
    "function take(bytes[], bool)",
    "error NotGate(address)",
  ]);
  for (const [functionName, args] of [
    ["leave", [ada, zeroAddress]],
    ["take", [[], true]],
  ])
    await expect(transact(world.owner, { address, abi, functionName, args })).rejects.toMatchObject(
      reverted("NotGate"),
    );
});

/** The owner's client, on an RPC that may change each call and its answer. */
const through = (answer) =>
  createClient({
    account: world.owner.account,
    chain: world.owner.chain,
    transport: custom(
      { request: (call) => answer(call, (changed = call) => world.chain.reader.request(changed)) },
      { retryCount: 0 },
    ),
  });
const withLogs = (change) =>
  through(async ({ method, params }, ask) =>
    method === "eth_getLogs" ? change(params[0], await ask()) : ask(),
  );
const refuse = (message: string) => Promise.reject(new Error(message));

test("an RPC that limits the blocks or the logs of a call will do, and one that drops a log stops the plan", async () => {
  await world.chain.control.setAutomine(false);
  await grantMany(3).finally(() => world.chain.control.setAutomine(true));
  const next = await world.newApplication();
  const narrow = withLogs(({ fromBlock, toBlock }, logs) =>
    toBlock - fromBlock > 10 ? refuse("Too wide.") : logs,
  );
  const small = withLogs((_, logs) => (logs.length > 1 ? refuse("Too large.") : logs));
  for (const client of [narrow, small])
    expect((await plan(next, client))[1].reason).toContain("carry 9 inputs");
  await expect(
    plan(
      next,
      withLogs((_, logs) => logs.toSpliced(6, 1)),
    ),
  ).rejects.toMatchObject({ code: "CHAIN_UNAVAILABLE" });
  await expect(
    plan(
      next,
      withLogs(() => refuse("Down.")),
    ),
  ).rejects.toThrow("Down.");
});

test("an RPC that lags behind the switch, in all calls or in some, doesn't open the gate on an empty whitelist", async () => {
  const before = await statuses(world.contracts.application);
  const next = await world.newApplication();
  const [switchStep, carryStep] = await plan(next);
  const stale = await world.chain.reader.request({ method: "eth_blockNumber" });
  await switchStep.run(world.owner);
  const behind = through(({ method }, ask) => (method === "eth_blockNumber" ? stale : ask()));
  await expect(carryStep.run(behind)).rejects.toMatchObject({ code: "CHAIN_UNAVAILABLE" });

  const getProgress = toFunctionSelector("getProgress()");
  const mixed = through(({ method, params }, ask) =>
    method === "eth_call" && params[0].data === getProgress && params[1] === "latest"
      ? ask({ method, params: [params[0], stale] })
      : ask(),
  );
  await carryStep.run(mixed);
  expect(await statuses(next)).toEqual(before);
});

test("a stranger's proofs are carried only if a policy asked for them, 8 at a time, and are never too large", async () => {
  const stranger = await world.chain.account("stranger");
  const proof = encodeAbiParameters(parseAbiParameters("uint256[], uint256[8]"), [
    Array(14).fill(1n),
    Array(8).fill(1n),
  ]);
  const submit = (requestId: bigint, metadata = "0x") =>
    transact(stranger, {
      address: world.contracts.gate,
      abi: gateAbi,
      functionName: "submitZKPResponseV2",
      args: [[{ requestId, proof, metadata }], "0x"],
    });
  await submit(5n);
  await world.gate.pinRules("machine", 60, zeroHash, [5n], "{}");
  await submit(6n);
  await submit(5n, toHex(new Uint8Array(63_000)));
  for (let count = 1; count < 9; count++) await submit(5n);

  const next = await world.newApplication();
  const steps = await plan(next);
  expect(steps[1].reason).toMatch(/^carry 17 inputs over, in 2 transactions.*needs a verifier$/);
  for (const step of steps) await step.run(world.owner);
  expect((await world.runBackend({}, next)).list.unverified).toBe(9);
});
