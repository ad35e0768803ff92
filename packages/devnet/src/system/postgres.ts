import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { chown, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { VeilgateError } from "@veilgate/protocol";
import { LOOPBACK, listen } from "./listen.js";
import { type Subprocess, startSubprocess } from "./subprocess.js";

/** A PostgreSQL server for tests and benchmarks, with its default durability. */
export interface LocalPostgres {
  /** Gives the URL of a new, empty database. */
  createDatabase(): Promise<string>;
  /** Ends the server with no checkpoint, as a crash would. */
  crash(): Promise<void>;
  /** `more` are further arguments of the server. */
  restart(more?: string[]): Promise<void>;
  /** Ends it, and deletes its files. */
  stop(): Promise<void>;
}

const DEBIAN_FOLDER = "/usr/lib/postgresql";
const NOBODY = 65_534;

/** The folder of PostgreSQL's server programs: on PATH, or where Debian keeps them. */
export function findPostgres(): string | undefined {
  const versions = existsSync(DEBIAN_FOLDER)
    ? readdirSync(DEBIAN_FOLDER).sort((a, b) => Number(b) - Number(a))
    : [];
  const folders = [
    ...(process.env.PATH ?? "").split(path.delimiter),
    ...versions.map((each) => `${DEBIAN_FOLDER}/${each}/bin`),
  ];
  const initdb = folders.map((folder) => path.join(folder, "initdb")).find(existsSync);
  return initdb && path.dirname(realpathSync(initdb));
}

export async function startLocalPostgres(): Promise<LocalPostgres> {
  const programs = findPostgres();
  if (!programs) {
    throw new VeilgateError("STACK_FAILED", "PostgreSQL is not installed.", {
      hint: "Install it, and put initdb on PATH.",
    });
  }
  // It refuses to run as root.
  const isRoot = process.getuid?.() === 0;
  const commandFor = (program: string, args: string[]): [string, string[]] =>
    isRoot
      ? [
          "setpriv",
          [`--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups", path.join(programs, program), ...args],
        ]
      : [path.join(programs, program), args];

  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-postgres-"));
  const [data, passwordFile] = [path.join(folder, "data"), path.join(folder, "password")];
  const password = randomBytes(16).toString("hex");
  await writeFile(passwordFile, password);
  if (isRoot) for (const each of [folder, passwordFile]) await chown(each, NOBODY, NOBODY);
  const env = { PATH: process.env.PATH, LC_ALL: "C", PGPASSWORD: password };
  const run = (program: string, ...args: string[]): Promise<unknown> =>
    promisify(execFile)(...commandFor(program, ["--username=veilgate", ...args]), { cwd: folder, env });
  await run(
    "initdb",
    "--no-sync",
    "--encoding=UTF8",
    "--auth=scram-sha-256",
    `--pwfile=${passwordFile}`,
    data,
  );

  const { port, stop: freePort } = await listen(() => undefined, { part: "PostgreSQL" });
  await freePort();
  const launch = (more: string[] = []): Promise<Subprocess> =>
    new Promise((resolve, reject) => {
      const args = ["-D", data, "-h", LOOPBACK, "-p", String(port), "-k", "", ...more];
      const started = startSubprocess(...commandFor("postgres", args), {
        env,
        onLine: (line) => line.includes("ready to accept connections") && resolve(started),
      });
      started.ended.then((output) =>
        reject(new VeilgateError("STACK_FAILED", `PostgreSQL did not start: ${output}`)),
      );
    });
  let server: Subprocess | undefined = await launch();
  let databases = 0;

  async function crash(): Promise<void> {
    if (!server) return;
    // Unlike SIGKILL, this ends its child processes too.
    process.kill(Number.parseInt(await readFile(path.join(data, "postmaster.pid"), "utf8"), 10), "SIGQUIT");
    await server.ended;
    server = undefined;
  }

  return {
    async createDatabase(): Promise<string> {
      const name = `veilgate_${++databases}`;
      await run("createdb", `--host=${LOOPBACK}`, `--port=${port}`, name);
      return `postgres://veilgate:${password}@${LOOPBACK}:${port}/${name}`;
    },
    crash,
    async restart(more): Promise<void> {
      server ??= await launch(more);
    },
    async stop(): Promise<void> {
      await crash();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
