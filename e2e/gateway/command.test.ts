import { readFile } from "node:fs/promises";
import path from "node:path";
import { createGatewayClient, linksToMessage } from "@veilgate/protocol";
import { afterAll, beforeAll, expect, test } from "vitest";
import { start, veilgate } from "../support/command.js";
import { createProject } from "../support/projects.js";
import { checkout } from "../support/stack.js";

const anyPorts = ["", "rpc-", "rollup-", "wallet-", "gateway-"].map((part) => `--${part}port=0`);
let folder: string;
let up: Awaited<ReturnType<typeof startUp>>;

async function startUp() {
  const running = veilgate(folder, "up", "--simulate", ...anyPorts);
  await running.ready();
  const stack = JSON.parse(await readFile(path.join(folder, ".veilgate/stack.json"), "utf8"));
  const jwks = await (await fetch(`${stack.gateway}/.well-known/jwks.json`)).json();
  return { ...running, stack, jwks, gateway: createGatewayClient(stack.gateway) };
}

const wallet = (...args: string[]) => veilgate(folder, "wallet", ...args, "--holder", "ada").ended;

beforeAll(async () => {
  folder = await createProject();
  up = await startUp();
  await wallet("issue", "--type", "KYCAgeCredential", "--set", "birthday=19960424");
});
afterAll(() => up?.stop());

test("wallet scan --print gives the token alone, and doesn't post it", async () => {
  const session = await up.gateway.createSession({ policy: "sign-in" });
  const { stdout, stderr } = await wallet("scan", session.deepLink, "--print");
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

test("the project's signing key outlives the stack, and a second stack beside it gets its own", async () => {
  const beside = await startUp();
  expect(beside.output.stderr).toMatch(/keeps nothing/);
  expect(beside.jwks).not.toEqual(up.jwks);
  await Promise.all([beside.stop(), up.stop()]);
  const { jwks } = up;
  up = await startUp();
  expect(up.jwks).toEqual(jwks);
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
