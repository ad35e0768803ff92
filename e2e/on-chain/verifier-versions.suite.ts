import { planSync } from "@veilgate/on-chain-verification";
import { openVerifier } from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import {
  createWalletClient,
  custom,
  encodeAbiParameters,
  encodePacked,
  keccak256,
  toFunctionSelector,
} from "viem";
import { expect, onTestFinished, test } from "vitest";
import { onChain, SAMPLE } from "../support/chain-world.js";
import { actionsOf, adult, DAY, grouped, planningIn } from "./planning.js";
import { openProject, type World } from "./world-project.js";

const member = { queries: [onChain(SAMPLE, { member: { $eq: true } })] };

/** npm has only version 2.3.0 of the current verifier. These tests have it give another number, and check what Veilgate does then. */
export function testVerifierVersions(world: World) {
  function seeing(version: string) {
    const { account, chain, request } = world.stack.owner;
    const { verifier } = world.stack.info.contracts;
    const isAsked = ({ method, params }) =>
      method === "eth_call" &&
      params[0].to.toLowerCase() === verifier.toLowerCase() &&
      params[0].data === toFunctionSelector("version()");
    const answer = encodeAbiParameters([{ type: "string" }], [version]);
    const transport = custom(
      { request: async (call) => (isAsked(call) ? answer : request(call)) },
      { retryCount: 0 },
    );
    const client = createWalletClient({ account, chain, transport, pollingInterval: 50 });
    async function sync(name: string, policy: object, more = {}) {
      const notes: string[] = [];
      const options = {
        ...world.registry(),
        isPublic: false,
        only: [name],
        onNote: (note) => notes.push(note),
      };
      const steps = await planSync(client, await world.compile({ [name]: policy }), { ...options, ...more });
      for (const step of steps) await step.run(client);
      return [...actionsOf(steps), ...notes];
    }
    return { client, sync };
  }
  const scheduled = () => ({
    now: world.registry().now - 2 * DAY,
    schedule: { roller: world.stack.owner.account.address, interval: DAY, count: 3 },
  });

  test.each([
    ["2.3.0", false],
    ["3.0.0", true],
    ["10.1.0", true],
  ])("whether an address can prove again on version %s: %s", async (version, canProveAgain) => {
    const { client } = seeing(version);
    const { contracts } = world.stack.info;
    expect(await openVerifier(client, contracts.verifier)).toMatchObject({ version, canProveAgain });
    expect(await readPinnedPolicy(client, contracts, "adult")).toMatchObject({ canProveAgain });
  });

  test("doctor says how people renew, and fails without embeddedAuth", async () => {
    const { run } = await openProject(world);
    const { callVerifier } = planningIn(world);
    expect(await run(["doctor"])).toMatch(/\nok +verifier +UniversalVerifier 2.3.0 .*only after a roll/);
    await callVerifier("disableAuthMethod", "embeddedAuth");
    onTestFinished(async () => void (await callVerifier("enableAuthMethod", "embeddedAuth")));
    expect(await run(["doctor"])).toMatch(/\nFAIL +verifier .*embeddedAuth.*adult, signer/);
  });

  test("where it can, only a $minAge is scheduled, and an earlier schedule lies idle", async () => {
    const [before, after] = [seeing("2.3.0"), seeing("3.0.0")];
    expect(await after.sync("renewed", member, scheduled())).toEqual([
      "pin",
      expect.stringMatching(/^--schedule does nothing.*prove again/),
    ]);
    expect(await after.sync("aging", adult, scheduled())).toEqual(["pin", "schedule"]);
    expect(await after.sync("aging", adult)).toEqual(["roll"]);
    expect(await before.sync("idle", member, scheduled())).toEqual(["pin", "schedule"]);
    expect([await after.sync("idle", member), await before.sync("idle", member)]).toEqual([[], ["roll"]]);
  });

  test("before 2.3.0 a group's id is the hash of its requests' ids, and an upgrade is no drift", async () => {
    const { sync } = seeing("2.2.0");
    const named = { queries: [grouped.queries[0], { ...grouped.queries[1], id: 4242 }] };
    async function expectHashedGroup() {
      const ids = (await world.pinned("old")).requests.slice(1).map(({ id }) => BigInt(id));
      const groupId = BigInt.asUintN(252, BigInt(keccak256(encodePacked(["uint256", "uint256"], ids))));
      const members = await world.readVerifier("getGroupedRequests", groupId);
      expect(members.map(({ requestId }) => requestId)).toEqual(ids);
      return ids;
    }
    expect(await sync("old", named, { ...scheduled(), hashedIds: true })).toEqual([
      "pin",
      "schedule",
      expect.stringMatching(/^--hashed-ids does nothing.*before version 2.3.0/),
    ]);
    expect((await expectHashedGroup())[0]).toBe(4242n);
    expect(await sync("old", named)).toEqual(["roll"]);
    await expectHashedGroup();
    const upgraded = seeing("3.0.0");
    expect([await sync("old", named), await upgraded.sync("old", named)]).toEqual([[], []]);
  });
}
