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

/** Gives a function that finds the transaction of an epoch's claim, among those that the Authority has accepted so far. */
export async function readAcceptedClaims(
  { chain, app }: Claimant,
  fromBlock: bigint,
): Promise<(epoch: EpochRow) => Hash | undefined> {
  const accepted = await chain.reader.getContractEvents({
    address: app.authority,
    abi: authorityAbi,
    args: { appContract: app.application },
    fromBlock,
  });
  const hashes = new Map(
    accepted.map(({ args, transactionHash }) => [
      `${args.lastProcessedBlockNumber} ${args.outputsMerkleRoot}`,
      transactionHash,
    ]),
  );
  return (epoch) => hashes.get(`${BigInt(epoch.last_block)} ${epoch.outputs_merkle_root ?? zeroHash}`);
}

/** Gives the transaction in which the Authority accepted the epoch's claim. */
export async function submitClaim(claimant: Claimant, epoch: EpochRow, retry: Retry): Promise<Hash> {
  const { chain, app, validator } = claimant;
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
  const first = (await retry(() => readAcceptedClaims(claimant, lastBlock)))(epoch);
  if (!first) throw new Error(`The claim of epoch ${BigInt(epoch.index)} reverted.`);
  return first;
}
