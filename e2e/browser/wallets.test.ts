import { gzipSync } from "node:zlib";
import jsQR from "jsqr";
import type { Browser, BrowserContext } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { startTestStack } from "../support/stack.js";
import { shouldRun, type Visit, type VisitOptions, visit } from "../support/visit.js";
import { type MockRelay, mockRelay } from "./mock-relay.js";

const MAX_GZIPPED_BYTES = 220_000;
const MARKUP = "<img src=x onerror=alert(1)>";
const ALICE = "0x1111111111111111111111111111111111111111";
const BOB = "0x2222222222222222222222222222222222222222";

/** A wallet on chain 1 that knows no other, and refuses its first connection. */
const injectedWallet = `{
  const listeners = {};
  const known = ["0x1"];
  const wallet = (window.testWallet = { accounts: ["${ALICE}"], chainId: "0x1", asked: 0 });
  wallet.emit = (event) => listeners[event]?.();
  const provider = {
    on: (event, listener) => (listeners[event] = listener),
    removeListener: (event) => delete listeners[event],
    async request({ method, params }) {
      if (method === "eth_chainId") return wallet.chainId;
      if (method === "wallet_addEthereumChain") return void known.push(params[0].chainId);
      if (method === "wallet_switchEthereumChain") {
        if (!known.includes(params[0].chainId)) throw { code: 4902, message: "Unknown chain" };
        wallet.chainId = params[0].chainId;
        return wallet.emit("chainChanged");
      }
      if (method === "eth_requestAccounts" && ++wallet.asked === 1) throw { code: 4001, message: "No" };
      return wallet.accounts;
    },
  };
  const info = { rdns: "test.wallet", name: "${MARKUP}", icon: location.origin + "/tracker.png" };
  addEventListener("eip6963:requestProvider", () =>
    dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } })));
}`;

