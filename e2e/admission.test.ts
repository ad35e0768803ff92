import path from "node:path";
import type { DevelopmentWallet, LocalStack } from "@veilgate/devnet";
import { verifierAbi } from "@veilgate/devnet/internal";
import { createGateClient, registerPolicy, termsOf } from "@veilgate/on-chain-verification";
import { registerRequests } from "@veilgate/on-chain-verification/internal";
import {
  buildContractInvokeRequest,
  inputIndexOf,
  noticesAbi,
  type PinnedPolicy,
  type SigningClient,
  transact,
} from "@veilgate/protocol";
import { readPinnedPolicy, readProvedAt } from "@veilgate/protocol/internal/gate";
import { didToId, linksToMessage } from "@veilgate/protocol/internal/iden3";
import { decodeFunctionData } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { outcome, reverted, trySigning } from "./support/dapp.js";
import { AGE, createProject, queryOf } from "./support/projects.js";
import { startTestStack } from "./support/stack.js";

// One story on one chain, with simulated proofs. Alice's first is sent again wherever an old one will do.

const DAY = 86_400;
const MEMBER = { context: "https://veilgate.example/member.jsonld", type: "Member" };
const memberContext = {
  "@context": [
    {
      "@version": 1.1,
      "@protected": true,
      id: "@id",
      type: "@type",
      Member: {
        "@id": `${MEMBER.context}#Member`,
        "@context": {
          iden3_serialization: "iden3:v1:slotValueA=tier",
          tier: { "@id": `${MEMBER.context}#tier`, "@type": "http://www.w3.org/2001/XMLSchema#integer" },
        },
      },
    },
  ],
};
const ofAge = queryOf(AGE, { birthday: { $minAge: 18 } });
const policies = {
  adult: { validFor: "90d", queries: [ofAge] },
  documented: { validFor: "1d", queries: [queryOf(AGE, { documentType: { $in: [1, 2] } }, "MTP"), ofAge] },
  pooled: {
    validFor: "1d",
    queries: [ofAge, { ...queryOf(MEMBER, { tier: { $gt: 2 } }), allowNegative: true }],
  },
};

let stack: LocalStack;
let alice: DevelopmentWallet;
let mallory: DevelopmentWallet;
let aliceProof: { auth: unknown; response: object; provedAt: number };

const gateAs = (client: SigningClient) => createGateClient(client, stack.info.contracts.gate);
const pinned = (name: string) => readPinnedPolicy(stack.chain.reader, stack.info.contracts, name);
const requestIds = async (name: string) => (await pinned(name)).requests.map(({ id }) => BigInt(id));
const admissions = async ({ address }: DevelopmentWallet) =>
  (await stack.rollup.whitelistStatus(address)).admissions;
const admit = (policy: string, { address }: DevelopmentWallet) =>
  gateAs(mallory.client).admit(policy, address);
const compiled = (name: string) => stack.project.policies.filter((policy) => policy.name === name)[0];
const registry = () => ({ ...stack.info.contracts, validators: stack.validators, now: aliceProof.provedAt });

function linkTo(policy: PinnedPolicy, requests = policy.requests) {
  return linksToMessage(buildContractInvokeRequest(stack.info, { ...policy, requests })).universalLink;
}

function resendAlicesProof(from: SigningClient, requestId: bigint) {
  return transact(from, {
    address: stack.info.contracts.verifier,
    abi: verifierAbi(),
    functionName: "submitResponse",
    args: [aliceProof.auth, [{ ...aliceProof.response, requestId }], "0x"],
  });
}

/** A new generation of the policy's request, with the cut-off of the first. */
async function renewAdult() {
  const [query] = compiled("adult").queries;
  const { credentialSubject } = (await pinned("adult")).requests[0].query;
  const operand = credentialSubject.birthday.$lt;
  const conditions = [
    { field: query.conditions[0].field, operator: "$lt", operand, values: [BigInt(operand)] },
  ];
  const policy = { ...compiled("adult"), queries: [{ ...query, conditions }] };
  return BigInt((await registerPolicy(stack.owner, policy, registry())).requests[0].id);
}

