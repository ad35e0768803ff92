import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";
import { projectRoot } from "../folders.js";
import { readWorkFile } from "../operate/work-files.js";

/** The name by which `--network` knows the chain of `veilgate staging`. */
export const STAGING = "local-staging";
/** Any id but the local stack's makes the commands apply a public network's rules. */
export const STAGING_CHAIN_ID = 31_338;

export function stagingPath(name = ""): string {
  return path.join(projectRoot(), ".veilgate/staging", name);
}

/** The settings of the running staging network, if there is one. */
export async function findStagingNetwork(): Promise<object | undefined> {
  const { pid = 0, network } =
    (await readWorkFile<{ pid: number; network: object }>(stagingPath("network.json"))) ?? {};
  try {
    return pid > 0 && process.kill(pid, 0) ? network : undefined;
  } catch {
    return undefined;
  }
}

export async function readStagingNetwork(): Promise<object> {
  const network = await findStagingNetwork();
  if (network) return network;
  throw new VeilgateError("STACK_NOT_RUNNING", `The network ${STAGING} is not running.`, {
    hint: 'Start it with "veilgate staging", and leave it running.',
  });
}
