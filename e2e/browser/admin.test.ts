import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { type ProjectStack, startProjectStack } from "@veilgate/devnet/internal/project-stack";
import { createGateClient } from "@veilgate/on-chain-verification";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { writeStackFile } from "../../packages/cli/dist/stack-file.js";
import { admitCrowd, crowdMember, openAdmin } from "../support/admin.js";
import { launchChromium } from "../support/chromium.js";
import { start } from "../support/command.js";
import { runCommand } from "../support/in-process.js";
import { injectedWallet } from "../support/injected-wallet.js";
import { holdMining } from "../support/pending.js";
import { AGE, createProject, queryOf } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { deploySafe } from "../support/safe.js";
import { checkout } from "../support/stack.js";
import { inspectScreen, shouldRun } from "../support/visit.js";

// One story on one stack. The secretary's page is started with --network, and so has its keys from the environment.

const AML = { context: "https://veilgate.example/contexts/kyc-aml-v1.jsonld", type: "KYCAMLCredential" };
const ofAge = (name: string, $minAge: number) => ({
  ...queryOf(AGE, { birthday: { $minAge } }),
  name,
  circuitId: "credentialAtomicQuerySigV2",
});
const policies = {
  member: {
    validFor: "90d",
    followCredential: true,
    onePerPerson: true,
    queries: [{ ...queryOf(AML, { status: { $eq: "passed" } }), circuitId: "credentialAtomicQueryV3" }],
  },
  visitor: {
    validFor: "1d",
    queries: [{ anyOf: [ofAge("adult", 18), ofAge("senior", 65)] }],
  },
};
const MARKUP = '<img src="https://outside.example/x">Zoë';
const MEMBERS = `reference;name;status\r\nM-1;Ada Lovelace;passed\r\nM-2;"${MARKUP.replaceAll('"', '""')}";passed\r\nM-3;Cy;passed\r\n`;
const RPC_KEY = "Zk3xQ9rT7uV1wX5yZ2aB";
const DONE = "Done. The backend has taken it.";
/** The local node takes minutes over 100,000, so CI pages through that many in `one-page.test.ts`, with no chain. */
const CROWD = Number(process.env.VEILGATE_ADMIN_CROWD ?? 1200);
const shown = (number: number) => number.toLocaleString("en-US");

