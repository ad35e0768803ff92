import { connectLocalChain } from "@veilgate/devnet/internal";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { failRpc, injectedWallet } from "../support/injected-wallet.js";
import { inspectScreen, shouldRun, type Visit, visit } from "../support/visit.js";

const SECOND_POLICY = `
  named:
    validFor: 1d
    queries:
      - route: onChain
        query:
          allowedIssuers: ["\${VEILGATE_ISSUER_DID}"]
          context: https://veilgate.example/contexts/kyc-name-v1.jsonld
          type: KYCNameCredential
`;

/** `project` has a running `up`, on which Ada is admitted. Each test goes on from the one before. */
export function starterPageSuite(project) {
  describe.runIf(shouldRun)("the starter's page", () => {
    let browser: Awaited<ReturnType<typeof launchChromium>>;
    let ada: Visit;
    let wallet: ReturnType<typeof injectedWallet>;
    let accounts: Awaited<ReturnType<ReturnType<typeof connectLocalChain>["account"]>>[];
    const box = () => ada.page.getByLabel("Your message");
    const entry = (text: string) => ada.page.getByRole("article").getByText(text, { exact: true });

    beforeAll(async () => {
      const chain = connectLocalChain(project.stack().rpc);
      accounts = [await chain.account("holder/ada"), await chain.account("holder/stranger")];
      wallet = injectedWallet(accounts);
      browser = await launchChromium();
      ada = await visit(browser, project.stack().frontend, { prepare: wallet.install });
    });
    afterAll(() => browser?.close());

    test("loads web3-onboard only for a visitor who connects", async () => {
      const hasOnboard = () =>
        ada.page.evaluate(() =>
          performance.getEntriesByType("resource").some(({ name }) => /onboard/.test(name)),
        );
      await ada.button("Connect wallet").waitFor();
      expect(await hasOnboard()).toBe(false);
      await ada.button("Connect wallet").click();
      wallet.declines = true;
      await ada.button("Connect Test wallet").click();
      await ada.page.locator("header").getByRole("alert").waitFor();
      expect(await hasOnboard()).toBe(true);
      wallet.declines = false;
      await ada.button("Connect Test wallet").click();
      await box().waitFor();
    });

    test("keeps the wallet and the draft when a file is saved", async () => {
      await box().fill("Half a thought");
      await project.edit("frontend/src/guestbook.tsx", (text) => text.replace(/<h2>\w+</, "<h2>Signatures<"));
      await ada.page.getByRole("heading", { name: "Signatures" }).waitFor();
      expect(await box().inputValue()).toBe("Half a thought");
      const [widget, form] = await Promise.all(
        [".veilgate", ".post"].map((selector) => ada.page.locator(selector).boundingBox()),
      );
      expect(form.y - (widget.y + widget.height)).toBeGreaterThanOrEqual(16);
      await inspectScreen(ada, "starter");
    });

    test("keeps what is typed meanwhile, and takes no failed read for a failed post", async () => {
      const release = wallet.holdPrompts();
      await ada.button("Post").click();
      await ada.button("Posting…").waitFor();
      await box().fill("The next one");
      await box().press("Enter");
      const outage = await failRpc(ada.context, project.stack().rollupRpc);
      release();
      await vi.waitFor(() => expect(outage.refused).toBeGreaterThan(0), 30_000);
      await outage.end();
      await entry("Half a thought").waitFor();
      await ada.button(/^Post$/).waitFor();
      expect(await box().inputValue()).toBe("The next one");
      expect([await ada.page.locator(".post [role=alert]").count(), wallet.sent.length]).toEqual([0, 1]);
    });

    test("follows a switch of the account, and a wallet that locks and is unlocked", async () => {
      await wallet.switchTo(accounts[1]);
      await box().waitFor({ state: "hidden" });
      await wallet.switchTo(accounts[0]);
      await box().waitFor();
      await wallet.lock();
      await ada.button("Connect Test wallet").waitFor();
      await wallet.unlock();
      await box().waitFor();
    });

    test("doesn't say that nobody has posted while the node hangs or refuses", async () => {
      const { page, context } = ada;
      const { inspect } = project.stack();
      const held = [];
      await context.route(inspect, (route) =>
        route.request().postData() === "entries" ? held.push(route) : route.fallback(),
      );
      await page.reload();
      await vi.waitFor(() => expect(held).not.toEqual([]), 30_000);
      expect(await page.locator(".entries p").allInnerTexts()).toEqual(["Reading the entries…"]);
      await context.unroute(inspect);
      // The backend's own refusal of a query that it doesn't know.
      await context.route(inspect, (route) =>
        route.continue({ postData: route.request().postData().replace("entries", "unknown") }),
      );
      await page.reload();
      await page.locator(".entries").getByText("The backend gave no entries").waitFor();
      expect(await page.getByText("Nobody has posted").count()).toBe(0);
      await context.unroute(inspect);
      await box().waitFor();
    });

    test("starts again with a restarted stack, which a second policy doesn't take over", async () => {
      const undo = await project.edit("veilgate.yaml", (text) => text + SECOND_POLICY);
      await project.stopUp();
      await ada.page.getByRole("dialog").getByText("The local stack is not answering").waitFor();
      expect(await project.startUp()).toMatch(/Guarding policy +adult\n/);
      await ada.page.getByText("Nobody has posted yet.").waitFor();
      await ada.page.getByText("18 or older").first().waitFor();
      expect([await box().count(), await ada.page.getByRole("dialog").count()]).toEqual([0, 0]);
      await undo();

      await project.edit("frontend/src/guestbook.tsx", (text) => text.replace("Signatures", "Live again"));
      await ada.page.getByRole("heading", { name: "Live again" }).waitFor();
      await ada.button("Disconnect").click();
      await ada.button("Connect Test wallet").waitFor();
      await ada.page.reload();
      await ada.button("Connect wallet").waitFor();
      expect([...ada.errors, ...ada.outside()]).toEqual([]);
    });
  });
}