describe.runIf(shouldRun)("connecting a wallet in Chromium", () => {
  let browser: Browser;
  let stack: Awaited<ReturnType<typeof startTestStack>>;
  let visitor: Visit;

  beforeAll(async () => {
    browser = await launchChromium();
    stack = await startTestStack({
      simulate: true,
      variables: { VEILGATE_WALLETCONNECT_PROJECT_ID: "test" },
    });
  });

  afterEach(async () => {
    await visitor.close();
    expect(visitor.outside()).toEqual([]);
    expect(visitor.errors).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await stack?.stop();
  });

  async function open(path: string, prepare?: VisitOptions["prepare"]): Promise<Visit> {
    visitor = await visit(browser, stack.info.frontend + path, prepare && { prepare });
    visitor.context.setDefaultTimeout(20_000);
    return visitor;
  }

  const shows = (address: string): Promise<void> =>
    visitor.page.locator(`.account [title="${address}"]`).waitFor();

  function editSettings(edit: (settings: { deployment: object }) => object) {
    return (context: BrowserContext) =>
      context.route("**/settings.json", async (route) =>
        route.fulfill({ json: edit(await (await route.fetch()).json()) }),
      );
  }

  test("the gate page loads at most 220 kB of gzipped JavaScript before the first click", async () => {
    const scripts: Promise<Buffer>[] = [];
    const { page, button } = await open("/", (context) =>
      context.on("request", (request) => {
        if (request.resourceType() === "script")
          scripts.push(request.response().then((answer) => answer.body()));
      }),
    );
    await button("Connect wallet").waitFor();
    // The page polls, so the network is never idle for long. This waits until it has stopped asking for scripts.
    for (let seen = -1; seen < scripts.length; await page.waitForTimeout(1000)) seen = scripts.length;
    const inline = await Promise.all(page.frames().map((frame) => frame.locator("script").allTextContents()));
    const bodies = [...(await Promise.all(scripts)), inline.flat().join("")];
    const total = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
    process.stderr.write(`The gate page loads ${total} bytes of gzipped JavaScript.\n`);
    expect(scripts.length).toBeGreaterThan(1);
    expect(total).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
  });

  test("the account stays across pages and reloads, until it is disconnected", async () => {
    const { page, button, connect } = await open("/");
    await connect();
    const address = (await page.locator(".account code").getAttribute("title")) ?? "";
    await page.getByRole("link", { name: "Documents", exact: true }).click();
    await page.locator("nav [aria-current=page]", { hasText: "Documents" }).waitFor();
    expect(await page.title()).toMatch(/^Documents/);
    await shows(address);
    await page.reload();
    await shows(address);
    await button("Disconnect").click();
    await page.reload();
    await button("Connect wallet").click();
    await button("Development account").waitFor();
    expect(await button("Disconnect").count()).toBe(0);
  });

  test("an injected wallet is named as text, may refuse, and is followed", async () => {
    const { page, button, violations } = await open("/console/", (context) =>
      context.addInitScript(injectedWallet),
    );
    await button("Connect wallet").first().click();
    await button(MARKUP).click();
    expect(await button(MARKUP).locator("img").count()).toBe(0);
    expect(await page.getByRole("dialog").getByRole("alert").innerText()).toMatch(/^You declined to connect/);
    expect(await violations()).toEqual([]);

    await button(MARKUP).click();
    await shows(ALICE);
    await page.getByText("Your wallet is on chain 1,").waitFor();
    await button("Switch network").click();
    await button("Switch network").waitFor({ state: "detached" });
    await page.evaluate(`testWallet.accounts = ["${BOB}"]; testWallet.emit("accountsChanged")`);
    await shows(BOB);
    await page.evaluate(`testWallet.emit("disconnect")`);
    await button("Disconnect").waitFor({ state: "detached" });
  });

  test("without a project id there is no WalletConnect, and window.ethereum is listed", async () => {
    const { page, button } = await open("/", async (context) => {
      await editSettings((settings) => ({ ...settings, walletConnectProjectId: undefined }))(context);
      await context.addInitScript("window.ethereum = { request: async () => [] }");
    });
    await button("Connect wallet").click();
    await button("Development account").waitFor();
    const names = await page.getByRole("dialog").getByRole("listitem").allInnerTexts();
    expect(names).toEqual(["Development account", "Browser wallet"]);
    await page.keyboard.press("Escape");
    expect(await page.locator(":focus").innerText()).toBe("Connect wallet");
  });

  test("an enrolment URL that is not http(s) stops the page", async () => {
    const enrolUrls = { Age: "javascript:void(0)" };
    const { page } = await open(
      "/",
      editSettings((all) => ({ ...all, deployment: { ...all.deployment, enrolUrls } })),
    );
    await page.getByText("deployment.enrolUrls is missing or wrong").waitFor();
  });

  test("WalletConnect shows a QR code, cancels, pairs, and is restored after a reload", async () => {
    let relay!: MockRelay;
    const { page, button } = await open("/", async (context) => {
      relay = await mockRelay(context);
    });
    const pair = async (): Promise<string> => {
      await button("WalletConnect").click();
      return (
        (await page.getByRole("link", { name: "Open a wallet on this device" }).getAttribute("href")) ?? ""
      );
    };
    await button("Connect wallet").click();
    const cancelled = await pair();
    await button("Cancel").click();
    const uri = await pair();
    expect(uri).toMatch(/^wc:[\da-f]{64}@2\?/);
    expect(uri).not.toBe(cancelled);
    const code = PNG.sync.read(await page.getByRole("img", { name: "WalletConnect QR code" }).screenshot());
    expect(jsQR(new Uint8ClampedArray(code.data), code.width, code.height)?.data).toBe(uri);

    const chainId = `eip155:${stack.info.chainId}`;
    await relay.approve(uri, `${chainId}:${ALICE}`);
    await shows(ALICE);
    relay.send("wc_sessionEvent", {
      chainId,
      event: { name: "accountsChanged", data: [`${chainId}:${BOB}`] },
    });
    await shows(BOB);
    await page.reload();
    await button("Disconnect").click();
    await button("Connect wallet").waitFor();
  });
});
