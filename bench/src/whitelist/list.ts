// Times `veilgate whitelist list` on the local stack, at a million admissions, and takes the command's peak memory.
import { spawn } from "node:child_process";
import path from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { writeStackFile } from "../../../packages/cli/dist/stack-file.js";
import { checkout, machine } from "../common.js";
import { startSampleStack } from "../sample-stack.js";
import { cleanups, folder, runAndEnd } from "../scratch.js";

const [ADMISSIONS, AT_ONCE] = [1_000_000, 50_000];
const REPORT_PEAK = "process.on('exit', () => console.error('Peak:', process.resourceUsage().maxRSS))";

async function timeList(format: string): Promise<string> {
  const command = [path.join(checkout, "packages/cli/bin/veilgate.js"), "whitelist", "list", format];
  const began = performance.now();
  const child = spawn(process.execPath, [`--import=data:text/javascript,${REPORT_PEAK}`, ...command], {
    cwd: folder,
  });
  const log = text(child.stderr);
  let rows = 0;
  for await (const line of createInterface(child.stdout)) if (line.includes("member")) rows++;
  const seconds = (performance.now() - began) / 1000;
  if (rows !== ADMISSIONS) throw new Error(`It listed ${rows} admissions.\n${await log}`);
  const peakKiB = Number(/Peak: (\d+)/.exec(await log)?.[1]);
  return `${format} takes ${seconds.toFixed(0)} s, and peaks at ${Math.round((peakKiB * 1024) / 1e6)} MB`;
}

await runAndEnd(async () => {
  const stack = await startSampleStack({
    simulate: true,
    backend: path.join(import.meta.dirname, "list-backend.js"),
  });
  cleanups.push(stack.stop);
  await writeStackFile(folder, stack.info as Parameters<typeof writeStackFile>[1]);
  console.error(`Filling the backend with ${ADMISSIONS} admissions…`);
  for (let filled = 0; filled < ADMISSIONS; filled += AT_ONCE) await stack.rollup.inspect(`fill/${AT_ONCE}`);
  console.log(`A list of ${ADMISSIONS} admissions, on ${machine}`);
  for (const format of ["--json", "--csv"]) console.log(await timeList(format));
});
