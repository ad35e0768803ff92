import {
  type EthConnectionConfig,
  OnChainZKPVerifier,
  type ZeroKnowledgeInvokeResponse,
} from "@0xpolygonid/js-sdk";
import { type SigningClient, transact, universalVerifierAbi, VeilgateError } from "@veilgate/protocol";
import type { Address, TransactionReceipt } from "viem";
import { verifierAbi } from "../chain/iden3-contracts.js";
import type { LocalChain } from "../chain/local-chain.js";
import type { ScannedRequest } from "./read-link.js";

/** js-sdk's submitter, except that it simulates first. The SDK sends a call that must fail, and hides why. */
export class SimulatingSubmitter extends OnChainZKPVerifier {
  readonly receipts: TransactionReceipt[] = [];
  readonly #chain: LocalChain;
  readonly #sender: SigningClient;

  constructor(connection: EthConnectionConfig, chain: LocalChain, sender: SigningClient) {
    // The SDK insists on a resolver, and calls it only for a DID of another chain.
    super([connection], { didResolverUrl: "unused:" });
    this.#chain = chain;
    this.#sender = sender;
  }

  /** The verifier takes one proof for each request and address, so a second is not worth making. */
  async requireUnproved({ body }: ScannedRequest): Promise<void> {
    const sender = this.#sender.account.address;
    for (const { id } of body.scope) {
      const isProved = await this.#chain.reader
        .readContract({
          address: body.transaction_data.contract_address as Address,
          abi: universalVerifierAbi,
          functionName: "isRequestProofVerified",
          args: [sender, BigInt(id)],
        })
        // An unknown contract or request is explained when the proof is sent.
        .catch(() => false);
      if (!isProved) continue;
      throw new VeilgateError("CONTRACT_REFUSED", `${sender} has already proved request ${id}.`, {
        field: "ProofAlreadyVerified",
        hint: "Ask for admission with that proof. To prove again, the gate's owner must renew the policy.",
      });
    }
  }

  override async submitResponse(
    ...[, target, responses, authProof]: Parameters<OnChainZKPVerifier["submitResponse"]>
  ): Promise<Map<string, ZeroKnowledgeInvokeResponse>> {
    const address = target.contract_address as Address;
    if (!(await this.#chain.reader.getCode({ address }))) {
      throw new VeilgateError("CONTRACT_REFUSED", `The local chain has no contract at ${address}.`);
    }
    const { txDataArgs: args } = await this.prepareTxArgsSubmit(target, responses, authProof);
    // An idle anvil's last block is old, and to a simulation on it the proof would come from the future.
    await this.#chain.control.mine({ blocks: 1 });
    const receipt = await transact(this.#sender, {
      address,
      abi: verifierAbi(),
      functionName: "submitResponse",
      args,
    });
    this.receipts.push(receipt);
    return new Map([[receipt.transactionHash, { responses, authProof }]]);
  }
}
