// What Veilgate asks by default, put to js-sdk as it is published. The tests hand it links, and change no request.
import path from "node:path";
import type { LocalStack } from "@veilgate/devnet";
import { createGateClient, deployGate, registerPolicy } from "@veilgate/on-chain-verification";
import { newVerifierDid } from "@veilgate/on-chain-verification/internal";
import { type ContextStore, openContexts } from "@veilgate/policy";
import {
  admit,
  createGatewayClient,
  type GatewayClient,
  gateInputsAbi,
  inputBoxAbi,
} from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { didToId, linksToPolicy } from "@veilgate/protocol/internal/iden3";
import { type Address, decodeFunctionData } from "viem";
import { createSiweMessage } from "viem/siwe";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { startLocalGateway } from "../packages/devnet/dist/stack/local-gateway.js";
import { anyOfPolicies, anyOfSettings, testAlternatives } from "./any-of.suite.js";
import { followingPolicies, testFollowedProofs } from "./followed-proofs.suite.js";
import { ADULT, SAMPLE, SLOTTED } from "./support/chain-world.js";
import { outcome, readInput } from "./support/dapp.js";
import { AGE, createProject, scratchFolder } from "./support/projects.js";
import { pinSampleContext, sampleFields } from "./support/sample-credentials.js";
import { startTestStack } from "./support/stack.js";
import { unpatchedWallet } from "./support/unpatched.js";

const entry = (credentialSubject?: object, more = {}) => ({
  query: { allowedIssuers: ["${VEILGATE_ISSUER_DID}"], ...AGE, credentialSubject },
  ...more,
});
const routes = ["offChain", "machine", "onChain"];
/** A V2 proof, possession alone, and a group that gives a nullifier. */
const kinds = {
  plain: { queries: [entry(ADULT), entry()] },
  unique: { onePerPerson: true, queries: [entry({ ...ADULT, documentType: { $gte: 1 } })] },
};
const policies = {
  ...Object.fromEntries(
    routes.flatMap((route) =>
      Object.entries(kinds).map(([kind, policy]) => [
        `${route}-${kind}`,
        { validFor: "1d", route, ...policy },
      ]),
    ),
  ),
  "v2-possession": {
    validFor: "1d",
    queries: [entry(undefined, { circuitId: "credentialAtomicQuerySigV2" })],
  },
  "linked-on-chain": {
    validFor: "1d",
    queries: ["credentialAtomicQueryV3OnChain-beta.1", "linkedMultiQuery10-beta.1"].map((circuitId) => ({
      circuitId,
      query: { ...entry(ADULT).query, groupId: 1 },
    })),
  },
  slotted: { validFor: "1d", route: "offChain", queries: [{ query: { ...entry().query, ...SLOTTED } }] },
  large: {
    validFor: "1d",
    route: "offChain",
    queries: [{ query: { ...entry({ serial: { $gt: "9007199254740992" } }).query, ...SAMPLE } }],
  },
  merkle: { validFor: "1d", queries: [entry(ADULT, { circuitId: "credentialAtomicQueryMTPV2" })] },
  ...followingPolicies,
  ...anyOfPolicies,
};

let stack: LocalStack;
let contexts: ContextStore;
let served: Awaited<ReturnType<typeof startLocalGateway>>;
let gateway: GatewayClient;
let ada: Awaited<ReturnType<typeof unpatchedWallet>>;
let newWallet: (name: string) => Promise<typeof ada>;

beforeAll(async () => {
  const folder = await createProject({ name: "Club", policies });
  const samples = await scratchFolder();
  await pinSampleContext(samples);
  stack = await startTestStack({
    contextFolders: [samples],
    policyFile: path.join(folder, "veilgate.yaml"),
    simulate: true,
  });
  const quiet = () => {};
  served = await startLocalGateway(stack, {
    port: 0,
    env: { VEILGATE_WORKERS: "1", ...(await anyOfSettings()) },
    onLog: quiet,
    onNotice: quiet,
  });
  gateway = createGatewayClient(served.url);
  contexts = await openContexts({ folder: path.join(folder, "contexts"), extraFolders: [samples] });
  newWallet = (name) => unpatchedWallet(stack, contexts, name);
  ada = await newWallet("ada");
  await ada.receive(AGE.type, { birthday: "19960424", documentType: "2" });
});
afterAll(async () => {
  await served?.stop();
  await stack?.stop();
});

