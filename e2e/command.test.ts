import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import path from "node:path";
import { createIssuerClient } from "@veilgate/issuer/client";
import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { listAuthCredentials } from "@veilgate/protocol/internal/issuer";
import * as openid from "openid-client";
import { hexToString } from "viem";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { screened, testPeopleCommands } from "./people-commands.suite.js";
import { descendantsOf, veilgate } from "./support/command.js";
import { runCommand } from "./support/in-process.js";
import { AGE, createProject, queryOf, scratchFolder } from "./support/projects.js";
import { checkout } from "./support/stack.js";
import { anyPorts, expectTidyEnd, readStack } from "./support/up.js";

const failure = (pattern: RegExp, code = 1) => ({ code, stdout: "", stderr: expect.stringMatching(pattern) });

test.each([
  "",
  "up",
  "demo",
  "setup",
  "gateway",
  "issuer",
  "issuer rotate",
  "issuer block",
  "issuer webhooks drop",
  "check",
  "schema new",
  "schema pin",
  "sync",
  "whitelist",
  "whitelist add",
  "whitelist pause",
  "refund",
  "wallet",
  "wallet issue",
  "wallet refresh",
  "wallet scan",
  "wallet admit",
])("veilgate %s --help", async (command) => {
  const { code, stdout } = await runCommand(checkout, [...command.split(" ").filter(Boolean), "--help"]);
  expect(code).toBe(0);
  expect(stdout).toContain(`Usage: veilgate ${command}`);
});

test("a wrong call exits 2, and says what is wrong", async () => {
  const run = (...args: string[]) => runCommand(checkout, args);
  const issue = ["wallet", "issue", "--holder", "a", "--type", "T", "--set"];
  expect(await veilgate(checkout, "upp").ended).toEqual(failure(/Did you mean up/, 2));
  expect(await run("up", "--port", "65536")).toEqual(failure(/0 to 65535/, 2));
  expect(await run("up", "--epoch-length", "0")).toEqual(failure(/from 1 to/, 2));
  expect(await run("up", "--finality-delay", "soon")).toEqual(failure(/from 0 to/, 2));
  expect(await run(...issue, "birthday")).toEqual(failure(/FIELD=VALUE/, 2));
  expect(await run(...issue, "a=1", "a=2")).toEqual(failure(/set twice/, 2));
});

test("setup says that --keys does nothing once it has the keys", async () => {
  expect((await runCommand(checkout, ["setup", "--keys", "keys.tgz"])).stdout).toMatch(
    /^Note: --keys does nothing/,
  );
});

