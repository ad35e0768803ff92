import { writeFile } from "node:fs/promises";
import { developmentVerificationKeys } from "@veilgate/devnet";
import {
  createGateClient,
  gateAbi,
  planSync,
  planUpgrade,
  registerPolicy,
} from "@veilgate/on-chain-verification";
import {
  buildContractInvokeRequest,
  gateInputsAbi,
  inputBoxAbi,
  sendInput,
  transact,
} from "@veilgate/protocol";
import {
  linksToMessage,
  SUBMIT_LEGACY_BATCH,
  SUBMIT_LEGACY_SINGLE,
  SUBMIT_RESPONSE,
} from "@veilgate/protocol/internal/iden3";
import { startGateway } from "@veilgate/server";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import { decodeFunctionData, parseEventLogs } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { createSiweMessage } from "viem/siwe";
import { describe, expect, onTestFinished, test } from "vitest";
import { startBareGate } from "../support/bare-gate.js";
import { ADULT, nextSecond, onChain, SAMPLE, SLOTTED, useChainWorld } from "../support/chain-world.js";
import { outcome, readInput, reverted, trySigning } from "../support/dapp.js";
import { cache } from "../support/databases.js";
import { clientOf } from "../support/gateway-client.js";
import { AGE, scratchFolder } from "../support/projects.js";

const world = useChainWorld();
const inMachine = (queries, more = {}) => ({ route: "machine", queries, ...more });
const gate = () => createGateClient(world.stack.owner, world.stack.info.contracts.gate);

/** The js-sdk wallet scans a policy's QR code. Gives its last transaction, and the backend's answer to that. */
async function scan(wallet, policy, { methodId, ...options } = {}) {
  const { transactions } = await wallet.scan(world.linkTo(policy, { methodId }), options);
  const { reader } = world.stack.chain;
  const { hash } = transactions.at(-1);
  const receipt = await reader.getTransactionReceipt({ hash });
  const call = decodeFunctionData({ abi: gateAbi, data: (await reader.getTransaction({ hash })).input });
  return { answer: await outcome(world.stack, receipt), count: transactions.length, receipt, call };
}
const resend = (client, call) =>
  outcome(world.stack, transact(client, { address: world.stack.info.contracts.gate, abi: gateAbi, ...call }));

describe("one scan and one transaction admit", () => {
  test.each([SUBMIT_RESPONSE, SUBMIT_LEGACY_BATCH, SUBMIT_LEGACY_SINGLE])(
    "by the method %s, and renew with no roll",
    async (methodId) => {
      const ada = await world.holder("ada");
      await nextSecond();
      expect(await scan(ada, await world.pinned("adult-machine"), { methodId })).toMatchObject({
        answer: "accepted",
        count: 1,
      });
      expect(await world.admissionOf("adult-machine", ada.address)).toMatchObject({
        revision: 1,
        source: "proof",
      });
    },
  );

  test("to the dApp's own action, with nothing changed but the policy's route", async () => {
    const bo = await world.holder("bo");
    const policy = await world.pin(
      "adult",
      inMachine([onChain(AGE, ADULT, { circuitId: "credentialAtomicQuerySigV2OnChain" })]),
    );
    expect(await trySigning(world.stack, bo.client)).toBe("NOT_ADMITTED");
    await scan(bo, policy);
    expect(await trySigning(world.stack, bo.client)).toBe("accepted");
  });

  test("with a padded list, and a bound on a time", async () => {
    const queries = [{ strikes: { $nin: [1, 2] } }, { since: { $gt: "2020-01-31" } }];
    const policy = await world.pin("bounded", inMachine(queries.map((each) => onChain(SAMPLE, each))));
    expect((await scan(await world.holder("ada"), policy)).answer).toBe("accepted");
  });

  test("with several queries, a group, a disclosure and an optional query left out", async () => {
    const ada = await world.holder("ada");
    const policy = await world.pin(
      "many",
      inMachine([
        onChain(AGE, { ...ADULT, documentType: {} }),
        onChain(SLOTTED, { count: { $gt: 0 } }),
        onChain(SAMPLE, { count: { $gte: 1 } }, { circuitId: "credentialAtomicQueryV3OnChain" }),
        { ...onChain(AGE, { documentType: { $eq: 77 } }), optional: true },
      ]),
    );
    const { answer, call } = await scan(ada, policy);
    expect([answer, call.functionName, call.args[0].length]).toEqual(["accepted", "submitZKPResponseV2", 4]);
    expect((await world.admissionOf("many", ada.address)).disclosed).toEqual({ documentType: "2" });

    const [responses] = call.args;
    await nextSecond();
    const later = (await scan(ada, policy)).call.args[0];
    const send = (chosen) => resend(ada.client, { ...call, args: [chosen, "0x"] });
    expect(await send(responses.slice(0, 3))).toBe("PROOF_MISSING");
    expect(await send(responses.with(1, later[1]))).toBe("LINK_ID_MISMATCH");
    const theirs = (await scan(await world.holder("bo"), policy, { from: ada.client })).call.args[0];
    expect(await send(responses.with(2, theirs[2]))).toBe("HOLDER_MISMATCH");
    expect(await send([...responses, { ...responses[0], requestId: 5n }])).toBe("REQUEST_ID_MISMATCH");
    for (const count of [0, 9])
      await expect(send(Array(count).fill(responses[0]))).rejects.toMatchObject(reverted("WrongProofCount"));
  });
});

