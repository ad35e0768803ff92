import { rm } from "node:fs/promises";
import path from "node:path";
import { gateAbi, type SyncOptions, type SyncStep } from "@veilgate/on-chain-verification";
import { writeDurably } from "./deployment-files.js";
import type { Target } from "./target.js";
import { readWorkFile, workPath } from "./work-files.js";

type Orders = NonNullable<SyncOptions["unfinished"]>;

/** What a sync's flags asked for can't be read from the policy file or the chain, so it is kept until it is done. */
export interface UnfinishedSync {
  /** By policy. */
  orders: Orders;
  /** Tells the user of them, if there are any. */
  note: string | undefined;
  /** Keeps what the flags ask of the policies that these steps change. */
  begin(steps: SyncStep[], flags: Omit<Orders[string], "revision">): Promise<void>;
  finish(): Promise<void>;
}

export async function openUnfinishedSync(target: Target, only: string[]): Promise<UnfinishedSync> {
  const { reader, gate, chainId, isPublic } = target;
  const file = workPath(chainId, `sync-${gate.toLowerCase()}.json`);
  // Each local stack has its gate at the same address.
  const chain = isPublic ? "" : (await reader.getBlock({ blockNumber: 0n })).hash;
  const stored = await readWorkFile<{ chain: string; orders: Orders }>(file);
  const all = Object.entries((stored?.chain === chain && stored.orders) || {});
  const isNamed = ([name]: [string, unknown]): boolean => only.length === 0 || only.includes(name);
  const [named, others] = [new Map(all.filter(isNamed)), all.filter((entry) => !isNamed(entry))];
  const save = (entries: typeof all): Promise<void> =>
    entries.length > 0
      ? writeDurably(file, JSON.stringify({ chain, orders: Object.fromEntries(entries) }))
      : rm(file, { force: true });

  return {
    orders: Object.fromEntries(named),
    note:
      named.size > 0
        ? `An earlier sync of ${[...named.keys()].join(", ")} was cut short. Only what it left undone is planned. To give it up, delete ${path.relative(process.cwd(), file)}.`
        : undefined,
    async begin(steps, { roll, evict, hashedIds, schedule }): Promise<void> {
      if (!roll && !evict && schedule === undefined) return;
      for (const name of new Set(steps.map(({ policy }) => policy))) {
        const earlier = named.get(name);
        const status = { address: gate, abi: gateAbi, functionName: "getStatus", args: [name] } as const;
        named.set(name, {
          revision: earlier?.roll ? earlier.revision : (await reader.readContract(status)).revision,
          roll: roll ?? earlier?.roll,
          evict: evict ?? earlier?.evict,
          hashedIds: hashedIds ?? earlier?.hashedIds,
          schedule: schedule ?? earlier?.schedule,
        });
      }
      await save([...others, ...named]);
    },
    finish: async () => (named.size > 0 ? save(others) : undefined),
  };
}
