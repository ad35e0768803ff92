import { spawn } from "node:child_process";
import { once } from "node:events";
import { open, readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

export interface Server {
  url: string;
  pid: number;
  stop(): Promise<unknown>;
}

/** Starts a script that logs a JSON line with its `url` when it is ready. Its log goes to a file, which costs us nothing. */
export async function startServer(
  script: string,
  env: Record<string, string | undefined>,
  logFile: string,
): Promise<Server> {
  const log = await open(logFile, "w");
  const child = spawn(process.execPath, [script], { env, stdio: ["ignore", log.fd, "inherit"] });
  const ended = once(child, "exit");
  process.once("exit", () => child.kill());
  await log.close();
  while (child.exitCode === null && child.signalCode === null) {
    const [ready] = /^.*"msg":"Ready".*\n/m.exec(await readFile(logFile, "utf8")) ?? [];
    if (ready && child.pid)
      return { url: JSON.parse(ready).url, pid: child.pid, stop: async () => child.kill() && ended };
    await sleep(100);
  }
  throw new Error(`${script} did not start.`);
}

/** The sum of one of Linux's figures for these processes, in MB: peak resident memory, or its share now. */
export async function megabytesOf(pids: number[], figure: "VmHWM" | "Pss"): Promise<number> {
  const file = figure === "Pss" ? "smaps_rollup" : "status";
  let kibibytes = 0;
  for (const pid of pids) {
    const text = await readFile(`/proc/${pid}/${file}`, "utf8").catch(() => "");
    kibibytes += Number(new RegExp(`^${figure}:\\s+(\\d+)`, "m").exec(text)?.[1] ?? 0);
  }
  return Math.round((kibibytes * 1024) / 1e6);
}