test("a person gets one address, with the nullifier that they have on chain", async () => {
  const ada = await world.holder("ada");
  const other = await world.stack.chain.account("ada's other");
  await ada.scan(
    world.linkTo(await world.pin("unique", { onePerPerson: true, queries: [onChain(AGE, ADULT)] })),
  );
  expect(await world.admit("unique", ada.address)).toBe("accepted");
  const policy = await world.pin("unique", inMachine([onChain(AGE, ADULT)], { onePerPerson: true }));
  await nextSecond();
  expect((await scan(ada, policy, { from: other })).answer).toBe("NULLIFIER_IN_USE");
  expect((await scan(ada, policy)).answer).toBe("accepted");
});

test("the gateway checks these proofs too, and so follows a ban to the person's next address", async () => {
  const { stack } = world;
  const [cy, next] = [await world.holder("cy"), privateKeyToAccount(generatePrivateKey())];
  const pin = () => world.pin("moved", inMachine([onChain(AGE, ADULT)], { onePerPerson: true }));
  await scan(cy, await pin());
  const policy = await pin();
  await gate().evict("moved");
  await nextSecond();
  expect((await scan(cy, policy, { from: await stack.chain.accountOf(next.address) })).answer).toBe(
    "accepted",
  );
  await gate().ban(cy.address);

  const settings = await stack.gatewaySettings(await scratchFolder());
  await writeFile(settings.VEILGATE_DEVELOPMENT_KEYS, JSON.stringify(developmentVerificationKeys()));
  const gateway = await startGateway(
    { ...settings, PORT: "0", VEILGATE_WORKERS: "1", LOG_LEVEL: "silent" },
    { cache },
  );
  onTestFinished(gateway.stop);
  const client = clientOf(gateway.url);
  const { nonce } = await client.succeed("POST", "/v1/siwe/nonce");
  const site = { domain: new URL(gateway.url).host, uri: gateway.url, chainId: stack.info.chainId };
  const message = createSiweMessage({ ...site, address: next.address, nonce, version: "1" });
  const json = { identify: true, siwe: { message, signature: await next.signMessage({ message }) } };
  expect((await client.call("POST", "/v1/sessions", { json })).brief).toBe("403 BANNED");
});

test("a proof is no use to another address, in an input of one's own, or after a revocation", async () => {
  const { stack } = world;
  const ada = await world.holder("ada");
  const thief = await stack.chain.account("thief");
  const { call, receipt } = await scan(ada, await world.pin("copied", inMachine([onChain(AGE, ADULT)])));
  expect(await resend(thief, call)).toBe("CHALLENGE_MISMATCH");
  expect(await resend(ada.client, call)).toBe("PROOF_ALREADY_USED");

  // In an input of her own, she could write any facts about the chain.
  const { payload } = readInput(parseEventLogs({ abi: inputBoxAbi, logs: receipt.logs })[0].args.input);
  expect(decodeFunctionData({ abi: gateInputsAbi, data: payload }).functionName).toBe("prove");
  expect(await outcome(stack, sendInput(ada.client, stack.info.contracts, payload))).toBe("SENDER_NOT_GATE");

  await gate().revoke("copied", ada.address);
  expect(await resend(ada.client, call)).toBe("PROOF_BEFORE_REVOCATION");
  expect(await world.admissionOf("copied", ada.address)).toBeUndefined();
  expect(await world.admissionOf("copied", thief.account.address)).toBeUndefined();
});

