import type { LocalStack } from "@veilgate/devnet";
import {
  createDocumentLoader,
  createSimulatingProver,
  createUnpatchedWallet,
} from "@veilgate/devnet/internal";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";
import type { ContextStore } from "@veilgate/policy";

const prover = createSimulatingProver({ provingKeys: provingKeysFolder() });

/** A wallet that is js-sdk as published, on a stack that simulates its proofs. */
export async function unpatchedWallet(stack: LocalStack, contexts: ContextStore, name: string) {
  const wallet = await createUnpatchedWallet(
    {
      chain: stack.chain,
      state: stack.info.contracts.state,
      documentLoader: createDocumentLoader(contexts),
      resolverUrl: `${stack.info.wallet}/resolver`,
    },
    { name, prover },
  );
  return {
    ...wallet,
    address: wallet.client.account.address,
    /** Takes the local issuer's offer of a type that one of the stack's policies asks for. */
    async receive(type: string, fields: Record<string, string>) {
      const issuer = await stack.people.issuer("default");
      const issuable = stack.people.types.find((each) => each.type === type);
      await wallet.scan(await issuer.offer(await wallet.didFor(issuer.did), issuable, fields));
    },
  };
}
