import { verifierAbi } from "@veilgate/devnet";
import { createGateClient, gateAbi, planSync, registerRequests } from "@veilgate/on-chain-verification";
import { didOfVerifier, transact } from "@veilgate/protocol";
import { createWalletClient, custom, decodeFunctionData, toFunctionSelector } from "viem";
import { describe, expect, test } from "vitest";
import { ADULT, nextSecond, onChain, SAMPLE, useChainWorld, V3 } from "../support/chain-world.js";
import { reverted } from "../support/dapp.js";
import { AGE } from "../support/projects.js";

const DAY = 86_400;
const world = useChainWorld();
const adult = { queries: [onChain(AGE, ADULT)] };
const grouped = {
  queries: [onChain(AGE, ADULT), onChain(SAMPLE, { count: { $gte: 1 }, member: { $eq: true } })],
};
const actionsOf = (steps) => steps.map(({ action }) => action);

async function plan(name: string, policy: object | undefined, { project = "Club", ...options } = {}) {
  const compiled = await world.compile(policy ? { [name]: policy } : { other: adult }, project);
  return planSync(world.stack.chain.reader, compiled, {
    ...world.registry(),
    isPublic: false,
    only: [name],
    ...options,
  });
}

/** Runs a plan, checks that nothing is then left to do, and gives its actions. */
async function sync(name: string, policy: object | undefined, options = {}, client = world.stack.owner) {
  const steps = await plan(name, policy, options);
  for (const step of steps) await step.run(client);
  expect(await plan(name, policy, { ...options, roll: false })).toEqual([]);
  return actionsOf(steps);
}

const callVerifier = (functionName: string, ...args: unknown[]) =>
  transact(world.stack.owner, {
    address: world.stack.info.contracts.verifier,
    abi: verifierAbi(),
    functionName,
    args,
  });
const { readVerifier } = world;

test("it pins what is new, and then has nothing to do", async () => {
  expect([await sync("new", grouped), await sync("new", grouped)]).toEqual([["pin"], []]);
  expect([await sync("new", grouped, { roll: true }), (await world.pinned("new")).revision]).toEqual([
    ["pin"],
    2,
  ]);
});

test("any change in the file is drift", async () => {
  const base = {
    queries: [
      onChain(AGE, ADULT, { circuitId: V3 }),
      onChain(SAMPLE, { count: { $gt: 1 } }, { route: "offChain" }),
    ],
  };
  const [first, second] = base.queries;
  const changed = (more: object, query = {}) => ({
    queries: [{ ...first, ...more, query: { ...first.query, ...query } }, second],
  });
  await sync("drift", base);
  for (const policy of [
    { ...base, validFor: "2d" },
    { ...base, onePerPerson: true, queries: [{ ...first, params: { nullifierSessionId: 1 } }, second] },
    { queries: [first] },
    { queries: [first, onChain(SAMPLE, { count: { $gt: 2 } }, { route: "offChain" })] },
    changed({}, { credentialSubject: { birthday: { $minAge: 21 } } }),
    changed({}, { allowedIssuers: ["*"] }),
    changed({}, { skipClaimRevocationCheck: true }),
    changed({ subjectTitle: "Adult" }),
    changed({ optional: true }),
    changed({ id: 424_242 }),
  ]) {
    expect(actionsOf(await plan("drift", policy)), JSON.stringify(policy)).toEqual(["pin"]);
  }
});

test("so is a cut-off that a fast clock has put ahead", async () => {
  await sync("ahead", adult, { now: world.registry().now + 365 * DAY });
  expect(await sync("ahead", adult)).toEqual(["pin"]);
});

