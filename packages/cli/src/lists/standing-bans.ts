import { gateAbi } from "@veilgate/on-chain-verification";
import { countInputs, type RollupClient } from "@veilgate/protocol";
import { scanLogs } from "@veilgate/protocol/internal/chain";
import type { Address } from "viem";
import type { Target } from "../operate/target.js";
import { readPages } from "./read-pages.js";

/**
 * Those of the addresses that are banned for certain. The backend hears of an unban only once it is final, so the
 * gate's events are searched for those that it may not have had yet.
 */
export async function findStandingBans(
  target: Target,
  rollup: RollupClient,
  addresses: Address[],
): Promise<Set<Address>> {
  const { reader, gate, application, fromBlock } = target;
  const toBlock = await reader.getBlockNumber();
  const inputBox = await reader.readContract({ address: gate, abi: gateAbi, functionName: "inputBox" });
  const count = await countInputs(reader, { inputBox, application }, toBlock);
  const isCurrent = count === 0n || (await rollup.readInput(count - 1n)) !== undefined;

  const byLowerCase = new Map(addresses.map((address) => [address.toLowerCase(), address]));
  const banned = new Set<Address>();
  let asOf = Number.POSITIVE_INFINITY;
  for await (const page of readPages<Address>(rollup, "bans")) {
    asOf = Math.min(asOf, page.asOf);
    for (const address of page.rows.flatMap((row) => byLowerCase.get(row) ?? [])) banned.add(address);
  }
  if (isCurrent || banned.size === 0) return banned;

  const unbans = { address: gate, abi: gateAbi, eventName: "Unbanned", strict: true } as const;
  const blocks = { fromBlock, toBlock, newestFirst: true };
  for await (const range of scanLogs(reader, blocks, (range) =>
    reader.getContractEvents({ ...unbans, ...range }),
  )) {
    for (const { args } of range.found) banned.delete(args.user);
    if ((await reader.getBlock({ blockNumber: range.fromBlock })).timestamp < asOf) break;
  }
  return banned;
}
