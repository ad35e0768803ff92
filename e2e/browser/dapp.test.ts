import type { LocalStack } from "@veilgate/devnet";
import { createGateClient } from "@veilgate/on-chain-verification";
import { encodeReport, type SigningClient, sendInput } from "@veilgate/protocol";
import type { Browser, Locator, Route } from "playwright-core";
import { encodeFunctionData, parseAbi, parseEther, sha256, stringToHex } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { outcome } from "../support/dapp.js";
import { startTestStack } from "../support/stack.js";
import { shouldRun, type Visit, visit } from "../support/visit.js";
import { reclaimSuite } from "./reclaim.suite.js";

// One story on one stack: the console lists what the documents page did.

const AGREEMENT = "We agree to water the plants.";
const MARKUP = '<img src="https://outside.example/x"><b>Lease</b>';
const VERIFIED = "Completed, and verified on chain";
const registerAbi = parseAbi(["function registerDocument(bytes32, string, address[])"]);

type Person = Visit & { client: SigningClient };

describe.runIf(shouldRun)("the sample dApp in Chromium", () => {
  let browser: Browser;
  let stack: LocalStack;
  let alice: Person;
  let bob: Person;

  async function admitted(name: string): Promise<Person> {
    const { client, address } = await stack.people.holder(name);
    const gate = createGateClient(stack.owner, stack.info.contracts.gate);
    await outcome(stack, gate.grant(stack.info.policy, address));
    const localStorage = [{ name: "veilgate.development-holder", value: name }];
    const person = await visit(browser, `${stack.info.frontend}/documents/`, {
      storageState: { cookies: [], origins: [{ origin: stack.info.frontend, localStorage }] },
    });
    person.context.setDefaultTimeout(20_000);
    await person.connect();
    return { ...person, client };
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

  async function expectUsable({ page, violations }: Visit): Promise<void> {
    expect(await violations()).toEqual([]);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await violations()).toEqual([]);
    expect(await page.locator("html").evaluate((root) => root.scrollWidth)).toBe(360);
    await page.emulateMedia({ colorScheme: "light" });
    await page.setViewportSize({ width: 1200, height: 900 });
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

  test("an owner registers a text and signs at once, and markup in its title stays text", async () => {
    const { page, button } = alice;
    const [own, other] = [alice, bob].map(({ client }) => client.account.address);
    expect(await page.getByLabel("Signers").inputValue()).toBe(own);
    await page.getByLabel("Title").fill(MARKUP);
    await page.getByLabel("Or type the text").fill(AGREEMENT);
    await page.getByLabel("Signers").fill(`${own}\nbob`);
    await button("Register document").click();
    await page.getByText("Line 2 is not a valid address").waitFor();

    await page.getByLabel("Signers").fill(`${own}\n${other}\n`);
    await button("Register document").click();
    await sign(alice).click();
    await entry(alice, MARKUP).getByText("Awaiting 1 signature").waitFor();
    expect(await page.locator("article :is(img, b)").count()).toBe(0);
  });

  test("a signer's wrong file is refused", async () => {
    await bob.page.getByLabel("Your copy, as a file").setInputFiles(fileOf(`${AGREEMENT} And pay.`));
    await bob.page.getByText("This is not the registered document").waitFor();
    expect(await sign(bob).isDisabled()).toBe(true);
    await expectUsable(bob);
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

  test("documents are paged, newest first", async () => {
    const { client, page, button } = bob;
    for (let count = 1; count <= 20; count++) {
      const args = [sha256(stringToHex(`${count}`)), `Draft ${count}`, [client.account.address]] as const;
      await sendInput(client, stack.info.contracts, encodeFunctionData({ abi: registerAbi, args }));
    }
    await page.getByText("1–20 of 21").waitFor();
    expect(await page.locator("article h3").first().innerText()).toBe("Draft 20");
    await button("Older").click();
    await page.getByText("21–21 of 21").waitFor();
    expect(await page.locator("article h3").allInnerTexts()).toEqual([MARKUP]);
  });

  test("without a wallet, the console pages, decodes, validates and inspects", async () => {
    await bob.button("Disconnect").click();
    const { page, button } = bob;
    await page.getByRole("link", { name: "Console" }).click();
    expect(await entry(bob, "registerDocument").innerText()).toContain("Draft 20");
    await page.getByRole("tab", { name: "Inputs" }).press("ArrowRight");
    for (const first of [11, 21]) {
      await button("Older").click();
      await page.getByText(`${first}–`).waitFor();
    }
    await button("Validate", entry(bob, "DocumentCompleted")).click();
    await page.getByText("Valid on chain").waitFor();
    await button("Inspect").click();
    await page.getByText('"name": "adult"').waitFor();
  });

  test("an input is sent as text or hex, and markup in it or in a report stays text", async () => {
    const { page, button } = alice;
    await page.getByRole("link", { name: "Console" }).click();
    await page.getByLabel("Payload").fill(MARKUP);
    await button("Send input").click();
    await page.getByText("The dApp refused").waitFor();
    expect(await entry(alice, "Text").innerText()).toContain(MARKUP);
    expect(await page.locator("article :is(img, b)").count()).toBe(0);

    await page.getByRole("radio", { name: "Hex" }).check();
    await page.getByLabel("Payload").fill("0x00ff");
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

  test("a refunded deposit is executed on chain, and the balance comes back", async () => {
    const { page, button, client } = alice;
    const balance = () => stack.chain.reader.getBalance({ address: client.account.address });
    const before = await balance();
    await page.getByLabel("Amount in ETH").fill("2.5");
    await button("Deposit").click();
    expect(await entry(alice, "Refund").innerText()).toContain("DEPOSIT_UNCLAIMED");
    expect(before - (await balance())).toBeGreaterThanOrEqual(parseEther("2.5"));
    const { total } = await stack.rollup.list("Inputs", {});
    await stack.rollup.waitForOutputs(BigInt(total - 1));

    await openTab(alice, "Vouchers");
    await button("Execute", entry(alice, "Transfer of 2.5 ETH")).click();
    await page.getByText("Executed on chain").waitFor();
    expect(before - (await balance())).toBeLessThan(parseEther("0.01"));
    await expectUsable(alice);

    await openTab(bob, "Vouchers");
    await bob.page.getByText("Executed", { exact: true }).waitFor();
    expect(await bob.button("Execute").count()).toBe(0);
  });

  describe("a rejected deposit", () => reclaimSuite(() => ({ stack, alice, bob })));

  test("no request left loopback, and no script failed", () => {
    expect([alice, bob].flatMap(({ outside, errors }) => [...outside(), ...errors])).toEqual([]);
  });
});
