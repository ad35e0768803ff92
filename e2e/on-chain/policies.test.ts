import { verifierAbi } from "@veilgate/devnet/internal";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { didOfVerifier, encodeReport, inputBoxAbi } from "@veilgate/protocol";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { readProvedAt } from "@veilgate/protocol/internal/gate";
import { toFieldElement } from "@veilgate/protocol/internal/hashing";
import { didToId, XSD } from "@veilgate/protocol/internal/iden3";
import { decodeAbiParameters, decodeFunctionData, zeroHash } from "viem";
import { describe, expect, test } from "vitest";
import { createWhitelist } from "../../packages/whitelist/src/index.js";
import { createMemoryApp } from "../../packages/whitelist/src/memory-app.fixture.js";
import { ADULT, nextSecond, onChain, SAMPLE, SLOTTED, useChainWorld, V3 } from "../support/chain-world.js";
import { attestationIn, outcome, readInput, reverted } from "../support/dapp.js";
import { AGE } from "../support/projects.js";
import { testConditions } from "./conditions.suite.js";
import { testCrossChain } from "./cross-chain.suite.js";

const world = useChainWorld();
const { readVerifier } = world;
const gate = () => createGateClient(world.stack.owner, world.stack.info.contracts.gate);
const only = (policy, ...positions: number[]) =>
  world.linkTo({ ...policy, requests: positions.map((at) => policy.requests[at]) });

async function callOf({ hash }) {
  return decodeFunctionData({
    abi: verifierAbi(),
    data: (await world.stack.chain.reader.getTransaction({ hash })).input,
  });
}

test("requests are asked under the verifier's own DID", async () => {
  expect(didToId(didOfVerifier(world.stack.info.contracts.verifier))).toBe(
    await readVerifier("getVerifierID"),
  );
});

describe("a holder and issuer on one chain prove to a gate on another", () => testCrossChain(world));

describe("a condition means what it says", () => testConditions(world));

describe("the query hash that is registered is the one in the wallet's proof", () => {
  const typical = [
    { count: { $lt: 43 } },
    { member: { $eq: true } },
    { label: { $in: ["Zoë & co ✓", "other"] } },
    { since: { $gt: "2020-01-31" } },
  ];
  const v3Only = [
    { count: { $between: [42, 50] } },
    { nickname: { $exists: false } },
    { score: { $nin: [2.5] } },
    undefined,
  ];

  test.each([
    [
      "V2",
      "credentialAtomicQuerySigV2OnChain",
      2,
      [...typical.map((each) => [SAMPLE, each]), [SLOTTED, typical[0]]],
    ],
    [
      "V3's beta",
      V3,
      1,
      [...[...typical, ...v3Only].map((each) => [SAMPLE, each]), ...typical.map((each) => [SLOTTED, each])],
    ],
    ["V3", "credentialAtomicQueryV3OnChain", 1, typical.map((each) => [SAMPLE, each])],
  ])("on %s, for an integer, a boolean, a string and a date", async (_, circuitId, signalAt, asked) => {
    const policy = await world.pin(circuitId, {
      queries: asked.map(([type, subject]) => onChain(type, subject, { circuitId, allowNegative: true })),
    });
    const ada = await world.holder("ada");
    const { transactions } = await ada.scan(world.linkTo(policy));
    const [, responses] = (await callOf(transactions[0])).args;
    expect(responses).toHaveLength(asked.length);
    for (const { requestId, proof } of responses) {
      const { params } = await readVerifier("getRequest", requestId);
      // The hash is the sixth field of the tuple, which begins at the second word.
      const registered = BigInt(`0x${params.slice(2 + 64 * 6, 2 + 64 * 7)}`);
      expect(decodeAbiParameters([{ type: "uint256[]" }], proof)[0][signalAt]).toBe(registered);
    }
    expect(await world.admit(circuitId, ada.address)).toBe("accepted");
  });
});

