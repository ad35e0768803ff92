import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { vi } from "vitest";

export const VAULT_TOKEN = "a-development-token";

/** Without the program its tests are skipped, but in CI they fail. */
export function canRun(program: string) {
  return (
    Boolean(process.env.CI) ||
    (process.env.PATH ?? "").split(path.delimiter).some((folder) => existsSync(path.join(folder, program)))
  );
}

const START_MS = 50_000;

/** Waits for the program's own word, since an answer on its port could be another's. */
async function launch(program: string, args: string[], ready: RegExp) {
  const child = spawn(program, args, { env: { PATH: process.env.PATH, AWS_EC2_METADATA_DISABLED: "true" } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  await once(child, "spawn");
  const ended = once(child, "close");
  const stop = () => child.kill("SIGKILL") && ended;
  try {
    await vi.waitUntil(() => ready.test(output) || child.exitCode !== null, START_MS);
  } catch (cause) {
    await stop();
    throw new Error(`${program} did not start in time: ${output}`, { cause });
  }
  return { output, stop, hasEnded: child.exitCode !== null };
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Another program can take the port between the probe and the server's start, so it tries three. */
async function startServer(program: string, argsFor: (port: number) => string[], ready: RegExp) {
  for (let tries = 1; ; tries++) {
    const port = await freePort();
    const { output, stop, hasEnded } = await launch(program, argsFor(port), ready);
    if (!hasEnded) return { url: `http://127.0.0.1:${port}`, stop };
    if (tries === 3) throw new Error(`${program} did not start: ${output}`);
  }
}

/** Stops the server unless it comes to answer this request. */
async function warm(server: Awaited<ReturnType<typeof startServer>>, route: string, request: RequestInit) {
  try {
    await vi.waitUntil(async () => (await fetch(server.url + route, request).catch(() => ({}))).ok, START_MS);
  } catch (error) {
    await server.stop();
    throw error;
  }
  return server;
}

export async function startVault() {
  const args = (port: number) => [
    "server",
    "-dev",
    "-dev-no-store-token",
    `-dev-root-token-id=${VAULT_TOKEN}`,
    `-dev-listen-address=127.0.0.1:${port}`,
  ];
  const vault = await startServer("vault", args, /Root Token: /);
  return warm(vault, "/v1/secret/config", { headers: { "x-vault-token": VAULT_TOKEN } });
}

/** moto emulates AWS. It imports a service at its first request, which can take longer than a store waits. */
export async function startMoto() {
  const args = (port: number) => ["--host", "127.0.0.1", "--port", String(port)];
  return warm(await startServer("moto_server", args, /Running on http/), "/", {
    method: "POST",
    headers: {
      authorization: "AWS4-HMAC-SHA256 Credential=development/20000101/us-east-1/secretsmanager/aws4_request",
      "content-type": "application/x-amz-json-1.1",
      "x-amz-target": "secretsmanager.CreateSecret",
    },
    body: JSON.stringify({ Name: "warm", SecretString: "warm" }),
  });
}
