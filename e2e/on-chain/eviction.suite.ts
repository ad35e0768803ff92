import { randomBytes } from "node:crypto";
import { createGateClient, gateAbi, registerPolicy } from "@veilgate/on-chain-verification";
import { toHex, zeroAddress } from "viem";
import { beforeAll, describe, expect, test } from "vitest";
import { ADULT, onChain } from "../support/chain-world.js";
import { outcome } from "../support/dapp.js";
import { AGE } from "../support/projects.js";
import { DEAD_URL, openProject, type Project, type World } from "./world-project.js";

const ROLLER = `0x${"12".repeat(20)}`;

/** A fixed date, since the command goes by the real clock, and at midnight a `$minAge` cut-off would be drift. */
const bornBefore = (year: number, route = "offChain") =>
  onChain(AGE, { birthday: { $lt: year * 10_000 + 101 } }, { route });

const policiesOn = {
  onChain: (year: number) => ({ queries: [bornBefore(year, "onChain")] }),
  offChain: (year: number) => ({ queries: [bornBefore(year)] }),
  machine: (year: number) => ({ queries: [bornBefore(year, "machine")] }),
  mixed: (year: number) => ({ queries: [bornBefore(2010, "onChain"), bornBefore(year)] }),
};

export function testEviction(world: World) {
  let project: Project;
  const sync: Project["sync"] = (...args) => project.sync(...args);
  const gate = () => createGateClient(world.stack.owner, world.stack.info.contracts.gate);
  beforeAll(async () => {
    project = await openProject(world);
  });

  async function grant(policy: string) {
    const address = toHex(randomBytes(20));
    expect(await outcome(world.stack, gate().grant(policy, address))).toBe("accepted");
    return address;
  }

  /** Asks once the backend has had every input so far. */
  async function areAdmitted(policy: string, ...addresses: string[]) {
    await outcome(world.stack, gate().unban(ROLLER));
    return Promise.all(addresses.map(async (each) => (await world.admissionOf(policy, each)) !== undefined));
  }

  async function lastTransactionOf(eventName: string) {
    const filter = { address: world.stack.info.contracts.gate, abi: gateAbi, eventName, fromBlock: 0n };
    return (await world.stack.chain.reader.getContractEvents(filter)).at(-1).transactionHash;
  }

  test("raising $minAge from 18 to 21 ends a 19-year-old's admission, in the transaction that pins", async () => {
    await sync("age", { queries: [onChain(AGE, ADULT)] });
    const birthday = `${new Date().getUTCFullYear() - 19}0101`;
    await world.stack.people.issue({ holder: "teen", ...AGE, fields: { birthday } });
    const teen = await world.stack.people.holder("teen");
    await teen.scan(world.linkTo(await world.pinned("age")));
    expect(await world.admit("age", teen.address)).toBe("accepted");

    const raised = { queries: [onChain(AGE, { birthday: { $minAge: 21 } })] };
    expect(await sync("age", raised, "--check")).toMatchInlineSnapshot(`
      "1 Plan:
        pin age: it has changed
          birthday of KYCAgeCredential: $minAge 18 becomes 21
        evict age: admissions from before revision 2 end
          1 admission ends.
          Their holders may not meet the file any more. --keep-admissions keeps them.
      "
    `);
    expect(await areAdmitted("age", teen.address)).toEqual([true]);
    expect(await sync("age", raised)).toMatch(/^0 [\s\S]*Done/);
    expect(await areAdmitted("age", teen.address)).toEqual([false]);
    expect(await lastTransactionOf("Evicted")).toBe(await lastTransactionOf("PolicyPinned"));
  });

  test.each(["onChain", "offChain", "machine"])(
    "on %s, only removing an alternative ends admissions",
    async (route) => {
      const name = `either-${route}`;
      const years = { old: 1960, young: 2010, middle: 1990, senior: 1960 };
      const policyOf = (...names: string[]) => ({
        queries: [{ anyOf: names.map((each) => ({ ...bornBefore(years[each], route), name: each })) }],
      });
      await sync(name, policyOf("old", "middle"));
      const member = await grant(name);
      expect(await sync(name, policyOf("young", "middle", "old"))).toMatch(
        /^0 [\s\S]*alternative young .* is added/,
      );
      expect(await sync(name, policyOf("young", "middle", "senior"))).toMatch(/^0 [\s\S]*now named senior/);
      expect(await areAdmitted(name, member)).toEqual([true]);
      expect(await sync(name, policyOf("middle", "senior"))).toMatch(
        /^0 [\s\S]*alternative young .* is dropped/,
      );
      expect(await areAdmitted(name, member)).toEqual([false]);
      expect(await sync(name, policyOf("middle", "senior"), "--check")).toMatch(/^0 The chain matches/);
    },
  );

  describe.each(Object.entries(policiesOn))("on the route %s", (name, policyOf) => {
    const hasRequests = name === "onChain" || name === "mixed";

    test("a looser policy and a roll keep admissions, and a stricter one ends them unless told to keep them", async () => {
      await sync(name, policyOf(2000));
      const member = await grant(name);
      expect(await sync(name, policyOf(2001))).toMatch(
        /^0 .*\n.*its admissions stay, unless you add --evict/,
      );
      expect(await sync(name, policyOf(2001), "--roll")).toMatch(/^0 .*\n {2}pin .*\nDone/);
      expect(await sync(name, policyOf(1999), "--keep-admissions")).toMatch(
        /^0 .*\n.*as --keep-admissions asks/,
      );
      expect(await areAdmitted(name, member)).toEqual([true]);
      expect(await sync(name, policyOf(1998))).toMatch(/^0 [\s\S]*1 admission ends/);
      expect(await areAdmitted(name, member)).toEqual([false]);
      expect(await sync(name, policyOf(1998), "--check")).toBe(
        `0 The chain matches the file, for ${name}.\n`,
      );
    });

    test("--roll --evict ends them, and each other flag acts or says why not", async () => {
      const [policy, member] = [policyOf(1998), await grant(name)];
      const withFlags = (...flags: string[]) => sync(name, policy, ...flags);
      expect(await withFlags("--evict")).toMatch(/^0 .*\nNote: --evict does nothing.*Add --roll/);
      expect(await withFlags("--hashed-ids")).toMatch(hasRequests ? /Add --roll/ : /no on-chain query/);
      expect(await withFlags("--no-schedule")).toMatch(/it has no schedule/);
      expect(await withFlags("--roll", "--evict", "--hashed-ids")).toMatch(/^0 [\s\S]*1 admission ends/);
      expect(await areAdmitted(name, member)).toEqual([false]);
      if (hasRequests) expect(BigInt((await world.pinned(name)).requests[0].id) >> 240n).toBe(1n);
      expect(await withFlags("--schedule", ROLLER, "--every=183")).toMatch(
        hasRequests ? /^0 .*\n {2}schedule .* every 183d, 2 times/ : /^0 .*\nNote: .*needs no roll/,
      );
      if (hasRequests) expect(await withFlags("--no-schedule")).toMatch(/^0 .*\n {2}unschedule/);
    });

    test("removing the policy ends them, in the transaction that retires it", async () => {
      const members = [await grant(name), await grant(name)];
      expect(await sync(name, undefined)).toMatch(/^0 .*\n {2}retire[\s\S]*2 admissions end/);
      expect(await areAdmitted(name, ...members)).toEqual([false, false]);
      expect(await lastTransactionOf("Evicted")).toBe(await lastTransactionOf("PolicyPinned"));
      expect(await sync(name, undefined, "--check")).toMatch(/^0 /);
    });
  });

  test("--grace ends earlier admissions later, once, and only a shorter one or --evict brings that forward", async () => {
    const [before, after] = [policiesOn.offChain(2000), policiesOn.offChain(1990)].map((each) => ({
      ...each,
      validFor: "30d",
    }));
    const endsIn = async (address: string) => {
      await areAdmitted("kind");
      const { expiresAt, outdated } = await world.admissionOf("kind", address);
      const { evictionEndsAt } = await world.stack.chain.reader.readContract({
        ...{ address: world.stack.info.contracts.gate, abi: gateAbi },
        ...{ functionName: "getStatus", args: ["kind"] },
      });
      expect([BigInt(expiresAt), outdated]).toEqual([evictionEndsAt, true]);
      return Math.round((expiresAt - Number((await world.stack.chain.reader.getBlock()).timestamp)) / 86_400);
    };
    await sync("kind", before);
    const member = await grant("kind");
    expect(await sync("kind", after, "--grace=2w")).toMatch(
      /^0 [\s\S]*evict kind: admissions from before revision 2 end in 14d\n {4}1 admission ends.\n {4}Until then/,
    );
    expect(await lastTransactionOf("Evicted")).toBe(await lastTransactionOf("PolicyPinned"));
    expect(await endsIn(member)).toBe(14);
    expect(await sync("kind", after, "--check")).toBe("0 The chain matches the file, for kind.\n");
    for (const grace of ["14d", "20d"])
      expect(await sync("kind", after, "--grace", grace)).toMatch(
        /^0 The chain matches.*\nNote: .*can't be put off/,
      );
    expect(await sync("kind", after, "--grace=3d")).toMatch(/^0 Plan:\n {2}evict kind: .* in 3d/);
    expect(await endsIn(member)).toBe(3);

    const renewed = await grant("kind");
    expect(await sync("kind", after, "--evict")).toMatch(/^0 [\s\S]*1 admission ends/);
    expect(await areAdmitted("kind", member, renewed)).toEqual([false, true]);
    expect(await sync("kind", undefined, "--grace=5d")).toMatch(/^0 .*\n {2}retire[\s\S]* in 5d/);
    expect(await endsIn(renewed)).toBe(5);
  });

  test("a shorter validFor ends admissions, and a longer one does not", async () => {
    const policy = policiesOn.offChain(2000);
    await sync("term", policy);
    const member = await grant("term");
    expect(await sync("term", { ...policy, validFor: "91d" })).not.toMatch(/evict term/);
    expect(await sync("term", { ...policy, validFor: "12h" })).toMatch(/validFor goes from 91d to 12h/);
    expect(await areAdmitted("term", member)).toEqual([false]);
  });

  test("new nullifiers end admissions", async () => {
    const inSession = (nullifierSessionId: number) => ({
      onePerPerson: true,
      queries: [{ ...bornBefore(2000), params: { nullifierSessionId } }],
    });
    await sync("once", inSession(1));
    const member = await grant("once");
    expect(await sync("once", inSession(2))).toMatch(/^1 .*SYNC_REFUSED/);
    expect(await sync("once", inSession(2), "--new-nullifiers")).toMatch(/everyone gets a new nullifier/);
    expect(await areAdmitted("once", member)).toEqual([false]);
  });

  test("registerPolicy ends admissions too, if the policy is stricter and it is not told otherwise", async () => {
    const register = async (year: number, more = {}) => {
      const [policy] = (await world.compile({ coded: policiesOn.offChain(year) })).policies;
      await registerPolicy(world.stack.owner, policy, { ...world.registry(), ...more });
    };
    await register(2005);
    const member = await grant("coded");
    await register(2006);
    await register(2004, { evict: false });
    expect(await areAdmitted("coded", member)).toEqual([true]);
    await register(2003);
    expect(await areAdmitted("coded", member)).toEqual([false]);
  });

  test("a policy that only compiles differently keeps its admissions, and --evict then counts the earlier ones", async () => {
    const policy = { validFor: "90d", queries: [onChain(AGE, { documentType: { $in: [1, 2] } })] };
    // Version 0.1.0 left a list unpadded.
    const [unpadded] = (await world.compile({ padded: policy })).policies;
    unpadded.queries[0].conditions[0].values = [1n, 2n];
    await registerPolicy(world.stack.owner, unpadded, world.registry());
    const early = await grant("padded");
    expect(await sync("padded", policy)).toMatch(/^0 Plan:\n {2}pin .*unless you add --evict\nDone/);
    const late = await grant("padded");
    expect(await areAdmitted("padded", early, late)).toEqual([true, true]);
    expect(await sync("padded", policy, "--evict")).toMatch(/^0 Plan:\n {2}evict .*\n {4}1 admission ends/);
    expect(await areAdmitted("padded", early, late)).toEqual([false, true]);
  });

  test("a retired policy keeps its conditions, so a stricter return ends the admissions that were kept", async () => {
    await sync("back", policiesOn.offChain(2000));
    const member = await grant("back");
    expect(await sync("back", undefined, "--keep-admissions")).toMatch(/^0 .*\n.*its admissions stay/);
    expect(await sync("back", policiesOn.offChain(2000))).toMatch(/^0 Plan:\n {2}pin .*\nDone/);
    await sync("back", undefined, "--keep-admissions");
    expect(await areAdmitted("back", member)).toEqual([true]);
    await sync("back", policiesOn.offChain(1990));
    expect(await areAdmitted("back", member)).toEqual([false]);
  });

  test("a node that is down stops no eviction and no ban, and no number is made up", async () => {
    const cutOff = await openProject(world, { rollupRpc: DEAD_URL, inspect: DEAD_URL });
    await sync("dark", policiesOn.offChain(2000));
    const member = await grant("dark");
    expect(await cutOff.sync("dark", policiesOn.offChain(1990))).toMatch(
      /^0 [\s\S]*How many is unknown\. The rollup node is not answering/,
    );
    expect(await areAdmitted("dark", member)).toEqual([false]);
    expect(await cutOff.run(["whitelist", "ban", member])).toMatch(
      /^0 Sent in 0x.*\nWarning: .*not answering/,
    );
    await expect.poll(async () => (await world.stack.rollup.whitelistStatus(member)).banned).toBe(true);
  });

  test.each([
    [["--evict", "--keep-admissions"], /^1 .*contradict/],
    [["--grace=7d", "--keep-admissions"], /^1 .*--grace and --keep-admissions contradict/],
    [["--grace=7"], /^2 .*Give a duration/],
    [["--grace=0d"], /^1 .*from 1 second/],
    [["--grace=137y"], /^1 .*to 136 years/],
    [["--every=7"], /^2 .*--every needs --schedule/],
    [["--schedule", zeroAddress], /^1 .*zero address/],
  ])("%j is refused", async (flags, refusal) => {
    expect(await sync("refused", policiesOn.onChain(2000), ...flags)).toMatch(refusal);
  });
}
