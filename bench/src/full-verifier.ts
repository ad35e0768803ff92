import path from "node:path";
import { auth, core, type resolver } from "@iden3/js-iden3-auth";
import { createDocumentLoader, localDidNetwork } from "@veilgate/devnet/internal";
import { openContexts } from "@veilgate/policy";
import { checkout } from "./common.js";

export const contexts = await openContexts({ folder: path.join(checkout, "contexts"), offline: true });

/** js-iden3-auth's verifier for the local chain, with its contexts in memory. It has the official keys by default. */
export function createFullVerifier(
  states: resolver.IStateResolver,
  circuitsDir?: string,
): Promise<auth.Verifier> {
  const { blockchain, network } = localDidNetwork;
  core.registerDidMethodNetwork(localDidNetwork);
  const load = createDocumentLoader(contexts);
  const documents = new Map<string, Awaited<ReturnType<typeof load>>>();
  return auth.Verifier.newVerifier({
    stateResolver: { [`${blockchain}:${network}`]: states },
    circuitsDir,
    async documentLoader(url: string) {
      const document = documents.get(url) ?? (await load(url));
      documents.set(url, document);
      return document;
    },
  });
}
