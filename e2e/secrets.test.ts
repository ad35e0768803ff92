import { writeFile } from "node:fs/promises";
import path from "node:path";
import { json } from "node:stream/consumers";
import { createRollupClient } from "@veilgate/protocol";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import { encodeAbiParameters, pad, toFunctionSelector, toHex, zeroHash } from "viem";
import { beforeAll, expect, test } from "vitest";
import { runCommand } from "./support/in-process.js";
import { scratchFolder } from "./support/projects.js";
import { serve } from "./support/servers.js";

const KEY = "Zk3xQ9aa3d95b3bc440f";
const ADDRESS = `0x${"11".repeat(20)}`;
const gateAnswers = {
  [toFunctionSelector("version()")]: toHex(GATE_VERSION, { size: 32 }),
  [toFunctionSelector("successor()")]: zeroHash,
  [toFunctionSelector("verifierDid()")]: encodeAbiParameters([{ type: "string" }], [""]),
};
let broken: string;
let chain: string;

beforeAll(async () => {
  // As some providers do, it quotes the request's path in its refusal.
  broken = await serve((request, response) => response.writeHead(402).end(`No access to ${request.url}`));
  // It answers just enough for a command to go on to the rollup node.
  chain = await serve(async (request, response) => {
    const { id, method, params } = await json(request);
    const result = method === "eth_chainId" ? "0x1" : (gateAnswers[params[0].data] ?? pad(ADDRESS));
    response.setHeader("content-type", "application/json").end(JSON.stringify({ id, result }));
  });
});

const forms = {
  password: () => broken.replace("//", `//ada:${KEY}@`),
  "password with a space": () => broken.replace("//", `//ada:my ${KEY}@`),
  path: () => `${broken}/v2/${KEY}`,
  query: () => `${broken}/?apikey=${KEY}`,
};

async function expectQuietFailure(args: string[], { network = {}, env = {} }, reason: RegExp) {
  const folder = await scratchFolder();
  const networks = { far: { rpcUrl: chain, gate: ADDRESS, ...network } };
  await writeFile(path.join(folder, "package.json"), "{}");
  await writeFile(path.join(folder, "networks.json"), JSON.stringify(networks));
  const { code, stdout, stderr } = await runCommand(folder, args, env);
  expect(code).not.toBe(0);
  expect(stdout + stderr).toMatch(reason);
  expect(stdout + stderr).not.toContain(KEY);
}

test.each(Object.keys(forms))("no command prints a URL's %s", async (form) => {
  const url = forms[form]();
  const status = ["whitelist", "status", ADDRESS, "--network=far"];
  await expectQuietFailure(status, { network: { rollupRpc: url, inspect: url } }, /NODE_UNAVAILABLE/);
  for (const args of [
    status,
    ...[["sync"], ["refund", "0"], ["whitelist", "pause"]].map((each) => [...each, "--network=far"]),
  ])
    await expectQuietFailure(args, { network: { rpcUrl: url } }, /CHAIN_UNAVAILABLE/);
  const env = { VEILGATE_ISSUER_AUTH: "operator:password" };
  await expectQuietFailure(["issuer", "rotate", "--url", url], { env }, /ISSUER_UNAVAILABLE|no password/);
});

test("a rollup node that quotes the key in its JSON-RPC error is not quoted", async () => {
  const node = await serve((request, response) =>
    response.end(JSON.stringify({ error: { code: -32_000, message: `No access to ${request.url}` } })),
  );
  const urls = { rollupRpc: `${node}/v2/${KEY}`, inspect: node };
  const client = createRollupClient({ ...urls, contracts: { application: ADDRESS } });
  await expect(client.readInput(0n)).rejects.toThrow(/refused getInput: No access to \/v2\/…$/);
});

test("a wrong call is not echoed with its URL's secrets", async () => {
  await expectQuietFailure(["issuer", "rotate", `--uri=${forms.path()}`], {}, /unknown option/);
  await expectQuietFailure(["issuer", "rotate", `--url=ada:${KEY}@issuer`], {}, /is invalid/);
  await expectQuietFailure(["verify", "--rpc", forms.path()], {}, /NETWORK=URL/);
});

test("a service doesn't print the secrets of a Vault's or a database's URL", async () => {
  const env = {
    VEILGATE_KEY_STORE: "vault",
    VAULT_ADDR: forms.password(),
    VAULT_TOKEN: KEY,
    DATABASE_URL: `mysql://ada:${KEY}@127.0.0.1/main`,
  };
  await expectQuietFailure(["issuer"], { env }, /DATABASE_URL must.*VAULT_ADDR must/s);
});
