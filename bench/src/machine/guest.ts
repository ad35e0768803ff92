// Runs a backend on riscv64 Linux under qemu, whose clock there counts instructions.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { checkout } from "../common.js";
import { unpackKernel, unpackNode, unpackTools } from "./debian.js";

const execute = promisify(execFile);

const FIRMWARE = "/usr/lib/riscv64-linux-gnu/opensbi/generic/fw_jump.bin";
/** An instruction takes 2^3 ns. That is near the Cartesi Machine's 128 MHz, so timers fire as they do there. */
const SHIFT = 3;

export interface Backend {
  /** The contents of files in the guest's working folder, by name. */
  files: Record<string, string | Uint8Array>;
  /** For the shell. */
  command: string;
  env: Record<string, string>;
}

/** What a backend did from one `/finish` to the next. */
export interface Handled {
  instructions: number;
  /** Its calls to the rollup server, of which the last is `/finish`. */
  calls: { route: string; body: { payload?: string; status?: string } }[];
}

/** `requests` are the answers to `/finish`. `start` is the instructions before the first one. */
export async function runInGuest(
  backend: Backend,
  requests: object[],
): Promise<{ start: number; handled: Handled[] }> {
  if (!existsSync(FIRMWARE)) throw new Error("Install Debian's qemu-system-misc, opensbi and cpio first.");
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-guest-"));
  try {
    const initramfs = await writeInitramfs(folder, backend, requests);
    const { stdout } = await execute(
      "qemu-system-riscv64",
      [
        ...["-machine", "virt", "-bios", FIRMWARE, "-nographic", "-nic", "none", "-no-reboot"],
        // The root folder is in this memory too. Up to 1 GiB, V8 sizes its young heap as it does in the machine.
        ...["-m", "768M", "-icount", `shift=${SHIFT},sleep=off`, "-seed", "1"],
        ...["-kernel", await unpackKernel(), "-initrd", initramfs, "-append", "console=ttyS0 quiet panic=-1"],
      ],
      { maxBuffer: 2 ** 28 },
    );
    const [start, ...handled] = readCalls(stdout);
    if (!start || handled.length !== requests.length) throw new Error(`The guest failed:\n${stdout}`);
    return { start: start.instructions, handled };
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function writeInitramfs(folder: string, backend: Backend, requests: object[]): Promise<string> {
  const own = path.join(folder, "root");
  await cp(path.join(checkout, "bench/guest"), own, { recursive: true });
  const env = {
    ROLLUP_HTTP_SERVER_URL: "http://127.0.0.1:5004",
    NODE_OPTIONS: await nodeOptions(),
    ...backend.env,
  };
  const exports = Object.entries(env).map(([name, value]) => `export ${name}='${value}'\n`);
  const files = {
    ...backend.files,
    start: `${exports.join("")}${backend.command}\n`,
    requests: requests.map((request) => `${JSON.stringify(request)}\n`).join(""),
  };
  for (const [name, contents] of Object.entries(files)) await writeFile(path.join(own, name), contents);

  // Linux unpacks archives that follow one another into one root.
  const file = path.join(folder, "initramfs");
  for (const cwd of [await unpackNode(), await unpackTools(), own]) {
    await execute("sh", ["-c", 'find . | cpio --quiet --create --format=newc >> "$0"', file], { cwd });
  }
  return file;
}

async function nodeOptions(): Promise<string> {
  const dockerfile = await readFile(path.join(checkout, "Dockerfile"), "utf8");
  const options = /^ENV NODE_OPTIONS=(.+)$/m.exec(dockerfile)?.[1];
  if (!options) throw new Error("The Dockerfile gives the machine no NODE_OPTIONS.");
  return options;
}

function readCalls(printed: string): Handled[] {
  const all: Handled[] = [];
  let calls: Handled["calls"] = [];
  let since = 0;
  for (const [, time, route = "", body = ""] of printed.matchAll(/^call (\d+) (\S+) (.*?)\r?$/gm)) {
    if (route !== "start") calls.push({ route, body: JSON.parse(body) });
    if (route === "/finish") {
      all.push({ instructions: (Number(time) - since) / 2 ** SHIFT, calls });
      calls = [];
    }
    if (route === "start" || route === "/finish") since = Number(time);
  }
  return all;
}