describe("in a project of its own", () => {
  let folder: string;
  let up: ReturnType<typeof veilgate>;
  const wallet = (...args: string[]) => runCommand(path.join(folder, "contexts"), ["wallet", ...args]);

  beforeAll(async () => {
    const queries = [queryOf(AGE, { birthday: { $minAge: 21 } })];
    const policies = { "over-21": { validFor: "12h", queries }, screened };
    folder = await createProject({ name: "Wine", policies });
    // The demo and the packed command make real proofs.
    up = veilgate(folder, "up", "--simulate", "--guard=over-21", ...anyPorts);
    await up.ready();
    return up.stop;
  });

  test("stack.json has a development client, which the gateway knows", async () => {
    const { issuer, clientId, clientSecret, redirectUri } = (await readStack(folder)).oidc;
    const config = await openid.discovery(new URL(issuer), clientId, clientSecret, undefined, {
      execute: [openid.allowInsecureRequests],
    });
    const pkce = { code_challenge: openid.randomPKCECodeVerifier(), code_challenge_method: "S256" };
    const url = openid.buildAuthorizationUrl(config, { redirect_uri: redirectUri, scope: "openid", ...pkce });
    expect((await fetch(url, { redirect: "manual" })).headers.get("location")).toContain(
      `${issuer}/interaction/`,
    );
    // A wrong secret would get invalid_client.
    await expect(openid.refreshTokenGrant(config, "none")).rejects.toMatchObject({ error: "invalid_grant" });
  });

  test("up runs that project's policy, at the URLs in stack.json", async () => {
    const stack = await readStack(folder);
    const post = async (url: string, body: string) =>
      (await fetch(url, { method: "POST", body, headers: { "content-type": "application/json" } })).json();
    const rpc = async (url: string, method: string, params = []) =>
      (await post(url, JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }))).result;

    expect(Object.keys(stack.contracts).sort()).toEqual([
      "application",
      "gate",
      "inputBox",
      "state",
      "verifier",
    ]);
    for (const address of Object.values(stack.contracts)) {
      expect(await rpc(stack.rpc, "eth_getCode", [address, "latest"])).toMatch(/^0x.{100}/);
    }
    expect(await rpc(stack.rollupRpc, "cartesi_getChainId")).toEqual({ data: "0x7a69" });
    const { policies } = JSON.parse(hexToString((await post(stack.inspect, "policies")).reports[0].payload));
    expect(policies).toEqual([
      { name: "over-21", revision: 1, validFor: 43_200 },
      expect.objectContaining({ name: "screened" }),
    ]);
    expect(await (await fetch(stack.frontend)).text()).toContain("<html");
    expect(await (await fetch(`${stack.frontend}/settings.json`)).json()).toMatchObject({
      name: "Wine",
      policy: "over-21",
      deployment: { gateway: stack.gateway, enrolUrls: stack.enrolUrls },
    });
  });

  test("the wallet commands take a holder from nothing to admitted", async () => {
    const link = (await readStack(folder)).links["over-21"].deepLink;
    const holder = ["--holder", "Zoë"];
    expect(await wallet("scan", link, ...holder)).toEqual(
      failure(/NO_MATCHING_CREDENTIAL.*Zoë holds no KYCAge/),
    );
    expect(await wallet("admit", ...holder)).toEqual(failure(/NotProved[\s\S]*wallet scan/));

    const issued = await wallet(
      "issue",
      ...holder,
      "--type",
      AGE.type,
      "--set",
      "birthday=19960424",
      "documentType=2",
      "--json",
    );
    const { address, credential } = JSON.parse(issued.stdout);
    expect(credential.fields).toEqual({ birthday: 19960424, documentType: 2 });
    expect(await wallet("scan", link, ...holder)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(`${address}[^]*wallet admit over-21 `),
    });
    const admitted = JSON.parse((await wallet("admit", ...holder, "--json")).stdout);
    expect(admitted).toMatchObject({ address, admissions: [{ policy: "over-21" }] });
    expect(await wallet("admit", ...holder)).toEqual(failure(/PROOF_ALREADY_USED/));
  });

  test("issuer rotate adds a key that disturbs nobody, and --revoke-old says what it ends", async () => {
    const { issuer, issuerDid, issuerAuth, links } = await readStack(folder);
    const keys = () =>
      listAuthCredentials(createIssuerClient(issuer, { auth: issuerAuth }).identity(issuerDid));
    const added = await veilgate(folder, "issuer", "rotate", "--yes").ended;
    expect(added.stdout, added.stderr).toMatch(
      /--yes does nothing[\s\S]*oldest key signs until it is revoked/,
    );
    expect(await keys()).toMatchObject([{ signs: true, credentials: 1 }, { status: "usable" }]);

    const args = ["issuer", "rotate", "--revoke-old", "--json", "--url", issuer];
    const remotely = (VEILGATE_ISSUER_AUTH: string) => runCommand(checkout, args, { VEILGATE_ISSUER_AUTH });
    expect(await remotely("a:wrong")).toEqual(failure(/UNAUTHORIZED/));
    const revoked = await remotely(issuerAuth);
    expect(revoked.stderr).toMatch(/2 older keys would invalidate 1 credential\.[\s\S]*Revoked 2 keys/);
    expect(JSON.parse(revoked.stdout)).toMatchObject({ did: issuerDid, invalidated: 1, keys: await keys() });
    expect((await keys()).map(({ status }) => status)).toEqual(["revoked", "revoked", "usable"]);
    await runCommand(folder, ["sync", "--roll"]);
    expect(await wallet("scan", links["over-21"].deepLink, "--holder", "Zoë")).toEqual(
      failure(/NO_MATCHING_CREDENTIAL.*revoked/),
    );
  });

  test("wallet issue --expires reaches the credential that the issuer signs", async () => {
    const { issuer, issuerDid, issuerAuth } = await readStack(folder);
    const flags = ["--type", AGE.type, "--set", "birthday=19960424", "--expires=2099-01-31T12:00+02:00"];
    expect((await wallet("issue", "--holder", "Ann", ...flags)).stdout).toMatch(/expires 2099-01-31/);
    const identity = createIssuerClient(issuer, { auth: issuerAuth }).identity(issuerDid);
    const [{ vc }] = (await identity.call("GET", "/credentials?max_results=1")).items;
    expect(Date.parse(vc.expirationDate)).toBe(Date.parse("2099-01-31T10:00Z"));
  });

  test("issuer webhooks says that none is kept, and names what is wrong", async () => {
    const webhooks = (...args: string[]) => runCommand(folder, ["issuer", "webhooks", ...args]);
    expect((await webhooks()).stdout).toBe("No webhook is kept.\n");
    expect(await webhooks("resend")).toEqual(failure(/VEILGATE_WEBHOOK_URL/));
    expect(await webhooks("drop", "unknown")).toEqual(failure(/NOT_FOUND/));
  });

  test("wallet issue --reference enrols a person, whose renewal wallet refresh fetches", async () => {
    const flags = [
      "--type",
      "KYCAgeCredential",
      "--set",
      "birthday=19960424",
      "--expires",
      "1d",
      "--reference",
      "M-1",
    ];
    expect((await wallet("issue", "--holder", "Mo", ...flags)).code).toBe(0);
    expect((await wallet("refresh", "--holder", "Mo")).stdout).toContain("Nothing of Mo's has been renewed");
    expect((await runCommand(folder, ["issuer", "renew", "M-1", "--type", "KYCAgeCredential"])).code).toBe(0);
    expect((await wallet("refresh", "--holder", "Mo")).stdout).toContain("Mo took a new KYCAgeCredential");
    expect(await wallet("issue", "--holder", "Mo2", ...flags)).toEqual(failure(/tied to another profile/));
  });

  test("the wallet commands name what is wrong", async () => {
    const issue = (...args: string[]) => wallet("issue", "--holder", "a", "--type", ...args);
    expect(await issue("Passport")).toEqual(failure(/"Passport"[\s\S]*offers KYCAgeCredential/));
    for (const birthday of ["1996-04-24", "960424", "10122019", "19970229"]) {
      expect(await issue(AGE.type, "--set", `birthday=${birthday}`)).toEqual(failure(/birthday.*YYYYMMDD/));
    }
    expect(await wallet("scan", "hello", "--holder", "a")).toEqual(failure(/LINK_INVALID/));
    const { deepLink } = linksToMessage({ type: "other" });
    expect(await wallet("scan", deepLink, "--holder", "a")).toEqual(failure(/of type "other"/));
    expect(await wallet("admit", "--holder", "../x")).toEqual(failure(/can't be a name/));
  });

  describe("people", () => testPeopleCommands(() => folder));

  test("up leaves no process after Ctrl-C", async () => {
    expect((await expectTidyEnd(up, folder, () => process.kill(-up.pid, "SIGINT"))).code).toBe(0);
  });
});