test("$minAge is judged by the input's day, so the cut-off that a QR code names is not trusted", async () => {
  const ada = await world.holder("ada");
  const policy = await world.pin("age", inMachine([onChain(AGE, ADULT)]));
  const [request] = policy.requests;
  const today = new Date(
    String(request.query.credentialSubject.birthday.$lt).replace(/(....)(..)/, "$1-$2-"),
  );
  const askingFor = (days: number) => {
    const $lt = Number(new Date(+today + days * 86_400_000).toISOString().slice(0, 10).replaceAll("-", ""));
    return {
      ...policy,
      requests: [{ ...request, query: { ...request.query, credentialSubject: { birthday: { $lt } } } }],
    };
  };
  expect((await scan(ada, askingFor(3))).answer).toBe("CONDITIONS_MISMATCH");
  expect((await scan(ada, askingFor(-4))).answer).toBe("CONDITIONS_MISMATCH");
  expect((await scan(ada, askingFor(0))).answer).toBe("accepted");
});

test("the other routes admit nobody to such a policy, and its requests end with its revision", async () => {
  const ada = await world.holder("ada");
  const policy = await world.pin("closed", inMachine([onChain(AGE, ADULT)]));
  expect(await world.admit("closed", ada.address)).toBe("EmptyPolicy");
  await gate().retire("closed");
  expect((await world.pinned("closed")).route).toBeUndefined();
  expect((await scan(ada, policy)).answer).toBe("POLICY_UNKNOWN");
});

test("a request id that another policy took comes back when that one is retired", async () => {
  const ada = await world.holder("ada");
  const named = inMachine([{ ...onChain(AGE, ADULT), id: 4242 }]);
  const policy = await world.pin("kept", named);
  await world.pin("renamed", named);
  await gate().retire("renamed");
  await scan(ada, policy);
  expect(await world.admissionOf("kept", ada.address)).toBeDefined();
});

test("sync pins it once, needs no roll a year on, and notices a change or a removal", async () => {
  const { chain, owner } = world.stack;
  const plan = async (policies, days = 0) => {
    const options = { ...world.registry(), isPublic: false, only: ["synced"] };
    const project = await world.compile({ other: inMachine([onChain(AGE, ADULT)]), ...policies });
    const steps = await planSync(chain.reader, project, { ...options, now: options.now + days * 86_400 });
    for (const step of steps) await step.run(owner);
    return steps.map(({ action }) => action);
  };
  const synced = inMachine([onChain(AGE, ADULT)]);
  expect(await plan({ synced })).toEqual(["pin"]);
  expect(await plan({ synced }, 365)).toEqual([]);
  expect(await plan({ synced: inMachine([onChain(AGE, { birthday: { $minAge: 21 } })]) })).toEqual([
    "pin",
    "evict",
  ]);
  expect(await plan({})).toEqual(["retire", "evict"]);
  expect(await plan({})).toEqual([]);
});

test("from another chain, signed states come with the proof; an upgrade verifies it again", async () => {
  // js-sdk takes only a chain id that it knows.
  const chainId = 11_155_111;
  const far = await startBareGate({ idType: "0x0123" }, { chainId });
  onTestFinished(far.stop);
  const from = await far.chain.account("visitor");
  const { policies } = await world.compile({
    members: inMachine([onChain(AGE, ADULT), onChain(SAMPLE, { count: { $gte: 1 } })]),
  });
  const policy = await registerPolicy(far.owner, policies[0], { ...far.contracts, now: 0 });
  const { deepLink } = linksToMessage(
    buildContractInvokeRequest({ chainId, contracts: far.contracts }, policy),
  );
  const ada = await world.holder("ada");
  const keys = developmentVerificationKeys();
  const verifier = await createMachineVerifier({ keys });
  const answer = async (options) => (await far.runBackend(options)).outcome;

  const { snapshot, record } = await far.takeSnapshot();
  const id = await far.chain.control.snapshot();
  const [{ hash }] = (await ada.scan(deepLink, { from })).transactions;
  const call = decodeFunctionData({
    abi: gateAbi,
    data: (await far.chain.reader.getTransaction({ hash })).input,
  });
  await far.chain.control.revert({ id });
  const send = (args) => transact(from, { address: far.contracts.gate, abi: gateAbi, ...call, args });
  await send(call.args.with(1, "0x"));
  expect(await answer({ verifier })).toBe("GIST_ROOT_UNKNOWN");
  await send(call.args);
  expect(await answer({ verifier })).toBe("accepted");

  expect(await answer({})).toBe("VERIFIER_MISSING");
  const onlyLocal = await createMachineVerifier({ developmentKeys: JSON.stringify(keys) });
  expect(await answer({ verifier: onlyLocal })).toBe("PROOF_INVALID");

  const application = await far.newApplication();
  await far.chain.control.increaseTime({ seconds: 7200 });
  for (const step of await planUpgrade(far.chain.reader, {
    gate: far.contracts.gate,
    application,
    snapshot: record,
  }))
    await step.run(far.owner);
  const { whitelist } = await far.runBackend({ verifier, snapshot }, application);
  expect(whitelist.status(from.account.address).admissions).toHaveLength(1);
});
