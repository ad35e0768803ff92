import { developmentKey } from "@veilgate/devnet/internal";
import { deployGate, gateAbi, planUpgrade } from "@veilgate/on-chain-verification";
import { planSuccession, readGateHistory } from "@veilgate/on-chain-verification/internal";
import { admitWithPass, gateInputsAbi, sendInput, toPassTypedData, transact } from "@veilgate/protocol";
import { DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import {
  createClient,
  custom,
  encodeAbiParameters,
  encodeFunctionData,
  getAddress,
  parseAbiParameters,
  toFunctionSelector,
  toHex,
  zeroHash,
} from "viem";
import { privateKeyToAddress, signTypedData } from "viem/accounts";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { computeSnapshot, endAt, recordOf } from "../../packages/cli/dist/upgrade/compute-snapshot.js";
import { type BareGate, startBareGate } from "../support/bare-gate.js";

const SIGNER = developmentKey("upgrade/signer");
const [ada, bo, cy, adasOther] = [1, 2, 3, 4].map((n) => getAddress(toHex(0xabc0 + n, { size: 20 })));
const CARRY = toFunctionSelector("carry(bytes[],bool)");
let world: BareGate;

async function pass(user, nullifier: number, sender = world.owner) {
  const { chain, contracts } = world;
  const provedAt = Number((await chain.reader.getBlock()).timestamp);
  const fields = { chainId: 31337, gate: contracts.gate, user, policy: "members", revision: 1, provedAt };
  const whole = { ...fields, userId: "0", nullifier: String(nullifier), deadline: provedAt + 9000 };
  return admitWithPass(sender, {
    ...whole,
    signature: await signTypedData({ ...toPassTypedData(whole), privateKey: SIGNER }),
  });
}
/** By application: the snapshot that its machine holds. */
const snapshots = new Map();
/** A new application, whose machine holds a snapshot of the chain as it is now. */
async function prepare(client = world.chain.reader) {
  const history = await readGateHistory(client, world.contracts);
  const end = { ...endAt(history, history.blockNumber), maxBytes: DEFAULT_MAX_BYTES, state: undefined };
  const application = await world.newApplication();
  snapshots.set(application, await computeSnapshot({ chainId: 31337, variables: {} }, history, end));
  return application;
}
const plan = (application, client = world.chain.reader) =>
  planUpgrade(client, {
    gate: world.contracts.gate,
    application,
    snapshot: recordOf(snapshots.get(application)),
  });
const runBackend = (application) =>
  world.runBackend({ snapshot: snapshots.get(application)?.bytes }, application);
const statuses = async (application) => {
  const { whitelist } = await runBackend(application);
  const now = Number((await world.chain.reader.getBlock()).timestamp);
  return [ada, bo, cy, adasOther].map((user) => ({ ...whitelist.status(user, now), asOf: 0 }));
};
async function moveTo(application) {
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
    anyOf: [],
    optionNames: "",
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
  const second = await moveTo(await prepare());
  expect(await statuses(second)).toEqual(before);
  expect(await plan(second)).toEqual([]);

  const third = await prepare();
  await world.gate.revoke("members", cy);
  const revoked = await statuses(second);
  await moveTo(third);
  expect(await statuses(third)).toEqual(revoked);
  expect(revoked).not.toEqual(before);
  for (const [nullifier, code] of [
    [11, "NULLIFIER_IN_USE"],
    [22, "BANNED"],
    [33, "accepted"],
  ]) {
    await pass(adasOther, nullifier);
    expect((await runBackend(third)).outcome).toBe(code);
  }
});

test("half way, the gate is open and the new guards are closed; a new plan goes on from there, within its gas", async () => {
  const { gate, chain, contracts, owner } = world;
  const next = await prepare();
  const inSnapshot = (await world.inputsOf(contracts.application)).length;
  await grantMany(150);
  await (await plan(next))[0].run(owner);
  const later = (await world.inputsOf(contracts.application)).slice(inSnapshot).map(({ encoded }) => encoded);
  // It can't finish, whatever its caller says.
  await gate.carry(later.slice(0, 3), true);
  await gate.ban(ada);
  const before = await statuses(contracts.application);
  await sendInput(await chain.accountOf(ada), { ...contracts, application: next }, "0x01");
  expect((await runBackend(next)).outcome).toBe("UPGRADE_RUNNING");

  const [step, ...others] = await plan(next);
  expect([step.reason, others]).toEqual([expect.stringMatching(/the 148 inputs.* in 2 transactions/), []]);
  const from = await chain.reader.getBlockNumber({ cacheTime: 0 });
  await step.run(owner);
  const blocks = await Promise.all([1n, 2n].map((n) => chain.reader.getBlock({ blockNumber: from + n })));
  expect(Number(blocks[0].gasUsed + blocks[1].gasUsed) / Number(step.gas)).toSatisfy(
    (share) => share > 0.6 && share <= 1,
  );
  expect(await statuses(next)).toEqual(before);
});

test("an input that comes between the plan and the switch is carried too", async () => {
  const next = await prepare();
  const steps = await plan(next);
  await world.gate.ban(ada);
  for (const step of steps) await step.run(world.owner);
  expect((await statuses(next))[0].banned).toBe(true);
});

