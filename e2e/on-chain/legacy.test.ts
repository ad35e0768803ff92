import { verifierAbi } from "@veilgate/devnet/internal";
import { findValidators, planSync } from "@veilgate/on-chain-verification";
import { transact } from "@veilgate/protocol";
import { SUBMIT_LEGACY_SINGLE } from "@veilgate/protocol/internal/iden3";
import { expect, test } from "vitest";
import { ADULT, nextSecond, onChain, SAMPLE, useChainWorld } from "../support/chain-world.js";
import { AGE } from "../support/projects.js";
import { unpatchedWallet } from "../support/unpatched.js";

const world = useChainWorld({ verifier: "legacy" });
const full = {
  onePerPerson: true,
  queries: [onChain(AGE, ADULT), onChain(SAMPLE, { member: { $eq: true }, count: {} })],
};
full.queries[0].params = { nullifierSessionId: 9 };

const methodsOf = ({ transactions }) =>
  Promise.all(
    transactions.map(async ({ hash }) =>
      (await world.stack.chain.reader.getTransaction({ hash })).input.slice(2, 10),
    ),
  );

test("the stack's QR code asks for the batch method, and an address renews with no new request", async () => {
  const ada = await world.holder("ada");
  expect(await world.admit("adult", ada.address)).toBe("NotProved");
  for (const _ of ["first", "renewal"]) {
    await nextSecond();
    expect(await methodsOf(await ada.scan(world.stack.info.links.adult.deepLink))).toEqual(["ade09fcd"]);
    expect([await world.admit("adult", ada.address), await world.admit("adult", ada.address)]).toEqual([
      "accepted",
      "PROOF_ALREADY_USED",
    ]);
  }
});

test.each([
  ["ada", undefined, ["ade09fcd"]],
  ["bo", SUBMIT_LEGACY_SINGLE, ["b68967e2", "b68967e2", "b68967e2"]],
])("%s proves a group, a disclosure and a nullifier, by method %s", async (name, methodId, methods) => {
  const policy = await world.pin("full", full);
  const wallet = await world.holder(name);
  expect(await methodsOf(await wallet.scan(world.linkTo(policy, { methodId })))).toEqual(methods);
  expect(await world.admit("full", wallet.address)).toBe("accepted");
  expect(await world.admissionOf("full", wallet.address)).toMatchObject({
    disclosed: { count: "42" },
    nullifier: expect.stringMatching(/^\d{60}/),
  });
});

test("a V2 proof goes by the single method too, and counts only while its request is enabled", async () => {
  const { owner, info } = world.stack;
  const policy = await world.pin("single", { queries: [onChain(AGE, ADULT)] });
  const ada = await world.holder("ada");
  await ada.scan(world.linkTo(policy, { methodId: SUBMIT_LEGACY_SINGLE }));
  expect(await world.admit("single", ada.address)).toBe("accepted");
  const args = [BigInt(policy.requests[0].id)];
  await transact(owner, {
    address: info.contracts.verifier,
    abi: verifierAbi("legacy"),
    functionName: "disableZKPRequest",
    args,
  });
  expect(await world.admit("single", ada.address)).toBe("RequestDisabled");
});

test("js-sdk as published can't use the batch method there, and can use the single one", async () => {
  const wallet = await unpatchedWallet(world.stack, world.contexts, "ada");
  await wallet.receive(AGE.type, { birthday: "19960424", documentType: "2" });
  const failure = await wallet.scan(world.stack.info.links.adult.deepLink).catch((error) => error);
  const { from, to, input } = await world.stack.chain.reader.getTransaction({ hash: failure.receipt.hash });
  await expect(world.stack.chain.reader.call({ account: from, to, data: input })).rejects.toThrow(
    "Metadata not supported yet",
  );
  await wallet.scan(world.linkTo(await world.pinned("adult"), { methodId: SUBMIT_LEGACY_SINGLE }));
  expect(await world.admit("adult", wallet.address)).toBe("accepted");
});

test("sync schedules and rolls on it, and refuses a circuit that it lacks", async () => {
  const { chain, owner, info, validators } = world.stack;
  expect(await findValidators(chain.reader, info.contracts.verifier, Object.values(validators))).toEqual(
    validators,
  );
  const plan = async (policy: object, more = {}) =>
    planSync(chain.reader, await world.compile({ rolled: policy }), {
      ...world.registry(),
      isPublic: false,
      only: ["rolled"],
      ...more,
    });
  await expect(
    plan({ queries: [onChain(AGE, ADULT, { circuitId: "credentialAtomicQueryV3OnChain" })] }),
  ).rejects.toThrow(/no validator on chain/);

  const yesterday = world.registry().now - 86_400;
  for (const step of await plan(full, {
    now: yesterday,
    schedule: { roller: owner.account.address, interval: 86_400, count: 3 },
  }))
    await step.run(owner);
  const [roll, ...others] = await plan(full);
  expect([roll.action, others]).toEqual(["roll", []]);
  await roll.run(owner);
  expect([await plan(full), (await world.pinned("rolled")).revision]).toEqual([[], 2]);
});
