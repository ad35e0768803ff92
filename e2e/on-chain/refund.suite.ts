import path from "node:path";
import { walletActionsL1 } from "@cartesi/viem";
import { createGateClient, gateAbi } from "@veilgate/on-chain-verification";
import { inputBoxAbi, inputIndexOf } from "@veilgate/protocol";
import { parseEther, toHex, zeroHash } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { bundleBackend } from "../support/bundle.js";
import { cancelPending, holdMining } from "../support/pending.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { deploySafe } from "../support/safe.js";
import { DEAD_URL, openProject, type Project, type World } from "./world-project.js";

/** A deposit's last byte says what the backend does with it. */
const [THROW, KEEP, REFUSE] = ["0xee", "0x01", "0x02"];
const BACKEND = `
  import { createApp } from "@deroll/app";
  import { createWhitelist } from "@veilgate/whitelist";
  const app = createApp({ url: process.env.ROLLUP_HTTP_SERVER_URL });
  createWhitelist(app, { gate: process.env.VEILGATE_GATE_ADDRESS }).holdBannedDeposits();
  app.addAdvanceHandler(async ({ payload }) => {
    if (payload.endsWith("ee")) throw new Error("a bug in the dApp");
    return payload.endsWith("01") ? "accept" : "reject";
  });
  await app.start();`;
const ETHER = parseEther("1");

