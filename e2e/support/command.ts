import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { afterAll, expect, vi } from "vitest";
import { checkout } from "./stack.js";

const running = new Set<() => Promise<unknown>>();
afterAll(() => Promise.all([...running].map((stop) => stop())));

const preload = JSON.stringify(path.join(import.meta.dirname, "patient-compiler.cjs"));
const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --require=${preload}`;

/** Starts a program in a process group of its own, as a terminal does. */
export function start(command: string, args: string[], cwd: string, env = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, NODE_OPTIONS, ...env }, detached: true });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (output.stdout += chunk));
  child.stderr.on("data", (chunk) => (output.stderr += chunk));
  const stop = () => {
    child.kill();
    return ended;
  };
  const ended = once(child, "close").then(([code]) => {
    running.delete(stop);
    return { code, ...output };
  });
  running.add(stop);
  const ready = async () => {
    await vi.waitUntil(() => /^Ready.*\n/m.test(output.stdout) || child.exitCode !== null, 120_000);
    expect(output.stdout, output.stderr).toMatch(/\nReady[^\n]*\n$/);
  };
  return { pid: child.pid, output, ended, ready, stop };
}

export function veilgate(cwd: string, ...args: string[]) {
  return start(process.execPath, [path.join(checkout, "bin/veilgate.js"), ...args], cwd);
}

/** Every live process, but for those that have ended and wait only to be reaped. */
function processes() {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" })
    .trim()
    .split("\n");
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith("Z"))
    .map(([pid, parent, , ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command: args.join(" "),
    }));
}

export function descendantsOf(pid: number, all = processes()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export function survivorsOf(family: { pid: number }[]) {
  return processes().filter(({ pid }) => family.some((member) => member.pid === pid));
}
