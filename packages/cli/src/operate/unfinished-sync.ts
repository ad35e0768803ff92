import { rm } from "node:fs/promises";
import path from "node:path";
import { gateAbi, type SyncOptions, type SyncStep } from "@veilgate/on-chain-verification";
import { writeDurably } from "./deployment-files.js";
import type { Target } from "./target.js";
import { readWorkFile, workPath } from "./work-files.js";

type Order = NonNullable<SyncOptions["unfinished"]>[string];
type Flags = Omit<Order, "revision">;
/** `at` is when `revision` was read, in milliseconds. */
type Orders = Record<string, Order & { at: number }>;

const DAY_MS = 86_400_000;

/** What a sync's flags asked for can't be read from the policy file or the chain, so it is kept until it is done. */
export interface UnfinishedSync {
  /** By policy. */
  orders: Orders;
  /** Tells the user of them, if there are any. */
  note: string | undefined;
  /** Keeps what the flags ask of the policies that these steps change. */
  begin(steps: SyncStep[], flags: Flags): Promise<void>;
  finish(): Promise<void>;
}

export async function openUnfinishedSync(
  target: Target,
  only: string[],
  asked: Pick<Flags, "roll" | "evict" | "grace"> = {},
): Promise<UnfinishedSync> {
  const { reader, gate, chainId, isPublic } = target;
  const file = workPath(chainId, `sync-${gate.toLowerCase()}.json`);
  // Each local stack has its gate at the same address.
  const chain = isPublic ? "" : (await reader.getBlock({ blockNumber: 0n })).hash;
  const stored = await readWorkFile<{ chain: string; orders: Orders }>(file);
  const all = Object.entries((stored?.chain === chain && stored.orders) || {});
  const isNamed = ([name]: [string, unknown]): boolean => only.length === 0 || only.includes(name);
  const [named, others] = [new Map(all.filter(isNamed)), all.filter((entry) => !isNamed(entry))];
  const resumed: string[] = [];
  for (const [name, order] of named) {
    if (asksAnew(asked, order)) named.set(name, { ...order, roll: undefined });
    else resumed.push(name);
  }
  const save = (entries: typeof all): Promise<void> =>
    entries.length > 0
      ? writeDurably(file, JSON.stringify({ chain, orders: Object.fromEntries(entries) }))
      : rm(file, { force: true });

  return {
    orders: Object.fromEntries(named),
    note:
      resumed.length > 0
        ? `An earlier sync of ${resumed.join(", ")} was cut short. Only what it left undone is planned. To give it up, delete ${path.relative(process.cwd(), file)}.`
        : undefined,
    async begin(steps, { roll, evict, grace, hashedIds, schedule }): Promise<void> {
      if (!roll && !evict && !grace && schedule === undefined) return;
      for (const name of new Set(steps.map(({ policy }) => policy))) {
        const earlier = named.get(name);
        const eviction = steps.find(({ policy, action }) => policy === name && action === "evict");
        const status = { address: gate, abi: gateAbi, functionName: "getStatus", args: [name] } as const;
        named.set(name, {
          revision: earlier?.roll ? earlier.revision : (await reader.readContract(status)).revision,
          at: earlier?.roll ? earlier.at : Date.now(),
          roll: roll ?? earlier?.roll,
          evict: evict ?? (eviction?.grace ? true : earlier?.evict),
          grace: eviction ? eviction.grace : evict ? grace : earlier?.grace,
          hashedIds: hashedIds ?? earlier?.hashedIds,
          schedule: schedule ?? earlier?.schedule,
        });
      }
      await save([...others, ...named]);
    },
    finish: async () => (named.size > 0 ? save(others) : undefined),
  };
}

/** Such a roll may answer a theft since the earlier one, so it must end the admissions that were given in between. */
function asksAnew(asked: Flags, earlier: Orders[string]): boolean {
  const endsAfter = ({ evict, grace }: Flags): number => grace ?? (evict ? 0 : Infinity);
  return asked.roll === true && (Date.now() - earlier.at > DAY_MS || endsAfter(asked) < endsAfter(earlier));
}
