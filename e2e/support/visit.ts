import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { AxeResults } from "axe-core";
import type {
  Browser,
  BrowserContext,
  BrowserContextOptions,
  Frame,
  FrameLocator,
  Locator,
  Page,
} from "playwright-core";
import { expect } from "vitest";
import { findChromium, HOW_TO_GET_CHROMIUM } from "./chromium.js";

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

/** In CI the browser tests run regardless, and fail at the launch. */
export const shouldRun = findChromium() !== undefined || Boolean(process.env.CI);
if (!shouldRun) {
  // Not console.warn, whose output the runner may hide when no test ran.
  process.stderr.write(`\nThe browser test is skipped: Chromium was not found. ${HOW_TO_GET_CHROMIUM}\n\n`);
}

export interface VisitOptions extends BrowserContextOptions {
  /** Runs before the page opens, to add scripts, listeners and routes. Its routes come before the guard's. */
  prepare?(context: BrowserContext): unknown;
}

export interface Visit {
  page: Page;
  context: BrowserContext;
  /** The development wallet's frame. */
  phone: FrameLocator;
  button(name: string | RegExp, scope?: Page | FrameLocator | Locator): Locator;
  /** Connects a wallet, by default the development account, and waits for the picker to close. */
  connect(wallet?: string): Promise<void>;
  /** The requests and sockets that tried to leave loopback, and were stopped. */
  outside(): string[];
  /** The errors that no script caught. */
  errors: string[];
  /** What axe finds serious or critical in this page or another, frames aside, or in a frame; with the elements at fault. */
  violations(scope?: Page | Frame): Promise<string[]>;
  close(): Promise<void>;
}

/** Opens a page as a new visitor, with a storage and so a development account of their own. */
export async function visit(browser: Browser, url: string, options: VisitOptions = {}): Promise<Visit> {
  const { prepare, ...contextOptions } = options;
  const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...contextOptions });
  context.setDefaultTimeout(60_000);
  const errors: string[] = [];
  context.on("weberror", (error) => errors.push(error.error().message));
  const outside = await keepOnLoopback(context);
  await prepare?.(context);
  const page = await context.newPage();
  await page.goto(url);

  const button: Visit["button"] = (name, scope = page) => scope.getByRole("button", { name });
  return {
    page,
    context,
    phone: page.frameLocator("iframe[title='Development wallet']"),
    button,
    async connect(wallet = "Development account") {
      const picker = page.getByRole("dialog", { name: "Choose a wallet" });
      await button("Connect wallet").first().click();
      await button(wallet, picker).click();
      await picker.waitFor({ state: "hidden" });
    },
    outside: () => [...outside],
    errors,
    violations: (scope = page) => findViolations(scope),
    async close() {
      // A page that polls keeps starting handlers, and one that outlives its context throws where nobody listens.
      for (const open of context.pages()) await open.close();
      await context.unrouteAll({ behavior: "ignoreErrors" });
      await context.close();
    },
  };
}

export async function saveScreenshot(page: Page, name: string): Promise<void> {
  const folder = process.env.VEILGATE_SCREENSHOTS;
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
}

/** Checks a screen in both themes, and at 360 px. */
export async function inspectScreen({ page, violations }: Visit, name: string): Promise<void> {
  for (const [colorScheme, width] of [
    ["dark", 360],
    ["light", 1200],
  ] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 900 });
    await saveScreenshot(page, `${name}-${colorScheme}`);
    expect(await page.locator("html").evaluate((root) => root.scrollWidth), name).toBe(width);
    expect(await violations(), name).toEqual([]);
  }
}

async function keepOnLoopback(context: BrowserContext): Promise<string[]> {
  const stopped: string[] = [];
  const isOutside = ({ protocol, hostname }: URL): boolean =>
    /^(http|ws)s?:$/.test(protocol) && !LOOPBACK.includes(hostname);
  await context.route(isOutside, (route) => {
    stopped.push(route.request().url());
    return route.abort();
  });
  await context.routeWebSocket(isOutside, (socket) => {
    stopped.push(socket.url());
    return socket.close();
  });
  return stopped;
}

async function findViolations(page: Page | Frame): Promise<string[]> {
  if (await page.evaluate("typeof axe === 'undefined'"))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate<AxeResults>(
    "axe.run({ iframes: false, resultTypes: ['violations'] })",
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(
      ({ id, help, nodes }) => `${id}: ${help} (${nodes.map(({ target }) => target.join(" ")).join(", ")})`,
    );
}