describe("up names the cause of", () => {
  async function failToStart(folder: string, ...flags: string[]) {
    const chains = () => descendantsOf(process.pid).filter(({ command }) => command.includes("anvil"));
    const before = chains();
    const result = await runCommand(folder, ["up", ...flags]);
    expect(chains()).toEqual(before);
    return result;
  }
  const asProcess = (folder: string, ...flags: string[]) => veilgate(folder, "up", ...flags).ended;

  test.each([
    ["--port", failToStart],
    ["--rpc-port", failToStart],
    ["--rollup-port", failToStart],
    ["--issuer-port", failToStart],
    // The gateway starts last, so any part that was not stopped would keep this process alive.
    ["--gateway-port", asProcess],
  ])("a busy %s", async (flag, run) => {
    const squatter = createServer();
    await once(squatter.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void squatter.close());
    const { port } = squatter.address();
    const result = await run(await createProject(), ...anyPorts, flag, `${port}`);
    expect(result).toEqual(failure(new RegExp(`PORT_BUSY.*Port ${port}, for .* is busy`)));
  });

  test("a missing or wrong policy file", async () => {
    expect(await failToStart(await scratchFolder())).toEqual(failure(/veilgate\.yaml/));
    const folder = await createProject(
      "name: Test\npolicies:\n  adult:\n    validFor: 90\n    queries: []\n",
    );
    expect(await failToStart(folder)).toEqual(failure(/POLICY_INVALID.*veilgate\.yaml, line 4.*validFor/));
  });

  test("an unknown --guard", async () => {
    expect(await failToStart(await createProject(), "--guard", "nobody")).toEqual(
      failure(/no policy named "nobody"/),
    );
  });

  test("a project of one's own that has several policies, and names none", async () => {
    const folder = await createProject();
    const veilgate = { backend: "backend.ts" };
    await writeFile(path.join(folder, veilgate.backend), "");
    await writeFile(path.join(folder, "package.json"), JSON.stringify({ veilgate }));
    expect(await asProcess(folder)).toEqual(failure(/nothing says which of them guards.*\n.*--guard/));
  });

  test("a backend that isn't built, or has no whitelist", async () => {
    const folder = await createProject();
    await mkdir(path.join(folder, "backend/dist"), { recursive: true });
    expect(await failToStart(folder)).toEqual(failure(/no backend bundle at .*backend.dist.index\.js/));
    const rejectAll = `const finish = () => fetch(process.env.ROLLUP_HTTP_SERVER_URL + "/finish",
      { method: "POST", body: '{"status":"reject"}' }).then((answer) => answer.text()).then(finish); finish();`;
    await writeFile(path.join(folder, "backend/dist/index.js"), rejectAll);
    expect(await failToStart(folder, ...anyPorts)).toEqual(failure(/did not take the gate's policy/));
  });
});
