import { verifierAbi } from "@veilgate/devnet/internal";
import { gateAbi } from "@veilgate/on-chain-verification";
import { registerRequests } from "@veilgate/on-chain-verification/internal";
import { didOfVerifier, transact } from "@veilgate/protocol";
import { createWalletClient, custom, decodeFunctionData, toFunctionSelector } from "viem";
import { describe, expect, test } from "vitest";
import { ADULT, nextSecond, onChain, SAMPLE, useChainWorld, V3 } from "../support/chain-world.js";
import { reverted } from "../support/dapp.js";
import { AGE } from "../support/projects.js";
import { testEviction } from "./eviction.suite.js";
import { testModeration } from "./moderation.suite.js";
import { actionsOf, adult, DAY, grouped, planningIn } from "./planning.js";
import { testRefund } from "./refund.suite.js";
import { testRoller } from "./roller.suite.js";
import { testVerifierVersions } from "./verifier-versions.suite.js";

const world = useChainWorld();
const { plan, sync, callVerifier } = planningIn(world);
const { readVerifier } = world;

test("it pins what is new, and then has nothing to do", async () => {
  expect([await sync("new", grouped), await sync("new", grouped)]).toEqual([["pin"], []]);
  expect([await sync("new", grouped, { roll: true }), (await world.pinned("new")).revision]).toEqual([
    ["pin"],
    2,
  ]);
});

test("any change in the file is drift, and a stricter one evicts", async () => {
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
  const stricter = [
    { ...base, validFor: "12h" },
    { ...base, onePerPerson: true, queries: [{ ...first, params: { nullifierSessionId: 1 } }, second] },
    { queries: [first, onChain(SAMPLE, { count: { $gt: 2 } }, { route: "offChain" })] },
    changed({}, { credentialSubject: { birthday: { $minAge: 21 } } }),
  ];
  const noStricter = [
    { ...base, validFor: "2d" },
    { queries: [first] },
    changed({}, { allowedIssuers: ["*"] }),
    changed({}, { skipClaimRevocationCheck: true }),
    changed({ subjectTitle: "Adult" }),
    changed({ optional: true }),
    changed({ id: 424_242 }),
  ];
  for (const policy of [...stricter, ...noStricter]) {
    expect(actionsOf(await plan("drift", policy)), JSON.stringify(policy)).toEqual(
      stricter.includes(policy) ? ["pin", "evict"] : ["pin"],
    );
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
  ["multicall", gateAbi],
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

test("ids that a stranger takes first are passed over, three times in one run", async () => {
  const { owner, chain } = world.stack;
  const stranger = await chain.account("stranger");
  let robberies = 0;
  // It sees each of the owner's first four registrations on its way, and sends the same first.
  async function request(call) {
    if (call.method !== "eth_sendTransaction" || robberies === 4) return owner.request(call);
    robberies++;
    const { to: address, data } = call.params[0];
    const requests = decodeFunctionData({ abi: verifierAbi(), data }).args[0].map((each) => ({
      ...each,
      creator: stranger.account.address,
    }));
    await transact(stranger, { address, abi: verifierAbi(), functionName: "setRequests", args: [requests] });
    return owner.request(call);
  }
  const outrun = createWalletClient({
    account: owner.account,
    chain: owner.chain,
    transport: custom({ request }, { retryCount: 0 }),
    pollingInterval: 50,
  });
  await expect(sync("robbed", grouped, {}, outrun)).rejects.toMatchObject({ code: "CONTRACT_REFUSED" });
  expect(robberies).toBe(3);
  expect([await sync("robbed", grouped, {}, outrun), robberies]).toEqual([["pin"], 4]);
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
  expect([
    await sync("life", undefined, { keepAdmissions: true }),
    await world.admit("life", ada.address),
    await revisions(),
  ]).toEqual([["retire"], "EmptyPolicy", [2, undefined]]);
  expect(await sync("life", undefined, { evict: true })).toEqual(["evict"]);
  await expect.poll(revisions).toEqual([undefined, undefined]);
});

test("it refuses a validFor of over a day on a public network, unless the policy says whether it follows", async () => {
  const long = { validFor: "25h", queries: [onChain(AGE, ADULT)] };
  const inPublic = { isPublic: true, schedule: false };
  await expect(plan("long", long, inPublic)).rejects.toMatchObject({
    code: "SYNC_REFUSED",
    hint: expect.stringMatching(/route: offChain.*validFor: 1d.*followCredential: false/),
  });
  for (const steps of [
    await plan("long", long),
    await plan("long", { ...long, validFor: "24h" }, inPublic),
    await plan("long", { ...long, followCredential: false }, inPublic),
  ])
    expect(steps).toHaveLength(1);
});

test("it refuses a wildcard issuer on a public network, unless the policy allows one", async () => {
  const open = { queries: [onChain(AGE, ADULT, { query: { allowedIssuers: ["*"] } })] };
  await expect(plan("open", open, { isPublic: true })).rejects.toMatchObject({
    code: "SYNC_REFUSED",
    message: expect.stringMatching(/any issuer/),
  });
  for (const steps of [
    await plan("open", open),
    await plan("open", { ...open, allowAnyIssuer: true }, { isPublic: true, schedule: false }),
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
  ).toEqual(["pin", "evict"]);
  await expect(plan("renamed", unique, { only: ["unique", "renamed"] })).rejects.toThrow(/unique renamed/);
  await sync("unique", adult);
  for (const attempt of attempts()) await expect(attempt()).rejects.toThrow(/new nullifier/);
  expect(await sync("unique", unique, { project: "Renamed", newNullifiers: true })).toEqual(["pin", "evict"]);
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

describe("a roller", () => testRoller(world));

describe("veilgate sync ends what a change outdates", () => testEviction(world));

describe("veilgate whitelist", () => testModeration(world));

describe("veilgate refund", () => testRefund(world));

describe("on another version of the verifier", () => testVerifierVersions(world));
