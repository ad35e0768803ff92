import type { LocalStack } from "@veilgate/devnet";
import { verifierAbi } from "@veilgate/devnet/internal";
import { createGateClient, deployGate, type GateClient, gateAbi } from "@veilgate/on-chain-verification";
import { registerRequests } from "@veilgate/on-chain-verification/internal";
import {
  gateInputsAbi,
  gateUserAbi,
  inputIndexOf,
  publicInputsAbi,
  type SigningClient,
  sendInput,
  transact,
  universalVerifierAbi,
  validateOutput,
} from "@veilgate/protocol";
import { encodeFunctionData, parseEventLogs, zeroAddress, zeroHash } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compiledInputsAbi } from "../on-chain-verification/src/generated/inputs.js";
import { signaturesOf } from "./support/abi.js";
import { outcome, reverted, trySigning } from "./support/dapp.js";
import { startTestStack } from "./support/stack.js";

// The gate with its client, iden3's verifier and a backend. on-chain-verification/test has the contract's own rules.

const PLAIN = {
  passDigest: zeroHash,
  nullifierScope: zeroHash,
  roles: [],
  outputs: [],
  anyOf: [],
  optionNames: "",
};

let stack: LocalStack;
let gate: GateClient;
let stranger: SigningClient;

const gateAs = (client: SigningClient) => createGateClient(client, stack.info.contracts.gate);
const pin = (policy: string, validFor: number, ids: bigint[]) => gate.pinTerms(policy, validFor, ids, PLAIN);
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
});
afterAll(() => stack?.stop());

test("the ABIs that TypeScript declares are parts of the compiled ones", () => {
  expect(signaturesOf(gateAbi)).toEqual(expect.arrayContaining(signaturesOf(gateUserAbi)));
  expect(signaturesOf(verifierAbi())).toEqual(expect.arrayContaining(signaturesOf(universalVerifierAbi)));
  expect(signaturesOf(compiledInputsAbi)).toEqual(signaturesOf(gateInputsAbi));
});

describe("these admit nobody:", () => {
  test("an attestation or addToWhiteList from any sender but the gate, its owner included", async () => {
    const user = stranger.account.address;
    const { timestamp: provedAt } = await stack.chain.reader.getBlock();
    const attestation = {
      user,
      policy: "adult",
      revision: 1,
      provedAt,
      expiresAt: 0n,
      userId: 1n,
      nullifier: 0n,
      signer: zeroAddress,
      options: 0,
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
  test("takes only requests that the verifier has and has enabled, and names the verifier's error", async () => {
    await expect(pin("p", 60, [12345n])).rejects.toMatchObject(reverted("RequestIdNotFound"));
    const id = await newRequest();
    const { verifier } = stack.info.contracts;
    await transact(stack.owner, {
      address: verifier,
      abi: verifierAbi(),
      functionName: "disableRequest",
      args: [id],
    });
    await expect(pin("p", 60, [id])).rejects.toMatchObject(reverted("RequestDisabled"));
  });

  test("the longest name and the shortest validity are taken by the backend too", async () => {
    expect(await outcome(stack, pin("n".repeat(64), 1, [await newRequest()]))).toBe("accepted");
  });

  test("a new revision reaches the backend, and frees the old one's requests", async () => {
    const [first, second] = [await newRequest(), await newRequest()];
    await pin("rolling", 60, [first]);
    const receipt = await pin("rolling", 120, [second]);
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

  test("logs its binding, and changes hands only when the new owner accepts", async () => {
    const { application } = stack.info.contracts;
    const address = await deployGate(stack.owner, stack.info.contracts);
    const fresh = createGateClient(stack.owner, address);
    expect(events(await fresh.bindApplication(application))).toEqual([["ApplicationBound", { application }]]);
    const owner = () => stack.chain.reader.readContract({ address, abi: gateAbi, functionName: "owner" });
    await fresh.transferOwnership(stranger.account.address);
    expect(await owner()).toBe(stack.owner.account.address);
    await createGateClient(stranger, address).acceptOwnership();
    expect(await owner()).toBe(stranger.account.address);
  });
});
