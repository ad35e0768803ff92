import {
  admit,
  createRollupClient,
  type Deployment,
  type InputResult,
  inputIndexOf,
  type Links,
  linksToPolicy,
  type PinnedPolicy,
  readPinnedPolicy,
  readProvedAt,
  type SigningClient,
  VeilgateError,
} from "@veilgate/protocol";
import { type Address, createClient, type Hash, http } from "viem";
import { getChainId } from "viem/actions";
import type { AccountFacts } from "./standing.js";

export interface SentAdmit {
  txHash: Hash;
  inputIndex: bigint;
}

/** All that a session asks of the chain and the rollup node. */
export interface Connection {
  readPolicy(name: string): Promise<PinnedPolicy>;
  linksTo(policy: PinnedPolicy): Links;
  readAccount(policy: PinnedPolicy, address: Address): Promise<AccountFacts>;
  sendAdmit(signer: SigningClient, policy: string): Promise<SentAdmit>;
  waitForInput(index: bigint): Promise<InputResult>;
}

export function connectTo(deployment: Deployment): Connection {
  const { contracts, chainId } = deployment;
  // Reads bypass the wallet, which may be absent or on another network. The next poll is their retry.
  const chain = createClient({ transport: http(deployment.rpc, { retryCount: 0 }) });
  const rollup = createRollupClient(deployment);
  return {
    async readPolicy(name) {
      const policy = await readPinnedPolicy(chain, contracts, name);
      if (policy.requests.length > 0) return policy;
      throw new VeilgateError(
        "POLICY_INVALID",
        `The policy ${name} is proved off chain, and this page asks only on chain.`,
      );
    },
    linksTo: (policy) => linksToPolicy(deployment, policy),
    async readAccount(policy, address) {
      const [provedAt, whitelist] = await Promise.all([
        readProvedAt(chain, contracts, policy, address),
        rollup.whitelistStatus(address),
      ]);
      return { provedAt, whitelist };
    },
    async sendAdmit(signer, policy) {
      if ((await getChainId(signer)) !== chainId) {
        throw new VeilgateError("SETTING_INVALID", `Switch your wallet to chain ${chainId}, and try again.`);
      }
      const receipt = await admit(signer, contracts, policy, signer.account.address);
      return { txHash: receipt.transactionHash, inputIndex: inputIndexOf(receipt) };
    },
    waitForInput: rollup.waitForInput,
  };
}