describe("a policy of three queries on two credentials", () => {
  const queries = [onChain(AGE, ADULT), onChain(SAMPLE, { count: { $gte: 42 }, label: {} })];

  test("is one scan and one transaction, under hashed ids, and its disclosure reaches the backend", async () => {
    const policy = await world.pin("three", { queries }, { hashedIds: true });
    expect(policy.requests.map(({ id, circuitId }) => [BigInt(id) >> 240n, circuitId])).toEqual([
      [1n, "credentialAtomicQuerySigV2OnChain"],
      [1n, V3],
      [1n, V3],
    ]);
    const ada = await world.holder("ada");
    expect(await world.admit("three", ada.address)).toBe("NotProved");
    expect((await ada.scan(world.linkTo(policy))).transactions).toHaveLength(1);
    expect(await world.admit("three", ada.address)).toBe("accepted");
    expect((await world.admissionOf("three", ada.address)).disclosed).toEqual({
      label: String(toFieldElement(`${XSD}string`, "Zoë & co ✓")),
    });

    const { reader } = world.stack.chain;
    const events = await reader.getContractEvents({
      abi: verifierAbi(),
      eventName: "MultiRequestSet",
      fromBlock: 0n,
    });
    const { multiRequestId, requestIds, groupIds } = events.at(-1).args;
    expect([requestIds.length, groupIds.length]).toEqual([1, 1]);
    expect(await readVerifier("areMultiRequestProofsVerified", multiRequestId, ada.address)).toBe(true);
  });

  test("is refused if a group's proofs are not linked", async () => {
    const policy = await world.pin("unlinked", { queries: queries.slice(1) });
    const ada = await world.holder("ada");
    for (const position of [0, 1]) await ada.scan(only(policy, position));
    expect(await world.admit("unlinked", ada.address)).toBe("LinkMismatch");
  });
});

test("the sender can be proved by authV2, in place of the query's own proof of it", async () => {
  const policy = await world.pin("authV2", { queries: [onChain(AGE, ADULT, { circuitId: V3 })] });
  const ada = await world.holder("ada");
  const { transactions } = await ada.scan(world.linkTo(policy, { authCircuit: "authV2" }));
  expect((await callOf(transactions[0])).args[0].authMethod).toBe("authV2");
  expect(await world.admit("authV2", ada.address)).toBe("accepted");
});

test("an optional query counts if it is proved, and must then be the same person's", async () => {
  const queries = [
    onChain(SAMPLE, { count: {} }, { optional: true }),
    onChain(AGE, { birthday: { $lt: 19000101 } }, { optional: true, circuitId: V3 }),
    onChain(AGE, ADULT, { circuitId: V3 }),
  ];
  const policy = await world.pin("optional", { queries });
  const [ada, bo, mixed] = [
    await world.holder("ada"),
    await world.holder("bo"),
    await world.stack.chain.account("mixed"),
  ];
  await ada.scan(world.linkTo(policy));
  await bo.scan(only(policy, 0));
  expect(await world.admit("optional", bo.address)).toBe("NotProved");
  await ada.scan(only(policy, 2), { from: mixed });
  expect(
    await readProvedAt(world.stack.chain.reader, world.stack.info.contracts, policy, mixed.account.address),
  ).toBeGreaterThan(0);
  for (const [address, disclosed] of [
    [ada.address, { count: "42" }],
    [mixed.account.address, {}],
  ]) {
    expect([
      await world.admit("optional", address),
      (await world.admissionOf("optional", address)).disclosed,
    ]).toEqual(["accepted", disclosed]);
  }
  await bo.scan(only(policy, 0), { from: mixed });
  expect(await world.admit("optional", mixed.account.address)).toBe("IdentityMismatch");
});

