import { constants } from "node:os";
import path from "node:path";
import { findPostgres, startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import { vi } from "vitest";
import { descendantsOf } from "../support/command.js";
import { execute } from "./containers.js";

/** A new server, on which the service's mounted script has run, as in PostgreSQL's image. */
export async function startPostgres({ environment, volumes }) {
  const server = await startLocalPostgres();
  const url = await server.createDatabase();
  const run = async (program: string, ...args: string[]) =>
    (await execute(path.join(findPostgres(), program), args, { env: environment })).stdout.trim();
  const psql = (at: string, ...args: string[]) => run("psql", "-XAt", "--set=ON_ERROR_STOP=1", at, ...args);
  const script = volumes.find(({ target }) => target.startsWith("/docker-entrypoint-initdb.d/"));
  await psql(url, "--file", script.source);

  return {
    ...server,
    url,
    port: Number(new URL(url).port),
    run,
    psql,
    /** SIGKILL, for the server and each of its processes. */
    async kill() {
      const pid = Number.parseInt(await psql(url, "--command", "select pg_read_file('postmaster.pid')"), 10);
      // Stopped, it neither reaps a child nor starts another.
      process.kill(pid, "SIGSTOP");
      for (const child of descendantsOf(pid)) process.kill(child.pid, "SIGKILL");
      // `restart` works only after `crash`, whose own signal must find the server there. It is never handled.
      const crashed = server.crash();
      await vi.waitUntil(() => isPending(pid, constants.signals.SIGQUIT), 10_000);
      process.kill(pid, "SIGKILL");
      await crashed;
    },
  };
}

async function isPending(pid: number, signal: number) {
  const { stdout } = await execute("ps", ["-o", "pending=", "-p", String(pid)]);
  return (BigInt(`0x${stdout.trim()}`) >> BigInt(signal - 1)) % 2n === 1n;
}