describe.runIf(shouldRun)("veilgate admin in Chromium", () => {
  let browser: Browser;
  let stack: ProjectStack;
  let folder: string;
  let command: ReturnType<typeof start>;
  let tab: Awaited<ReturnType<typeof openAdmin>>;
  let wallet: ReturnType<typeof injectedWallet>;
  let accounts: Record<string, ProjectStack["owner"]>;
  let ada: string;
  let rpc: Awaited<ReturnType<typeof startRpcProxy>>;

  const gate = () => createGateClient(stack.owner, stack.info.contracts.gate);
  const isBanned = async (address) => (await stack.rollup.whitelistStatus(address)).banned;
  const seen = (text: string | RegExp) => tab.dialog.getByText(text).first().waitFor();

  async function startAdmin(args: string[], env = {}) {
    const started = start(
      process.execPath,
      [path.join(checkout, "bin/veilgate.js"), "admin", ...args],
      folder,
      env,
    );
    await started.ready();
    return started;
  }

  async function asHolder(holder: string, ...args: string[]) {
    const { code, stdout, stderr } = await runCommand(folder, [
      "wallet",
      ...args,
      "--holder",
      holder,
      "--json",
    ]);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  async function review(list: "people" | "addresses", content: string | Buffer) {
    const form = tab.page.getByRole("region", { name: `A list of ${list}` });
    await form
      .locator("[type=file]")
      .setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
    await tab.button("Review", form).click();
  }

  async function downloaded(name: string | RegExp): Promise<string> {
    const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.button(name).click()]);
    return download.path();
  }

  async function proposeBan(address: string, from = tab) {
    await from.goTo("Bans");
    await from.button("Ban addresses").click();
    await from.dialog.getByRole("textbox").fill(address);
    await from.press("Review");
  }

  beforeAll(async () => {
    folder = await createProject({ name: "Rowing club", policies });
    const ports = { frontend: 0, rpc: 0, rollup: 0, wallet: 0, issuer: 0, gateway: 0 };
    const quiet = { onServiceLog() {}, onNotice() {} };
    const policyFile = path.join(folder, "veilgate.yaml");
    [browser, stack] = await Promise.all([
      launchChromium(),
      startProjectStack({
        root: folder,
        env: {},
        policyFile,
        policy: "member",
        simulate: true,
        ports,
        ...quiet,
      }),
    ]);
    await writeStackFile(folder, stack.info);
    const { rollupRpc, inspect, gateway, issuer, contracts, issuerAuth, gatewayAdminKey, issuerDid } =
      stack.info;
    rpc = await startRpcProxy(stack.info.rpc);
    const staging = {
      rpcUrl: `${rpc.url}/v2/${RPC_KEY}`,
      gate: contracts.gate,
      rollupRpc,
      inspect,
      gateway,
      issuer,
    };
    await writeFile(path.join(folder, "networks.json"), JSON.stringify({ staging }));
    command = await startAdmin(["--network", "staging"], {
      VEILGATE_ISSUER_AUTH: issuerAuth,
      VEILGATE_ADMIN_KEY: gatewayAdminKey,
      VEILGATE_ISSUER_DID: issuerDid,
    });
    const [moderator, stranger] = [
      await stack.chain.account("moderator"),
      await stack.chain.account("stranger"),
    ];
    accounts = { owner: stack.owner, moderator, stranger };
    await gate().setModerator(moderator.account.address);
    wallet = injectedWallet([stranger]);
    tab = await openAdmin(browser, command, { prepare: wallet.install });
    tab.context.setDefaultTimeout(30_000);
  });

  afterAll(async () => {
    await browser?.close();
    await command?.stop();
    await stack?.stop();
  });

  test("a spent code opens no second tab, no cookie is set, and the first tab outlives a reload", async () => {
    const other = await tab.context.newPage();
    await other.goto(tab.url);
    await other.getByLabel("Code").fill(/Code +(\S+)/.exec(command.output.stdout)[1]);
    await tab.button("Sign in", other).click();
    await other.getByRole("alert").getByText("That code is wrong, or has been used.").waitFor();
    await inspectScreen({ ...tab, page: other, violations: () => tab.violations(other) }, "admin-sign-in");
    await other.close();
    await tab.page.reload();
    await tab.page.getByText(/^0 admissions on/).waitFor();
    expect(await tab.context.cookies()).toEqual([]);
  });

  test("a list with faults changes nothing, and a mended one gives links that a reload doesn't lose", async () => {
    await tab.goTo("Import");
    await tab.page.getByLabel("Credential type").fill(AML.type);
    await inspectScreen(tab, "admin-import");
    await review("people", `${MEMBERS}M-1;Ada again;passed\r\n`);
    await seen("Line 2 has the same reference.");
    await inspectScreen(tab, "admin-faults");
    await tab.page.keyboard.press("Escape");

    await review("people", Buffer.from(`\ufeff${MEMBERS}`, "utf16le"));
    await seen("To invite: 3 (M-1, M-2, M-3).");
    await tab.press("Import");
    await seen("Invited: 3");
    await tab.page.reload();
    await seen("Invited: 3");
    await inspectScreen(tab, "admin-imported");
    const [, ...rows] = (await readFile(await downloaded("Download 3 links"), "utf8")).trim().split("\n");
    await tab.press("Close");

    for (const [at, holder] of ["ada", "zoe"].entries())
      await asHolder(holder, "scan", rows[at].split(",")[1]);
    ada = (await asHolder("ada", "admit", "member")).address;
    await asHolder("zoe", "admit", "member");
  });

  test("people are found by a value or a reference, and their text stays text", async () => {
    await tab.goTo("People");
    await tab.rows.getByText(MARKUP, { exact: true }).waitFor();
    await inspectScreen(tab, "admin-people");
    await tab.search("Reference", "M-9");
    await seen("Nobody has enrolled under this reference.");
    await tab.press("Dismiss");
    await tab.search("Reference", "M-3");
    await tab.press("Withdraw invitation");
    await tab.press("Withdraw");
    await seen("Withdrew 1 invitation.");
    await tab.press("Close");
    await tab.press("Dismiss");
    expect(await readFile(await downloaded("Export enrolments"), "utf8")).toMatch(
      /^externalId,.*(\n.*approved.*){2}\n$/,
    );
  });

  test("someone whose invitation was withdrawn is invited again by their reference", async () => {
    await tab.goTo("Import");
    await tab.page.getByLabel("Credential type").fill(AML.type);
    await tab.page.getByText("More options").click();
    await tab.page.getByLabel("Or replace only these people's").fill("M-3\n");
    await inspectScreen(tab, "admin-options");
    await review("people", MEMBERS);
    await seen("To invite: 1 (M-3).");
    await tab.press("Cancel");
    await tab.goTo("People");
  });

  test("a person is blocked from their row, after a confirmation, and the moderator's wallet bans their address", async () => {
    await tab.search("Name or value", "lovelace");
    await expect.poll(() => tab.rows.count()).toBe(1);
    await tab.button("Open person").click();
    await seen(ada);
    await inspectScreen(tab, "admin-person");
    const find = async () =>
      JSON.parse((await runCommand(folder, ["issuer", "find", "M-1", "--json"])).stdout);
    await tab.press("Block");
    await seen("Block Ada Lovelace?");
    await seen("The issuer revokes 1 credential for good");
    await inspectScreen(tab, "admin-block");
    await tab.press("Cancel");
    expect(await find()).toMatchObject({ blocked: false });
    await tab.press("Block");
    await tab.press("Block");
    await seen("The chain has every revocation.");
    expect(await find()).toMatchObject({ blocked: true, credentials: [{ revocation: { published: true } }] });
    await tab.press("Close");

    await tab.press("Ban 1 address");
    await tab.press("Test wallet");
    await seen("is neither the gate's owner nor its moderator");
    expect(await tab.dialog.getByRole("button", { name: "Ban", exact: true }).isDisabled()).toBe(true);
    await wallet.switchTo(accounts.moderator);
    await tab.press("Test wallet");
    await seen("1 transaction, for about");
    await inspectScreen(tab, "admin-ban");
    wallet.declines = true;
    await tab.press("Ban");
    await seen("You declined in your wallet");
    wallet.declines = false;
    await tab.press("Try again");
    await seen(DONE);
    await inspectScreen(tab, "admin-banned");
    expect([wallet.sent.length, await isBanned(ada)]).toEqual([1, true]);
    await tab.press("Close");
    await seen("Blocked since");
    await tab.press("Dismiss");
  });

  test("only the owner unbans, and nothing is sent on another chain", async () => {
    await tab.goTo("Bans");
    await tab.rows.getByText(ada).waitFor();
    await inspectScreen(tab, "admin-bans");
    await tab.button(/^Unban/).click();
    await tab.press("Test wallet");
    await seen("Only the gate's owner");
    await wallet.switchTo(accounts.owner);
    await tab.press("Test wallet");
    await wallet.moveTo(1);
    await tab.press("Unban");
    await seen("Test wallet is on another network.");
    expect(wallet.sent).toHaveLength(1);
    await wallet.moveTo(stack.info.chainId);
    await tab.press("Try again");
    await seen(DONE);
    await tab.press("Close");
    await tab.page.getByText("Nobody is banned.").waitFor();
  });

  test("a cancelled transaction is no success, and one that is sped up is followed through a reload and an outage", async () => {
    const address = crowdMember(CROWD);
    await proposeBan(address);
    await tab.press("Test wallet");
    await holdMining(stack);
    await tab.press("Ban");
    await seen("Pending");
    await wallet.cancel();
    await stack.chain.control.mine({ blocks: 1 });
    await seen(/was cancelled by 0x\w+, and did nothing/);
    expect(await isBanned(address)).toBe(false);

    await tab.press("Try again");
    await seen("Pending");
    rpc.intercept = () => Promise.reject();
    await tab.page.reload();
    await seen("The chain failed");
    const faster = await wallet.speedUp();
    await stack.chain.control.mine({ blocks: 1 });
    rpc.intercept = undefined;
    await seen(DONE);
    await seen(faster);
    expect(await isBanned(address)).toBe(true);
    await tab.press("Close");
  });

  test("a file of addresses is refused by its line, or sent in batches, and isn't done before the backend has it", async () => {
    const addresses = Array.from({ length: 280 }, (_, at) => crowdMember(CROWD + 1 + at));
    await tab.goTo("Import");
    await review("addresses", `wallet\n${addresses[0]}\n1.2E+47\n`);
    await tab.page
      .getByRole("alert")
      .getByText(/Line 3.*rounded/is)
      .waitFor();
    await review("addresses", `wallet\n${addresses.join("\n")}\n${crowdMember(CROWD)}`);
    await tab.press("Test wallet");
    await seen(`Left out, as banned already: ${crowdMember(CROWD)}.`);
    const before = wallet.sent.length;
    onTestFinished(() => stack.setFinalityDelay(0));
    stack.setFinalityDelay(3600);
    await tab.press("Ban");
    await seen("the backend has not acted on it yet");
    stack.setFinalityDelay(0);
    await seen(DONE);
    expect(wallet.sent.length - before).toBeGreaterThan(1);
    expect([await isBanned(addresses[0]), await isBanned(addresses.at(-1))]).toEqual([true, true]);
    await tab.press("Close");
  });

  test("an address is admitted from a file, and revoked from its row", async () => {
    const address = crowdMember(CROWD + 299);
    async function sign(verb: string) {
      await tab.press("Test wallet");
      await tab.press(verb);
      await seen(DONE);
      await tab.press("Close");
      return (await stack.rollup.whitelistStatus(address)).admissions.map(({ policy }) => policy);
    }
    await tab.page.getByRole("radio", { name: "Admit" }).check();
    await tab.page.getByLabel("Policy").selectOption("visitor");
    await review("addresses", address);
    expect(await sign("Admit")).toEqual(["visitor"]);
    await tab.goTo("Admissions");
    await tab.button(/^Revoke .* under visitor/).click();
    expect(await sign("Revoke")).toEqual([]);
  });

  test("a blocked person is unblocked, renewed from a list, and released", async () => {
    async function actOnAda(button: string, verb: string, outcome: string) {
      await tab.goTo("People");
      await tab.search("Reference", "M-1");
      await tab.press(button);
      await tab.press(verb);
      await seen(outcome);
      await tab.press("Close");
      await tab.press("Dismiss");
    }
    await actOnAda("Unblock", "Unblock", "The person is not blocked any more.");
    await tab.goTo("Import");
    await tab.page.getByRole("radio", { name: "Renew" }).check();
    await tab.page.getByLabel("Credential type").fill(AML.type);
    await tab.page.getByText("More options").click();
    await tab.page.getByLabel("Renew revoked credentials too").check();
    await review("people", "reference\nM-1\n");
    await tab.press("Renew");
    await seen("Renewed: 1 (M-1).");
    await tab.press("Close");
    await actOnAda("Lost phone", "Release", "Released. Revoked and published: 1 credential.");
  });

  test("a Safe gets a batch that it executes", async () => {
    const safe = await deploySafe(stack.chain);
    await gate().setModerator(safe.address);
    await proposeBan(crowdMember(CROWD + 300));
    await tab.press("A batch for a Safe");
    await safe.execute(await downloaded("batch.json"));
    await expect.poll(() => isBanned(crowdMember(CROWD + 300))).toBe(true);
    await tab.press("Close");
  });

  test("the development owner signs on the local stack, and not with --network", async () => {
    const token = JSON.parse(await tab.page.evaluate(() => sessionStorage.token));
    const refused = await fetch(`${tab.url}/api/sendAsDevelopmentOwner`, {
      method: "POST",
      headers: { origin: tab.url, authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: JSON.stringify({ to: stack.info.contracts.gate, data: "0x" }),
    });
    expect(await refused.json()).toMatchObject({ code: "UNAUTHORIZED" });

    const local = await startAdmin([]);
    const own = await openAdmin(browser, local);
    await proposeBan(crowdMember(CROWD + 301), own);
    await own.press("Development owner");
    await own.press("Ban");
    await own.dialog.getByText(DONE).waitFor();
    await own.press("Close");
    expect(await local.stop()).toMatchObject({ code: 0, stderr: "" });
    await own.goTo("Admissions");
    await own.page.getByText("The veilgate admin command does not answer.").waitFor();
    await own.close();
  });

  test("it shows doctor's findings, and no answer so far has held a key", async () => {
    await tab.goTo("Health");
    await tab.button("Check again").click();
    await tab.page.getByText(/^The backend's whitelist is what the gate's first \d{3} inputs give/).waitFor();
    await inspectScreen(tab, "admin-health");
    const heard = (await Promise.all(tab.heard)).join();
    const { issuerAuth, gatewayAdminKey } = stack.info;
    expect(heard).toContain("Ada Lovelace");
    for (const key of [issuerAuth.split(":")[1], btoa(issuerAuth), gatewayAdminKey, RPC_KEY])
      expect(heard).not.toContain(key);
  });

  test("it loads a crowd 50 rows at a time, and searches, charts and exports them all", {
    timeout: 900_000,
  }, async () => {
    await admitCrowd(stack, "visitor", 0, CROWD, 0b10);
    tab.heard.length = 0;
    await tab.goTo("Admissions");
    await tab.rows
      .first()
      .getByText(crowdMember(CROWD - 1))
      .waitFor();
    await tab.rows.first().getByText("Proved: senior", { exact: true }).waitFor();
    await inspectScreen(tab, "admin-admissions");
    await tab.button("Next").click();
    await tab.rows
      .first()
      .getByText(crowdMember(CROWD - 51))
      .waitFor();
    expect(await tab.rows.count()).toBe(50);
    await tab.search("Part of an address", crowdMember(7).slice(-12));
    await tab.rows.first().getByText(crowdMember(7)).waitFor();
    expect([await tab.rows.count(), await tab.button("Next").count()]).toEqual([1, 0]);

    await tab.goTo("Overview");
    // Zoë is admitted too, and for longer.
    await tab.page.getByText(`${shown(CROWD + 1)} admissions on`).waitFor({ timeout: 120_000 });
    expect(await tab.page.locator(".figures dd").allTextContents()).toEqual(
      [CROWD + 1, CROWD, 283].map(shown),
    );
    await inspectScreen(tab, "admin-overview");
    await tab.page.getByRole("slider").press("Home");
    await tab.page.getByText(/^0 admissions on/).waitFor();
    expect((await Promise.all(tab.heard)).join().length).toBeLessThan(50_000);

    await tab.goTo("Admissions");
    const exported = await readFile(await downloaded("Export CSV"), "utf8");
    expect(exported.trim().split("\n")).toHaveLength(1 + (CROWD + 1) + 283);
    expect([tab.errors, tab.outside(), command.output.stderr.match(/Error.*/g)]).toEqual([[], [], null]);
  });
});