beforeAll(async () => {
  const folder = await createProject({ name: "Test", policies }, { [MEMBER.context]: memberContext });
  stack = await startTestStack({ policyFile: path.join(folder, "veilgate.yaml"), simulate: true });
  [alice, mallory] = await Promise.all([stack.people.holder("alice"), stack.people.holder("mallory")]);
  await stack.people.issue({ holder: "alice", ...AGE, fields: { birthday: "19960424", documentType: "2" } });
  const childsBirthday = `${new Date().getUTCFullYear() - 10}0101`;
  await stack.people.issue({ holder: "mallory", ...AGE, fields: { birthday: childsBirthday } });

  const { transactions } = await alice.scan(stack.info.links.adult.deepLink);
  const { input } = await stack.chain.reader.getTransaction({ hash: transactions[0].hash });
  const [auth, [response]] = decodeFunctionData({ abi: verifierAbi(), data: input }).args;
  const provedAt = await readProvedAt(
    stack.chain.reader,
    stack.info.contracts,
    await pinned("adult"),
    alice.address,
  );
  aliceProof = { auth, response, provedAt };
});
afterAll(() => stack?.stop());

describe("a proof", () => {
  test("admits nobody until the gate has attested it", async () => {
    expect(await trySigning(stack, alice.client)).toBe("NOT_ADMITTED");
  });

  test("admits its sender from the proof's own time, whoever calls admit", async () => {
    await stack.chain.control.increaseTime({ seconds: 100 });
    expect(await outcome(stack, admit("adult", alice))).toBe("accepted");
    const { provedAt } = aliceProof;
    expect(await admissions(alice)).toEqual([
      {
        policy: "adult",
        revision: 1,
        source: "proof",
        provedAt,
        expiresAt: provedAt + 90 * DAY,
        userId: didToId(alice.did).toString(),
        disclosed: {},
      },
    ]);
    expect(await trySigning(stack, alice.client)).toBe("accepted");
    expect(await trySigning(stack, mallory.client)).toBe("NOT_ADMITTED");
  });

  test("is not made twice for one request", async () => {
    await expect(alice.scan(stack.info.links.adult.deepLink)).rejects.toThrow(/has already proved request/);
  });

  test("counts once", async () => {
    expect(await outcome(stack, admit("adult", alice))).toBe("PROOF_ALREADY_USED");
  });

  test("does not count while its request is disabled", async () => {
    const [id] = await requestIds("adult");
    const verifier = { address: stack.info.contracts.verifier, abi: verifierAbi(), args: [id] };
    await transact(stack.owner, { ...verifier, functionName: "disableRequest" });
    await expect(admit("adult", alice)).rejects.toMatchObject(reverted("RequestDisabled"));
    await transact(stack.owner, { ...verifier, functionName: "enableRequest" });
  });
});