test.each(["linkedMultiQuery10-beta.1", "linkedMultiQuery"])(
  "%s goes by a direct call, beside its V3 proof",
  async (circuitId) => {
    const query = { groupId: 5 };
    const queries = [
      onChain(SAMPLE, { member: { $eq: true }, count: {}, rank: {} }, { circuitId, query }),
      onChain(SAMPLE, undefined, { query }),
    ];
    const policy = await world.pin(circuitId, { queries });
    const [ada, bo] = [await world.holder("ada"), await world.holder("bo")];
    await expect(ada.scan(world.linkTo(policy))).rejects.toThrow(/js-sdk can't submit a linked proof/);
    // Embedded auth takes its user from the first response, so the V3 one leads.
    await ada.scan(only(policy, 1, 0), { direct: true });
    expect(await world.admit(circuitId, ada.address)).toBe("accepted");
    expect((await world.admissionOf(circuitId, ada.address)).disclosed).toEqual({ count: "42", rank: "3" });

    await ada.scan(only(policy, 0), { direct: true, from: bo.client });
    await bo.scan(only(policy, 1));
    expect(await world.admit(circuitId, bo.address)).toBe("LinkMismatch");
  },
);

describe("onePerPerson", () => {
  const unique = { onePerPerson: true, queries: [onChain(AGE, ADULT)] };

  test("refuses a second address, in a later generation too, and a ban follows the person", async () => {
    const { stack } = world;
    const [ada, bo] = [await world.holder("ada"), await world.holder("bo")];
    const [second, third] = [await stack.chain.account("second"), await stack.chain.account("third")];
    const prove = async (wallet, from = wallet.client) => {
      await nextSecond();
      await wallet.scan(world.linkTo(await world.pinned("unique")), { from });
      return world.admit("unique", from.account.address);
    };
    await world.pin("unique", unique);
    expect([await prove(ada), await prove(ada, second), await prove(bo)]).toEqual([
      "accepted",
      "NULLIFIER_IN_USE",
      "accepted",
    ]);
    const before = await world.admissionOf("unique", ada.address);

    await world.pin("unique", unique);
    expect([await prove(ada, second), await prove(ada)]).toEqual(["NULLIFIER_IN_USE", "accepted"]);
    const renewed = await world.admissionOf("unique", ada.address);
    expect([renewed.nullifier, renewed.revision, renewed.expiresAt > before.expiresAt]).toEqual([
      before.nullifier,
      2,
      true,
    ]);

    await world.pin("unique", unique);
    await outcome(stack, gate().evict("unique"));
    expect([await world.admissionOf("unique", ada.address), await prove(ada, second)]).toEqual([
      undefined,
      "accepted",
    ]);
    await outcome(stack, gate().ban(second.account.address));
    expect(await prove(ada, third)).toBe("BANNED");
  });

  test("gives the same nullifier off chain", async () => {
    const policy = await world.pin("anywhere", unique);
    const ada = await world.holder("ada");
    await ada.scan(world.linkTo(policy));
    const { nullifier } = attestationIn(await gate().admit("anywhere", ada.address));
    const { policies } = await world.compile({
      anywhere: { ...unique, queries: [onChain(AGE, ADULT, { route: "offChain" })] },
    });
    const options = {
      verifierDid: policy.verifierDid,
      thid: "1",
      callbackUrl: "https://gateway.example",
      now: Date.now() / 1000,
    };
    const { response } = await ada.respond(buildAuthorizationRequest(policies[0], options).request, {
      proofs: "simulated",
    });
    expect([nullifier > 0n, response.body.scope[0].pub_signals.includes(String(nullifier))]).toEqual([
      true,
      true,
    ]);
  });

  test("refuses a nullifier of 0, which the verifier takes", async () => {
    const policy = await world.pin("zero", unique);
    const genesis = await world.holder("genesis", null);
    await genesis.scan(world.linkTo(policy));
    expect(
      await readVerifier(
        "getResponseFieldValue",
        BigInt(policy.requests[0].id),
        genesis.address,
        "nullifier",
      ),
    ).toBe(0n);
    expect(await world.admit("zero", genesis.address)).toBe("ZeroNullifier");
  });
});

test("the gate takes no terms that don't fit, and no verifier that is none", async () => {
  const { owner, info } = world.stack;
  const policy = await world.pin("terms", { queries: [onChain(AGE, ADULT)] });
  const role = { group: 0, linked: false, nullifier: false, optional: false, option: 0 };
  const pin = (roles, outputs = []) =>
    gate().pinTerms("terms", 60, [BigInt(policy.requests[0].id)], {
      passDigest: zeroHash,
      nullifierScope: zeroHash,
      roles,
      outputs,
      anyOf: [],
      optionNames: "",
    });
  for (const args of [
    [[role, role]],
    [[{ ...role, group: 2 }]],
    [[{ ...role, linked: true }]],
    [[role], [{ request: 1, signal: "a", field: "a" }]],
  ]) {
    await expect(pin(...args)).rejects.toMatchObject(reverted("InvalidTerms"));
  }
  await pin([{ ...role, optional: true }]);
  expect(await world.admit("terms", owner.account.address)).toBe("EmptyPolicy");
  await expect(deployGate(owner, { ...info.contracts, verifier: info.contracts.state })).rejects.toThrow(
    /revert/,
  );
});

test("the node's inputs of all that, replayed into a new backend, give the same outputs byte for byte", async () => {
  const { chain, info, rollup } = world.stack;
  const { app, advance } = createMemoryApp();
  createWhitelist(app, { gate: info.contracts.gate });
  const events = await chain.reader.getContractEvents({
    address: info.contracts.inputBox,
    abi: inputBoxAbi,
    fromBlock: 0n,
  });
  expect(events.length).toBeGreaterThan(20);
  for (const { args } of events) {
    const { sender, timestamp, payload } = readInput(args.input);
    const { notices, reports } = await advance(sender, payload, timestamp);
    const { refusal } = await rollup.waitForInput(args.index);
    expect(reports).toEqual(refusal ? [encodeReport(refusal)] : []);
    if (!refusal)
      expect(notices).toEqual((await rollup.waitForOutputs(args.index)).map((output) => output.payload));
  }
});
