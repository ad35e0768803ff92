import { type LocalStack, verifierAbi } from "@veilgate/devnet";
import {
  createGateClient,
  deployGate,
  type GateClient,
  gateAbi,
  registerRequests,
} from "@veilgate/on-chain-verification";
import {
  gateInputsAbi,
  gateUserAbi,
  inputIndexOf,
  publicInputsAbi,
  readPinnedPolicy,
  type SigningClient,
  sendInput,
  transact,
  universalVerifierAbi,
  validateOutput,
} from "@veilgate/protocol";
import { encodeFunctionData, parseEventLogs, zeroAddress, zeroHash } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import gateInputs from "../on-chain-verification/artifacts/contracts/interfaces/IGateInputs.sol/IGateInputs.json";
import { signaturesOf } from "./support/abi.js";
import { outcome, reverted, trySigning } from "./support/dapp.js";
import { startTestStack } from "./support/stack.js";

let stack: LocalStack;
let gate: GateClient;
let stranger: SigningClient;
let adultId: bigint;

const gateAs = (client: SigningClient) => createGateClient(client, stack.info.contracts.gate);
const events = ({ logs }) =>
  parseEventLogs({ abi: gateAbi, logs }).map(({ eventName, args }) => [eventName, args]);

async function newRequest(changes = {}) {
  const options = { ...stack.info.contracts, validators: stack.validators, now: Date.now() / 1000 };
  const [id] = await registerRequests(
    stack.owner,
    [{ ...stack.project.policies[0].queries[0], ...changes }],
    options,
  );
  return id;
}

beforeAll(async () => {
  stack = await startTestStack();
  gate = gateAs(stack.owner);
  stranger = await stack.chain.account("stranger");
  adultId = BigInt(
    (await readPinnedPolicy(stack.chain.reader, stack.info.contracts, "adult")).requests[0].id,
  );
});
afterAll(() => stack?.stop());

test("the ABIs that TypeScript declares are parts of the compiled ones", () => {
  expect(signaturesOf(gateAbi)).toEqual(expect.arrayContaining(signaturesOf(gateUserAbi)));
  expect(signaturesOf(verifierAbi())).toEqual(expect.arrayContaining(signaturesOf(universalVerifierAbi)));
  expect(signaturesOf(gateInputs.abi)).toEqual(signaturesOf(gateInputsAbi));
});

describe("these admit nobody:", () => {
  test.each(["unknown", "", "Adult", "adult "])("the policy %j, which is not pinned", async (policy) => {
    const { address } = stranger.account;
    await expect(gateAs(stranger).admit(policy, address)).rejects.toMatchObject(reverted("UnknownPolicy"));
    await expect(gate.grant(policy, address)).rejects.toMatchObject(reverted("UnknownPolicy"));
    await expect(gate.revoke(policy, address)).rejects.toMatchObject(reverted("UnknownPolicy"));
  });

  test("an empty policy", async () => {
    await expect(gate.pinPolicy("empty", 60, [])).rejects.toMatchObject(reverted("EmptyPolicy"));
    await expect(gate.admit("empty", stranger.account.address)).rejects.toMatchObject(
      reverted("UnknownPolicy"),
    );
  });

  test("whiteList for request 0, or for another application", async () => {
    const { application, state } = stack.info.contracts;
    await expect(gateAs(stranger).whiteList(0n, application)).rejects.toMatchObject(
      reverted("RequestNotPinned"),
    );
    await expect(gateAs(stranger).whiteList(adultId, state)).rejects.toMatchObject(
      reverted("WrongApplication"),
    );
  });

  test("an attestation or addToWhiteList from any sender but the gate, its owner included", async () => {
    const user = stranger.account.address;
    const { timestamp: provedAt } = await stack.chain.reader.getBlock();
    const attestation = {
      user,
      policy: "adult",
      revision: 1,
      provedAt,
      userId: 1n,
      nullifier: 0n,
      signer: zeroAddress,
      disclosed: [],
    };
    const payloads = [
      encodeFunctionData({ abi: gateInputsAbi, functionName: "attest", args: [attestation] }),
      encodeFunctionData({ abi: gateInputsAbi, functionName: "addToWhiteList", args: [user] }),
    ];
    for (const sender of [stranger, stack.owner]) {
      for (const payload of payloads) {
        expect(await outcome(stack, sendInput(sender, stack.info.contracts, payload))).toBe(
          "SENDER_NOT_GATE",
        );
      }
    }
    expect(await trySigning(stack, stranger)).toBe("NOT_ADMITTED");
  });

  test("a second gate, bound to the same application", async () => {
    const rogue = createGateClient(stranger, await deployGate(stranger, stack.info.contracts));
    await rogue.bindApplication(stack.info.contracts.application);
    expect(await outcome(stack, rogue.addToWhiteList(stranger.account.address))).toBe("SENDER_NOT_GATE");
  });

  test.each([
    ["bindApplication", (user) => [user]],
    ["pinPolicy", () => ["mine", 60, [adultId]]],
    ["addToWhiteList", (user) => [user]],
    ["grant", (user) => ["adult", user]],
    ["revoke", (user) => ["adult", user]],
    ["revokeAll", (user) => [user]],
    ["ban", (user) => [user]],
    ["unban", (user) => [user]],
    ["transferOwnership", (user) => [user]],
  ])("%s from anyone but the owner", async (name, args) => {
    const call = gateAs(stranger)[name](...args(stranger.account.address));
    await expect(call).rejects.toMatchObject(reverted("OwnableUnauthorizedAccount"));
  });
});

