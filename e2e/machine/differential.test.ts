import { readFileSync } from "node:fs";
import path from "node:path";
import { developmentVerificationKeys } from "@veilgate/devnet";
import { deployIden3, didOfAccount } from "@veilgate/devnet/internal";
import { gateAbi } from "@veilgate/on-chain-verification";
import { gateInputsAbi, transact } from "@veilgate/protocol";
import { didToId, FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import fc from "fast-check";
import { decodeErrorResult, decodeFunctionData, parseAbi, toHex, zeroHash } from "viem";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { simulateProof } from "../../packages/devnet/src/simulator/simulate-proof.js";
import { type BareGate, startBareGate } from "../support/bare-gate.js";
import { checkout } from "../support/stack.js";
import { hasVectors } from "../support/vectors.js";
import { BEFORE_THE_PROOFS, calldataOf, operationsOn, rulesFor, scenarios } from "./scenarios.js";

const PROVED_AT = 1_642_074_362;
const OTHER = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const BASE_FIELD_ORDER = 21888242871839275222246405745257275088696311157297823662689037894645226208583n;

/** The backend's answer to each scenario's submissions. Where iden3 takes one and it does not, it is marked. */
const answers = {
  "fail-future": ["PROOF_IN_FUTURE"],
  "fail-gist-expired": ["GIST_ROOT_OUTDATED"],
  "fail-invalid-proof": ["PROOF_MALFORMED"],
  "fail-issuer-not-allowed": ["ISSUER_NOT_ALLOWED"],
  "fail-linked-proof-without-group": ["LINK_ID_MISMATCH"],
  "fail-other-query": ["CONDITIONS_MISMATCH"],
  "fail-outdated": ["PROOF_EXPIRED"],
  "fail-resubmit": ["accepted", "PROOF_ALREADY_USED"],
  "fail-revocation-state-expired": ["ISSUER_STATE_OUTDATED"],
  "fail-state-not-published": ["GIST_ROOT_UNKNOWN"],
  "fail-wrong-sender": ["CHALLENGE_MISMATCH"],
  "mtpv2-skip-revocation": ["accepted"],
  sigv2: ["accepted"],
  "sigv2-one-user-two-addresses": ["accepted", "accepted"],
  "v2-multi-sig-and-mtp": ["stricter: REQUEST_ID_MISMATCH"],
  "v3beta-bjj-nullifier": ["accepted"],
  "v3stable-bjj-nullifier": ["accepted"],
  "v3stable-eth-identity": ["stricter: AuthMethodNotTaken"],
  "v3stable-issuer-genesis": ["accepted"],
  "v3stable-multi-bjj-and-mtp": ["stricter: REQUEST_ID_MISMATCH"],
  "v3stable-same-proof-second-request": ["accepted", "stricter: REQUEST_ID_MISMATCH"],
  "v3stable-small-bjj-nullifier": ["accepted"],
};
/** Linked proofs have no place on this route. The last is about registering a request, and has no proof. */
const INAPPLICABLE = /^linked-|^fail-(auth-challenge|nullifier-session-reused)$/;

describe.runIf(hasVectors)("the backend beside iden3's validators", () => {
  let world: BareGate;
  /** Under the official keys; and under development keys, where any signals can be proved. */
  const keyed = {};
  const manual = readFileSync(path.join(checkout, "docs/routes.md"), "utf8").split(
    "### Where it is stricter",
  )[1];

  beforeAll(async () => {
    world = await startBareGate({ allAuthMethods: true }, { timestamp: BEFORE_THE_PROOFS });
    const simulated = await deployIden3(world.owner, {
      state: world.contracts.state,
      isSimulated: () => true,
    });
    keyed.official = { contracts: world.contracts, verifier: await createMachineVerifier() };
    keyed.development = {
      contracts: simulated,
      verifier: await createMachineVerifier({ keys: developmentVerificationKeys() }),
    };
  });
  afterAll(() => world?.stop());
  beforeEach(async () => {
    const id = await world.chain.control.snapshot();
    return () => world.chain.control.revert({ id });
  });

  async function send(to, step, time) {
    const { control, reader } = world.chain;
    await world.chain.accountOf(step.from);
    await control.setNextBlockTimestamp({ timestamp: BigInt(time) });
    const params = [{ from: step.from, to, data: calldataOf(step), gas: toHex(5_000_000) }];
    const hash = await reader.request({ method: "eth_sendTransaction", params });
    return (await reader.waitForTransactionReceipt({ hash })).status === "success";
  }

  async function undone(action) {
    const id = await world.chain.control.snapshot();
    return action().finally(() => world.chain.control.revert({ id }));
  }

  /** Gives both the same call in a block of the same time, and holds the backend to iden3's verdict. */
  async function compare({ contracts, verifier }, step, time) {
    const isValid = await undone(() => send(contracts.verifier, step, time));
    const answer = await undone(async () => {
      if (await send(world.contracts.gate, step, time)) return (await world.runBackend({ verifier })).outcome;
      const call = { account: step.from, to: world.contracts.gate, data: calldataOf(step) };
      const { data } = await world.chain.reader.call(call).catch((error) => error.walk());
      return decodeErrorResult({ abi: gateAbi, data }).errorName;
    });
    if (answer === "accepted") expect(isValid, "iden3 takes what the backend does").toBe(true);
    if (answer === "accepted" || !isValid) return answer;
    expect(manual).toContain(`\`${answer}\``);
    return `stricter: ${answer}`;
  }

  /** Runs a scenario on both sides, and hands each submission to `submit`, with the time of the next block. */
  async function play({ contracts }, scenario, submit) {
    const operations = operationsOn({ ...world, contracts });
    await operations.begin(scenario);
    for (const step of scenario.steps) {
      if (step.op === "submitResponse") {
        await pinFor(scenario, step);
        await submit(step, Number((await world.chain.reader.getBlock()).timestamp) + 1);
      } else await operations[step.op](step);
      if (step.op === "setRequests") scenario.batches = [...(scenario.batches ?? []), step.requests];
    }
  }
  const pinFor = (scenario, { responses: [{ requestId }] }) => {
    const batch = scenario.batches.find((requests) => requests.some((each) => each.requestId === requestId));
    // The second batch's parameters leave out the session that its hash holds.
    const withSession = (request, index) => ({
      ...request,
      params: { ...request.params, nullifierSessionID: scenario.batches[0][index].params.nullifierSessionID },
    });
    return world.gate.pinRules(
      "members",
      86_400,
      zeroHash,
      ...rulesFor(batch.map(withSession), scenario.verifierID),
    );
  };

  test("every scenario that applies is here", () => {
    expect(
      Object.keys(scenarios)
        .filter((name) => !INAPPLICABLE.test(name))
        .sort(),
    ).toEqual(Object.keys(answers).sort());
  });

  test.each(Object.entries(answers))("%s", async (name, expected) => {
    const scenario = { ...scenarios[name] };
    const found = [];
    await play(keyed.official, scenario, async (step, time) => {
      found.push(await compare(keyed.official, step, time));
      if (found.length === expected.length) return;
      await send(keyed.official.contracts.verifier, step, time);
      await send(world.contracts.gate, step, time + 1);
    });
    expect(found).toEqual(expected);
  });

  /** A scenario's first submission, changed in each way that one field of it can be. */
  function mutationsOf(step, circuitId: string | undefined) {
    const [response] = step.responses;
    const { proof, pub_signals } = response.zkp;
    const signals = pub_signals.map(BigInt);
    const random = fc.sample(fc.bigInt(2n, FIELD_ORDER - 1n), { seed: 9, numRuns: signals.length });
    const withZkp = (zkp) => ({ ...step, responses: [{ ...response, zkp }] });
    const withSignals = (changed) =>
      withZkp(circuitId ? simulateProof(circuitId, changed) : { proof, pub_signals: changed });
    const honest = withSignals(signals);
    const { zkp } = honest.responses[0];
    const withPoint = (name, change) =>
      withZkp({ ...zkp, proof: { ...zkp.proof, [name]: change(zkp.proof[name]) } });
    const ofSignals = signals.flatMap((signal, at) =>
      (circuitId ? [signal === 0n ? 1n : 0n, random[at]] : [signal + 1n, signal + FIELD_ORDER]).map((value) =>
        withSignals(signals.with(at, value)),
      ),
    );
    const ofPoints = [
      withPoint("pi_a", ([x, y]) => [x, BASE_FIELD_ORDER - BigInt(y)]),
      withPoint("pi_a", ([x, y]) => [BigInt(x) + BASE_FIELD_ORDER, y]),
      withPoint("pi_b", ([x, y]) => [x.toReversed(), y.toReversed()]),
      withPoint("pi_c", ([x, y]) => [x, BigInt(y) + 1n]),
      withPoint("pi_c", () => [0n, 0n]),
      withZkp({ ...zkp, pub_signals: zkp.pub_signals.slice(1) }),
      { ...honest, responses: [{ ...honest.responses[0], metadata: "0x" }] },
      { ...honest, responses: [{ ...honest.responses[0], metadata: `${response.metadata}00` }] },
      ...[0, 2, 9].map((count) => ({ ...honest, responses: Array(count).fill(honest.responses[0]) })),
      { ...honest, from: OTHER },
    ];
    return { honest, mutated: circuitId ? [...ofSignals, ofPoints.at(-1)] : [...ofSignals, ...ofPoints] };
  }

  const COMMON = [
    "CHALLENGE_MISMATCH",
    "CONDITIONS_MISMATCH",
    "ISSUER_NOT_ALLOWED",
    "ISSUER_STATE_UNKNOWN",
    "PROOF_EXPIRED",
    "PROOF_IN_FUTURE",
    "stricter: REQUEST_ID_MISMATCH",
  ];
  const V2 = [...COMMON, "GIST_ROOT_UNKNOWN", "SCHEMA_MISMATCH", "REVOCATION_NOT_CHECKED"];
  const V3 = [...COMMON, "LINK_ID_MISMATCH", "PROOF_TYPE_MISMATCH", "HOLDER_MISMATCH"];
  const FORGED = [
    "PROOF_INVALID",
    "PROOF_MALFORMED",
    "PROOF_DUPLICATED",
    "WrongSignalCount",
    "WrongProofCount",
  ];

  test.each([
    ["sigv2", "development", V2],
    ["mtpv2-skip-revocation", "development", V2],
    ["v3stable-bjj-nullifier", "development", [...V3, "GIST_ROOT_UNKNOWN", "NULLIFIER_ZERO"]],
    ["v3stable-eth-identity", "development", V3],
    ["sigv2", "official", FORGED],
    ["v3stable-bjj-nullifier", "official", [...FORGED, "CIRCUIT_MISMATCH", "stricter: CIRCUIT_MISMATCH"]],
  ])("mutations of %s, under the %s keys", async (name, keys, codes) => {
    const scenario = { ...scenarios[name] };
    const found = new Set();
    await play(keyed[keys], scenario, async (given, time) => {
      const circuitId = keys === "development" ? scenario.batches[0][0].params.circuitIds[0] : undefined;
      const { honest, mutated } = mutationsOf(
        { ...given, authMethod: "embeddedAuth", authBytes: "0x" },
        circuitId,
      );
      expect(await compare(keyed[keys], honest, time)).toBe("accepted");
      for (const step of mutated) found.add(await compare(keyed[keys], step, time));
    });
    expect([...found]).toEqual(expect.arrayContaining(codes));
  });

  test("a proof counts from 300 s before its time to 3600 s after, on both sides", async () => {
    const given = scenarios["v3stable-bjj-nullifier"];
    const scenario = { ...given, steps: given.steps.filter(({ op }) => op !== "setTime") };
    const found = [];
    await play(keyed.official, scenario, async (step) => {
      for (const age of [-301, -300, 3600, 3601])
        found.push(await compare(keyed.official, step, PROVED_AT + age));
    });
    expect(found).toEqual(["PROOF_IN_FUTURE", "accepted", "accepted", "PROOF_EXPIRED"]);
  });

  test.each([
    ["fail-gist-expired", 1, "GIST_ROOT_OUTDATED"],
    ["fail-revocation-state-expired", 2, "ISSUER_STATE_OUTDATED"],
  ])("in %s, what transition %i replaced counts for 3600 s, on both sides", async (name, replacing, code) => {
    const steps = scenarios[name].steps.filter(({ op }) => op !== "setTime");
    const transitions = steps.filter(({ op }) => op === "transitState");
    const replacedAt = PROVED_AT - 3000;
    steps.splice(steps.indexOf(transitions[replacing]), 0, { op: "setNextTime", timestamp: replacedAt });
    const scenario = { ...scenarios[name], steps };
    const found = [];
    await play(keyed.official, scenario, async (step) => {
      for (const age of [3600, 3601]) found.push(await compare(keyed.official, step, replacedAt + age));
    });
    expect(found).toEqual(["accepted", code]);
  });

  test("a published issuing state is unknown to both, once its id type is no longer this chain's", async () => {
    const abi = parseAbi([
      "function transitStateGeneric(uint256 id, uint256 from, uint256 to, bool isGenesis, uint256 method, bytes params)",
      "function getDefaultIdType() view returns (bytes2)",
      "function setSupportedIdType(bytes2 idType, bool isSupported)",
      "function getStateReplacedAt(uint256 id, uint256 state) view returns (uint256)",
    ]);
    const { chain, contracts, owner } = world;
    const state = { address: contracts.state, abi };
    const id = didToId(didOfAccount(owner.account.address));
    await transact(owner, {
      ...state,
      functionName: "transitStateGeneric",
      args: [id, 0n, 11n, true, 1n, "0x"],
    });
    const step = scenarios.sigv2.steps.find(({ op }) => op === "submitResponse");
    const [response] = step.responses;
    const zkp = { ...response.zkp, pub_signals: response.zkp.pub_signals.with(7, id).with(3, 11n) };
    async function isKnown() {
      const time = Number((await chain.reader.getBlock()).timestamp) + 1;
      await send(
        contracts.gate,
        { ...step, authMethod: "embeddedAuth", responses: [{ ...response, zkp }] },
        time,
      );
      const { payload } = (await world.inputsOf(contracts.application)).at(-1);
      const [, [proof]] = decodeFunctionData({ abi: gateInputsAbi, data: payload }).args;
      // All that iden3's validators ask of an issuing state is that this does not revert.
      const [read] = await Promise.allSettled([
        chain.reader.readContract({ ...state, functionName: "getStateReplacedAt", args: [id, 11n] }),
      ]);
      return { gate: proof.isIssuerStateKnown, iden3: read.status === "fulfilled" };
    }
    expect(await isKnown()).toEqual({ gate: true, iden3: true });
    const idType = await chain.reader.readContract({ ...state, functionName: "getDefaultIdType" });
    await transact(owner, { ...state, functionName: "setSupportedIdType", args: [idType, false] });
    expect(await isKnown()).toEqual({ gate: false, iden3: false });
  });
});
