import { once } from "node:events";
import { createServer, request } from "node:http";
import { createCartesiPublicClient } from "@cartesi/viem";
import { http } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { veilgate } from "./support/command.js";
import { runCommand } from "./support/in-process.js";
import { AGE, createProject } from "./support/projects.js";
import { anyPorts, readStack } from "./support/up.js";

test("with --public-url, a wallet does everything through the tunnel, and nothing else is behind it", async () => {
  const folder = await createProject();
  const seen: string[] = [];
  const tunnel = createServer(async (asked, answer) => {
    const { method, url: path, headers } = asked;
    seen.push(`${method} ${path}`);
    const onward = request((await readStack(folder)).tunnel.to, { method, path, headers }, (got) =>
      got.pipe(answer.writeHead(got.statusCode, got.headers)),
    );
    asked.pipe(onward);
  });
  await once(tunnel.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => tunnel.close().closeAllConnections());
  const url = `http://127.0.0.1:${tunnel.address().port}`;
  // The flags of a real network's pace come along, to spare them a stack of their own.
  const flags = ["--public-port=0", `--public-url=${url}/`, "--finality-delay=1", "--epoch-length=2"];
  const up = veilgate(folder, "up", ...anyPorts, "--simulate", ...flags);
  onTestFinished(up.stop);
  await up.ready();
  const { links, enrolUrls, issuerAuth, finalityDelay, rollupRpc, contracts } = await readStack(folder);
  const node = createCartesiPublicClient({ transport: http(rollupRpc) });
  expect([
    finalityDelay,
    (await node.getApplication({ application: contracts.application })).epochLength,
  ]).toEqual([1, 2n]);

  for (const args of [
    ["issue", `--type=${AGE.type}`, "--set=birthday=19960424"],
    ["admit", "sign-in"],
    ["scan", links.adult.deepLink],
  ]) {
    const { code, stderr } = await runCommand(folder, ["wallet", ...args, "--holder=ada"]);
    expect(code, stderr).toBe(0);
  }
  expect(await (await fetch(enrolUrls[AGE.type])).text()).toContain(`${url}/issuer/enrol-assets/page.css`);
  for (const call of [
    /GET \/issuer\/v2\/qr-store/,
    /POST \/issuer\/v2\/agent/,
    /GET \/gateway\/v1\/requests\//,
    /POST \/gateway\/v1\/requests\/.*\/callback/,
    /GET \/requests\/adult/,
    /GET \/issuer\/enrol\//,
  ])
    expect(seen).toContainEqual(expect.stringMatching(call));

  const headers = { authorization: `Basic ${btoa(issuerAuth)}` };
  for (const path of [
    "/issuer/v2/identities",
    "/requests/%2e%2e%2fapi%2fchain",
    "/api/chain",
    "/settings.json",
  ])
    expect((await fetch(url + path, { headers })).status, path).toBe(404);
});

test.each([
  [["--public-url=https://name.example/path"], /origin with no path/],
  [["--public-url=name.example"], /HTTP or HTTPS URL/],
  [["--public-port=8000"], /needs --public-url/],
])("up %s is a wrong call", async (args, reason) => {
  expect(await runCommand(await createProject(), ["up", ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(reason),
  });
});