test("so is a request that the verifier's owner has changed, or that is disabled", async () => {
  await sync("tampered", adult);
  const idOf = async () => BigInt((await world.pinned("tampered")).requests[0].id);
  const [lax] = (await world.compile({ lax: { queries: [onChain(AGE, { birthday: { $minAge: 1 } })] } }))
    .policies;
  const [laxId] = await registerRequests(world.stack.owner, lax.queries, world.registry());
  await callVerifier("updateRequest", {
    ...(await readVerifier("getRequest", await idOf())),
    params: (await readVerifier("getRequest", laxId)).params,
  });
  expect(await sync("tampered", adult)).toEqual(["pin"]);
  await callVerifier("disableRequest", await idOf());
  expect(await sync("tampered", adult)).toEqual(["pin"]);
});

test.each([
  ["setMultiRequest", verifierAbi()],
  ["pinTerms", gateAbi],
])("after a failure at %s it goes on, and registers nothing twice", async (failing, abi) => {
  const { owner } = world.stack;
  const selector = toFunctionSelector(abi.find(({ name }) => name === failing));
  const request = (call) =>
    call.method === "eth_sendTransaction" && call.params[0].data.startsWith(selector)
      ? Promise.reject(new Error("Cut off"))
      : owner.request(call);
  const flaky = createWalletClient({
    account: owner.account,
    transport: custom({ request }, { retryCount: 0 }),
    pollingInterval: 25,
  });
  const before = await readVerifier("getRequestsCount");
  await expect(sync(failing, grouped, {}, flaky)).rejects.toThrow(/Cut off/);
  expect([await sync(failing, grouped), await readVerifier("getRequestsCount")]).toEqual([
    ["pin"],
    before + 3n,
  ]);
});

test("ids that a stranger takes first are passed over", async () => {
  const { owner, chain } = world.stack;
  const stranger = await chain.account("stranger");
  let isRobbed = false;
  // It sees the owner's registration on its way, and sends the same first.
  async function request(call) {
    if (call.method !== "eth_sendTransaction" || isRobbed) return owner.request(call);
    isRobbed = true;
    const { to: address, data } = call.params[0];
    const requests = decodeFunctionData({ abi: verifierAbi(), data }).args[0].map((each) => ({
      ...each,
      creator: stranger.account.address,
    }));
    await transact(stranger, { address, abi: verifierAbi(), functionName: "setRequests", args: [requests] });
    throw new Error("Outrun");
  }
  const outrun = createWalletClient({
    account: owner.account,
    transport: custom({ request }, { retryCount: 0 }),
  });
  await expect(sync("robbed", grouped, {}, outrun)).rejects.toThrow(/Outrun/);
  await sync("robbed", grouped);
  for (const { id } of (await world.pinned("robbed")).requests)
    expect((await readVerifier("getRequest", BigInt(id))).creator).toBe(owner.account.address);
});

test("a roll keeps admissions and lets people renew, eviction ends them, and a policy that leaves the file is retired", async () => {
  const policy = { queries: [onChain(AGE, ADULT, { circuitId: V3 })] };
  const [ada, bo] = [await world.holder("ada"), await world.holder("bo")];
  const prove = async (wallet) => {
    await wallet.scan(world.linkTo(await world.pinned("life")));
    return world.admit("life", wallet.address);
  };
  const revisions = () =>
    Promise.all([ada, bo].map(async ({ address }) => (await world.admissionOf("life", address))?.revision));
  expect(await sync("life", policy, { evict: true })).toEqual(["pin"]);
  for (const wallet of [ada, bo]) await prove(wallet);
  await expect(prove(ada)).rejects.toMatchObject(reverted("ProofAlreadyVerified"));
  await sync("life", policy, { roll: true });
  await nextSecond();
  expect([await prove(ada), await revisions()]).toEqual(["accepted", [2, 1]]);
  expect(await sync("life", policy, { evict: true })).toEqual(["evict"]);
  await expect.poll(revisions).toEqual([2, undefined]);
  expect([await sync("life", undefined), await world.admit("life", ada.address), await revisions()]).toEqual([
    ["retire"],
    "EmptyPolicy",
    [2, undefined],
  ]);
});

