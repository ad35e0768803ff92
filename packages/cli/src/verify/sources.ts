import { reasonOf } from "@veilgate/protocol";
import { type ChainFacts, type ChainQuestion, readChainFacts } from "@veilgate/verifier";
import { createChainReader, knownNetworks, type NetworkOptions } from "@veilgate/verifier/chain";
import { readStackFile } from "../stack-file.js";
import { readJson, wrongCall } from "./files.js";

export type ReadChain = (questions: ChainQuestion[]) => Promise<ChainFacts>;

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