/** The link that a page shows, to the request that the gateway serves. */
async function linkTo(policy: string, to?: string) {
  const deployment = { ...stack.info, requests: `${served.url}/v1/on-chain` };
  const pinned = await readPinnedPolicy(stack.chain.reader, stack.info.contracts, policy);
  return linksToPolicy(deployment, pinned, { to }).deepLink;
}

async function answer(request: object, wallet: Pick<typeof ada, "scan"> = ada) {
  const session = await gateway.createSession(request);
  await wallet.scan(session.deepLink);
  return { session, state: await gateway.readSession(session) };
}

async function offerWith(proof: string, id: string, more = {}) {
  const { api } = await stack.people.issuer("default");
  const made = await api.call("POST", "/credentials", {
    credentialSchema: stack.people.types.find(({ type }) => type === AGE.type).schemaUrl,
    type: AGE.type,
    credentialSubject: { id, birthday: 19960424, documentType: 2 },
    proofs: [proof],
    ...more,
  });
  await api.publish();
  return (await api.call("GET", `/credentials/${made.id}/offer`)).universalLink;
}

const admitted = (policy: string) =>
  expect
    .poll(async () => (await stack.rollup.whitelistStatus(ada.address)).admissions.map((each) => each.policy))
    .toContain(policy);

describe.each(Object.keys(kinds))("it is admitted under a %s policy", (kind) => {
  test("off chain", async () => {
    const { frontend: uri, chainId } = stack.info;
    const { nonce } = await gateway.createNonce();
    const fields = { address: ada.address, chainId, domain: new URL(uri).host, uri, nonce };
    const message = createSiweMessage({ ...fields, version: "1" });
    const siwe = { message, signature: await ada.signMessage(message) };
    const { session } = await answer({ policy: `offChain-${kind}`, siwe });
    await gateway.relay(session);
    await admitted(`offChain-${kind}`);
  });

  test("in the machine, with no sign-in", async () => {
    await ada.scan(await linkTo(`machine-${kind}`));
    await admitted(`machine-${kind}`);
  });

  test("on chain, once a sign-in has told the page its DID", async () => {
    const policy = `onChain-${kind}`;
    const { state } = await answer({ identify: true });
    await ada.scan(await linkTo(policy, state.did));
    expect(await outcome(stack, admit(ada.client, stack.info.contracts, policy, ada.address))).toBe(
      "accepted",
    );
  });
});

test("it proves a range that is sent as text, of a value just above the bound", async () => {
  await ada.receive(SAMPLE.type, sampleFields("Merklized"));
  expect((await answer({ policy: "large" })).state.status).toBe("verified");
});

test("a second deployment sees it under another user id", async () => {
  const { owner, chain, info, project } = stack;
  const gate = await deployGate(owner, info.contracts);
  await createGateClient(owner, gate).bindApplication(info.contracts.state);
  const policy = project.policies.find(({ name }) => name === "machine-plain");
  const options = { ...info.contracts, gate, validators: {}, now: 0, verifierDid: newVerifierDid() };
  const pinned = await registerPolicy(owner, policy, options);
  await ada.scan(linksToPolicy({ ...info, requests: undefined }, pinned).deepLink);
  await ada.scan(await linkTo("machine-plain"));

  async function userIdAt(appContract: Address) {
    const inputs = {
      address: info.contracts.inputBox,
      abi: inputBoxAbi,
      args: { appContract },
      fromBlock: 0n,
    };
    const { payload } = readInput((await chain.reader.getContractEvents(inputs)).at(-1).args.input);
    const [, [{ signals }]] = decodeFunctionData({ abi: gateInputsAbi, data: payload }).args;
    // SigV2's second signal.
    return signals[1];
  }
  const [first, second] = [await userIdAt(info.contracts.application), await userIdAt(info.contracts.state)];
  expect(first).toBe(didToId(await ada.didFor(info.verifierDid)));
  expect(second).not.toBe(first);
});

