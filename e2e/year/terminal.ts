import { writeFile } from "node:fs/promises";
import path from "node:path";
import { json } from "node:stream/consumers";
import { start } from "../support/command.js";
import { runCommand } from "../support/in-process.js";
import { scratchFolder } from "../support/projects.js";
import { serve } from "../support/servers.js";

/**
 * Gives a function that runs a script in a real shell, which stops at the first failure. Its `npx veilgate` hands
 * each command to this process, which spares the seconds of loading it again.
 */
export async function openTerminal(folder: string) {
  const url = await serve(async (request, response) => {
    const { args, env } = await json(request);
    response.end(JSON.stringify(await runCommand(folder, args, env)));
  });
  const client = path.join(await scratchFolder(), "npx.mjs");
  await writeFile(
    client,
    `const [name, ...args] = process.argv.slice(2);
    if (name !== "veilgate") throw new Error(name);
    const body = JSON.stringify({ args, env: process.env });
    const { code, stdout, stderr } = await (await fetch("${url}", { method: "POST", body })).json();
    process.stdout.write(stdout);
    process.stderr.write(stderr);
    process.exitCode = code;`,
  );
  const npx = `npx() { "${process.execPath}" "${client}" "$@"; }`;
  return (script: string, env = {}) => start("sh", ["-ec", `${npx}\n${script}`], folder, env).ended;
}
