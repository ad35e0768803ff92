import {
  type AuthProof,
  type ContractInvokeTransactionData,
  type EthConnectionConfig,
  OnChainZKPVerifier,
  type ZeroKnowledgeInvokeResponse,
  type ZeroKnowledgeProofResponse,
} from "@0xpolygonid/js-sdk";
import { gateAbi } from "@veilgate/on-chain-verification";
import {
  openVerifier,
  type SigningClient,
  transact,
  VeilgateError,
  type VerifierGeneration,
  type VerifierReader,
} from "@veilgate/protocol";
import type { Abi, Address, TransactionReceipt } from "viem";
import { getCode } from "viem/actions";
import { verifierAbi } from "../chain/iden3-contracts.js";
import { encodeResponse } from "./encode-proof.js";
import type { ScannedRequest } from "./read-link.js";

export interface SubmitterOptions {
  connection: EthConnectionConfig;
  resolverUrl: string;
  sender: SigningClient;
  /** Encodes linked proofs itself, which js-sdk refuses to. */
  direct: boolean;
}

type Target = ContractInvokeTransactionData;
type Proof = ZeroKnowledgeProofResponse;

/** js-sdk's submitter, except that it simulates first. The SDK sends a call that must fail, and hides why. */
export class SimulatingSubmitter extends OnChainZKPVerifier {
  readonly receipts: TransactionReceipt[] = [];
  readonly #options: SubmitterOptions;

  constructor(options: SubmitterOptions) {
    super([options.connection], { didResolverUrl: options.resolverUrl });
    this.#options = options;
  }

  /** Before any proving: what is sure to be refused is not worth proving. */
  async requireSubmittable({ body }: ScannedRequest): Promise<void> {
    const { sender, direct } = this.#options;
    if (!direct && body.scope.some(isLinked)) {
      throw new VeilgateError("REQUEST_INVALID", "js-sdk can't submit a linked proof on chain.", {
        hint: "Write the conditions in one entry with route: onChain, or prove them off chain.",
      });
    }
    const { address } = sender.account;
    const verifier = await this.#openVerifier(body.transaction_data);
    if (!verifier || verifier.canProveAgain) return;
    for (const { id } of body.scope) {
      if (!(await verifier.isProved(BigInt(id), address).catch(() => false))) continue;
      throw new VeilgateError("CONTRACT_REFUSED", `${address} has already proved request ${id}.`, {
        field: "ProofAlreadyVerified",
        hint: "Ask for admission with that proof. To prove again, the gate's owner must run veilgate sync --roll.",
      });
    }
  }

  override async submitResponse(
    _: unknown,
    target: Target,
    responses: Proof[],
    authProof: AuthProof,
  ): Promise<Map<string, ZeroKnowledgeInvokeResponse>> {
    const own = this.#options.direct ? responses.filter(isLinked) : [];
    const { txDataArgs } = await this.prepareTxArgsSubmit(
      target,
      responses.filter((each) => !own.includes(each)),
      authProof,
    );
    const [auth, encoded, crossChainProofs] = txDataArgs as [unknown, unknown[], unknown];
    const hash = await this.#send(target, "current", "submitResponse", [
      auth,
      [...encoded, ...own.map(encodeResponse)],
      crossChainProofs,
    ]);
    return new Map([[hash, { responses, authProof }]]);
  }

  override async submitZKPResponseV2(
    _: unknown,
    target: Target,
    responses: Proof[],
  ): Promise<Map<string, Proof[]>> {
    const [prepared, crossChainProofs] = (await this.prepareTxArgsSubmitV2(target, responses)) as [
      object[],
      unknown,
    ];
    // js-sdk 1.45 puts the circuit's id in `data`. The legacy UniversalVerifier refuses any, and a gate needs it.
    const isLegacy = (await this.#openVerifier(target))?.generation === "legacy";
    const args = [prepared.map((each) => (isLegacy ? { ...each, data: "0x" } : each)), crossChainProofs];
    return new Map([[await this.#send(target, "legacy", "submitZKPResponseV2", args), responses]]);
  }

  override async submitZKPResponse(
    _: unknown,
    target: Target,
    responses: Proof[],
  ): Promise<Map<string, Proof>> {
    const sent = new Map<string, Proof>();
    for (const response of responses) {
      sent.set(
        await this.#send(
          target,
          "legacy",
          "submitZKPResponse",
          await this.prepareTxArgsSubmitV1(target, response),
        ),
        response,
      );
    }
    return sent;
  }

  /** Undefined for a gate. An unknown contract is explained when the proof is sent. */
  #openVerifier({ contract_address }: Pick<Target, "contract_address">): Promise<VerifierReader | undefined> {
    return openVerifier(this.#options.sender, contract_address as Address).catch(() => undefined);
  }

  async #send(
    target: Target,
    generation: VerifierGeneration,
    functionName: string,
    args: readonly unknown[],
  ): Promise<string> {
    const { sender } = this.#options;
    const address = target.contract_address as Address;
    if (!(await getCode(sender, { address }))) {
      throw new VeilgateError("CONTRACT_REFUSED", `The local chain has no contract at ${address}.`);
    }
    // An idle anvil's last block is old, and to a simulation on it the proof would come from the future.
    await sender.request<{ Method: "evm_mine"; Parameters: []; ReturnType: unknown }>({
      method: "evm_mine",
      params: [],
    });
    // A gate takes the same calls, for the machine route, and has errors of its own.
    const abi: Abi = [...verifierAbi(generation), ...gateAbi.filter(({ type }) => type === "error")];
    const receipt = await transact(sender, { address, abi, functionName, args });
    this.receipts.push(receipt);
    return receipt.transactionHash;
  }
}

function isLinked({ circuitId }: { circuitId: string }): boolean {
  return circuitId.startsWith("linked");
}
