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

async function startServer(program: string, argsFor: (port: number) => string[], readyPath: string) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const child = spawn(program, argsFor(port), {
    stdio: "ignore",
    env: { PATH: process.env.PATH, AWS_EC2_METADATA_DISABLED: "true" },
  });
  await once(child, "spawn");
  const ended = once(child, "close");
  const url = `http://127.0.0.1:${port}`;
  const stop = () => child.kill("SIGKILL") && ended;
  await vi.waitUntil(
    async () =>
      (await fetch(url + readyPath, { headers: { "x-vault-token": VAULT_TOKEN } }).catch(() => ({}))).ok,
    50_000,
  );
  return { url, stop };
}

export function startVault() {
  const args = (port: number) => [
    "server",
    "-dev",
    "-dev-no-store-token",
    `-dev-root-token-id=${VAULT_TOKEN}`,
    `-dev-listen-address=127.0.0.1:${port}`,
  ];
  return startServer("vault", args, "/v1/secret/config");
}

/** moto emulates AWS. */
export function startMoto() {
  return startServer("moto_server", (port) => ["--host", "127.0.0.1", "--port", String(port)], "/moto-api/");
}
