import { readFileSync } from "node:fs";
import path from "node:path";
import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { englishText, GateView, VeilgateProvider } from "@veilgate/react";
import { createElement as h } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { checkout } from "../support/stack.js";
import { saveScreenshot, shouldRun, visit } from "../support/visit.js";

const NOW = 1_800_000_000;
const address = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const links = linksToUri("https://dapp.example/requests/adult");
const query = { type: "KYCAgeCredential", credentialSubject: { birthday: { $lt: 20080101 } } };
const criteria = ["onChain", "offChain"].map((route) => ({
  id: 1,
  subjectTitle: "18 or older",
  query,
  route,
}));
const credential = {
  key: "age",
  type: query.type,
  titles: ["18 or older"],
  enrolUrl: "https://issuer.example/enrol/age",
};
const problem = (code: string, message: string) => ({ problem: { code, message } });
const scanning = {
  scanning: links,
  wallets: ["Privado ID", "Billions"].map((name) => ({ name, link: links.universalLink })),
};
const enrolling = (enrolment: object) => ({
  step: "credentials",
  enrolment: { ...credential, ...enrolment },
});
const onChain = {
  step: "on-chain",
  cost: { gas: 1e6, wei: "1100000000000000", transactions: 1, isAffordable: false },
};
const admission = { step: "admission", status: "proved", canAdmit: true };
const done = { step: "done", status: "admitted", expiresAt: NOW };

const screens = {
  loading: { status: "loading" },
  connect: { status: "disconnected", step: "connect" },
  credentials: {
    step: "credentials",
    credentials: [credential, { ...credential, key: "held", isHeld: true }],
  },
  cannotProve: {
    step: "credentials",
    credentials: [{ ...credential, isHeld: true }],
    ...problem("CANNOT_PROVE", "Your wallet could not prove “18 or older”."),
  },
  enrolment: { ...enrolling({ status: "pending", links }), ...scanning },
  check: enrolling({ status: "checking", checkUrl: "https://check.example" }),
  external: enrolling({ status: "external" }),
  issuerDown: {
    ...enrolling({ status: "unavailable" }),
    withheld: "issuer-down",
    ...problem("ISSUER_UNAVAILABLE", "The issuer is not answering."),
  },
  earlierProfile: {
    ...enrolling({ status: "approved", toEarlierProfile: true }),
    withheld: "earlier-profile",
  },
  signature: { step: "off-chain", wrongChainId: 1, switchedFrom: address },
  offChain: { step: "off-chain", ...scanning, isRenewed: true },
  signIn: { ...onChain, ...scanning, signIn: "asked" },
  request: { ...onChain, ...scanning, signIn: "done", otherSender: address },
  shownBefore: { ...onChain, withheld: "shown-before" },
  unmined: { ...admission, canAdmit: false, payer: "visitor", withheld: "unmined" },
  relayerFailed: {
    ...admission,
    payer: "relayer",
    canPay: true,
    ...problem("RELAY_FAILED", "The relayer has run out of funds."),
  },
  finality: {
    step: "admission",
    status: "admitting",
    stage: "finality",
    isReconnecting: true,
    ...problem("NODE_UNAVAILABLE", "The rollup node is not answering."),
  },
  admitted: { ...done, stage: "admitted", expiring: { canRenew: true } },
  expiring: { ...done, stage: "provable", expiring: { canRenew: false } },
  revoked: { status: "revoked", provableAt: NOW, needsRoll: true },
  banned: { status: "banned" },
  replaced: {
    isClosed: true,
    isPageOutdated: true,
    ...problem("GATE_REPLACED", "This dApp has moved to a new gate."),
  },
};

/** Longer than any real translation, with a word that is wider than a phone. */
function lengthen(words: unknown): unknown {
  if (typeof words === "string") return `${words} Identitätsnachweisüberprüfungsvorgangsbestätigung`;
  if (typeof words === "function") return (...values) => lengthen(words(...values));
  return Object.fromEntries(Object.entries(words).map(([name, each]) => [name, lengthen(each)]));
}

function draw(text: object | undefined): string {
  const names =
    "admit pay prove back review giveUp renew proceed switchNetwork signInAgain lookForProof".split(" ");
  const base = {
    ...Object.fromEntries(names.map((name) => [name, async () => {}])),
    ...{
      status: "not-proved",
      address,
      chainId: 8453,
      gateway: "https://gateway.example",
      policy: {},
      criteria,
    },
    credentials: [{ ...credential, isHeld: true }],
  };
  const views = Object.entries(screens).map(([key, screen]) =>
    h(GateView, { key, gate: { ...base, ...screen }, aside: () => "The aside" }),
  );
  return renderToStaticMarkup(
    h(VeilgateProvider, { deployment: { rpc: "http://127.0.0.1:1", contracts: {} }, text }, views),
  );
}

test.runIf(shouldRun)(
  "on a phone, every screen fits and can be read, in both themes and in a long translation",
  async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const phone = { isMobile: true, hasTouch: true, viewport: { width: 360, height: 740 } };
    const { page, violations } = await visit(browser, "about:blank", phone);
    const styles = readFileSync(path.join(checkout, "packages/react/styles.css"), "utf8");

    for (const [colorScheme, text] of [
      ["dark", undefined],
      ["light", lengthen(englishText)],
    ] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await page.setContent(`<!doctype html><html lang="en"><title>Screens</title>
      <meta name="viewport" content="width=device-width"><style>${styles} body { margin: 16px; font-family: sans-serif }</style>
      <main>${draw(text)}</main>`);
      const faults = await page.locator(".veilgate *").evaluateAll((elements) =>
        elements
          .filter((element) => {
            const edge = element.closest(".veilgate").getBoundingClientRect().right;
            return (
              element.getBoundingClientRect().right > edge ||
              Number.parseFloat(getComputedStyle(element).fontSize) < 12
            );
          })
          .map((element) => element.outerHTML.slice(0, 100)),
      );
      expect(faults).toEqual([]);
      expect(await page.locator("html").evaluate((root) => root.scrollWidth)).toBe(360);
      expect(await page.getByRole("button", { name: "More below" }).count()).toBe(4);
      expect(await violations()).toEqual([]);
      await saveScreenshot(page, `screens-${colorScheme}`);
    }
  },
);
