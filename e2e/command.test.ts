import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import path from "node:path";
import { linksToMessage } from "@veilgate/protocol";
import { hexToString } from "viem";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { descendantsOf, start, survivorsOf, veilgate } from "./support/command.js";
import { AGE, createProject, queryOf, scratchFolder } from "./support/projects.js";
import { checkout } from "./support/stack.js";

const anyPorts = ["--port", "--rpc-port", "--rollup-port", "--wallet-port", "--gateway-port"].flatMap(
  (flag) => [flag, "0"],
);
const stackFile = (folder: string) => path.join(folder, ".veilgate/stack.json");
const readStack = async (folder: string) => JSON.parse(await readFile(stackFile(folder), "utf8"));
const failure = (pattern: RegExp, code = 1) => ({ code, stdout: "", stderr: expect.stringMatching(pattern) });

test.each([
  "",
  "up",
  "demo",
  "setup",
  "gateway",
  "check",
  "sync",
  "whitelist",
  "whitelist add",
  "wallet",
  "wallet issue",
  "wallet scan",
  "wallet admit",
])("veilgate %s --help", async (command) => {
  const { code, stdout } = await veilgate(checkout, ...command.split(" ").filter(Boolean), "--help").ended;
  expect(code).toBe(0);
  expect(stdout).toContain(`Usage: veilgate ${command}`);
});

test("a wrong call exits 2, and says what is wrong", async () => {
  const run = (...args: string[]) => veilgate(checkout, ...args).ended;
  const issue = ["wallet", "issue", "--holder", "a", "--type", "T", "--set"];
  expect(await run("upp")).toEqual(failure(/Did you mean up/, 2));
  expect(await run("up", "--port", "65536")).toEqual(failure(/0 to 65535/, 2));
  expect(await run(...issue, "birthday")).toEqual(failure(/FIELD=VALUE/, 2));
  expect(await run(...issue, "a=1", "a=2")).toEqual(failure(/set twice/, 2));
});

