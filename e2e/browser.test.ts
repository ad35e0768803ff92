import { createHash } from "node:crypto";
import jsQR from "jsqr";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findChromium, HOW_TO_GET_CHROMIUM, launchChromium } from "./support/chromium.js";
import { startTestStack } from "./support/stack.js";

const PROOF_TIMEOUT_MS = 240_000;
const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];
const AGREEMENT = "We agree to water the plants.";

// In CI the tests run regardless, and fail at the launch.
const shouldRun = findChromium() !== undefined || Boolean(process.env.CI);
if (!shouldRun) {
  // Not console.warn, whose output the runner may hide when no test ran.
  process.stderr.write(`\nThe browser test is skipped: Chromium was not found. ${HOW_TO_GET_CHROMIUM}\n\n`);
}

// One visit, told in order, since a real proof is too slow to make for each test.
describe.runIf(shouldRun)("a new visitor in Chromium", () => {
  const requested: URL[] = [];
  const errors: string[] = [];
  let browser: Browser;
  let stack: Awaited<ReturnType<typeof startTestStack>>;
  let page: Page;
  let wallet: FrameLocator;

  beforeAll(async () => {
    browser = await launchChromium();
    stack = await startTestStack();
    const context = await browser.newContext({ viewport: { width: 1200, height: 900 } });
    context.setDefaultTimeout(60_000);
    context.on("request", (request) => requested.push(new URL(request.url())));
    context.on("weberror", (error) => errors.push(error.error().message));
    context.on("console", (message) => {
      if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
    });
    page = await context.newPage();
    wallet = page.frameLocator("iframe[title='Development wallet']");
    await page.goto(stack.info.frontend);
  });

  afterAll(async () => {
    await browser?.close();
    await stack?.stop();
  });

  const button = (name: string, scope: Page | FrameLocator = page): Locator =>
    scope.getByRole("button", { name });

  test("sees the policy, and nothing to sign", async () => {
    expect(await page.locator(".veilgate-criteria").innerText()).toContain("18 or older");
    expect(await button("Sign document").count()).toBe(0);
  });

  test("connects, and is shown a QR code that holds the link", async () => {
    await button("Connect wallet").click();
    await button("Development account").click();
    await page.locator("onboard-v2 section").first().waitFor({ state: "hidden" });
    const link = await page.getByRole("link", { name: "Open the web wallet" }).getAttribute("href");
    const { data, width, height } = PNG.sync.read(
      await page.getByRole("img", { name: "QR code" }).screenshot(),
    );
    expect(link).toMatch(/^https:\/\/wallet\.privado\.id\/#/);
    expect(jsQR(new Uint8ClampedArray(data), width, height)?.data).toBe(link);
  });

  test("fits a screen of 360 px", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await page.locator("html").evaluate((root) => root.scrollWidth)).toBe(360);
    await page.setViewportSize({ width: 1200, height: 900 });
  });

  test("gets a credential, proves, and is admitted", async () => {
    await button("Get credential", wallet).click();
    expect(await wallet.getByRole("article").innerText()).toContain("birthday");
    await button("Prove", wallet).click();
    const admitted = page.getByText("Admitted until").locator("time");
    const until = await admitted.getAttribute("datetime", { timeout: PROOF_TIMEOUT_MS });
    expect(Date.parse(until ?? "")).toBeGreaterThan(Date.now());
  });

  test("signs a text, and sees its notice validated on chain", async () => {
    await page.getByLabel("Or type the text").fill(AGREEMENT);
    await button("Sign document").click();
    await page.getByText("Signed, and validated on chain").waitFor();
    expect(await page.getByRole("list", { name: "Signatures" }).innerText()).toContain("(you)");
    const hash = createHash("sha256").update(AGREEMENT).digest("hex");
    expect(await page.locator(".document").innerText()).toContain(hash);
  });

  test("is still admitted after a reload, and can't sign the same bytes again as a file", async () => {
    await page.reload();
    const file = { name: "agreement.txt", mimeType: "text/plain", buffer: Buffer.from(AGREEMENT) };
    await page.getByLabel("Choose a file").setInputFiles(file);
    await button("Sign document").click();
    expect(await page.locator(".panel").getByRole("alert").innerText()).toMatch(/refused: .*already/i);
  });

  test("made no request outside loopback, and met no error", () => {
    const fetched = requested.filter(({ protocol }) => protocol !== "data:" && protocol !== "blob:");
    expect(fetched.map(({ pathname }) => pathname)).toContain("/api/scan");
    expect(fetched.filter(({ hostname }) => !LOOPBACK.includes(hostname)).map(String)).toEqual([]);
    expect(errors).toEqual([]);
  });
});