test("the owner grants, revokes and bans, and anyone can check", async () => {
  const guest = await stack.chain.account("guest");
  const user = guest.account.address;
  const steps = [
    [() => gate.addToWhiteList(user), ["Granted", { user, policy: "" }], "accepted"],
    [() => gate.revoke("adult", user), ["Revoked", { user, policy: "adult" }], "ADMISSION_REVOKED"],
    [() => gate.grant("adult", user), ["Granted", { user, policy: "adult" }], "accepted"],
    [() => gate.revokeAll(user), ["Revoked", { user, policy: "" }], "ADMISSION_REVOKED"],
    [() => gate.ban(user), ["Banned", { user }], "BANNED"],
    [() => gate.addToWhiteList(user), ["Granted", { user, policy: "" }], "BANNED"],
    [() => gate.unban(user), ["Unbanned", { user }], "ADMISSION_REVOKED"],
    [() => gate.addToWhiteList(user), ["Granted", { user, policy: "" }], "accepted"],
  ];
  for (const [act, event, signing] of steps) {
    expect(events(await act())).toEqual([event]);
    expect(await trySigning(stack, guest)).toBe(signing);
  }
  const check = encodeFunctionData({ abi: publicInputsAbi, args: [user] });
  expect(await outcome(stack, sendInput(stranger, stack.info.contracts, check))).toBe("accepted");
});

test("a notice is valid on chain only as the backend emitted it", async () => {
  const [notice] = await stack.rollup.waitForOutputs(inputIndexOf(await gate.ban(zeroAddress)));
  const validate = (output) => validateOutput(stack.chain.reader, stack.info.contracts, output);
  await validate(notice);
  const invalid = reverted("InvalidOutputsMerkleRoot");
  await expect(validate({ ...notice, raw: `${notice.raw}00` })).rejects.toMatchObject(invalid);
  await expect(validate({ ...notice, siblings: notice.siblings.with(62, zeroHash) })).rejects.toMatchObject(
    invalid,
  );
});

