import { once } from "node:events";
import { mkdir, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { buildMachine, findBackend, startStagingNetwork } from "@veilgate/devnet/internal/staging";
import { VeilgateError } from "@veilgate/protocol";
import { deploymentPath } from "../operate/deployment-files.js";
import { workPath } from "../operate/work-files.js";
import { untilStopped } from "../signals.js";
import { callStack } from "../stack-api.js";
import { readStackFile } from "../stack-file.js";
import { readBackendOptions } from "../stack-options.js";
import { printable, progress } from "../terminal.js";
import { snapshotPath } from "../upgrade/snapshot-file.js";
import {
  findStagingNetwork,
  readStagingNetwork,
  STAGING,
  STAGING_CHAIN_ID,
  stagingPath,
} from "./staging-files.js";

/** Runs the staging network until a signal. */
export async function staging(): Promise<void> {
  const stack = await readStackFile();
  const { simulatedCircuits } = await callStack<{ simulatedCircuits: string[] }>(stack, "circuits");
  if (await findStagingNetwork()) {
    throw new VeilgateError("STACK_FAILED", `The network ${STAGING} is running already.`, {
      hint: `Stop it first. If no such process runs, delete ${path.relative(process.cwd(), stagingPath())}.`,
    });
  }
  await untilStopped(async (signal) => {
    const stopped = once(signal, "abort").then(() => undefined);
    await removeTraces();
    await mkdir(stagingPath(), { recursive: true, mode: 0o700 });
    progress("Starting a second chain, with iden3's contracts");
    const { network, variables, failed, stop } = await startStagingNetwork({
      chainId: STAGING_CHAIN_ID,
      folder: stagingPath(),
      stack,
      simulatedCircuits,
      signal,
      onLog: (line) => console.error(`[backend] ${printable(line)}`),
    });
    try {
      variables.gateway.VEILGATE_DEPLOYMENT_FILE = path.resolve(deploymentPath(STAGING));
      for (const [role, own] of Object.entries(variables))
        await writeFile(stagingPath(`${role}.env`), Object.entries(own).map(toExport).join(""), {
          mode: 0o600,
        });
      await writeFile(stagingPath("network.json"), JSON.stringify({ pid: process.pid, network }, null, 2));
      const rows = [
        `  Staging chain (${STAGING_CHAIN_ID})  ${network.rpcUrl}`,
        `  Staging node           ${network.rollupRpc}`,
        `  Your gateway's URL     ${network.gateway}`,
        `  Keys and settings      ${path.relative(process.cwd(), stagingPath())}: owner.env and gateway.env`,
      ];
      console.log(
        `\n${rows.join("\n")}\n\nReady. Deploy with --network ${STAGING}, and press Ctrl-C to stop.`,
      );
      const failure = await Promise.race([stopped, failed]);
      if (failure) throw failure;
    } finally {
      await stop();
      await removeTraces();
    }
  });
}

/** Prints the hash of the project's backend as a machine of the staging node. */
export async function stagingMachine(flags: { backend?: string; policy?: string }): Promise<void> {
  await readStagingNetwork();
  const { root, backend, bundler } = await readBackendOptions(flags);
  const source = await bundler?.();
  try {
    const bundle = source?.first.file ?? findBackend(root, backend, (text) => console.error(text));
    console.log(await buildMachine(stagingPath("machines"), { root, bundle, env: process.env }));
  } finally {
    await source?.stop();
  }
}

/** The chain is new each time, so what the commands wrote about the last one would mislead them. */
async function removeTraces(): Promise<void> {
  const traces = [
    stagingPath(),
    deploymentPath(STAGING),
    snapshotPath(STAGING),
    workPath(STAGING_CHAIN_ID, ""),
  ];
  for (const trace of traces) await rm(trace, { recursive: true, force: true });
}

function toExport([name, value]: [string, string]): string {
  return `export ${name}='${value.replaceAll("'", "'\\''")}'\n`;
}
