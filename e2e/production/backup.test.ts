import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmod, cp, mkdir, mkdtemp, readdir, readFile, rm, truncate, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { findPostgres } from "@veilgate/devnet/internal/postgres";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { canTest } from "../support/programs.js";
import { runbookBlocks } from "../support/runbook.js";

const execute = promisify(execFile);
const SCRIPT = path.join(import.meta.dirname, "../../deploy/backup.sh");
const isRoot = process.getuid() === 0;
/** PostgreSQL's server refuses to run as root. */
const asServer = (...command: string[]) =>
  isRoot ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", ...command] : command;

// The tests tell one story, in order. As in compose.yaml, the script reaches the server by its socket.
describe.runIf(canTest("the backups", { PostgreSQL: findPostgres() }))("deploy/backup.sh", () => {
  let root: string;
  let env: Record<string, string>;
  let server: ReturnType<typeof launch>;
  let archiver: ReturnType<typeof launch>;

  const run = ([program, ...args]: string[], more = {}) =>
    execute(program, args, { cwd: root, env: { ...env, ...more } });
  const script = (args: string[], more = {}) =>
    run(["sh", SCRIPT, ...args], more).then(
      ({ stdout }) => `ok ${stdout}`,
      ({ stderr }) => `failed ${stderr}`,
    );
  const sql = async (text: string) => (await run(["psql", "-XAtq", "-c", text])).stdout.trim();
  const backups = async () =>
    (await readdir(env.BACKUP_FOLDER)).filter((name) => !["server", "keys"].includes(name));

  function launch([program, ...args]: string[]) {
    const child = spawn(program, args, { cwd: root, env, stdio: "ignore" });
    const ended = once(child, "close");
    return (signal: NodeJS.Signals) => {
      child.kill(signal);
      return ended;
    };
  }

  /** As PostgreSQL's image does, it takes the folder over, and sets it up if it is empty. */
  async function startServer() {
    if (isRoot) await run(["chown", "-R", "65534:65534", env.PGDATA]);
    if ((await readdir(env.PGDATA)).length === 0)
      await run(asServer("initdb", "--no-sync", "--username=postgres"));
    server = launch(asServer("postgres", "-h", "", "-k", root, "-c", "wal_keep_size=256MB"));
    await vi.waitFor(() => sql("select 1"), { timeout: 60_000, interval: 250 });
  }

  async function loseVolume() {
    await server("SIGQUIT");
    await rm(env.PGDATA, { recursive: true });
    await mkdir(env.PGDATA, { mode: 0o700 });
  }

  const isFollowing = () => expect.poll(() => script(["check"]), { interval: 250 }).toBe("ok ");
  /** The log is streamed just after each commit, so this waits until the receiver has it. */
  async function publish(state: number) {
    await sql(`insert into states values (${state})`);
    const position = await sql("select pg_current_wal_flush_lsn()");
    await expect
      .poll(() => sql(`select bool_and(flush_lsn >= '${position}') from pg_stat_replication`))
      .toBe("t");
  }
  const states = () => sql("select string_agg(id::text, ' ' order by id) from states");

  async function strayKeys() {
    const folder = await mkdtemp(path.join(root, "keys-"));
    await writeFile(path.join(folder, "two.jwe"), "other");
    return folder;
  }

  beforeAll(async () => {
    root = await mkdtemp(path.join(tmpdir(), "veilgate-backup-"));
    await chmod(root, 0o777);
    env = {
      PATH: `${findPostgres()}${path.delimiter}${process.env.PATH}`,
      PGHOST: root,
      PGUSER: "postgres",
      PGDATA: path.join(root, "data"),
      BACKUP_FOLDER: path.join(root, "backups"),
      BACKUP_LOG_MIB: "64",
      ISSUER_KEYS_FOLDER: path.join(root, "keys"),
    };
    for (const folder of [env.PGDATA, env.BACKUP_FOLDER]) await mkdir(folder, { mode: 0o700 });
    await startServer();
    await sql("create table states (id integer)");
  });
  afterAll(async () => {
    await archiver?.("SIGTERM");
    await server?.("SIGQUIT");
    await rm(root, { recursive: true, force: true });
  });

  test("refuses wrong settings, and is unhealthy until a backup follows the server", async () => {
    expect(await script(["run"], { BACKUPS_KEPT: "0" })).toMatch(/^failed BACKUPS_KEPT must/);
    expect(await script(["run"], { BACKUP_HOURS: "1d" })).toMatch(/^failed BACKUP_HOURS must/);
    expect(await script(["check"])).toMatch(/^failed No backup/);
    expect(await script(["restore"])).toMatch(/^failed There is no backup/);
    archiver = launch(["sh", SCRIPT, "run"]);
    await isFollowing();
  });

  test("copies each key of the issuer as it is made or sealed again, and keeps it when the volume is lost", async () => {
    const copy = () => readFile(path.join(env.BACKUP_FOLDER, "keys/one.jwe"), "utf8").catch(() => "");
    await mkdir(env.ISSUER_KEYS_FOLDER);
    for (const sealed of ["first", "second"]) {
      await writeFile(path.join(env.ISSUER_KEYS_FOLDER, "one.jwe"), sealed);
      await expect.poll(copy).toBe(sealed);
    }
    expect(await script(["check"], { ISSUER_KEYS_FOLDER: await strayKeys() })).toMatch(
      /^failed .*two.jwe is not copied/,
    );
    await rm(env.ISSUER_KEYS_FOLDER, { recursive: true });
    await cp(await strayKeys(), env.ISSUER_KEYS_FOLDER, { recursive: true });
    await isFollowing();
    expect(await copy()).toBe("second");
  });

  test("takes a new backup when the log has grown or the server has restarted, and keeps two", async () => {
    for (const state of [1, 2, 3]) {
      await publish(state);
      await sql("select pg_switch_wal()");
    }
    await expect.poll(backups).toEqual(["1", "2"]);
    await server("SIGQUIT");
    await startServer();
    await expect.poll(backups).toEqual(["2", "3"]);
    await isFollowing();
  });

  test("an empty server does not replace the backups, and is not overwritten by them", async () => {
    await publish(4);
    await sql("select pg_switch_wal()");
    await publish(5);
    await loseVolume();
    await archiver("SIGTERM");
    await startServer();
    expect(await script(["run"])).toMatch(/^failed The backups are of another/);
    expect(await script(["restore"])).toMatch(/^failed .* is not empty/);
    expect(await backups()).toEqual(["2", "3"]);
    await loseVolume();
  });

  test("a damaged backup is refused", async () => {
    const BACKUP_FOLDER = path.join(root, "damaged");
    await cp(path.join(env.BACKUP_FOLDER, "3"), path.join(BACKUP_FOLDER, "3"), { recursive: true });
    const log = path.join(BACKUP_FOLDER, "3/wal");
    const lastWhole = path.join(log, (await readdir(log)).at(-2));
    for (const [damage, reason] of [
      [() => truncate(lastWhole, 8192), /cut short/],
      [() => rm(lastWhole), /has a gap/],
      [() => writeFile(path.join(BACKUP_FOLDER, "3/base/global/1262"), "x"), /base .* is damaged/],
    ]) {
      await damage();
      expect(await script(["restore"], { BACKUP_FOLDER })).toMatch(reason);
    }
    expect(await readdir(env.PGDATA)).toEqual([]);
  });

  test("a restore has the commits made after the base backup", async () => {
    expect(await script(["restore"])).toMatch(/^ok Restored backup 3/);
    await startServer();
    expect(await states()).toBe("1 2 3 4 5");
  });

  test("the runbook's restore brings back a later commit too, and the issuer's keys", async () => {
    const [stop, restore, restoreKeys, startAll] = runbookBlocks("A restore");
    // The backup's own folders stand in for the volumes, and any other call of docker fails.
    const docker = `docker() { case "$*" in
      "compose run --rm restore") sh "${SCRIPT}" restore ;;
      "compose run --rm -T --entrypoint tar restore -C /backups "*) shift 9; tar -C "$BACKUP_FOLDER" "$@" ;;
      "compose run --rm -T --no-deps issuer tar -C /app/data "*) shift 9; tar -C "${root}" "$@" ;;
      *) false ;;
    esac; }`;
    const follow = async (block: string) => (await run(["sh", "-ec", `${docker}\n${block}`])).stdout;

    archiver = launch(["sh", SCRIPT, "run"]);
    await isFollowing();
    await publish(6);
    expect(stop).toBe("docker compose down\ndocker volume rm veilgate_postgres\n");
    await loseVolume();
    await archiver("SIGTERM");
    expect(await follow(restore)).toMatch(/^Restored backup 4/);
    await rm(env.ISSUER_KEYS_FOLDER, { recursive: true });
    await follow(restoreKeys);
    expect(await readFile(path.join(env.ISSUER_KEYS_FOLDER, "one.jwe"), "utf8")).toBe("second");
    expect(startAll).toBe("docker compose up --detach --wait\n");
    await startServer();
    expect(await states()).toBe("1 2 3 4 5 6");
  });
});