describe("pinning", () => {
  test("takes a name of 1 to 64 bytes, and a validity", async () => {
    const ids = [await newRequest()];
    await expect(gate.pinPolicy("", 60, ids)).rejects.toMatchObject(reverted("InvalidPolicyName"));
    await expect(gate.pinPolicy("n".repeat(65), 60, ids)).rejects.toMatchObject(
      reverted("InvalidPolicyName"),
    );
    await expect(gate.pinPolicy("brief", 0, ids)).rejects.toMatchObject(reverted("ZeroValidity"));
    expect(await outcome(stack, gate.pinPolicy("n".repeat(64), 1, ids))).toBe("accepted");
  });

  test("takes only requests that exist, are enabled and are in no other policy", async () => {
    const id = await newRequest();
    await expect(gate.pinPolicy("p", 60, [12345n])).rejects.toMatchObject({ code: "CONTRACT_REFUSED" });
    await expect(gate.pinPolicy("p", 60, [adultId])).rejects.toMatchObject(reverted("RequestAlreadyPinned"));
    await expect(gate.pinPolicy("p", 60, [id, id])).rejects.toMatchObject(reverted("RequestAlreadyPinned"));
    const { verifier } = stack.info.contracts;
    await transact(stack.owner, {
      address: verifier,
      abi: verifierAbi(),
      functionName: "disableRequest",
      args: [id],
    });
    await expect(gate.pinPolicy("p", 60, [id])).rejects.toMatchObject(reverted("RequestDisabled"));
  });

  test("a new revision reaches the backend, and frees the old one's requests", async () => {
    const [first, second] = [await newRequest(), await newRequest()];
    await gate.pinPolicy("rolling", 60, [first]);
    const receipt = await gate.pinPolicy("rolling", 120, [second]);
    const pinned = { policy: "rolling", revision: 2, validFor: 120, requestIds: [second] };
    expect(events(receipt)).toEqual([["PolicyPinned", pinned]]);
    await stack.rollup.waitForInput(inputIndexOf(receipt));
    expect((await stack.rollup.inspect("policies")).policies).toContainEqual({
      name: "rolling",
      revision: 2,
      validFor: 120,
    });
    await expect(gate.whiteList(first, stack.info.contracts.application)).rejects.toMatchObject(
      reverted("RequestNotPinned"),
    );
  });

  test("a query's own id is used while it is free, and never adopted once it is taken", async () => {
    expect(await newRequest({ id: 7n })).toBe(7n);
    expect(await newRequest({ id: 7n })).not.toBe(7n);
  });
});

describe("a new gate", () => {
  test("needs contracts for its verifier and InputBox", async () => {
    for (const wrong of [{ verifier: stranger.account.address }, { inputBox: zeroAddress }]) {
      await expect(deployGate(stack.owner, { ...stack.info.contracts, ...wrong })).rejects.toThrow(/revert/i);
    }
  });

  test("is bound once, to a contract, before anything is pinned", async () => {
    const { application } = stack.info.contracts;
    const fresh = createGateClient(stack.owner, await deployGate(stack.owner, stack.info.contracts));
    await expect(fresh.pinPolicy("adult", 60, [adultId])).rejects.toMatchObject(reverted("NotBound"));
    await expect(fresh.bindApplication(stranger.account.address)).rejects.toMatchObject(
      reverted("NotAContract"),
    );
    expect(events(await fresh.bindApplication(application))).toEqual([["ApplicationBound", { application }]]);
    await expect(fresh.bindApplication(application)).rejects.toMatchObject(reverted("AlreadyBound"));
  });

  test("changes hands only when the new owner accepts", async () => {
    const address = await deployGate(stack.owner, stack.info.contracts);
    const owner = () => stack.chain.reader.readContract({ address, abi: gateAbi, functionName: "owner" });
    await createGateClient(stack.owner, address).transferOwnership(stranger.account.address);
    expect(await owner()).toBe(stack.owner.account.address);
    await createGateClient(stranger, address).acceptOwnership();
    expect(await owner()).toBe(stranger.account.address);
  });
});

test("ownership can't be renounced", async () => {
  const call = {
    address: stack.info.contracts.gate,
    abi: gateAbi,
    functionName: "renounceOwnership",
    args: [],
  };
  await expect(transact(stack.owner, call)).rejects.toMatchObject(reverted("OwnerRequired"));
});

test("pinning a request that the verifier lacks names the verifier's error", async () => {
  await expect(gate.pinPolicy("lacking", 60, [12345n])).rejects.toMatchObject(reverted("RequestIdNotFound"));
});