test("a sign-in that asks for no credential earns nothing, and can't stand beside a policy", async () => {
  const { session, state } = await answer({ identify: true }, await newWallet("empty-handed"));
  expect(state).toMatchObject({ status: "verified", proofs: [] });
  expect([state.policy ?? undefined, state.token, state.pass]).toEqual([undefined, undefined, undefined]);
  await expect(gateway.relay(session)).rejects.toMatchObject({ code: "PASS_MISSING" });
  await expect(gateway.createSession({ identify: true, policy: "merkle" })).rejects.toMatchObject({
    code: "REQUEST_INVALID",
  });
  expect((await fetch(`${served.url}/v1/on-chain/onChain-plain?to=someone`)).status).toBe(400);
});

describe("a credential with only one of the issuer's two proofs", () => {
  test("a Merkle proof answers V3, and not the V2 circuit that a signing issuer gets", async () => {
    const bo = await newWallet("bo");
    await bo.scan(await offerWith("Iden3SparseMerkleTreeProof", await bo.didFor(stack.info.issuerDid)));
    expect((await answer({ policy: "offChain-unique" }, bo)).state.status).toBe("verified");
    await expect(answer({ policy: "offChain-plain" }, bo)).rejects.toThrow("empty issuer auth claim");
  });

  test("the development wallet says which is missing, and passes over a credential that lacks it", async () => {
    const cy = await stack.people.holder("cy");
    await cy.scan(await offerWith("BJJSignature2021", cy.did));
    await expect(answer({ policy: "merkle" }, cy)).rejects.toMatchObject({
      code: "NO_MATCHING_CREDENTIAL",
      message: expect.stringContaining("no Merkle proof yet"),
      hint: expect.stringMatching(/Publish.*fetch/),
    });
    await cy.scan(await offerWith("Iden3SparseMerkleTreeProof", cy.did));
    expect((await answer({ policy: "merkle" }, cy)).state.status).toBe("verified");
  });
});

describe("a followed credential", () => {
  test("is proved by it, and the result lists only the policy's own query", async () => {
    const eve = await newWallet("eve");
    await eve.receive("Merklized", { member: "true" });
    const { state } = await answer({ policy: "followed" }, eve);
    expect(state).toMatchObject({ status: "verified", proofs: [{ status: "verified" }] });
    expect(state.proofs[0].disclosed).toBeUndefined();
    expect((await gateway.describePolicy("followed")).followCredential).toEqual({ expiry: true });
  });

  testFollowedProofs(() => ({ stack, contexts }));
});

describe("anyOf", () => testAlternatives(() => ({ stack, gateway, url: served.url, newWallet })));

describe("it needs a mend, which the docs name,", () => {
  test("for an on-chain request that no sign-in went before", async () => {
    await expect(ada.scan(await linkTo("onChain-plain"))).rejects.toThrow("empty 'to' field");
  });

  test("for a linked circuit that the policy names on chain", async () => {
    const { state } = await answer({ identify: true });
    await expect(ada.scan(await linkTo("linked-on-chain", state.did))).rejects.toThrow(/linkedMultiQuery10/);
  });

  test("for possession alone of a type that is not merklized", async () => {
    await ada.receive(SLOTTED.type, sampleFields("Slotted"));
    await expect(answer({ policy: "slotted" })).rejects.toThrow("not specified in serialization");
  });

  test("for an expired credential that it still holds beside its successor", async () => {
    const di = await newWallet("di");
    const id = await di.didFor(stack.info.issuerDid);
    const now = Math.floor(Date.now() / 1000);
    for (const expiration of [now + 100, now + 1000])
      await di.scan(await offerWith("BJJSignature2021", id, { expiration }));
    vi.useFakeTimers({ toFake: ["Date"], now: (now + 101) * 1000 });
    onTestFinished(() => void vi.useRealTimers());
    await expect(answer({ policy: "offChain-unique" }, di)).rejects.toThrow(/expired/);
  });

  test("for the nonce of a credential whose status is asked by iden3comm", async () => {
    const [fay, issuer] = [await newWallet("fay"), await stack.people.issuer("default")];
    const issuable = stack.people.types.find(({ type }) => type === "Merklized");
    const usual = { ...issuable, statusType: "Iden3commRevocationStatusV1.0" as const };
    await fay.scan(await issuer.offer(await fay.didFor(issuer.did), usual, { member: "true" }));
    await expect(answer({ policy: "followed" }, fay)).rejects.toThrow("term is not defined");
  });

  test("for possession alone on a V2 circuit that the policy names", async () => {
    await expect(answer({ policy: "v2-possession" })).rejects.toThrow(/credentialAtomicQuerySigV2/);
  });
});
