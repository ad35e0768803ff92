import { readFile } from "node:fs/promises";
import type { LocalStack } from "@veilgate/devnet";
import { createGateClient } from "@veilgate/on-chain-verification";
import { encodeReport, type SigningClient, sendInput } from "@veilgate/protocol";
import type { Browser, Locator, Route } from "playwright-core";
import { encodeFunctionData, parseAbi, parseEther, sha256, stringToHex } from "viem";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { outcome } from "../support/dapp.js";
import { failRpc, type InjectedWallet, injectedWallet } from "../support/injected-wallet.js";
import { holdMining } from "../support/pending.js";
import { startTestStack } from "../support/stack.js";
import { inspectScreen, shouldRun, type Visit, visit } from "../support/visit.js";
import { reclaimSuite } from "./reclaim.suite.js";

// One story on one stack: the console lists what the documents page did.

const AGREEMENT = " We agree to water the plants.\n\n— Zoë\n";
const MARKUP = '<img src="https://outside.example/x"><b>Lease</b>';
const VERIFIED = "Completed, and verified on chain";
const registerAbi = parseAbi(["function registerDocument(bytes32, string, address[])"]);

type Person = Visit & { client: SigningClient; wallet: InjectedWallet };

describe.runIf(shouldRun)("the sample dApp in Chromium", () => {
  let browser: Browser;
  let stack: LocalStack;
  let alice: Person;
  let bob: Person;

  async function admitted(name: string): Promise<Person> {
    const { client, address } = await stack.people.holder(name);
    const gate = createGateClient(stack.owner, stack.info.contracts.gate);
    await outcome(stack, gate.grant(stack.info.policy, address));
    const wallet = injectedWallet([client]);
    const person = await visit(browser, `${stack.info.frontend}/documents/`, { prepare: wallet.install });
    person.context.setDefaultTimeout(30_000);
    await person.connect("Test wallet");
    return { ...person, client, wallet };
  }

  const entry = ({ page }: Visit, name: string): Locator => page.getByRole("article", { name }).first();
  const sign = ({ page }: Visit): Locator => page.getByRole("button", { name: "Sign", exact: true });
  const openTab = ({ page }: Visit, name: string) => page.getByRole("tab", { name }).click();
  const fileOf = (text: string) => ({ name: "lease.txt", mimeType: "text/plain", buffer: Buffer.from(text) });

  /** Changes the rollup node's answers to one method, until the returned function is called. */
  async function tamper({ page }: Visit, method: string, change: (data) => void) {
    async function handler(route: Route): Promise<void> {
      if (route.request().postDataJSON()?.method !== `cartesi_${method}`) return route.fallback();
      const response = await route.fetch();
      const json = await response.json();
      change(json.result.data);
      await route.fulfill({ response, json });
    }
    await page.route(stack.info.rollupRpc, handler);
    return () => page.unrouteAll({ behavior: "wait" });
  }

  const goTo = ({ page }: Visit, name: string) => page.getByRole("link", { name, exact: true }).click();

  function delayFinality(): void {
    onTestFinished(() => stack.setFinalityDelay(0));
    stack.setFinalityDelay(3600);
  }

  async function register({ client }: Person, title: string, signer: Person): Promise<void> {
    const args = [sha256(stringToHex(title)), title, [signer.client.account.address]] as const;
    await sendInput(client, stack.info.contracts, encodeFunctionData({ abi: registerAbi, args }));
  }

  beforeAll(async () => {
    [browser, stack] = await Promise.all([launchChromium(), startTestStack({ simulate: true })]);
    alice = await admitted("alice");
    bob = await admitted("bob");
  });

  afterAll(async () => {
    await browser?.close();
    await stack?.stop();
  });

  test("a registration outlives another page, a reload and a second tab, and is paid for once", async () => {
    const { page, button } = alice;
    const [own, other] = [alice, bob].map(({ client }) => client.account.address);
    expect(await page.getByLabel("Signers").inputValue()).toBe(own);
    await page.getByLabel("Title").fill(MARKUP);
    await page.getByLabel("Or type the text").fill(AGREEMENT);
    await page.getByLabel("Signers").fill(`${own}\nbob`);
    await button("Register document").click();
    await page.getByText("Line 2 is not a valid address").waitFor();

    await page.getByLabel("Signers").fill(`${own}\n${other}\n`);
    delayFinality();
    await button("Register document").dblclick();
    await page.getByText("Sent as input").waitFor();
    await goTo(alice, "Console");
    await page.getByRole("heading", { name: "Activity" }).waitFor();
    await goTo(alice, "Documents");
    await page.reload();
    const second = await alice.context.newPage();
    await second.goto(page.url());
    for (const tab of [second, page]) {
      await tab.getByText("Sent as input").waitFor();
      await button("Register document", tab).click({ force: true });
    }
    await second.close();
    await inspectScreen(alice, "register-pending");
    stack.setFinalityDelay(0);
    await page.getByText("Registered. Give each signer").waitFor();
    expect(alice.wallet.sent).toHaveLength(1);
  });

  test("the typed text is kept and saved byte for byte, and the message goes with the next edit", async () => {
    const { page, button } = alice;
    expect(await page.getByLabel("Or type the text").inputValue()).toBe(AGREEMENT);
    await page.getByLabel("Or type the text").fill("Another");
    expect(await page.getByText("Registered. Give each signer").count()).toBe(0);
    const saving = page.waitForEvent("download");
    await button("Save the text as a file", entry(alice, MARKUP)).click();
    expect(await readFile(await (await saving).path(), "utf8")).toBe(AGREEMENT);
  });

  test("its owner signs at once, also past another page, and markup in its title stays text", async () => {
    const { page } = alice;
    delayFinality();
    await sign(alice).click();
    await entry(alice, MARKUP).getByText("Sent as input").waitFor();
    await goTo(alice, "Console");
    await page.getByRole("heading", { name: "Activity" }).waitFor();
    await goTo(alice, "Documents");
    await entry(alice, MARKUP).getByText("Sent as input").waitFor();
    expect(await sign(alice).isDisabled()).toBe(true);
    stack.setFinalityDelay(0);
    await entry(alice, MARKUP).getByText("Awaiting 1 signature").waitFor();
    expect(await page.locator("article :is(img, b)").count()).toBe(0);
  });

  test("a signer's wrong file is refused", async () => {
    await bob.page.getByLabel("Your copy, as a file").setInputFiles(fileOf(`${AGREEMENT} And pay.`));
    await bob.page.getByText("This is not the registered document").waitFor();
    expect(await sign(bob).isDisabled()).toBe(true);
    await inspectScreen(bob, "sign-wrong-copy");
  });

  test("the right file completes it, and the notice is verified once it is claimed", async () => {
    const restore = await tamper(bob, "getEpoch", (epoch) => Object.assign(epoch, { status: "OPEN" }));
    await bob.page.getByLabel("Your copy, as a file").setInputFiles(fileOf(AGREEMENT));
    await sign(bob).click();
    await bob.page.getByText("once the chain accepts the rollup's next claim").waitFor();
    await restore();
    await alice.page.reload();
    await Promise.all([alice, bob].map(({ page }) => page.getByText(VERIFIED).waitFor()));
  });

  test("a notice with a false proof is not called verified", async () => {
    const restore = await tamper(bob, "listOutputs", ([notice]) => notice.output_hashes_siblings.reverse());
    await bob.page.reload();
    await bob.page.getByText("The completion could not be verified").waitFor();
    expect(await bob.page.getByText(VERIFIED).count()).toBe(0);
    await restore();
  });

  test("what waits for a signer comes first, stays while it is being signed, and has a link", async () => {
    const { page, button } = bob;
    await register(alice, "Urgent", bob);
    for (let count = 1; count <= 20; count++) await register(bob, `Draft ${count}`, alice);
    await page.getByText("1–20 of 22").waitFor();
    const titles = page.locator("article h3");
    expect((await titles.allInnerTexts()).slice(0, 2)).toEqual(["Urgent", "Draft 20"]);
    await button("Next").click();
    await page.getByText("21–22 of 22").waitFor();
    expect(await titles.allInnerTexts()).toEqual(["Draft 1", MARKUP]);

    // Alice's last card would be pushed to the second page.
    await alice.page.getByRole("link", { name: "Draft 20" }).waitFor();
    const last = alice.page.getByRole("article", { name: "Draft 1", exact: true });
    await last.getByLabel("Or as text").fill("Draft 1");
    await register(bob, "Draft 21", alice);
    await alice.page.getByRole("link", { name: "Draft 21" }).waitFor();
    expect(await alice.page.locator(":focus").inputValue()).toBe("Draft 1");
    await last.getByRole("button", { name: "Sign" }).click();
    await last.getByText(VERIFIED).waitFor();
    // The button has gone, and has left the focus with its card.
    expect(await last.and(alice.page.locator(":focus")).count()).toBe(1);

    await page.goto(new URL(await last.getByRole("link").getAttribute("href"), page.url()).href);
    await entry(bob, "Draft 1").getByText(VERIFIED).waitFor();
    expect(await titles.count()).toBe(1);
    await inspectScreen(bob, "linked-document");
  });

  test("without a wallet, the console pages, decodes, validates and inspects", async () => {
    await bob.button("Disconnect").click();
    const { page, button } = bob;
    await page.getByRole("link", { name: "Console" }).click();
    expect(await entry(bob, "registerDocument").innerText()).toContain("Draft 21");
    await button("Older").click();
    await page.getByText("11–20 of").waitFor();
    await page.getByRole("tab", { name: "Inputs" }).press("ArrowRight");
    await button("Validate", entry(bob, "DocumentCompleted")).click();
    await page.getByText("Valid on chain").waitFor();
    await button("Inspect").click();
    await page.getByText('"name": "adult"').waitFor();
    await page.getByLabel("Query").fill("document/0");
    expect(await page.getByText('"name": "adult"').count()).toBe(0);
  });

  test("the console keeps its place, filters, and links inputs and outputs both ways", async () => {
    const { page, button } = bob;
    await openTab(bob, "Inputs");
    await page.getByText("11–20 of").waitFor();
    await page.getByLabel("Sender").fill(alice.client.account.address);
    const titles = page.locator("article h3");
    const hers = ["addSignature", "registerDocument", "addSignature", "registerDocument"];
    await expect.poll(() => titles.allInnerTexts(), { timeout: 20_000 }).toEqual(hers);
    await button("1 notice", entry(bob, "addSignature")).click();
    await page.reload();
    await entry(bob, "DocumentCompleted").waitFor();
    expect(await titles.count()).toBe(1);
    await button(/^input \d+$/).click();
    await entry(bob, "addSignature").getByText("Accepted").waitFor();
    expect(await titles.count()).toBe(1);
    await inspectScreen(bob, "console-filtered");
    await button("Show all inputs").click();
    await page.getByText("11–20 of").waitFor();
    await button("Newer").click();
  });

  test("an input is sent as text or hex, and markup in it or in a report stays text", async () => {
    const { page, button } = alice;
    await page.getByRole("link", { name: "Console" }).click();
    await page.getByLabel("Payload").fill(MARKUP);
    await button("Send input").click();
    await page.getByText("The dApp refused").waitFor();
    await entry(alice, "Text").getByText("Refused", { exact: true }).waitFor();
    expect(await entry(alice, "Text").innerText()).toContain(MARKUP);
    expect(await page.locator("article :is(img, b)").count()).toBe(0);

    await page.getByRole("radio", { name: "Hex" }).check();
    await page.getByLabel("Payload").fill("0x00ff");
    expect(await page.getByText("The dApp refused").count()).toBe(0);
    await button("Send input").click();
    expect(await entry(alice, "Bytes").innerText()).toContain("0x00ff");

    // The sample never repeats an input in a report, but another dApp may.
    const raw_data = encodeReport({ code: "ECHO", message: MARKUP });
    const restore = await tamper(alice, "listReports", ([report]) => Object.assign(report, { raw_data }));
    await openTab(alice, "Reports");
    expect(await entry(alice, "Refusal").innerText()).toContain(MARKUP);
    expect(await page.locator("article :is(img, b)").count()).toBe(0);
    await restore();
  });

  test("a prompt that is approved after a reload is followed, and not sent again", async () => {
    const { page, button, wallet } = alice;
    wallet.prompts.length = 0;
    const approve = wallet.holdPrompts();
    await button("Send input").click();
    await expect.poll(() => wallet.prompts, { timeout: 20_000 }).toHaveLength(1);
    await page.reload();
    await button("My wallet has nothing").waitFor();
    await button("Send input").click({ force: true });
    approve();
    await page.getByText("The dApp refused").waitFor();
    expect(wallet.prompts).toHaveLength(1);
  });

  test("a deposit is sent once past a failing RPC, and its voucher is executed only when that is mined", async () => {
    const { page, button, client, wallet, context } = alice;
    wallet.sent.length = 0;
    const balance = () => stack.chain.reader.getBalance({ address: client.account.address });
    const before = await balance();
    await page.getByLabel("Amount in ETH").fill("2.5");
    const outage = await failRpc(context, stack.info.rpc, "eth_getTransactionReceipt");
    await button("Deposit").dblclick();
    await page.getByText("The network is not answering").waitFor();
    await button("Deposit").click({ force: true });
    await outage.end();
    await page.getByText("did not keep the deposit").waitFor();
    expect(wallet.sent).toHaveLength(1);
    expect(await entry(alice, "Refund").innerText()).toContain("DEPOSIT_UNCLAIMED");
    expect(before - (await balance())).toBeGreaterThanOrEqual(parseEther("2.5"));

    await holdMining(stack);
    await openTab(alice, "Vouchers");
    async function executeAnd(replace: () => Promise<unknown>): Promise<void> {
      // A replacement is told from a transaction that the page has seen.
      const seen = page.waitForResponse((answer) =>
        /eth_getTransactionByHash/.test(answer.request().postData()),
      );
      await button("Execute", entry(alice, "Transfer of 2.5 ETH")).click();
      await seen;
      await replace();
      await stack.chain.control.mine({ blocks: 1 });
    }
    await executeAnd(wallet.cancel);
    await page.getByText("cancelled or replaced in your wallet").waitFor();
    expect(await page.getByText(/Executed|did not keep the deposit/).count()).toBe(0);
    await inspectScreen(alice, "voucher-cancelled");
    await executeAnd(wallet.speedUp);
    await page.getByText("Executed on chain").waitFor();
    expect(before - (await balance())).toBeLessThan(parseEther("0.05"));
    await stack.chain.control.setAutomine(true);

    await openTab(bob, "Vouchers");
    await bob.page.getByText("Executed", { exact: true }).waitFor();
    expect(await bob.button("Execute").count()).toBe(0);
  });

  describe("a rejected deposit", () => reclaimSuite(() => ({ stack, alice, bob })));

  test("no request left loopback, and no script failed", () => {
    expect([alice, bob].flatMap(({ outside, errors }) => [...outside(), ...errors])).toEqual([]);
  });
});
