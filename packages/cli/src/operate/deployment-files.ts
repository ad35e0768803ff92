import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type DeploymentFile, parseDeploymentFile } from "@veilgate/protocol/deployment-file";
import { decodeText } from "@veilgate/protocol/internal/text";
import { projectRoot } from "../folders.js";

/** Relative to the working folder. `base:sepolia` and `base-sepolia` are one network, and have one file. */
export function deploymentPath(network: string): string {
  return path.relative(process.cwd(), path.join(projectRoot(), "deployments", `${fileNameOf(network)}.json`));
}

export function fileNameOf(network: string): string {
  return encodeURIComponent(network.replaceAll(":", "-"));
}

export async function readDeploymentFile(network: string): Promise<DeploymentFile | undefined> {
  const file = deploymentPath(network);
  const bytes = await readFile(file).catch((error) => {
    if (error.code === "ENOENT") return undefined;
    throw new VeilgateError("SETTING_INVALID", `${file} can't be read: ${reasonOf(error)}`);
  });
  return bytes && parseDeploymentFile(decodeText(bytes), file);
}

export function writeDeploymentFile(network: string, content: DeploymentFile): Promise<void> {
  return writeDurably(deploymentPath(network), `${JSON.stringify(content, null, 2)}\n`);
}

/**
 * Writes a file whole or not at all, and flushes it to the disk before a transaction relies on it.
 * write-file-atomic 7 ignores a short write, as on a full disk, and would put the truncated file in place.
 */
export async function writeDurably(file: string, content: string | Uint8Array): Promise<void> {
  const draft = `${file}.${process.pid}`;
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(draft, content, { flush: true });
    await rename(draft, file);
  } catch (cause) {
    throw new VeilgateError("DEPLOY_REFUSED", `${file} can't be written: ${reasonOf(cause)}`, {
      hint: "Mend that, and run the command again: it goes on where it stopped.",
    });
  }
}