describe("these admit nobody:", () => {
  test("another address's proof", async () => {
    const [id] = await requestIds("adult");
    await expect(admit("adult", mallory)).rejects.toMatchObject(reverted("NotProved"));
    await expect(
      gateAs(mallory.client).whiteList(id, stack.info.contracts.application),
    ).rejects.toMatchObject(reverted("NotProved"));
    await expect(resendAlicesProof(mallory.client, id)).rejects.toMatchObject(
      reverted("ChallengeShouldMatchTheSender"),
    );
    expect(await admissions(mallory)).toEqual([]);
  });

  test("a request that the user registered for themselves", async () => {
    const [query] = compiled("adult").queries;
    const { field } = query.conditions[0];
    const lax = {
      ...query,
      conditions: [{ field, operator: "$lt", operand: 30000101, values: [30000101n] }],
    };
    const [id] = await registerRequests(mallory.client, [lax], registry());
    const adult = await pinned("adult");
    const [request] = adult.requests;
    const credentialSubject = { birthday: { $lt: 30000101 } };
    const own = {
      ...adult,
      requests: [{ ...request, id: Number(id), query: { ...request.query, credentialSubject } }],
    };
    await mallory.scan(linkTo(own));
    expect(await readProvedAt(stack.chain.reader, stack.info.contracts, own, mallory.address)).toBeDefined();

    const gate = gateAs(mallory.client);
    await expect(gate.whiteList(id, stack.info.contracts.application)).rejects.toMatchObject(
      reverted("RequestNotPinned"),
    );
    await expect(gate.admit("adult", mallory.address)).rejects.toMatchObject(reverted("NotProved"));
    const terms = termsOf(compiled("adult"), stack.info.verifierDid);
    await expect(gate.pinTerms("adult", DAY, [id], terms)).rejects.toMatchObject(
      reverted("OwnableUnauthorizedAccount"),
    );
    expect(await admissions(mallory)).toEqual([]);
  });

  test("a proof from an issuer who isn't allowed", async () => {
    const eve = await stack.people.holder("eve");
    await stack.people.issue({ holder: "eve", issuer: "stranger", ...AGE, fields: { birthday: "19900101" } });
    const link = stack.info.links.adult.universalLink;
    await expect(eve.scan(link)).rejects.toThrow(/from an issuer that the request allows/);
    await expect(eve.scan(link, { force: true })).rejects.toMatchObject(
      reverted("IssuerIsNotOnTheAllowedIssuersList"),
    );
    await expect(admit("adult", eve)).rejects.toMatchObject(reverted("NotProved"));
  });

  test("two people's proofs from one address", async () => {
    const policy = await pinned("pooled");
    await resendAlicesProof(alice.client, BigInt(policy.requests[0].id));
    await stack.people.issue({ holder: "mallory", ...MEMBER, fields: { tier: "3" } });
    await mallory.scan(linkTo(policy, policy.requests.slice(1)), { from: alice.client });
    await expect(admit("pooled", alice)).rejects.toMatchObject(reverted("IdentityMismatch"));
  });
});

test("a policy of two queries needs both, also through whiteList, and is dated by the older", async () => {
  const policy = await pinned("documented");
  const ageId = BigInt(policy.requests[1].id);
  const whiteList = () => gateAs(alice.client).whiteList(ageId, stack.info.contracts.application);
  await resendAlicesProof(alice.client, ageId);
  await expect(whiteList()).rejects.toMatchObject(reverted("NotProved"));

  await alice.scan(linkTo(policy, policy.requests.slice(0, 1)));
  const outputs = await stack.rollup.waitForOutputs(inputIndexOf(await whiteList()));
  expect(outputs.map(({ payload }) => decodeFunctionData({ abi: noticesAbi, data: payload }))).toEqual([
    {
      functionName: "Admitted",
      args: ["documented", alice.address, 1, BigInt(aliceProof.provedAt + DAY), false],
    },
  ]);
});

test("one scan proves both V2 circuits, which iden3's verifier takes in one transaction", async () => {
  const carol = await stack.people.holder("carol");
  await stack.people.issue({ holder: "carol", ...AGE, fields: { birthday: "19800101", documentType: "1" } });
  expect((await carol.scan(stack.info.links.documented.deepLink)).transactions).toHaveLength(1);
  expect(await outcome(stack, admit("documented", carol))).toBe("accepted");
});

describe("an old proof sent again admits nobody", () => {
  test("after a revocation, even when the verifier takes it anew", async () => {
    expect(await outcome(stack, gateAs(stack.owner).revoke("adult", alice.address))).toBe("accepted");
    expect(await outcome(stack, admit("adult", alice))).toBe("PROOF_BEFORE_REVOCATION");

    const id = await renewAdult();
    await stack.chain.control.increaseTime({ seconds: 600 });
    await resendAlicesProof(alice.client, id);
    expect(await outcome(stack, admit("adult", alice))).toBe("PROOF_BEFORE_REVOCATION");
    expect(await trySigning(stack, alice.client)).toBe("ADMISSION_REVOKED");
  });

  test("after expiry", async () => {
    await stack.chain.control.increaseTime({ seconds: DAY });
    expect(await outcome(stack, admit("documented", alice))).toBe("PROOF_EXPIRED");
    expect(await admissions(alice)).toEqual([]);
    await expect(resendAlicesProof(alice.client, await renewAdult())).rejects.toMatchObject(
      reverted("GeneratedProofIsOutdated"),
    );
  });
});
