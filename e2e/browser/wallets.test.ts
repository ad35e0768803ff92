import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import jsQR from "jsqr";
import type { Browser, BrowserContext } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { injectedWallet } from "../support/injected-wallet.js";
import { scratchFolder } from "../support/projects.js";
import { checkout, startTestStack } from "../support/stack.js";
import { inspectScreen, shouldRun, type Visit, type VisitOptions, visit } from "../support/visit.js";
import { type MockRelay, mockRelay } from "./mock-relay.js";

const MAX_GZIPPED_BYTES = 220_000;
const MARKUP = "<img src=x onerror=alert(1)>";
const ALICE = "0x1111111111111111111111111111111111111111";
const BOB = "0x2222222222222222222222222222222222222222";

/** Bundles WalletConnect as an operator does, into a folder of the test's. */
async function buildWalletConnect(): Promise<string> {
  const folder = await scratchFolder();
  const command = ["run", "build:walletconnect", "--", `--outdir=${folder}`];
  await promisify(execFile)("npm", command, { cwd: path.join(checkout, "frontend") });
  return path.join(folder, "wallet-connect.js");
}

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

  async function open(page: string, prepare?: VisitOptions["prepare"]): Promise<Visit> {
    visitor = await visit(browser, stack.info.frontend + page, prepare && { prepare });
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
    await page.addInitScript(`new MutationObserver(() => {
      if (/Connect (a |your )?wallet/.test(document.body?.textContent)) window.hasOffered = true;
    }).observe(document, { childList: true, subtree: true })`);
    await page.reload();
    await shows(address);
    expect(await page.evaluate("window.hasOffered")).toBeUndefined();
    await button("Disconnect").click();
    await page.reload();
    await button("Connect wallet").click();
    await button("Development account").waitFor();
    expect(await button("Disconnect").count()).toBe(0);
  });

  test("an injected wallet is named as text, may refuse, is followed, and is back once it is unlocked", async () => {
    const [alice, bob] = await Promise.all(["alice", "bob"].map((name) => stack.people.holder(name)));
    const wallet = injectedWallet([alice.client], { name: MARKUP, icon: "https://outside.example/x.png" });
    const { page, button } = await open("/console/", wallet.install);
    await wallet.moveTo(11_155_111);
    wallet.declines = true;
    await button("Connect wallet").first().click();
    await button(MARKUP).click();
    expect(await button(MARKUP).locator("img").count()).toBe(0);
    expect(await page.getByRole("dialog").getByRole("alert").innerText()).toMatch(/^You declined to connect/);
    await inspectScreen(visitor, "wallet-picker");

    wallet.declines = false;
    await button(MARKUP).click();
    await shows(alice.address);
    await page.getByText("Your wallet is on chain 11155111,").waitFor();
    await inspectScreen(visitor, "wrong-network");
    await button("Switch network").click();
    await button("Switch network").waitFor({ state: "detached" });
    expect(wallet.addedChains).toMatchObject([{ chainName: "Local chain", rpcUrls: [stack.info.rpc] }]);
    await wallet.switchTo(bob.client);
    await shows(bob.address);

    await wallet.lock();
    await button("Disconnect").waitFor({ state: "detached" });
    await wallet.unlock();
    await shows(bob.address);
    await wallet.lock();
    await page.reload();
    await button("Connect wallet").waitFor();
    await wallet.unlock();
    await shows(bob.address);
    expect(wallet.prompts).toEqual(["eth_requestAccounts", "eth_requestAccounts"]);
  });

  test("a tab that never connected starts again for a new local stack", async () => {
    let reads = 0;
    const { page, context } = await open("/", (context) =>
      context.on("response", (answer) => answer.url().endsWith("/settings.json") && reads++),
    );
    // The first read is the page's, and the second tells its watcher which stack this is.
    await expect.poll(() => reads, { timeout: 20_000 }).toBeGreaterThan(1);
    const reloaded = page.waitForEvent("load");
    await editSettings((all) => ({ ...all, deployment: { ...all.deployment, verifierDid: "did:new" } }))(
      context,
    );
    await reloaded;
  });

  test("on Sepolia, where accounts have ENS names, no name is looked up; on Polygon the coin is POL", async () => {
    const { client, address } = await stack.people.holder("alice");
    const wallet = injectedWallet([client]);
    let chainId = 11_155_111;
    const { page, connect } = await open("/console/", async (context) => {
      await wallet.install(context);
      await editSettings((all) => ({ ...all, deployment: { ...all.deployment, chainId } }))(context);
    });
    await wallet.moveTo(chainId);
    await connect("Test wallet");
    await page.getByLabel("Amount in ETH").waitFor();
    // web3-onboard would have looked by the time that it lets a second connection through.
    await visitor.button("Disconnect").click();
    await connect("Test wallet");
    await shows(address);
    chainId = 137;
    await wallet.moveTo(chainId);
    await page.reload();
    await page.getByLabel("Amount in POL").waitFor();
  });

  test("without a project id there is no WalletConnect, and an older extension is listed", async () => {
    const { page, button } = await open("/", async (context) => {
      await editSettings((settings) => ({ ...settings, walletConnectProjectId: undefined }))(context);
      await context.addInitScript("window.ethereum = { isMetaMask: true, request: async () => [] }");
    });
    await button("Connect wallet").click();
    await button("Development account").waitFor();
    const names = await page.getByRole("dialog").getByRole("listitem").allInnerTexts();
    expect(names).toEqual(["Development account", "MetaMask"]);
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

  test("the usual build has none of WalletConnect's code, and says so if the settings ask for it", async () => {
    const built = path.join(checkout, "frontend/out/_next");
    const scripts = readdirSync(built, { recursive: true }).filter((file) => file.endsWith(".js"));
    expect(
      scripts.filter((file) => readFileSync(path.join(built, file)).includes("wc_sessionPropose")),
    ).toEqual([]);
    const { page, button } = await open("/", (context) =>
      context.route("**/wallet-connect.js", (route) => route.fulfill({ status: 404 })),
    );
    await button("Connect wallet").click();
    await button("WalletConnect").click();
    await page.getByText("built without WalletConnect").waitFor();
  });

  test("WalletConnect shows a QR code, cancels, pairs, and is restored after a reload", async () => {
    let relay!: MockRelay;
    const { page, button } = await open("/", async (context) => {
      relay = await mockRelay(context);
      const script = await buildWalletConnect();
      expect(readFileSync(script).includes("wc_sessionPropose")).toBe(true);
      await context.route("**/wallet-connect.js", (route) => route.fulfill({ path: script }));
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
