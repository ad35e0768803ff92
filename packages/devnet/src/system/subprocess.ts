import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export interface Subprocess {
  /** Resolves once it has ended, with its last lines of output. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

export interface SubprocessOptions {
  env?: NodeJS.ProcessEnv;
  cwd?: string | undefined;
  onLine?: (line: string) => void;
  /** A built script with its first arguments, which runs the program in place of `system/tether.js`. */
  tether?: [script: string, ...args: string[]] | undefined;
}

const KEPT_LINES = 20;

/** A built script of this package, by its path under `dist/`. */
export function builtScript(name: string): string {
  return fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));
}

/** Starts a program that ends when this process does. */
export function startSubprocess(
  command: string,
  args: string[],
  options: SubprocessOptions = {},
): Subprocess {
  const [script, ...first] = options.tether ?? ["system/tether.js"];
  // In a process group of its own, so that Ctrl-C reaches only us, and we stop the parts in order.
  const tether = spawn(process.execPath, [builtScript(script), ...first, command, ...args], {
    env: options.env,
    cwd: options.cwd,
    detached: true,
    windowsHide: true,
  });
  const lines: string[] = [];
  for (const input of [tether.stdout, tether.stderr]) {
    createInterface({ input }).on("line", (line) => {
      if (lines.push(line) > KEPT_LINES) lines.shift();
      options.onLine?.(line);
    });
  }
  const ended = new Promise<string>((resolve) => {
    tether.on("error", (error) => resolve(error.message));
    tether.on("close", () => resolve(lines.join("\n")));
  });
  return {
    ended,
    async stop(): Promise<void> {
      tether.stdin.destroy();
      await ended;
    },
  };
}
