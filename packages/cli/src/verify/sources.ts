import { reasonOf, VeilgateError } from "@veilgate/protocol";
import {
  DID_NETWORKS_FORM,
  type DidNetworks,
  parseDidNetworks,
  withPublicNetworks,
} from "@veilgate/protocol/internal/settings";
import { type ChainFacts, type ChainQuestion, readChainFacts } from "@veilgate/verifier";
import { createChainReader, type NetworkOptions } from "@veilgate/verifier/chain";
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

export function readDidNetworks({ VEILGATE_NETWORKS: text }: NodeJS.ProcessEnv): DidNetworks {
  try {
    return parseDidNetworks(text || "{}");
  } catch {
    // The parser's message could quote an RPC's key.
    throw new VeilgateError("SETTING_INVALID", `VEILGATE_NETWORKS must be ${DID_NETWORKS_FORM}.`);
  }
}

/** Reads `named`, the networks that have a public endpoint, the running local stack, and those in `rpcUrls`. */
export async function chainFromNetwork(
  named: DidNetworks,
  rpcUrls: Record<string, string>,
): Promise<ReadChain> {
  const networks: Record<string, NetworkOptions> = withPublicNetworks(named);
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