test("someone who sends an input before each batch can't keep the move from ending", async () => {
  const next = await prepare();
  const [start, carry] = await plan(next);
  await start.run(world.owner);
  let nullifier = 100;
  const hurried = through(async ({ method, params }, ask) => {
    const isBatch = method === "eth_sendRawTransaction" || method === "eth_sendTransaction";
    if (isBatch && JSON.stringify(params).includes(CARRY.slice(2)))
      await pass(cy, nullifier++, stranger).catch(() => {});
    return ask();
  });
  const stranger = await world.chain.account("stranger");
  await carry.run(hurried);
  const read = (functionName) =>
    world.chain.reader.readContract({ address: world.contracts.gate, abi: gateAbi, functionName });
  expect([await read("application"), await read("isPaused"), nullifier]).toEqual([next, false, 104]);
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

test("an RPC that limits the blocks or the logs of a call will do, and one that drops a log stops the upgrade", async () => {
  const next = await prepare();
  await world.chain.control.setAutomine(false);
  await grantMany(3).finally(() => world.chain.control.setAutomine(true));
  const narrow = withLogs(({ fromBlock, toBlock }, logs) =>
    toBlock - fromBlock > 10 ? refuse("Too wide.") : logs,
  );
  const small = withLogs((_, logs) => (logs.length > 1 ? refuse("Too large.") : logs));
  const { hash } = snapshots.get(await prepare());
  for (const client of [narrow, small]) {
    expect((await plan(next, client))[1].reason).toContain("carry the 3 inputs");
    expect(snapshots.get(await prepare(client)).hash).toBe(hash);
  }
  for (const read of [(client) => plan(next, client), prepare]) {
    await expect(read(withLogs((_, logs) => logs.toSpliced(1, 1)))).rejects.toMatchObject({
      code: "CHAIN_UNAVAILABLE",
    });
    await expect(read(withLogs(() => refuse("Down.")))).rejects.toThrow("Down.");
  }
});

test("on an RPC that lags behind the start, the move is not reported as done", async () => {
  const before = await statuses(world.contracts.application);
  const next = await prepare();
  const [start, carry] = await plan(next);
  const stale = await world.chain.reader.request({ method: "eth_blockNumber" });
  await start.run(world.owner);
  const behind = through(({ method }, ask) => (method === "eth_blockNumber" ? stale : ask()));
  await expect(carry.run(behind)).rejects.toMatchObject({ code: "CHAIN_UNAVAILABLE" });
  await carry.run(world.owner);
  expect(await statuses(next)).toEqual(before);
});

/** The steps by which a new gate takes over, for the machine of `application`. */
async function planHandover(successor, application) {
  const history = await readGateHistory(world.chain.reader, world.contracts);
  const snapshot = recordOf(snapshots.get(application));
  return planSuccession(world.chain.reader, { history, successor, snapshot, bequests: [], verifierDid: "" });
}

test("a gate does not close for a successor that has another owner", async () => {
  const successor = await deployGate(world.owner, { ...world.contracts, owner: ada });
  await expect(planHandover(successor, await prepare())).rejects.toThrow(/is owned by .* and the new gate/);
});

test("a successor inherits no cut-off from an RPC that lags, and a snapshot from after the handover serves", async () => {
  const { chain, owner } = world;
  const gate = await deployGate(owner, world.contracts);
  const [close, inherit] = await planHandover(gate, await prepare());
  const stale = await chain.reader.request({ method: "eth_blockNumber" });
  await world.gate.ban(cy);
  await close.run(owner);
  const behind = through(({ method }, ask) => (method === "eth_blockNumber" ? stale : ask()));
  await expect(inherit.run(behind)).rejects.toMatchObject({ code: "CHAIN_UNAVAILABLE" });
  await inherit.run(owner);

  const application = await prepare();
  const snapshot = recordOf(snapshots.get(application));
  for (const step of await planUpgrade(chain.reader, { gate, application, snapshot })) await step.run(owner);
  const { whitelist } = await world.runBackend(
    { gate, snapshot: snapshots.get(application).bytes },
    application,
  );
  expect([whitelist.status(cy).banned, whitelist.status(ada).admissions.length]).toEqual([true, 1]);
});

test("a stranger's proofs are carried 8 at a time, and are never too large", async () => {
  const next = await prepare();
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

  const steps = await plan(next);
  expect(steps[1].reason).toMatch(/^carry the 13 inputs since the snapshot, in 2 transactions/);
  for (const step of steps) await step.run(world.owner);
  expect((await runBackend(next)).list.unverified).toBe(9);
});

test("a move is finished through a node that is behind the block of its plan", async () => {
  const application = await prepare();
  const stale = toHex(await world.chain.reader.getBlockNumber());
  await (await plan(application))[0].run(world.owner);
  const [carry] = await plan(application);
  const heads = [stale];
  const request = async (call) =>
    (call.method === "eth_blockNumber" && heads.pop()) || world.owner.request(call);
  await carry.run(
    createClient({ account: world.owner.account, transport: custom({ request }), pollingInterval: 25 }),
  );
  expect([heads, await plan(application)]).toEqual([[], []]);
});
