import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { isPortal } from "@veilgate/protocol";
import { parseEther } from "viem";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { cancelPending, holdMining } from "../support/pending.js";
import { scratchFolder } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { inspectScreen } from "../support/visit.js";

const FAILING_BACKEND = `
  import { createApp } from "@deroll/app";
  import { createWhitelist } from "@veilgate/whitelist";
  const app = createApp({ url: process.env.ROLLUP_HTTP_SERVER_URL });
  const whitelist = createWhitelist(app, { gate: process.env.VEILGATE_GATE_ADDRESS });
  whitelist.guardDeposit("adult", ({ deposit }) => {
    if (deposit.amount === ${parseEther("1.5")}n) throw new Error("A bug in the dApp.");
    return { code: "NOT_KEPT", message: "This dApp keeps no deposit." };
  });
  whitelist.refuseUnknownInputs();
  await app.start();`;

async function bundleBackend(source: string): Promise<string> {
  const file = path.join(await scratchFolder(), "backend.mjs");
  await writeFile(`${file}.ts`, source);
  const modules = path.join(checkout, "backend/node_modules");
  const flags = ["--bundle", "--platform=node", "--format=esm", `--outfile=${file}`];
  const env = { ...process.env, NODE_PATH: modules };
  await promisify(execFile)(path.join(modules, ".bin/esbuild"), [`${file}.ts`, ...flags], { env });
  return file;
}

/** `story` gives the stack, a connected and admitted visitor of the console, and one who has no wallet. */
export function reclaimSuite(story) {
  const depositOf = ({ page }, amount) => page.getByRole("article", { name: `Deposit of ${amount} ETH` });
  const see = (person, amount, text) => depositOf(person, amount).getByText(text).waitFor();
  const reclaimButton = (person, amount) => person.button("Reclaim deposit", depositOf(person, amount));

  async function depositRejected({ page, button }, amount): Promise<void> {
    await page.getByLabel("Amount in ETH").fill(amount);
    await button(/^Deposit$/).click();
    await see({ page }, amount, "The dApp rejected this deposit");
    await page.getByText("reclaim it under Inputs").waitFor();
  }

  beforeAll(async () => {
    const { stack, alice, bob } = story();
    await stack.reloadBackend(await bundleBackend(FAILING_BACKEND));
    for (const { page } of [alice, bob]) await page.getByRole("tab", { name: "Inputs" }).click();
  });

  test("it comes back once, past a declined prompt, a double click, a cancellation and reloads", async () => {
    const { stack, alice, bob } = story();
    const { page, client, wallet } = alice;
    const balance = () => stack.chain.reader.getBalance({ address: client.account.address });
    const before = await balance();
    await depositRejected(alice, "1.5");
    await see(bob, "1.5", "Connect a wallet to reclaim it");
    expect(await reclaimButton(alice, "2.5").count()).toBe(0);

    Object.assign(wallet, { declines: true, prompts: [] });
    await reclaimButton(alice, "1.5").click();
    await see(alice, "1.5", "You declined in your wallet");
    await inspectScreen(alice, "reclaim-declined");

    wallet.declines = false;
    await holdMining(stack);
    await reclaimButton(alice, "1.5").dblclick();
    await see(alice, "1.5", "Waiting for its transaction to be mined");
    await page.reload();
    await see(alice, "1.5", "Waiting for its transaction to be mined");
    expect([wallet.prompts.length, await reclaimButton(alice, "1.5").isDisabled()]).toEqual([2, true]);
    await cancelPending(stack, client);
    await see(alice, "1.5", "cancelled or replaced in your wallet");

    await stack.chain.control.setAutomine(true);
    onTestFinished(() => stack.setFinalityDelay(0));
    stack.setFinalityDelay(3600);
    await reclaimButton(alice, "1.5").click();
    await see(alice, "1.5", /Input \d+ asks for this deposit back/);
    await page.reload();
    for (const person of [alice, bob]) await see(person, "1.5", /Input \d+ asks for this deposit back/);
    stack.setFinalityDelay(0);
    await see(alice, "1.5", /Reclaimed by input \d+/);
    expect([wallet.prompts.length, await reclaimButton(alice, "1.5").count()]).toEqual([3, 0]);
    expect(await page.getByRole("article", { name: /^reclaim/ }).innerText()).toContain("Deposit of 1.5 ETH");

    await stack.rollup.waitForOutputs(BigInt((await stack.rollup.list("Inputs", {})).total - 1));
    const execute = alice.button("Execute", depositOf(alice, "1.5"));
    await execute.click({ trial: true });
    await inspectScreen(alice, "reclaim-granted");
    await execute.click();
    await see(alice, "1.5", "Executed on chain");
    expect(before - (await balance())).toBeLessThan(parseEther("0.01"));
    await bob.page.reload();
    await see(bob, "1.5", /Reclaimed by input \d+\. The refund's voucher has been executed/);
  });

  test("if the node is wrong to call it rejected, the backend's refusal is shown", async () => {
    const { stack, alice } = story();
    onTestFinished(() => alice.page.unrouteAll({ behavior: "wait" }));
    await alice.page.route(stack.info.rollupRpc, async (route) => {
      if (route.request().postDataJSON()?.method !== "cartesi_listInputs") return route.fallback();
      const response = await route.fetch();
      const json = await response.json();
      // The first of them was refunded at once, earlier in the story.
      const deposit = json.result.data.findLast(({ decoded_data }) => isPortal(decoded_data.sender));
      deposit.status = "REJECTED";
      await route.fulfill({ response, json });
    });
    await reclaimButton(alice, "2.5").click();
    await see(alice, "2.5", /refused the reclaim.*was kept, or has been returned.*DEPOSIT_SETTLED/);
    expect(await reclaimButton(alice, "2.5").count()).toBe(0);
  });
}
