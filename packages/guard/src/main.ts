import { constants } from "node:os";
import type { GuardRules } from "@veilgate/policy/internal";
import { type MachineVerifier, VeilgateError } from "@veilgate/protocol";
import { isInMachine } from "@veilgate/protocol/internal/rollup";
import { Guard } from "./guard.js";
import { warmUp } from "./warm-up.js";

/** What a project's policy file gives the guard. */
export interface GuardedProject {
  rules: GuardRules;
  verifier?: MachineVerifier | undefined;
}

const USAGE = `Usage: veilgate-guard [--port PORT] -- COMMAND…

Runs COMMAND, a Cartesi backend, behind the whitelist and the rules under "guard" in veilgate.yaml.

  --port PORT   where the backend reaches the guard (default: any free port)

It reads ROLLUP_HTTP_SERVER_URL, VEILGATE_GATE_ADDRESS, VEILGATE_SNAPSHOT and VEILGATE_PORTALS.`;

/** The command `veilgate-guard`. */
export async function main(args: string[], readProject: () => Promise<GuardedProject>): Promise<void> {
  if (args[0] === "--help" || args[0] === "-h") return console.log(USAGE);
  try {
    const guard = new Guard({ ...readArguments(args), ...(await readProject()), env: process.env });
    process.on("exit", () => guard.stop());
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"] as const)
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    if (isInMachine()) await warmUp();
    await guard.run();
  } catch (error) {
    console.error(error instanceof VeilgateError ? describe(error) : error);
    process.exit(1);
  }
}

function describe({ file, line, message, hint }: VeilgateError): string {
  return `${file ? `${file}:${line ?? 1}: ` : ""}${message} ${hint ?? ""}`.trim();
}

/** The `--` may be missing, since npx takes it away. */
export function readArguments(args: string[]): { port: number; command: string[] } {
  const words = args[0]?.startsWith("--port=") ? ["--port", args[0].slice(7), ...args.slice(1)] : args;
  const [port = "", rest] = words[0] === "--port" ? [words[1], words.slice(2)] : ["0", words];
  const command = rest[0] === "--" ? rest.slice(1) : rest;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) throw misuse("--port takes a number up to 65535.");
  if (!command[0]) throw misuse("The backend's command is missing.");
  if (command[0].startsWith("-")) throw misuse(`The option ${command[0]} is unknown.`);
  return { port: Number(port), command };
}

function misuse(message: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", message, {
    hint: "Run veilgate-guard [--port PORT] -- COMMAND…",
  });
}
