import { execFile } from "node:child_process";
import { chown, copyFile, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import { commonVariables, readEnvironment } from "@veilgate/service";
import { sql } from "kysely";
import { beforeAll, describe, expect, test } from "vitest";
import { cache, connect, hasPostgres } from "./support/databases.js";
import { scratchFolder } from "./support/projects.js";
import { checkout } from "./support/stack.js";

const run = promisify(execFile);

/** Runs in a process of its own, since the fault that it looks for is a loop that nothing can interrupt. */
const FULL_DISK = `
import fs from "node:fs";
import { sql } from "kysely";
import { createLogger, openDatabase } from "@veilgate/service";

const [folder, cache] = process.argv.slice(1);
const db = await openDatabase({ folder, cache, logger: createLogger("test", "silent") });
const write = (text) => (into) => sql\`insert into notes values (\${text})\`.execute(into);
const outcomeOf = (work) => work.then(() => "ok", (error) => error.message);
await sql\`create table notes (text text)\`.execute(db);
await write("before")(db);

const { writeSync } = fs;
const full = () => { throw Object.assign(new Error("full"), { code: "ENOSPC" }); };
fs.writeSync = full;
const outcomes = [await outcomeOf(db.transaction().execute(write("lost"))), await outcomeOf(write("lost")(db))];
fs.writeSync = writeSync;
while ((await outcomeOf(write("after")(db))) !== "ok") await new Promise((resolve) => setTimeout(resolve, 100));
const { rows } = await sql\`select text from notes\`.execute(db);
fs.writeSync = full;
outcomes.push(await outcomeOf(write("lost")(db)));
await db.destroy();
fs.writeSync = writeSync;
console.log(JSON.stringify({ outcomes, notes: rows.map(({ text }) => text) }));
`;

export function testStorage() {
  test("PGlite refuses writes while its disk is full, works again afterwards, and can be stopped", async () => {
    const args = ["--input-type=module", "--eval", FULL_DISK, await scratchFolder(), cache];
    const cwd = path.join(checkout, "server");
    const { stdout } = await run(process.execPath, args, { cwd, timeout: 90_000, killSignal: "SIGKILL" });
    expect(JSON.parse(stdout)).toEqual({
      outcomes: Array(3).fill("PGlite can't be used: its disk is full."),
      notes: ["before", "after"],
    });
  }, 100_000);

  describe.runIf(hasPostgres)("a managed PostgreSQL, which takes only TLS and has a CA of its own", () => {
    let url: URL;
    let folder: string;
    let socketFolder: string;
    const openssl = (line: string) => run("openssl", line.split(" "), { cwd: folder });
    const newKey = "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256";

    beforeAll(async () => {
      folder = await scratchFolder();
      for (const name of ["ca", "other"])
        await openssl(`${newKey} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`);
      await openssl(
        `${newKey} -subj /CN=db -addext subjectAltName=DNS:localhost -CA ca.pem -CAkey ca.key -keyout server.key -out server.crt`,
      );
      const server = await startLocalPostgres();
      url = new URL(await server.createDatabase());
      expect(await attempt("sslmode=require")).toMatch(/offers no TLS.*sslmode=disable/);

      const db = await connect({ DATABASE_URL: url.href });
      const data = (await sql`show data_directory`.execute(db)).rows[0].data_directory;
      await db.destroy();
      await server.crash();
      const { uid, gid } = await stat(data);
      for (const name of ["server.key", "server.crt"]) {
        await copyFile(path.join(folder, name), path.join(data, name));
        await chown(path.join(data, name), uid, gid);
      }
      await writeFile(
        path.join(data, "pg_hba.conf"),
        "hostssl all all all scram-sha-256\nlocal all all scram-sha-256\n",
      );
      socketFolder = data;
      await server.restart(["-c", "ssl=on", "-k", socketFolder]);
      return server.stop;
    });

    /** Reads the URL as a service does, and says how the connection is made, or why it isn't. */
    async function tryUrl(DATABASE_URL: string) {
      try {
        const db = await connect(readEnvironment(commonVariables, { DATABASE_URL }, () => []));
        const { rows } = await sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`.execute(db);
        await db.destroy();
        return rows[0].ssl ? "TLS" : "plain";
      } catch (error) {
        expect(error.message).not.toContain(url.password);
        return `${error.code} ${error.message} ${error.hint}`;
      }
    }
    const attempt = (query: string, host = "localhost") =>
      tryUrl(`${url.href.replace("127.0.0.1", host)}?${query.replace("=./", `=${folder}/`)}`);

    test.each([
      ["sslmode=verify-full&sslrootcert=./ca.pem", /^TLS$/],
      ["sslmode=require&sslrootcert=./ca.pem", /^TLS$/],
      ["sslmode=no-verify", /^TLS$/],
      ["sslmode=require&uselibpqcompat=true", /^TLS$/],
      ["", /^DATABASE_UNAVAILABLE .*without TLS.*sslmode=verify-full/],
      ["sslmode=require", /^DATABASE_UNAVAILABLE .*authority.*sslrootcert=FILE/],
      ["sslmode=verify-ca", /^DATABASE_UNAVAILABLE .*authority/],
      ["sslmode=verify-ca&sslrootcert=./other.pem", /^DATABASE_UNAVAILABLE .*authority/],
      ["sslrootcert=system", /^DATABASE_UNAVAILABLE .*authority/],
      ["sslrootcert=./missing.pem", /^SETTING_INVALID .*sslrootcert can't be read/],
      ["sslmode=required", /^SETTING_INVALID .*sslmode must be one of/],
    ])("with ?%s gives %s", async (query, outcome) => {
      expect(await attempt(query)).toMatch(outcome);
    });

    test("is refused under a name that its certificate lacks, unless the URL says verify-ca", async () => {
      const byAddress = (mode: string) => attempt(`sslmode=${mode}&sslrootcert=./ca.pem`, "127.0.0.1");
      expect(await byAddress("verify-full")).toMatch(/another host name.*verify-ca/);
      expect(await byAddress("verify-ca")).toBe("TLS");
    });

    test("is reached by a Unix socket, in a URL that has no host", async () => {
      const { username, password, pathname, port } = url;
      expect(
        await tryUrl(`postgres://${username}:${password}@${pathname}?host=${socketFolder}&port=${port}`),
      ).toBe("plain");
    });
  });
}
