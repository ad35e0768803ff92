import type { SigningClient } from "@veilgate/protocol";
import {
  type Abi,
  type Address,
  encodeDeployData,
  encodeFunctionData,
  getContractAddress,
  type Hex,
} from "viem";
import { getChainId, getTransactionCount } from "viem/actions";
import { type Artifact, proxyArtifact } from "./artifacts.js";

/**
 * The transactions by which one account would deploy some contracts and set them up. A contract's address follows from
 * the account's nonce, so the whole list is known before anything is sent.
 */
export class ContractPlan {
  readonly transactions: { to?: Address; data: Hex }[] = [];

  constructor(
    readonly chainId: number,
    readonly deployer: Address,
    readonly firstNonce: number,
  ) {}

  /** An empty plan that begins at the client's next transaction. */
  static async startingAt(client: SigningClient): Promise<ContractPlan> {
    const { address } = client.account;
    const nonce = await getTransactionCount(client, { address, blockTag: "pending" });
    return new ContractPlan(await getChainId(client), address, nonce);
  }

  get nextNonce(): number {
    return this.firstNonce + this.transactions.length;
  }

  deploy({ abi, bytecode }: Artifact, args: unknown[] = []): Address {
    const address = getContractAddress({ from: this.deployer, nonce: BigInt(this.nextNonce) });
    this.transactions.push({ data: encodeDeployData({ abi, bytecode, args }) });
    return address;
  }

  /** Gives the proxy's address. `args` are those of the contract's `initialize`. */
  deployProxy(artifact: Artifact, args: unknown[]): Address {
    const initialize = encodeFunctionData({ abi: artifact.abi, functionName: "initialize", args });
    return this.deploy(proxyArtifact(), [this.deploy(artifact), initialize]);
  }

  call(to: Address, call: { abi: Abi; functionName: string; args: unknown[] }): void {
    this.transactions.push({ to, data: encodeFunctionData(call) });
  }
}
