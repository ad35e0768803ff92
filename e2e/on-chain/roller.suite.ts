import { verifierAbi } from "@veilgate/devnet/internal";
import { createGateClient, gateAbi, termsOf } from "@veilgate/on-chain-verification";
import { registerRequests } from "@veilgate/on-chain-verification/internal";
import { transact } from "@veilgate/protocol";
import { createWalletClient, custom, decodeFunctionData, getAbiItem, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { ADULT, onChain } from "../support/chain-world.js";
import { reverted } from "../support/dapp.js";
import { AGE } from "../support/projects.js";
import { actionsOf, adult, DAY, grouped, planningIn } from "./planning.js";
import type { World } from "./world-project.js";

export function testRoller(world: World) {
  const { plan, sync, callVerifier } = planningIn(world);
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
    // A phone reads an id only as a JSON number.
    expect((await world.pinned("rolled")).requests.map(({ id }) => typeof id)).toEqual(
      Array(3).fill("number"),
    );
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

  test("is not stopped by a stranger who takes the ids of its pending roll", async () => {
    const roller = await schedule("outrun", grouped);
    const stranger = await world.stack.chain.account("stranger");
    const [lax] = (await world.compile({ lax: adult })).policies;
    const taken: bigint[] = [];
    async function request(call) {
      const data = call.params?.[0]?.data;
      if (
        taken.length === 0 &&
        data?.startsWith(toFunctionSelector(getAbiItem({ abi: gateAbi, name: "roll" })))
      ) {
        const [id] = decodeFunctionData({ abi: gateAbi, data }).args[3];
        taken.push(...(await registerRequests(stranger, [{ ...lax.queries[0], id }], world.registry())));
      }
      return roller.request(call);
    }
    const { account, chain } = roller;
    const watched = createWalletClient({
      account,
      chain,
      transport: custom({ request }, { retryCount: 0 }),
      pollingInterval: 50,
    });
    expect(await sync("outrun", grouped, {}, watched)).toEqual(["roll"]);
    expect(taken).toHaveLength(1);
    expect((await world.pinned("outrun")).requests.map(({ id }) => BigInt(id))).not.toContain(taken[0]);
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
    await expect(
      gate.roll("strict", { index: 1, calls: [], requestIds, blanks: [] }, [], []),
    ).rejects.toMatchObject(reverted("GenerationNotApproved"));
    const own = await world.stack.chain.reader.readContract({
      address: world.stack.info.contracts.gate,
      abi: gateAbi,
      functionName: "getSchedule",
      args: ["strict"],
    });
    for (const attempt of [
      () => gate.pinTerms("strict", 60, requestIds, termsOf(lax, world.stack.info.verifierDid)),
      () => gate.setConditions("strict", ""),
      () => gate.evict("strict"),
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
    const [pin] = await plan("tightened", stricter, daysAgo(2));
    await pin.run(world.stack.owner);
    await expect(stale.run(world.stack.owner)).rejects.toMatchObject(reverted("GenerationNotApproved"));
    // As if it had failed between the two steps. The stale generation's number is due in the new schedule too.
    expect(await sync("tightened", stricter, daysAgo(2))).toEqual(["schedule"]);
    await expect(stale.run(roller)).rejects.toMatchObject(reverted("GenerationNotApproved"));
    expect(await sync("tightened", stricter, { ...daysAgo(2), schedule: false })).toEqual(["unschedule"]);
  });

  test("can't end a pause", async () => {
    const roller = await schedule("paused", adult);
    const [roll] = await plan("paused", adult);
    await callVerifier("disableRequest", BigInt((await world.pinned("paused")).requests[0].id));
    await expect(roll.run(roller)).rejects.toMatchObject(reverted("RequestDisabled"));
  });

  test("is needed for an on-chain $minAge on a public network, unless the owner declines one", async () => {
    const onPublic = (policy: object, more = {}) => plan("public", policy, { isPublic: true, ...more });
    await expect(onPublic(adult)).rejects.toMatchObject({
      code: "SYNC_REFUSED",
      hint: expect.stringMatching(/networks.json.*--schedule.*--no-schedule/),
    });
    const cadence = { roller: `0x${"12".repeat(20)}`, interval: DAY, count: 2 };
    for (const more of [{ schedule: cadence }, { defaultSchedule: cadence }])
      expect(actionsOf(await onPublic(adult, more))).toEqual(["pin", "schedule"]);
    expect(actionsOf(await onPublic(adult, { schedule: false }))).toEqual(["pin"]);
    for (const route of ["offChain", "machine"])
      expect(actionsOf(await onPublic({ queries: [onChain(AGE, ADULT, { route })] }))).toEqual(["pin"]);
    const known = { ...cadence, roller: world.stack.owner.account.address };
    await expect(onPublic(adult, { schedule: known })).rejects.toThrow(/development key/);
  });

  test("is not replaced by the one in networks.json, and the plan says so", async () => {
    await schedule("named", adult);
    const notes: string[] = [];
    const defaultSchedule = { roller: `0x${"12".repeat(20)}`, interval: DAY, count: 2 };
    const steps = await plan("named", adult, { defaultSchedule, onNote: (note) => notes.push(note) });
    expect([actionsOf(steps), notes]).toEqual([
      ["roll"],
      [expect.stringMatching(/only --schedule replaces/)],
    ]);
  });

  test("needs the owner once its schedule has run out", async () => {
    await schedule("spent", adult, 1);
    expect(await sync("spent", adult)).toEqual(["pin", "schedule"]);
  });
}
