import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { machineBundle, readStages } from "../support/dockerfile.js";
import { checkout } from "../support/stack.js";
import { execute } from "./containers.js";
import { REDIRECT, type Topology } from "./topology.js";

const SERVICES = ["gateway", "issuer", "frontend", "proxy"];

export function testImages(current: () => Topology) {
  test("each service starts in production mode, as no root, and writes only to its volume", async () => {
    const { images, containers, startedAt } = current();
    for (const name of ["gateway-1", "gateway-2", "issuer"])
      expect(containers[name].log).toContain('"mode":"production"');
    expect(containers.roller.log).toMatch(/"service":"roller".*"msg":"Ready"/);
    for (const { root, user, volumes, notRun } of SERVICES.map((name) => images[name])) {
      expect({ user, notRun }).toEqual({ user: "1000:1000", notRun: [] });
      const { stdout } = await execute("find", [".", "-type", "f", "-newer", startedAt], { cwd: root });
      expect(stdout.split("\n").filter((file) => file && !file.startsWith(`.${volumes[0]}/`))).toEqual([]);
    }
  });

  test("the gateway and the issuer hold no tool, and nothing for development", async ({ annotate }) => {
    const { images } = current();
    for (const name of ["gateway", "issuer"]) {
      const packages = await readdir(path.join(images[name].root, "app/node_modules/.pnpm"));
      expect(packages.filter((each) => each.startsWith("@veilgate+service"))).toHaveLength(1);
      expect(
        packages.filter((each) =>
          /devnet|anvil|hardhat|^@typescript\+|^(?:solc|typescript|next|vitest)@/.test(each),
        ),
      ).toEqual([]);
    }
    const { stdout } = await execute("du", ["-slm", ...SERVICES], { cwd: path.dirname(images.gateway.root) });
    await annotate(`MiB beyond the base images: ${stdout.replace(/\s+/g, " ")}`);
  });

  test("the machine is for riscv64, and holds the bundle that is tested there", async () => {
    const { images, stack } = current();
    const { root, workdir, env, entrypoint, command } = images.machine;
    expect([...readStages()].at(-1)).toMatchObject(["machine", { platform: "linux/riscv64" }]);
    expect([...entrypoint, command[0]]).toEqual(["rollup-init", "node"]);
    expect(await readFile(path.join(root, workdir, command[1]), "utf8")).toBe(
      await readFile(machineBundle(), "utf8"),
    );
    expect(env).toMatchObject({ VEILGATE_GATE_ADDRESS: stack.info.contracts.gate, VEILGATE_POLICY: "adult" });
  });

  test("the frontend serves its pages, and one deployment's file", async () => {
    const get = (route: string) => fetch(current().urls.frontend + route);
    const page = await get("/documents/");
    const html = await page.text();
    expect(html).toBe(await readFile(path.join(checkout, "frontend/out/documents/index.html"), "utf8"));
    expect(page.headers.get("content-security-policy")).toBe("frame-ancestors 'none'");
    const [script, settings] = [await get(/src="(\/_next[^"]+)"/.exec(html)[1]), await get("/settings.json")];
    expect([page, script, settings].map(({ headers }) => headers.get("cache-control"))).toEqual([
      "no-cache",
      expect.stringContaining("immutable"),
      "no-cache",
    ]);
    expect(await settings.json()).toMatchObject({ network: "local" });
    for (const route of ["/deployments/other.json", "/Caddyfile", "/_next/static/gone.js"]) {
      const { status, headers } = await get(route);
      expect([status, headers.get("cache-control") ?? ""]).toEqual([
        404,
        expect.not.stringContaining("immutable"),
      ]);
    }
  });

  test("the proxy's file is valid with the example's HTTPS URLs", async () => {
    const { containers, services } = current();
    const { cwd, env } = containers.proxy;
    // This asks for no certificate.
    const { stdout } = await execute("caddy", ["validate"], {
      cwd,
      env: { ...env, ...services.proxy.environment },
    });
    expect(stdout).toContain("Valid configuration");
  });

  test("the proxy keeps metrics in, and gives any page the node's two routes", async () => {
    const { urls, containers, stack } = current();
    expect((await fetch(`${containers["gateway-1"].url}/Metrics/`)).status).toBe(200);
    for (const url of [
      `${urls.gateway}/metrics`,
      `${urls.gateway}/Metrics/`,
      `${urls.issuer}/metrics`,
      `${urls.node}/`,
    ])
      expect((await fetch(url)).status, url).toBe(404);

    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "cartesi_getChainId" });
    const answers = [
      await fetch(`${urls.node}/rpc`, { method: "OPTIONS" }),
      await fetch(`${urls.node}/rpc`, {
        method: "POST",
        body,
        headers: { "content-type": "application/json" },
      }),
      await fetch(urls.node + new URL(stack.info.inspect).pathname, { method: "POST", body: "policies" }),
    ];
    for (const { ok, headers } of answers)
      expect([ok, headers.get("access-control-allow-origin")]).toEqual([true, "*"]);
    expect(await answers[1].json()).toHaveProperty("result");
    expect(await answers[2].json()).toMatchObject({ status: "Accepted" });
  });

  test("an OpenID sign-in that begins through the proxy has its page at each replica", async () => {
    const { containers, urls } = current();
    const query = new URLSearchParams({
      ...{ client_id: "shop", redirect_uri: REDIRECT, response_type: "code", scope: "openid" },
      ...{ code_challenge: "c".repeat(43), code_challenge_method: "S256" },
    });
    const { headers } = await fetch(`${urls.gateway}/oidc/auth?${query}`, { redirect: "manual" });
    const { origin, pathname } = new URL(headers.get("location"));
    expect(origin).toBe("https://gateway.example");
    const cookie = headers
      .getSetCookie()
      .map((line) => line.split(";")[0])
      .join("; ");
    for (const { url } of [containers["gateway-1"], containers["gateway-2"]])
      expect(await (await fetch(url + pathname, { headers: { cookie } })).text()).toContain(
        "Sign in to shop",
      );
    expect((await fetch(`${urls.gateway}/oidc/assets/main.js`)).status).toBe(200);
  });

  test("a caller can't escape a rate limit by naming another address", async () => {
    const statuses = [];
    // Each replica allows two.
    for (let host = 1; host <= 5; host++) {
      const headers = { "x-forwarded-for": `192.0.2.${host}` };
      statuses.push(
        (await fetch(`${current().urls.gateway}/v1/siwe/nonce`, { method: "POST", headers })).status,
      );
    }
    expect(statuses).toContain(429);
  });

  test("neither service can open the other's database", async () => {
    const { containers, postgres } = current();
    for (const [name, other] of [
      ["gateway-1", "/issuer"],
      ["issuer", "/gateway"],
    ]) {
      const url = new URL(other, containers[name].env.DATABASE_URL).href;
      await expect(postgres.psql(url, "--command", "select")).rejects.toThrow(
        /permission denied for database/,
      );
    }
  });

  test("a service that is down fails its health check, and the proxy logs nothing of its caller", async () => {
    const { frontend, proxy } = current().containers;
    onTestFinished(frontend.start);
    await frontend.stop("SIGKILL");
    expect(await frontend.isHealthy()).toBe(false);
    const headers = { "x-api-key": "a private key" };
    expect((await fetch(`${current().urls.frontend}/private-path`, { headers })).status).toBe(502);
    await expect.poll(() => proxy.log).toContain('"status":502');
    expect(proxy.log).not.toContain("private");
  });
}
