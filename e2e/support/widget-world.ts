import path from "node:path";
import type { LocalStack, LocalStackOptions } from "@veilgate/devnet";
import { startGateway } from "@veilgate/server";
import type { Browser } from "playwright-core";
import { hexToString } from "viem";
import { build, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./chromium.js";
import { cache } from "./databases.js";
import { AGE, scratchFolder } from "./projects.js";
import { checkout, startTestStack } from "./stack.js";
import { type Visit, type VisitOptions, visit } from "./visit.js";

export const AML = {
  context: "https://veilgate.example/contexts/kyc-aml-v1.jsonld",
  type: "KYCAMLCredential",
};
export const SESSION_SECONDS = 120;

/** Runs in the page. It lets a test make the development account behave as an extension may. */
function unsettleWallet(holder: string) {
  if (location.protocol !== "http:") return;
  const key = "veilgate.development-holder";
  if (!localStorage.getItem(key)) localStorage.setItem(key, holder);
  const listeners = {};
  const emit = (name, value) => listeners[name]?.(value);
  const wallet = {
    refuses: false,
    chainId: undefined,
    moveTo(chainId) {
      wallet.chainId = chainId;
      emit("chainChanged", chainId);
    },
    become(name, address) {
      localStorage.setItem(key, name);
      emit("accountsChanged", [address]);
    },
  };
  Object.assign(window, { wallet });
  addEventListener("eip6963:announceProvider", ({ detail: { provider } }) => {
    provider.honest ??= provider.request;
    provider.on = (name, listener) => Object.assign(listeners, { [name]: listener });
    provider.request = async (call) => {
      const signs = ["eth_sendTransaction", "personal_sign"].includes(call.method);
      if (signs) await window.noteAsked(call.method);
      if (signs && wallet.refuses) throw Object.assign(new Error("User rejected."), { code: 4001 });
      if (call.method === "wallet_switchEthereumChain") wallet.moveTo(call.params[0].chainId);
      return (call.method === "eth_chainId" && wallet.chainId) || provider.honest(call);
    };
  });
}

/** The sample's stack with simulated proofs, its gateway, a Vite app and Chromium, for the tests of one file. `changes` can give the stack other options. */
export function useWidgetWorld(changes: () => Promise<Partial<LocalStackOptions>> = async () => ({})) {
  let stack: LocalStack;
  let browser: Browser;
  let viteUrl: string;
  let gateway: string;
  const gatewayClock = { ahead: 0 };
  const stops: (() => Promise<unknown>)[] = [];

  beforeAll(async () => {
    stack = await startTestStack({ simulate: true, policy: "signer", epochLength: 3n, ...(await changes()) });
    stops.push(stack.stop);
    const vite = {
      root: path.join(checkout, "e2e/browser/vite-app"),
      configFile: false as const,
      logLevel: "error" as const,
      // Only React's development build runs Strict Mode's checks.
      define: { "process.env.NODE_ENV": '"development"' },
      resolve: { dedupe: ["react"] },
      build: { outDir: await scratchFolder(), emptyOutDir: false },
      preview: { host: "127.0.0.1", port: 0 },
    };
    await build(vite);
    const server = await preview(vite);
    stops.push(() => server.close());
    viteUrl = new URL(server.resolvedUrls?.local[0] ?? "").origin;
    const settings = await stack.gatewaySettings(await scratchFolder());
    const started = await startGateway(
      {
        ...settings,
        PORT: "0",
        VEILGATE_WORKERS: "1",
        VEILGATE_ORIGINS: `${settings.VEILGATE_ORIGINS},${viteUrl}`,
        VEILGATE_SESSION_SECONDS: String(SESSION_SECONDS),
        VEILGATE_REQUESTS_PER_MINUTE: "0",
        VEILGATE_SESSIONS_PER_MINUTE: "0",
      },
      { cache, clock: () => Date.now() + gatewayClock.ahead * 1000, log: { write() {} } },
    );
    stops.push(started.stop);
    gateway = started.url;
    stack.announceGateway(gateway);
    browser = await launchChromium();
    stops.push(() => browser.close());
  });
  afterAll(async () => {
    for (const stop of stops.toReversed()) await stop();
  });

  async function open(url: string, options: VisitOptions) {
    const opened = await visit(browser, url, options);
    opened.context.setDefaultTimeout(30_000);
    onTestFinished(async () => {
      await opened.close();
      expect([opened.outside(), opened.errors]).toEqual([[], []]);
    });
    return { ...opened, ...widgetOf(opened) };
  }

  return {
    get stack() {
      return stack;
    },
    get gateway() {
      return gateway;
    },
    get viteUrl() {
      return viteUrl;
    },
    gatewayClock,
    open,
    /** A development wallet that already holds both sample credentials, or only that of its age. */
    async holder(name: string, aml?: Record<string, string>) {
      await stack.people.issue({ holder: name, ...AGE, fields: { birthday: "19960424" } });
      if (aml) await stack.people.issue({ holder: name, ...AML, fields: aml });
      return stack.people.holder(name);
    },
    /** The sample dApp, for a holder's account, guarded by `policy`. */
    async dapp(holder: string, policy: string, options: VisitOptions = {}) {
      const asked: string[] = [];
      const opened = await open(stack.info.frontend, {
        ...options,
        async prepare(context) {
          await context.exposeFunction("noteAsked", (method) => asked.push(method));
          await context.addInitScript(unsettleWallet, holder);
          await context.route(`${stack.info.frontend.replace(/\/$/, "")}/settings.json`, async (route) =>
            route.fulfill({ json: { ...(await (await route.fetch()).json()), policy } }),
          );
          await options.prepare?.(context);
        },
      });
      return { ...opened, asked };
    },
    /** The Vite app, with these props for the provider and for the gate or a card. */
    async viteApp(
      holder: string,
      props: { deployment?: object; provider?: object; gate?: object; card?: object },
      options: VisitOptions = {},
    ) {
      const wallet = await stack.people.holder(holder);
      const reports = [];
      const asked: string[] = [];
      const { chainId, rpc, rollupRpc, inspect, contracts, verifierDid, wallets } = stack.info;
      const deployment = {
        chainId,
        rpc,
        rollupRpc,
        inspect,
        contracts,
        verifierDid,
        gateway,
        wallets,
        ...props.deployment,
      };
      const given = { ...props, provider: { deployment, ...props.provider }, address: wallet.address };
      const opened = await open(viteUrl, {
        async prepare(context) {
          await context.exposeFunction("report", (report) => reports.push(report));
          await context.exposeFunction("walletRequest", (call) => {
            if (call.method !== "eth_chainId") asked.push(call.method);
            return call.method === "personal_sign"
              ? wallet.signMessage(hexToString(call.params[0]))
              : wallet.client.request(call);
          });
          await context.addInitScript((value) => Object.assign(window, { given: value }), given);
          await options.prepare?.(context);
        },
      });
      return { ...opened, reports, asked };
    },
  };
}

function widgetOf({ page, button }: Visit) {
  const widget = page.locator(".veilgate");
  const reach = (step: string) => page.locator(`.veilgate[data-step="${step}"]`).waitFor();
  return {
    widget,
    reach,
    see: (text: string | RegExp) => widget.getByText(text).first().waitFor(),
    /** The link on show, once the widget is at that step. */
    async link(step: string) {
      await reach(step);
      return (await widget.getByRole("link", { name: "Open the app" }).getAttribute("href")) ?? "";
    },
    async haveCredentials() {
      await reach("credentials");
      for (let left = await button("I have it").count(); left > 0; left--) {
        await button("I have it")
          .nth(left - 1)
          .click();
        await button("I have it")
          .nth(left - 1)
          .waitFor({ state: "detached" });
      }
    },
  };
}
