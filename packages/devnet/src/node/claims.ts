import type { SigningClient } from "@veilgate/protocol";
import { type Hash, parseAbi, zeroHash } from "viem";
import { writeContract } from "viem/actions";
import type { RollupApplication } from "../chain/cartesi-contracts.js";
import type { LocalChain } from "../chain/local-chain.js";
import type { EpochRow } from "./ledger.js";

const authorityAbi = parseAbi([
  "function submitClaim(address app, uint256 lastProcessedBlockNumber, bytes32 root)",
  "event ClaimAccepted(address indexed appContract, uint256 lastProcessedBlockNumber, bytes32 outputsMerkleRoot)",
]);

/** Repeats a call to the chain while it fails. */
export type Retry = <Result>(call: () => Promise<Result>) => Promise<Result>;

export interface Claimant {
  chain: LocalChain;
  app: RollupApplication;
  /** The Authority's owner. */
  validator: SigningClient;
}

/** Gives the transaction in which the Authority accepted the epoch's claim. */
export async function submitClaim(
  { chain, app, validator }: Claimant,
  epoch: EpochRow,
  retry: Retry,
): Promise<Hash> {
  const authority = { address: app.authority, abi: authorityAbi };
  const [lastBlock, root] = [BigInt(epoch.last_block), epoch.outputs_merkle_root ?? zeroHash];
  // Not simulated first: a claim is valid only in a block after its epoch, which this one will be.
  const hash = await retry(() =>
    writeContract(validator, {
      ...authority,
      functionName: "submitClaim",
      args: [app.application, lastBlock, root],
      chain: validator.chain,
      gas: 500_000n,
    }),
  );
  const { status } = await retry(() => chain.reader.waitForTransactionReceipt({ hash }));
  if (status === "success") return hash;

  // A claim whose answer was lost has been sent twice, and the second reverts.
  const accepted = await retry(() =>
    chain.reader.getContractEvents({
      ...authority,
      args: { appContract: app.application },
      fromBlock: lastBlock,
    }),
  );
  const first = accepted.find(
    ({ args }) => args.lastProcessedBlockNumber === lastBlock && args.outputsMerkleRoot === root,
  );
  if (!first) throw new Error(`The claim of epoch ${BigInt(epoch.index)} reverted.`);
  return first.transactionHash;
}