describe("in a project of its own", () => {
  let folder: string;
  const wallet = (...args: string[]) => veilgate(path.join(folder, "contexts"), "wallet", ...args).ended;

  beforeAll(async () => {
    const queries = [queryOf(AGE, { birthday: { $minAge: 21 } })];
    folder = await createProject({ name: "Wine", policies: { "over-21": { validFor: "12h", queries } } });
    const up = veilgate(folder, "up", ...anyPorts);
    await up.ready();
    return up.stop;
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
    expect(policies).toEqual([{ name: "over-21", revision: 1, validFor: 43_200 }]);
    expect(await (await fetch(stack.frontend)).text()).toContain("<html");
    expect(await (await fetch(`${stack.frontend}/settings.json`)).json()).toMatchObject({
      name: "Wine",
      policy: "over-21",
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
});

describe("up leaves no process after", () => {
  async function expectAllToEnd(up: ReturnType<typeof start>, end: () => void) {
    await up.ready();
    const family = descendantsOf(up.pid);
    expect(family.map(({ command }) => command).join()).toMatch(/anvil.*dist\/index\.js/);
    end();
    const result = await up.ended;
    await vi.waitFor(() => expect(survivorsOf(family)).toEqual([]), 20_000);
    return result;
  }

  test.each([
    ["Ctrl-C", (pid: number) => process.kill(-pid, "SIGINT")],
    ["SIGTERM", (pid: number) => process.kill(pid, "SIGTERM")],
  ])("%s", async (_, signal) => {
    const folder = await createProject();
    const up = veilgate(folder, "up", ...anyPorts);
    expect((await expectAllToEnd(up, () => signal(up.pid))).code).toBe(0);
    expect(existsSync(stackFile(folder))).toBe(false);
  });

  test("SIGKILL, and its stack.json then misleads nobody", async () => {
    const folder = await createProject();
    const up = veilgate(folder, "up", ...anyPorts);
    await expectAllToEnd(up, () => process.kill(up.pid, "SIGKILL"));
    expect(await veilgate(folder, "wallet", "admit", "--holder", "a").ended).toEqual(
      failure(/STACK_NOT_RUNNING.*has ended/),
    );
  });

  test("SIGTERM to npm start", async () => {
    const folder = await createProject();
    const script = `node ${JSON.stringify(path.join(checkout, "bin/veilgate.js"))} up ${anyPorts.join(" ")}`;
    await writeFile(path.join(folder, "package.json"), JSON.stringify({ scripts: { start: script } }));
    const up = start("npm", ["start"], folder);
    await expectAllToEnd(up, () => process.kill(up.pid, "SIGTERM"));
    expect(existsSync(stackFile(folder))).toBe(false);
  });

  test("its chain dies", async () => {
    const up = veilgate(await createProject(), "up", ...anyPorts);
    const anvil = () => descendantsOf(up.pid).findLast(({ command }) => command.includes("anvil"));
    const result = await expectAllToEnd(up, () => process.kill(anvil().pid, "SIGKILL"));
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("STACK_FAILED") });
  });
});

describe("up names the cause of", () => {
  test.each(["--port", "--rpc-port", "--rollup-port", "--gateway-port"])("a busy %s", async (flag) => {
    const squatter = createServer();
    await once(squatter.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void squatter.close());
    const { port } = squatter.address();
    const result = await veilgate(await createProject(), "up", ...anyPorts, flag, `${port}`).ended;
    expect(result).toEqual(failure(new RegExp(`PORT_BUSY.*Port ${port}, for .* is busy`)));
  });

  test("a missing or wrong policy file", async () => {
    expect(await veilgate(await scratchFolder(), "up").ended).toEqual(failure(/veilgate\.yaml/));
    const folder = await createProject(
      "name: Test\npolicies:\n  adult:\n    validFor: 90\n    queries: []\n",
    );
    expect(await veilgate(folder, "up").ended).toEqual(
      failure(/POLICY_INVALID.*veilgate\.yaml, line 4.*validFor/),
    );
  });

  test("a backend that isn't built, or has no whitelist", async () => {
    const folder = await createProject();
    await mkdir(path.join(folder, "backend/dist"), { recursive: true });
    expect(await veilgate(folder, "up").ended).toEqual(
      failure(/no backend bundle at .*backend.dist.index\.js/),
    );
    const rejectAll = `const finish = () => fetch(process.env.ROLLUP_HTTP_SERVER_URL + "/finish",
      { method: "POST", body: '{"status":"reject"}' }).then((answer) => answer.text()).then(finish); finish();`;
    await writeFile(path.join(folder, "backend/dist/index.js"), rejectAll);
    expect(await veilgate(folder, "up", ...anyPorts).ended).toEqual(
      failure(/did not take the gate's policy/),
    );
  });
});

describe("demo", () => {
  test("tells the whole story, with gas and times", async () => {
    const { code, stdout, stderr } = await start("npm", ["run", "demo"], checkout).ended;
    expect(code, stderr).toBe(0);
    const outcomes = stdout.split("\n").filter((line) => line.includes("✓"));
    const story = [
      /NOT_ADMITTED/,
      /Credential issued/,
      /accepted by iden3's UniversalVerifier: [\d,]+ gas/,
      /Admitted as adult .* gas/,
      /Accepted: [\d,]+ gas/,
      /validated on chain/,
      /can't prove/,
      /Real proofs .* signed in off chain/,
      /Admitted by pass as sign-in .* gas/,
      /ADMISSION_EXPIRED/,
    ];
    expect(outcomes).toEqual(
      story.map((step) => expect.stringMatching(new RegExp(`${step.source}.*\\([\\d.]+ s\\)$`))),
    );
  });

  test("exits 1 if a step doesn't hold", async () => {
    const folder = await createProject();
    const bundle = path.join(folder, "accept-all.mjs");
    const finish = `fetch(process.env.ROLLUP_HTTP_SERVER_URL + "/finish", { method: "POST", body: '{"status":"accept"}' })`;
    await writeFile(bundle, `for (;;) await (await ${finish}).text();`);
    const { code, stderr } = await veilgate(folder, "demo", "--backend", bundle).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/DEMO_FAILED.*Step 1 did not hold\. Expected NOT_ADMITTED/);
  });
});
