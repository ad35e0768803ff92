import type { StackTime } from "@veilgate/devnet";
import { callStack } from "./stack-api.js";
import { type ProjectInfo, readStackFile } from "./stack-file.js";

/** In Unix seconds: the local stack's time, which `veilgate time` moves, or without a stack this machine's. */
export async function nowOn(stack: ProjectInfo | undefined): Promise<number> {
  return stack ? (await callStack<StackTime>(stack, "time")).now : Math.floor(Date.now() / 1000);
}

/** The time of the issuer at `--url` or on `--network`, which nothing can move, or else of the local stack's. */
export async function nowAtIssuer({ url, network }: { url?: string; network?: string }): Promise<number> {
  return nowOn(url === undefined && network === undefined ? await readStackFile() : undefined);
}
