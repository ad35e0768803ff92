import { VeilgateError } from "@veilgate/protocol";
import { readInputLog } from "@veilgate/protocol/internal/chain";
import { type Address, type Client, type Hash, type Hex, isAddressEqual, toHex } from "viem";

/** How often a scan stores what it has, so that Ctrl-C loses little. */
const STORE_MS = 1000;
const MAX_SCANS = 5;

/** An input of an application. Anyone can send large ones, so only those of its gate keep their content. */
export interface KeptInput {
  block: number;
  ofGate?: { time: number; payload: Hex; encoded: Hex };
}

/** What a scan found from the input `first` on, up to the final block `upTo`. `final` ties it to one chain. */
export interface InputPage {
  first: number;
  upTo: number;
  final: Marker;
  inputs: KeptInput[];
}

export interface InputStore {
  read(key: string): AsyncIterable<InputPage>;
  append(key: string, page: InputPage): Promise<void>;
  clear(key: string): Promise<void>;
}

export interface InputQuery {
  inputBox: Address;
  application: Address;
  gate: Address;
  first?: bigint;
  count: bigint;
  fromBlock: bigint;
  toBlock: bigint;
  /** The block before which the application has most likely had no input. */
  likelyFrom?: bigint | undefined;
}

/** Gives an application's inputs from `first` up to `count`. It asks the RPC only for those that it has not seen. */
export type InputLog = (query: InputQuery) => Promise<KeptInput[]>;

interface Options {
  store?: InputStore;
  onProgress?(state: { block: bigint; toBlock: bigint; found: number; count: bigint }): void;
}

interface Marker {
  number: number;
  hash: Hash;
}

interface Known {
  first: number;
  inputs: KeptInput[];
  /** The last block that was scanned. */
  upTo: number;
  /** What no reorganisation can change. */
  settled: { length: number; upTo: number };
  /** While this block stands, so does the rest. */
  head?: Marker | undefined;
}

export function createInputLog(client: Client, { store, onProgress }: Options = {}): InputLog {
  const logs = new Map<string, Known>();

  async function readMarker(block: Hex | "finalized"): Promise<Marker | undefined> {
    const found = await client.request({ method: "eth_getBlockByNumber", params: [block, false] });
    return found?.hash ? { number: Number(found.number), hash: found.hash } : undefined;
  }
  const stands = async ({ number, hash }: Marker): Promise<boolean> =>
    (await readMarker(toHex(number)))?.hash === hash;
  const nothing = (first: number): Known => ({
    first,
    inputs: [],
    upTo: -1,
    settled: { length: 0, upTo: -1 },
  });

  async function load(key: string, toBlock: bigint): Promise<Known> {
    const known = nothing(0);
    let final: Marker | undefined;
    for await (const page of store?.read(key) ?? []) {
      // Two commands at once may have stored the same page.
      if (page.first > known.inputs.length || page.upTo <= known.upTo) continue;
      for (const input of page.inputs.slice(known.inputs.length - page.first)) known.inputs.push(input);
      [known.upTo, final] = [page.upTo, page.final];
    }
    if (!final || (final.number <= toBlock && (await stands(final))))
      return { ...known, settled: { length: known.inputs.length, upTo: known.upTo } };
    await store?.clear(key);
    return nothing(0);
  }

  /** Forgets what a reorganisation may have changed. */
  async function rewind(known: Known): Promise<void> {
    if (known.head && (await stands(known.head))) return;
    known.inputs.length = known.settled.length;
    Object.assign(known, { upTo: known.settled.upTo, head: undefined });
  }

  async function scan(key: string, known: Known, query: InputQuery): Promise<void> {
    const { inputs } = known;
    const { count, toBlock } = query;
    // Some chains call no block final.
    const final = await readMarker("finalized").catch(() => undefined);
    const head = await readMarker(toHex(Math.max(Number(toBlock), known.head?.number ?? 0)));
    // The old head must still stand now that the new one is known, or the two could be of different forks.
    await rewind(known);
    known.head = head;
    let storedAt = Date.now();

    async function settle(): Promise<void> {
      const upTo = Math.min(known.upTo, final?.number ?? -1);
      if (!final || upTo <= known.settled.upTo) return;
      const [first, length] = [known.settled.length, inputs.findLastIndex(({ block }) => block <= upTo) + 1];
      known.settled = { length, upTo };
      if (known.first === 0)
        await store?.append(key, { first, upTo, final, inputs: inputs.slice(first, length) });
      storedAt = Date.now();
    }

    const range = {
      first: BigInt(known.first + inputs.length),
      fromBlock: BigInt(inputs.at(-1)?.block ?? query.fromBlock),
      likelyFrom: known.upTo < 0 ? query.likelyFrom : BigInt(known.upTo + 1),
      async onProgress(block: bigint): Promise<void> {
        known.upTo = Number(block);
        onProgress?.({ block, toBlock, found: known.first + inputs.length, count });
        if (Date.now() - storedAt >= STORE_MS) await settle();
      },
    };
    try {
      await readInputLog(
        client,
        { ...query, ...range },
        ({ sender, blockNumber, time, payload, encoded }) => {
          const isOfGate = isAddressEqual(sender, query.gate);
          inputs.push({
            block: Number(blockNumber),
            ...(isOfGate && { ofGate: { time, payload, encoded } }),
          });
        },
      );
      known.upTo = Number(toBlock);
    } finally {
      await settle();
    }
  }

  async function read(query: InputQuery): Promise<KeptInput[]> {
    const key = `${query.application}-${query.gate}`.toLowerCase();
    const [first, count] = [Number(query.first ?? 0), Number(query.count)];
    let known = logs.get(key) ?? (await load(key, query.toBlock));
    if (first < known.first || first > known.first + known.inputs.length) known = nothing(first);
    logs.set(key, known);
    for (let scans = 0; scans <= MAX_SCANS; scans++) {
      await rewind(known);
      if (known.first + known.inputs.length >= count)
        return known.inputs.slice(first - known.first, count - known.first);
      await scan(key, known, query);
    }
    throw new VeilgateError("CHAIN_UNAVAILABLE", `The RPC keeps changing its block ${query.toBlock}.`, {
      hint: "Try again.",
    });
  }

  // One at a time, so that a second caller gets what the first has read.
  let queue: Promise<unknown> = Promise.resolve();
  return (query) => {
    const reading = queue.then(() => read(query));
    queue = reading.catch(() => undefined);
    return reading;
  };
}