test("it refuses a wildcard issuer on a public network, unless the policy allows one", async () => {
  const open = { queries: [onChain(AGE, ADULT, { query: { allowedIssuers: ["*"] } })] };
  await expect(plan("open", open, { isPublic: true })).rejects.toMatchObject({
    code: "SYNC_REFUSED",
    message: expect.stringMatching(/any issuer/),
  });
  for (const steps of [
    await plan("open", open),
    await plan("open", { ...open, allowAnyIssuer: true }, { isPublic: true }),
  ])
    expect(steps).toHaveLength(1);
});

test("it refuses what would give everyone a new nullifier, also by way of a revision with none", async () => {
  const unique = { onePerPerson: true, ...adult };
  await sync("unique", unique);
  const attempts = () => [
    () => plan("unique", unique, { project: "Renamed" }),
    () => plan("unique", unique, { verifierDid: didOfVerifier(world.stack.info.contracts.gate) }),
    () => plan("unique", { onePerPerson: true, queries: [onChain(SAMPLE)] }),
    () =>
      plan("unique", {
        onePerPerson: true,
        queries: [onChain(AGE, ADULT, { params: { nullifierSessionId: 5 } })],
      }),
  ];
  for (const attempt of attempts()) await expect(attempt()).rejects.toThrow(/new nullifier/);
  expect(
    await sync("unique", {
      onePerPerson: true,
      queries: [onChain(AGE, { birthday: { $minAge: 21 } }, { route: "offChain" })],
    }),
  ).toEqual(["pin"]);
  await expect(plan("renamed", unique, { only: ["unique", "renamed"] })).rejects.toThrow(/unique renamed/);
  await sync("unique", adult);
  for (const attempt of attempts()) await expect(attempt()).rejects.toThrow(/new nullifier/);
  expect(await sync("unique", unique, { project: "Renamed", newNullifiers: true })).toEqual(["pin"]);
});

describe("a person who turns 18", () => {
  const policy = { queries: [onChain(AGE, ADULT, { circuitId: V3 })] };
  const at = (date: string) => ({ now: Date.parse(`${date}Z`) / 1000 });

  /** It goes to the circuit even if the wallet would decline. */
  async function passes(birthday: string) {
    const holder = `born ${birthday}`;
    await world.stack.people.issue({ holder, ...AGE, fields: { birthday } });
    const wallet = await world.stack.people.holder(holder);
    const failure = await wallet.scan(world.linkTo(await world.pinned("birthday")), { force: true }).then(
      () => undefined,
      ({ code }) => code,
    );
    return failure ?? (await world.admit("birthday", wallet.address));
  }

  test("today passes, and one who does tomorrow does after the next sync; 29 February counts as 1 March", async () => {
    await sync("birthday", policy, at("2026-02-28T00:00:00"));
    expect([await passes("20080228"), await passes("20080229")]).toEqual(["accepted", "PROVING_FAILED"]);
    expect(await sync("birthday", policy, at("2026-02-28T23:59:59"))).toEqual([]);
    expect(await sync("birthday", policy, at("2026-03-01T00:00:00"))).toEqual(["pin"]);
    expect([await passes("20080229"), await passes("20080301"), await passes("20080302")]).toEqual([
      "accepted",
      "accepted",
      "PROVING_FAILED",
    ]);
    await sync("birthday", policy, at("2028-02-29T12:00:00"));
    expect([await passes("20100228"), await passes("20100301")]).toEqual(["accepted", "PROVING_FAILED"]);
  });
});

