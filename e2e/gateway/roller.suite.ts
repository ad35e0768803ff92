import { readFile } from "node:fs/promises";
import path from "node:path";
import { developmentKey } from "@veilgate/devnet/internal";
import { planSync } from "@veilgate/on-chain-verification";
import { readSchedule } from "@veilgate/on-chain-verification/internal";
import { compileProject, openContexts } from "@veilgate/policy";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { encodeAbiParameters, isAddressEqual, toFunctionSelector } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { startRoller } from "../../server/dist/roller/roller.js";
import { startBareGate } from "../support/bare-gate.js";
import { policies } from "../support/gateway-world.js";
import { AGE, createProject, queryOf } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import type { World } from "./suite.js";

const DAY = 86_400;

/** The gate is on a chain of its own, whose clock is put ahead. The tests run in order. */
export function testRoller(world: World) {
  const key = generatePrivateKey();
  const { address } = privateKeyToAccount(key);
  let bare: Awaited<ReturnType<typeof startBareGate>>;
  let settings: object;

  const fileOf = async (some: object) =>
    path.join(await createProject({ name: "Club", policies: some }), "veilgate.yaml");

  /** Starts a roller, and gives what its health check finds after its first round. */
  async function rollOnce(more: object = {}) {
    const { url, stop } = await startRoller({ ...settings, ...more });
    const read = async () => {
      const response = await fetch(`${url}/ready`);
      const { problems } = await response.json();
      return problems && [response.status, ...problems].join(" ");
    };
    return vi.waitUntil(read, 60_000).finally(stop);
  }

  async function cutOff() {
    const { requests } = await readPinnedPolicy(bare.chain.reader, bare.contracts, "adult");
    return requests[0].query.credentialSubject.birthday.$lt;
  }

  async function passDays(days: number) {
    await bare.chain.control.increaseTime({ seconds: days * DAY });
    await bare.chain.control.mine({ blocks: 1 });
  }

  beforeAll(async () => {
    bare = await startBareGate();
    const { chain, contracts, owner, url } = bare;
    const { project, info } = world.stack;
    const options = {
      ...contracts,
      verifierDid: info.verifierDid,
      now: Number((await chain.reader.getBlock()).timestamp),
      isPublic: true,
      only: ["adult"],
      schedule: { roller: address, interval: DAY, count: 20 },
    };
    for (const step of await planSync(chain.reader, project, options)) await step.run(owner);
    await chain.control.setBalance({ address, value: 10n ** 18n });
    settings = {
      ...world.settings,
      LOG_LEVEL: "silent",
      VEILGATE_POLICY_FILE: await fileOf({ adult: policies.adult }),
      VEILGATE_GATE_ADDRESS: contracts.gate,
      VEILGATE_RPC_URL: url,
      VEILGATE_VALIDATORS: Object.values(contracts.validators).join(),
      VEILGATE_ROLLER_KEY: key,
    };
    return bare.stop;
  });

  test("needs a key only for an on-chain $minAge", async () => {
    await expect(rollOnce({ VEILGATE_ROLLER_KEY: "" })).rejects.toThrow(/Set VEILGATE_ROLLER_KEY.* adult /);
    const VEILGATE_POLICY_FILE = await fileOf({ "sign-in": policies["sign-in"] });
    expect(await rollOnce({ VEILGATE_ROLLER_KEY: "", VEILGATE_POLICY_FILE })).toBe("200");
  });

  test("sends nothing with the owner's key or a stranger's, above the fee cap, or for a changed policy", async () => {
    await passDays(1);
    const changed = await fileOf({ adult: { ...policies.adult, validFor: "1d" } });
    for (const [more, problem] of [
      [{ VEILGATE_ROLLER_KEY: developmentKey("owner") }, /^503 .*owner, which belongs on no server/],
      [{ VEILGATE_ROLLER_KEY: generatePrivateKey() }, /^503 adult: .*sync --schedule 0x/],
      [{ VEILGATE_MAX_FEE_GWEI: "0.000000001" }, /^503 adult: .*VEILGATE_MAX_FEE_GWEI/],
      [{ VEILGATE_POLICY_FILE: changed }, /^503 adult: Only the owner can pin it/],
      [{ VEILGATE_RPC_URL: `${bare.url}/a-key-of-the-provider-1234567890` }, /^503 (?!.*a-key-of)/],
    ])
      expect(await rollOnce(more)).toMatch(problem);
    expect((await readSchedule(bare.chain.reader, bare.contracts.gate, "adult")).current).toBe(0);
  });

  test("moves the cut-off when that is due, and only once", async () => {
    const before = await cutOff();
    for (const _ of [1, 2]) expect(await rollOnce()).toBe("200");
    expect(Number(await cutOff())).toBeGreaterThan(Number(before));
    expect(await bare.chain.reader.getTransactionCount({ address })).toBe(1);
  });

  test("outbids a roll of its own that is stuck", async () => {
    const { control, reader } = bare.chain;
    await passDays(1);
    await control.setAutomine(false);
    onTestFinished(() => control.setAutomine(true));
    const fees = await reader.estimateFeesPerGas();
    const stuck = { chainId: world.stack.info.chainId, to: address, nonce: 1, gas: 21_000n, ...fees };
    const hash = await reader.sendRawTransaction({
      serializedTransaction: await privateKeyToAccount(key).signTransaction(stuck),
    });
    const rolling = rollOnce();
    await vi.waitUntil(
      async () => !(await reader.request({ method: "eth_getTransactionByHash", params: [hash] })),
      30_000,
    );
    await control.mine({ blocks: 1 });
    expect([await rolling, await reader.getTransactionCount({ address })]).toEqual(["200", 2]);
  });

  test("still rolls, and calls for the owner, when its schedule is about to end", async () => {
    await passDays(6);
    expect(await rollOnce()).toMatch(/^503 adult: Its schedule ends within 14 days/);
    expect((await readSchedule(bare.chain.reader, bare.contracts.gate, "adult")).current).toBe(8);
  });

  test("leaves an idle schedule alone, once iden3's verifier lets people prove again", async () => {
    const { chain, contracts, owner, url } = bare;
    const fixed = {
      validFor: "90d",
      followCredential: false,
      queries: [queryOf(AGE, { birthday: { $lt: 20000101 } })],
    };
    const VEILGATE_POLICY_FILE = await fileOf({ fixed });
    const project = await compileProject(await readFile(VEILGATE_POLICY_FILE, "utf8"), {
      variables: settings,
      contexts: await openContexts({ folder: path.join(VEILGATE_POLICY_FILE, "../contexts") }),
    });
    const options = {
      ...contracts,
      now: Number((await chain.reader.getBlock()).timestamp),
      isPublic: true,
      only: ["fixed"],
      schedule: { roller: address, interval: DAY, count: 2 },
    };
    for (const step of await planSync(chain.reader, project, options)) await step.run(owner);
    expect(await rollOnce({ VEILGATE_POLICY_FILE })).toMatch(/^503 fixed: Its schedule ends/);

    // npm has no verifier of that version, so this one only gives its number.
    const upgraded = await startRpcProxy(url);
    upgraded.intercept = ({ id, params }) =>
      params?.[0]?.data === toFunctionSelector("version()") &&
      isAddressEqual(params[0].to, contracts.verifier)
        ? { id, result: encodeAbiParameters([{ type: "string" }], ["3.0.0"]) }
        : undefined;
    expect(await rollOnce({ VEILGATE_POLICY_FILE, VEILGATE_RPC_URL: upgraded.url })).toBe("200");
  });
}
