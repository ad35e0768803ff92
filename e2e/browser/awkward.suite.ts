import { expect, onTestFinished, test, vi } from "vitest";
import { holdMining } from "../support/pending.js";
import { SESSION_SECONDS } from "../support/widget-world.js";

/** The sample admits for a day. */
const NEAR_THE_END_MS = 23 * 3_600_000;

export function awkwardSuite(world) {
  async function arrive(name, policy, options = {}) {
    const wallet = await world.holder(name);
    const visitor = await world.dapp(name, policy, options);
    await visitor.connect();
    await visitor.haveCredentials();
    return { ...visitor, wallet };
  }

  test("a phone gets a link; a reload resumes; an expired code renews; an admission about to expire is renewed", async () => {
    const phone = { isMobile: true, hasTouch: true, viewport: { width: 360, height: 740 } };
    const { page, widget, wallet, button, link, see, asked } = await arrive("phoned", "sign-in", phone);
    await page.evaluate("wallet.refuses = true");
    await button("Sign and continue").click();
    await see("You declined in your wallet");
    await page.evaluate("wallet.refuses = false");
    await button("Sign and continue").click();
    const first = await link("off-chain");
    const code = widget.getByRole("img", { name: "QR code" });
    expect(await code.isVisible()).toBe(false);
    await button("Show a QR code").click();
    await code.waitFor();

    await page.reload();
    expect(await link("off-chain")).toBe(first);

    onTestFinished(() => void Object.assign(world.gatewayClock, { ahead: 0 }));
    world.gatewayClock.ahead = SESSION_SECONDS + 1;
    await see("The last code expired. This is a new one.");
    world.gatewayClock.ahead = 0;
    await expect(wallet.scan(first)).rejects.toThrow();
    await wallet.scan(await link("off-chain"));
    await see("Admitted until");
    // Neither the reload nor the new code asked for another.
    expect(asked).toEqual(["personal_sign", "personal_sign"]);

    const until = () => widget.locator("time").getAttribute("datetime");
    const end = await until();
    await page.clock.setSystemTime(Date.now() + NEAR_THE_END_MS);
    await see("Your admission is about to expire.");
    await button("Renew it").click();
    await button("Sign and continue").click();
    const renewal = await link("off-chain");
    expect(await widget.getAttribute("data-status")).toBe("admitted");
    await wallet.scan(renewal);
    expect(Date.parse(await until())).toBeGreaterThan(Date.parse(end));
  });

  test("the wrong network, a refused transaction and reloads on the way cost one admission", async () => {
    const { page, widget, wallet, button, link, see, asked } = await arrive("careful", "adult");
    const { control } = world.stack.chain;
    await page.evaluate("wallet.refuses = true; wallet.moveTo('0x1')");
    await see("Your wallet is on chain 1, and this dApp is on chain");
    await wallet.scan(await link("on-chain"));
    await see("One transaction is left");
    expect(asked).toEqual([]);
    await button("Switch network").click();
    await see("You declined in your wallet");

    // A reload can't know that the wallet has stopped asking, so it leaves the next try to the visitor.
    await page.reload();
    await button("Ask for admission").waitFor();
    await holdMining(world.stack);
    await button("Ask for admission").click();
    await see("Submitted. Waiting");
    await page.reload();
    await see("Submitted. Waiting");

    const stages = [];
    await page.exposeFunction("noteStage", (stage) => stages.at(-1) === stage || stages.push(stage));
    await widget.evaluate((section) => {
      const note = () =>
        window.noteStage(section.querySelector("[aria-label='Your admission'] [aria-current]")?.textContent);
      new MutationObserver(note).observe(section, { subtree: true, childList: true, attributes: true });
    });
    onTestFinished(() => world.stack.setFinalityDelay(0));
    // Each stage is held until the page has shown it: the first by finality, the second by its unmined claim.
    world.stack.setFinalityDelay(3600);
    await control.mine({ blocks: 1 });
    await see("Awaiting finality, which");
    world.stack.setFinalityDelay(0);
    await see("You can use the dApp now.");
    await control.setAutomine(true);
    await control.mine({ blocks: 1 });
    await see("Your admission is provable on chain.");
    expect(stages).toEqual(["Awaiting finality", "Admitted", "Provable"]);
    expect(asked).toEqual(["eth_sendTransaction", "eth_sendTransaction"]);

    await page.clock.setSystemTime(Date.now() + NEAR_THE_END_MS);
    await see(/about to expire.*until the operator reopens/);
    expect(await button("Renew it").count()).toBe(0);
  });

  test("no click loses the focus; a second tab needs no second proof; the admitted outlast the gateway", async () => {
    const wallet = await world.holder("tabbed");
    const failed = {
      status: 502,
      headers: { "access-control-allow-origin": "*" },
      json: { code: "RELAY_FAILED", message: "The relayer has run out of funds." },
    };
    const { page, context, button, link, see, asked } = await world.viteApp(
      "tabbed",
      { gate: { policy: "sign-in", enrolUrls: { KYCAgeCredential: "https://issuer.example/start" } } },
      { prepare: (context) => context.route(/\/relay$/, (route) => route.fulfill(failed)) },
    );
    async function press(name: string) {
      await button(name).press("Enter");
      await button(name).waitFor({ state: "detached" });
      await page.locator(".veilgate :focus").waitFor();
    }
    for (const name of [
      "Get it",
      "Back to the list",
      "I have it",
      "Back to my credentials",
      "I don't have it",
      "I have it",
      "Sign and continue",
    ])
      await press(name);
    await press("My wallet can't prove this");
    await press("Try proving again");
    await wallet.scan(await link("off-chain"));
    await see("Trying again is free");
    expect(asked).toEqual(["personal_sign"]);

    const second = await context.newPage();
    await second.goto(page.url());
    await button("Ask for admission", second).waitFor();
    await second.close();
    await press("Send it myself, and pay the gas");
    await page.getByText("Come in.").waitFor();
    expect(asked).toEqual(["personal_sign", "eth_sendTransaction"]);

    await context.route(`${world.gateway}/**`, (route) => route.abort("connectionrefused"));
    await page.reload();
    await page.getByText("Come in.").waitFor();
  });

  test("a lost connection, a proof from another address and a switched account each have a way on", async () => {
    const { page, context, button, link, see, reach, widget, violations } = await arrive(
      "first-account",
      "adult",
    );
    const other = await world.holder("second-account");
    const code = await link("on-chain");
    const isChain = ({ origin }) => origin === new URL(world.stack.info.rpc).origin;
    await context.route(isChain, (route) => route.abort("internetdisconnected"));
    expect(await widget.getByRole("alert").innerText()).toMatch(/is not answering\. Nothing is lost/);
    await context.unroute(isChain);
    await vi.waitUntil(async () => (await widget.getByRole("alert").count()) === 0, 20_000);
    expect(await link("on-chain")).toBe(code);

    await other.scan(code);
    await button("I sent it, and nothing happens").click();
    await see(`another address came from ${other.address}`);
    expect(await widget.getByRole("alert").count()).toBe(0);
    await page.evaluate(`wallet.refuses = true; wallet.become("second-account", "${other.address}")`);
    await see(/You switched from 0x.* to 0x/);
    await see("You declined in your wallet");
    expect(await violations()).toEqual([]);
    await page.evaluate("wallet.refuses = false");
    await button("Try again").click();
    await reach("done");
    expect((await world.stack.rollup.whitelistStatus(other.address)).admissions).toHaveLength(1);
  });
}
