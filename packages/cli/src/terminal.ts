import { createInterface } from "node:readline/promises";
import type { VeilgateError } from "@veilgate/protocol";

/** Progress goes to stderr, so that stdout holds only a command's result. */
export function progress(step: string): void {
  console.error(`${printable(step)}…`);
}

/** Runs a long step. A terminal is shown its seconds as they pass. */
export async function withProgress<Result>(step: string, work: () => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) {
    progress(step);
    return work();
  }
  const start = performance.now();
  const draw = (text: string): boolean => process.stderr.write(`\r\u001b[K${text}`);
  const timer = setInterval(() => draw(`${printable(step)}… ${seconds(performance.now() - start)}`), 100);
  return work().finally(() => {
    clearInterval(timer);
    draw("");
  });
}

/** Asks a question of yes or no. With nobody at a terminal, the answer is no. */
export async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl-C and Ctrl-D reject the question.
  const answer = await terminal.question(`${printable(question)} [y/N] `).catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

export function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}

export function gas(used: number | bigint): string {
  return `${used.toLocaleString("en-US")} gas`;
}

export function date(unixSeconds: number): string {
  return `${new Date(unixSeconds * 1000).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

export function dateOf(iso: string): string {
  return date(Date.parse(iso) / 1000);
}

/** A refusal as a message and a hint. Anything else is a bug, and keeps its stack. */
export function describeFailure(error: unknown): string {
  // By name, so that --help need not load the protocol package.
  if (!(error instanceof Error && error.name === "VeilgateError")) {
    return printable(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
  const { code, message, hint, file, line, field } = error as VeilgateError;
  const place = line === undefined ? "" : `${[file, `line ${line}`, field].filter(Boolean).join(", ")}: `;
  return printable(`Error (${code}): ${place}${message}${hint ? `\n${hint}` : ""}`);
}

/** Text from a link, a file or a backend must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

/** Writes a service's line of JSON for a person to read. */
export function showLogLine(line: string): void {
  const { level: _level, time: _time, service, pid: _pid, msg, ...details } = JSON.parse(line);
  const rest = Object.entries(details).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
  console.error(printable(`[${service}] ${msg}.${rest.join("")}`));
}