/** These change the world's backend, and at last its application, so they must be the last in their file. */
export function testRefund(world: World) {
  let project: Project;
  let depositor: Awaited<ReturnType<World["stack"]["chain"]["account"]>>;
  const refund = (index: bigint, ...flags: string[]) => project.run(["refund", `${index}`, ...flags]);
  const balance = () => world.stack.chain.reader.getBalance({ address: depositor.account.address });

  beforeAll(async () => {
    project = await openProject(world);
    depositor = await world.stack.chain.account("depositor");
    await world.stack.reloadBackend(await bundleBackend(BACKEND));
  });

  async function deposit(execLayerData: string) {
    const { chain, info } = world.stack;
    const { application } = info.contracts;
    const hash = await depositor
      .extend(walletActionsL1())
      .depositEther({ application, value: ETHER, execLayerData });
    return inputIndexOf(await chain.reader.waitForTransactionReceipt({ hash }));
  }

  function countInputs() {
    const { inputBox: address, application } = world.stack.info.contracts;
    const counter = { address, abi: inputBoxAbi, functionName: "getNumberOfInputs", args: [application] };
    return world.stack.chain.reader.readContract(counter);
  }

  test("a deposit whose handler threw goes back once, and a second run sends nothing", async () => {
    // The application holds more than this deposit, so a second refund could be paid.
    await deposit(KEEP);
    const index = await deposit(THROW);
    const before = await balance();
    expect(await refund(index)).toMatch(/^0 The voucher that refunds 0x\w+ was executed in 0x/);
    expect(await refund(index)).toMatch(/^0 The voucher .* has already been executed/);
    expect([await balance(), await countInputs()]).toEqual([before + ETHER, index + 2n]);
  });

  test("with --unsigned it sends nothing, and a Safe takes the refund a step further each time", async () => {
    const [index, safe] = [await deposit(THROW), await deploySafe(world.stack.chain)];
    const before = await balance();
    const write = async () => JSON.parse((await refund(index, "--unsigned=batch.json", "--json")).slice(2));
    for (const status of ["unasked", "granted"]) {
      expect(await write()).toMatchObject({ status, applied: false, unsigned: { calls: 1 } });
      expect([await balance(), await countInputs()]).toEqual([
        before,
        index + (status === "unasked" ? 1n : 2n),
      ]);
      await safe.execute(path.join(project.folder, "batch.json"), world.stack.owner.account.address);
    }
    expect(await write()).toEqual({
      status: "paid",
      depositor: depositor.account.address,
      reclaim: Number(index) + 1,
    });
    expect(await balance()).toBe(before + ETHER);
  });

  test.each([
    ["refund", async () => ["refund", `${await deposit(THROW)}`]],
    ["whitelist revoke", async () => ["whitelist", "revoke", depositor.account.address]],
  ])("a cancelled %s says so, with no stack trace", async (_, prepare) => {
    const args = await prepare();
    await holdMining(world.stack);
    const proxy = await startRpcProxy(world.stack.info.rpc);
    proxy.intercept = ({ method }, forward) =>
      method === "eth_getTransactionByHash" && !cancelled
        ? forward().finally(() => (cancelled = cancelPending(world.stack, world.stack.owner)))
        : undefined;
    let cancelled: Promise<void> | undefined;
    expect(await (await openProject(world, { rpc: proxy.url })).run(args)).toMatch(
      /^1 (.*…\n)?Error \(TRANSACTION_REPLACED\).* cancelled by .*\nRun the command again.*\n$/,
    );
  });

  test("a deposit that the backend refunded at once needs no reclaim, and any key can pay the gas", async () => {
    const [index, key] = [await deposit(REFUSE), generatePrivateKey()];
    const { account } = await world.stack.chain.accountOf(privateKeyToAddress(key));
    const before = await balance();
    const output = await project.run(["refund", `${index}`, "--json"], { VEILGATE_REFUND_KEY: key });
    const { txHash: hash, ...rest } = JSON.parse(output.slice(2));
    expect(rest).toEqual({ status: "paid", depositor: depositor.account.address });
    expect((await world.stack.chain.reader.getTransaction({ hash })).from).toBe(
      account.address.toLowerCase(),
    );
    expect([await balance(), await countInputs()]).toEqual([before + ETHER, index + 1n]);
  });

  test("it refuses a deposit that was kept, an input that is none, a missing index and a stranger's application", async () => {
    const index = await deposit(KEEP);
    expect(await refund(index)).toMatch(/^1 .*DEPOSIT_SETTLED.*accepted input/);
    expect(await refund(0n)).toMatch(/^1 .*NOT_A_DEPOSIT.*came from no portal/);
    expect(await refund(index + 1n)).toMatch(/^1 .*NOT_A_DEPOSIT.*has no input/);
    expect(await refund(index, "--application", depositor.account.address)).toMatch(
      /^1 .*none of this dApp's/,
    );
    expect(await project.run(["refund", "0x11"])).toMatch(/^2 .*whole number/);
    expect(await countInputs()).toBe(index + 1n);
  });

  test("with the node down it sends nothing, and until the node has run the reclaim it claims no payment", async () => {
    const index = await deposit(THROW);
    await world.stack.rollup.waitForInput(index);
    const before = await balance();
    const cutOff = await openProject(world, { rollupRpc: DEAD_URL, inspect: DEAD_URL });
    expect(await cutOff.run(["refund", `${index}`])).toMatch(/^1 .*NODE_UNAVAILABLE/);
    expect(await countInputs()).toBe(index + 1n);

    // With no answer to an inspect, the command waits for nothing, as on a public network.
    const hasty = await openProject(world, { inspect: DEAD_URL });
    world.stack.setFinalityDelay(3600);
    onTestFinished(() => world.stack.setFinalityDelay(0));
    for (const _ of ["first", "second"])
      expect(await hasty.run(["refund", `${index}`])).toMatch(`0 Not paid yet: input ${index + 1n} asks`);
    expect([await balance(), await countInputs()]).toEqual([before, index + 2n]);
    expect(await hasty.run(["refund", `${index + 1n}`])).toMatch(/^1 .*came from no portal/);
    world.stack.setFinalityDelay(0);
    expect(await refund(index)).toMatch(/^0 .*was executed in/);
    expect([await balance(), await countInputs()]).toEqual([before + ETHER, index + 2n]);
  });

  test("a voucher that the depositor can't receive is a failure, and can be paid later", async () => {
    const [index, { control }] = [await deposit(THROW), world.stack.chain];
    const { address } = depositor.account;
    const before = await balance();
    await control.setCode({ address, bytecode: "0x60006000fd" });
    expect(await refund(index)).toMatch(/^1 [\s\S]*The refund's voucher failed/);
    await control.setCode({ address, bytecode: "0x" });
    expect([await refund(index), await balance()]).toEqual([expect.stringMatching(/^0 /), before + ETHER]);
  });

  test("a held deposit is refused while the ban lasts, and after it each run pays its own voucher", async () => {
    const gate = createGateClient(world.stack.owner, world.stack.info.contracts.gate);
    await gate.ban(depositor.account.address);
    const [first, second] = [await deposit(KEEP), await deposit(KEEP)];
    const before = await balance();
    expect(await refund(first)).toMatch(/^1 [\s\S]*DEPOSIT_HELD/);
    await gate.unban(depositor.account.address);
    expect([await refund(first), await refund(first), await refund(second)]).toEqual(
      [/was executed in/, /already been executed/, /was executed in/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    expect(await balance()).toBe(before + 2n * ETHER);
  });

  test("after an upgrade, --application gets a deposit back from the former application", async () => {
    const { chain, owner, info } = world.stack;
    const index = await deposit(THROW);
    const next = toHex(0xa99, { size: 20 });
    await chain.control.setCode({ address: next, bytecode: "0x00" });
    const { gate: address, application } = info.contracts;
    const gate = createGateClient(owner, address);
    await gate.upgradeApplication(next, {
      hash: toHex(1, { size: 32 }),
      stateHash: zeroHash,
      blockNumber: await chain.reader.getBlockNumber(),
      inputCount: await chain.reader.readContract({ address, abi: gateAbi, functionName: "inputCount" }),
      nextIndex: await countInputs(),
      maxBytes: 0n,
    });
    await gate.carry([], true);
    const before = await balance();
    expect(await refund(index)).toMatch(/^1 .*has no input.*\n.*add --application/);
    expect(await refund(index, "--application", application)).toMatch(/^0 .*was executed in/);
    expect(await balance()).toBe(before + ETHER);
  });
}
