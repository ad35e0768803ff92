import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type ContextStore, openContexts } from "@veilgate/policy";
import { reasonOf } from "@veilgate/protocol";
import { type ChainFacts, type ChainQuestion, readChainFacts } from "@veilgate/verifier";
import { createChainReader, knownNetworks, type NetworkOptions } from "@veilgate/verifier/chain";
import { projectRoot } from "../folders.js";
import { readStackFile } from "../stack-file.js";
import { progress } from "../terminal.js";
import { readJson, wrongCall } from "./files.js";

export type ReadChain = (questions: ChainQuestion[]) => Promise<ChainFacts>;

/** The named folder alone; or the project's pins, and the network for the rest. It leaves no file behind. */
export async function withContexts<Result>(
  named: string | undefined,
  use: (contexts: ContextStore) => Promise<Result>,
): Promise<Result> {
  if (named !== undefined) {
    if (!existsSync(path.join(named, "index.json")))
      throw wrongCall("--contexts", `${named} has no index.json.`);
    const contexts = await openContexts({ folder: named, offline: true }).catch((cause) => {
      throw wrongCall("--contexts", reasonOf(cause));
    });
    return use(contexts);
  }
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-contexts-"));
  try {
    const extraFolders = [path.join(projectRoot(), "contexts")];
    return await use(
      await openContexts({ folder, extraFolders, onFetch: (url) => progress(`Fetching ${url}`) }),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function chainFromFile(file: string): Promise<ReadChain> {
  const json = await readJson("--chain-facts", file);
  try {
    const facts = readChainFacts(json);
    return async () => facts;
  } catch (cause) {
    throw wrongCall("--chain-facts", reasonOf(cause));
  }
}

/** The networks that have a public endpoint of their own, the running local stack, and those in `rpcUrls`. */
export async function chainFromNetwork(rpcUrls: Record<string, string>): Promise<ReadChain> {
  const networks: Record<string, NetworkOptions> = {};
  for (const [name, { rpcUrl }] of Object.entries(knownNetworks)) if (rpcUrl) networks[name] = {};
  const stack = await readStackFile().catch(() => undefined);
  if (stack)
    networks["local:dev"] = {
      rpcUrl: stack.rpc,
      chainId: stack.chainId,
      stateAddress: stack.contracts.state,
    };
  for (const [name, rpcUrl] of Object.entries(rpcUrls)) networks[name] = { ...networks[name], rpcUrl };
  return createChainReader({ networks }).read;
}