describe("a roller", () => {
  const daysAgo = (days: number) => ({ now: world.registry().now - days * DAY });
  async function schedule(name: string, policy: object, count = 5) {
    const roller = await world.stack.chain.account("roller");
    const cadence = { roller: roller.account.address, interval: DAY, count };
    expect(await sync(name, policy, { ...daysAgo(2), schedule: cadence })).toEqual(["pin", "schedule"]);
    return roller;
  }

  test("pins the generation that is due, which people can then prove", async () => {
    const roller = await schedule("rolled", grouped);
    const cutoff = async () =>
      (await world.pinned("rolled")).requests[0].query.credentialSubject.birthday.$lt;
    const before = await cutoff();
    expect([await sync("rolled", grouped, {}, roller), (await cutoff()) > before]).toEqual([["roll"], true]);
    const ada = await world.holder("ada");
    await ada.scan(world.linkTo(await world.pinned("rolled")));
    expect(await world.admit("rolled", ada.address)).toBe("accepted");
    const disable = {
      address: world.stack.info.contracts.verifier,
      abi: verifierAbi(),
      functionName: "disableRequest",
    };
    await expect(
      transact(roller, { ...disable, args: [BigInt((await world.pinned("rolled")).requests[0].id)] }),
    ).rejects.toMatchObject(reverted("NotAnOwnerOrRequestOwner"));
  });

  test("can't loosen a policy", async () => {
    const roller = await schedule("strict", adult);
    const gate = createGateClient(roller, world.stack.info.contracts.gate);
    const [[past], [today]] = [await plan("strict", adult, daysAgo(1)), await plan("strict", adult)];
    // The chain goes by the real clock.
    const [early] = await plan("strict", adult, { now: Math.floor(Date.now() / 1000) + DAY });
    await expect(early.run(roller)).rejects.toMatchObject(reverted("GenerationNotDue"));
    await expect(today.run(await world.stack.chain.account("stranger"))).rejects.toMatchObject(
      reverted("NotRoller"),
    );

    const [lax] = (await world.compile({ lax: { queries: [onChain(AGE, { birthday: { $minAge: 1 } })] } }))
      .policies;
    const requestIds = await registerRequests(roller, lax.queries, world.registry());
    await expect(gate.roll("strict", { index: 1, calls: [], requestIds }, [])).rejects.toMatchObject(
      reverted("GenerationNotApproved"),
    );
    const own = await world.stack.chain.reader.readContract({
      address: world.stack.info.contracts.gate,
      abi: gateAbi,
      functionName: "getSchedule",
      args: ["strict"],
    });
    for (const attempt of [
      () => gate.pinPolicy("strict", 60, requestIds),
      () => gate.setSchedule("strict", own),
      () => gate.retire("strict"),
    ]) {
      await expect(attempt()).rejects.toMatchObject(reverted("OwnableUnauthorizedAccount"));
    }
    await today.run(roller);
    for (const step of [past, today])
      await expect(step.run(roller)).rejects.toMatchObject(reverted("GenerationNotDue"));
  });

  test("can't bring back what the owner has tightened, and gets a new schedule with it", async () => {
    const roller = await schedule("tightened", adult);
    const [stale] = await plan("tightened", adult);
    const stricter = { queries: [onChain(AGE, { birthday: { $minAge: 21 } })] };
    const [pin] = await plan("tightened", stricter);
    await pin.run(world.stack.owner);
    await expect(stale.run(world.stack.owner)).rejects.toMatchObject(reverted("GenerationNotApproved"));
    // As if it had failed between the two steps.
    expect(await sync("tightened", stricter)).toEqual(["schedule"]);
    await expect(stale.run(roller)).rejects.toMatchObject(reverted("GenerationNotApproved"));
    expect(await sync("tightened", stricter, { schedule: false })).toEqual(["unschedule"]);
  });

  test("can't end a pause", async () => {
    const roller = await schedule("paused", adult);
    const [roll] = await plan("paused", adult);
    await callVerifier("disableRequest", BigInt((await world.pinned("paused")).requests[0].id));
    await expect(roll.run(roller)).rejects.toMatchObject(reverted("RequestDisabled"));
  });

  test("needs the owner once its schedule has run out", async () => {
    await schedule("spent", adult, 1);
    expect(await sync("spent", adult)).toEqual(["pin", "schedule"]);
  });
});
