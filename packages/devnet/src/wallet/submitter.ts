import {
  type EthConnectionConfig,
  OnChainZKPVerifier,
  type ZeroKnowledgeInvokeResponse,
} from "@0xpolygonid/js-sdk";
import { type SigningClient, transact, VeilgateError } from "@veilgate/protocol";
import type { Address, TransactionReceipt } from "viem";
import { verifierAbi } from "../chain/iden3-contracts.js";
import type { LocalChain } from "../chain/local-chain.js";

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
