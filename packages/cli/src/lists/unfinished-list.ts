import { createHash } from "node:crypto";
import { rm } from "node:fs/promises";
import { gateAbi } from "@veilgate/on-chain-verification";
import { scanLogs } from "@veilgate/protocol/internal/chain";
import { type Address, getAbiItem } from "viem";
import { writeDurably } from "../operate/deployment-files.js";
import type { Target } from "../operate/target.js";
import { readWorkFile, workPath } from "../operate/work-files.js";
import type { ListOrder } from "./list-calls.js";

/** After this long, a revoked person may have proved again, so the same list is a new order. */
const RESUME_MS = 86_400_000;

const events = [
  getAbiItem({ abi: gateAbi, name: "Granted" }),
  getAbiItem({ abi: gateAbi, name: "Revoked" }),
  getAbiItem({ abi: gateAbi, name: "Banned" }),
  getAbiItem({ abi: gateAbi, name: "Unbanned" }),
] as const;
const EVENT_OF = { add: "Granted", revoke: "Revoked", ban: "Banned" };

interface Start {
  /** Each local stack has its gate at the same address. */
  chain: string;
  block: number;
  /** In milliseconds. */
  at: number;
}

/** Only the block at which a list began is kept. The gate's events say how far it got, even if an answer was lost. */
export interface UnfinishedList {
  /** The addresses that an earlier run of this list has sent to a gate, and that nothing has undone since. */
  readSent(gate: Address): Promise<Set<Address>>;
  begin(): Promise<void>;
  finish(): Promise<void>;
}

export async function openUnfinishedList(
  target: Target,
  order: ListOrder,
  addresses: Address[],
): Promise<UnfinishedList> {
  const { reader, chainId, isPublic } = target;
  const id = createHash("sha256").update(
    JSON.stringify([target.gate.toLowerCase(), order, addresses.toSorted()]),
  );
  const file = workPath(chainId, `list-${id.digest("hex").slice(0, 16)}.json`);
  const chain = isPublic ? "" : (await reader.getBlock({ blockNumber: 0n })).hash;
  const stored = await readWorkFile<Start>(file);
  const began =
    stored?.chain === chain && Date.now() - (stored.at ?? 0) < RESUME_MS ? stored.block : undefined;
  const head = await reader.getBlockNumber();

  return {
    async readSent(address): Promise<Set<Address>> {
      const sent = new Set<Address>();
      if (began === undefined) return sent;
      const blocks = { fromBlock: BigInt(began) + 1n, toBlock: head };
      for await (const { found } of scanLogs(reader, blocks, (range) =>
        reader.getLogs({ address, events, strict: true, ...range }),
      )) {
        for (const { eventName, args } of found) {
          const policy = "policy" in args ? args.policy : "";
          if (eventName === EVENT_OF[order.action]) {
            if (policy === (order.policy ?? "")) sent.add(args.user);
          } else if (order.action !== "ban" || eventName === "Unbanned") sent.delete(args.user);
        }
      }
      return sent;
    },
    async begin(): Promise<void> {
      const start: Start = { chain, block: Number(head), at: Date.now() };
      // A folder that can't be written to must not stop a ban. A second run then sends everything again.
      if (began === undefined) await writeDurably(file, JSON.stringify(start)).catch(() => undefined);
    },
    finish: () => rm(file, { force: true }).catch(() => undefined),
  };
}
