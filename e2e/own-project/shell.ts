import path from "node:path";
import { expect } from "vitest";
import { start } from "../support/command.js";
import { checkout } from "../support/stack.js";

/** A newcomer's shell has none of the checkout's tools, and none of the variables that `npm test` sets. */
export const newcomer = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) =>
        /^(?:npm_(?!config_(?:registry|cache|userconfig)$)|NODE_(?:ENV|PATH)$|VITEST)/.test(name),
      )
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(path.delimiter),
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

/** Runs a line of shell, and gives its output. */
export async function succeed(cwd: string, line: string, env = {}) {
  const { code, stdout, stderr } = await start("sh", ["-c", line], cwd, { ...newcomer, ...env }).ended;
  expect(code, `${line}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}
