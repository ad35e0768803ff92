import { writeFile } from "node:fs/promises";
import path from "node:path";
import { createGatewayClient } from "@veilgate/protocol";
import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { beforeAll, expect, test } from "vitest";
import { descendantsOf, start, veilgate } from "../support/command.js";
import { runCommand } from "../support/in-process.js";
import { createProject } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { anyPorts, expectAllToEnd, expectTidyEnd, readStack } from "../support/up.js";

let folder: string;
let up: Awaited<ReturnType<typeof whenReady>>;

async function whenReady(running: ReturnType<typeof start>) {
  await running.ready();
  const stack = await readStack(folder);
  const jwks = await (await fetch(`${stack.gateway}/.well-known/jwks.json`)).json();
  return { ...running, stack, jwks, gateway: createGatewayClient(stack.gateway) };
}

const wallet = (...args: string[]) => runCommand(folder, ["wallet", ...args, "--holder", "ada"]);

beforeAll(async () => {
  folder = await createProject();
  up = await whenReady(veilgate(folder, "up", "--simulate", ...anyPorts));
  await wallet("issue", "--type", "KYCAgeCredential", "--set", "birthday=19960424");
});

test("wallet scan --print gives the token alone, and doesn't post it", async () => {
  const session = await up.gateway.createSession({ policy: "sign-in" });
  const { stdout, stderr } = await veilgate(
    folder,
    "wallet",
    "scan",
    session.deepLink,
    "--print",
    "--holder=ada",
  ).ended;
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/^[\w-]+\.[\w-]+\.[\w-]+\n$/),
    expect.stringMatching(/simulated/),
  ]);
  expect((await up.gateway.readSession(session)).status).toBe("scanned");
  const { body } = await (await fetch(session.requestUri)).json();
  expect(await (await fetch(body.callbackUrl, { method: "POST", body: stdout })).text()).toBe("{}");
  expect((await wallet("scan", session.deepLink)).stderr).toMatch(/HTTP 409/);
  expect((await wallet("scan", up.stack.links.adult.deepLink, "--print")).stderr).toMatch(
    /no token to print/,
  );
});

test("wallet scan signs in, by the gateway's link or the template's request", async () => {
  const session = await up.gateway.createSession({ policy: "sign-in" });
  const { stdout } = await wallet("scan", session.universalLink);
  expect(stdout).toContain(`signed in as ${(await up.gateway.readSession(session)).did}`);
  const { deepLink } = linksToMessage(await (await fetch(`${up.stack.gateway}/api/sign-in`)).json());
  expect((await wallet("scan", deepLink)).code).toBe(0);
  expect((await wallet("scan", deepLink)).stderr).toMatch(/SESSION_SPENT/);
});

test("wallet admit gets a pass where the policy needs one", async () => {
  const { stdout, stderr } = await wallet("admit", "sign-in", "--json");
  expect(JSON.parse(stdout), stderr).toMatchObject({
    admissions: [{ policy: "sign-in", signer: expect.any(String) }],
  });
});

test("a second stack beside it gets a signing key of its own, and leaves no process after SIGTERM", async () => {
  const beside = await whenReady(veilgate(folder, "up", ...anyPorts));
  expect(beside.output.stderr).toMatch(/keeps nothing/);
  expect(beside.jwks).not.toEqual(up.jwks);
  expect((await expectTidyEnd(beside, folder, () => process.kill(beside.pid, "SIGTERM"))).code).toBe(0);
});

test("up leaves no process after its chain dies", async () => {
  const anvil = descendantsOf(up.pid).findLast(({ command }) => command.includes("anvil"));
  const result = await expectAllToEnd(up, () => process.kill(anvil.pid, "SIGKILL"));
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("STACK_FAILED") });
});

test("the project's signing key outlives the stack, its passes don't, and npm start leaves no process after SIGTERM", async () => {
  await up.stop();
  const script = `node ${JSON.stringify(path.join(checkout, "bin/veilgate.js"))} up --simulate ${anyPorts.join(" ")}`;
  await writeFile(path.join(folder, "package.json"), JSON.stringify({ scripts: { start: script } }));
  const next = await whenReady(start("npm", ["start"], folder));
  expect(next.jwks).toEqual(up.jwks);
  // The relayer would send Ada's pass again before this one, since hers has the lower nonce.
  const run = async (line: string) =>
    JSON.parse((await runCommand(folder, [...line.split(" "), "--json"])).stdout);
  const { address } = await run("wallet issue --holder=bo --type=KYCAgeCredential --set=birthday=19960424");
  await run("wallet admit sign-in --holder=bo");
  expect((await run("whitelist list")).admissions).toMatchObject([{ address }]);
  await expectTidyEnd(next, folder, () => process.kill(next.pid, "SIGTERM"));
});

test("veilgate gateway names every wrong setting, and exits 1", async () => {
  const env = {
    NODE_ENV: "production",
    PORT: "http",
    VEILGATE_PUBLIC_URL: "http://localhost:8080",
    DATABASE_URL: "",
  };
  const { code, stderr } = await start(
    process.execPath,
    [path.join(checkout, "bin/veilgate.js"), "gateway"],
    folder,
    env,
  ).ended;
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/SETTING_INVALID[\s\S]*PORT must[\s\S]*DATABASE_URL[\s\S]*loopback/),
  ]);
});
