import { execFile, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { promisify } from "node:util";
import { vi } from "vitest";
import type { Image } from "../support/images.js";

export const execute = promisify(execFile);

const given = new Set<number>();

/** Above a local stack's usual ports and below those that the system gives out, so that nothing takes it while its service is down. */
export async function freePort(): Promise<number> {
  const port = randomInt(12_000, 32_000);
  if (given.has(port)) return freePort();
  given.add(port);
  const server = createServer().listen(port, "127.0.0.1");
  try {
    await once(server, "listening");
  } catch {
    return freePort();
  }
  await once(server.close(), "close");
  return port;
}

/**
 * A service of compose.yaml as a process on loopback: its image's command, in its image's folder, with its own
 * settings and mounts. `addresses` has a port for each `service:port` that those settings may name.
 */
export function createContainer(name: string, service, image: Image, addresses: Record<string, number>) {
  for (const { type, source, target } of service.volumes) {
    const place = path.join(image.root, target);
    if (type === "bind" && !existsSync(place)) symlinkSync(source, place);
  }
  const port = addresses[`${name}:${image.env.PORT}`];
  const relocate = (value: string) =>
    value.startsWith("/")
      ? path.join(image.root, value)
      : value.replace(/(?<=^|^http:\/\/|[@ ])[\w-]+:\d+(?=$|[/ ])/g, (address) => {
          if (!addresses[address])
            throw new Error(`${name} is told of ${address}, where no service listens.`);
          return `127.0.0.1:${addresses[address]}`;
        });
  const settings = Object.entries({ ...image.env, ...service.environment });
  const env = {
    ...Object.fromEntries(settings.map(([key, value]) => [key, relocate(value)])),
    ...{ PATH: process.env.PATH, HOST: "127.0.0.1", PORT: String(port) },
  };
  const cwd = path.join(image.root, image.workdir);
  let running: { child; ended: Promise<unknown[]> } | undefined;

  const container = {
    env,
    cwd,
    url: `http://127.0.0.1:${port}`,
    log: "",
    isHealthy: () =>
      execute("sh", ["-c", image.healthcheck], { env }).then(
        () => true,
        () => false,
      ),
    async start() {
      const [program, ...args] = service.command ?? image.command;
      const child = spawn(program, args, { cwd, env });
      running = { child, ended: once(child, "close") };
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (chunk) => (container.log += chunk));
      await vi.waitUntil(() => child.exitCode !== null || container.isHealthy(), {
        timeout: 120_000,
        interval: 250,
      });
      if (child.exitCode !== null) throw new Error(`${name} ended: ${container.log.slice(-2000)}`);
    },
    /** Gives its exit code, or the signal that ended it. */
    async stop(signal: "SIGTERM" | "SIGKILL") {
      running?.child.kill(signal);
      const [code, endedBy] = (await running?.ended) ?? [];
      return code ?? endedBy;
    },
  };
  return container;
}
