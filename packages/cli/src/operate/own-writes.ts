import { type Client, type EIP1193RequestFn, type Hex, MethodNotSupportedRpcError, toHex } from "viem";
import { writeDurably } from "./deployment-files.js";
import { readWorkFile } from "./work-files.js";

/** For how long after a transaction one of an RPC's nodes may still lack its block. */
const LAG_MS = 60_000;
/** Reads that come this close together share one look at the head. */
const HEAD_MS = 200;
/** Where each method takes its block. */
const BLOCK_PLACES: Record<string, number> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
  eth_simulateV1: 1,
};

interface Write {
  block: number;
  /** In milliseconds. */
  at: number;
}

export interface OwnWrites {
  request: EIP1193RequestFn;
  /** Has later reads see this block, in this command and in the next. */
  note(block: bigint): Promise<void>;
}

/**
 * A hosted RPC sends each call to any of its nodes, so "latest" may be older than a receipt that it just gave. For a
 * while after a transaction, reads name their block. A node that lacks it then says so, and is asked again.
 */
export async function seeOwnWrites(client: Client, file: string): Promise<OwnWrites> {
  const ask = client.request as (call: { method: string; params?: unknown[] }) => Promise<unknown>;
  let last = await readEarlierWrite(client, file);
  let head: { at: number; asked: Promise<unknown> } | undefined;
  const isRecent = (): boolean => Date.now() - (last?.at ?? 0) <= LAG_MS;

  async function request({ method, params }: Parameters<typeof ask>[0]): Promise<unknown> {
    // It takes no block, and viem does without it.
    if (method === "eth_fillTransaction") throw new MethodNotSupportedRpcError(new Error(method));
    if (!last || !isRecent()) return ask({ method, ...(params && { params }) });
    const floor = last.block;
    const atLeastFloor = (block: unknown): Hex => toHex(Math.max(Number(block), floor));
    const place = BLOCK_PLACES[method] ?? -1;
    const tag = params?.[place] ?? "latest";
    if (method === "eth_getTransactionCount" && tag === "pending") {
      const counts = [ask({ method, params: params ?? [] }), request({ method, params: [params?.[0]] })];
      return toHex(Math.max(...(await Promise.all(counts)).map(Number)));
    }
    if (method === "eth_blockNumber") return atLeastFloor(await ask({ method }));
    if (place < 0 || tag !== "latest") return ask({ method, ...(params && { params }) });
    if (!head || Date.now() - head.at > HEAD_MS)
      head = { at: Date.now(), asked: ask({ method: "eth_blockNumber" }) };
    return ask({
      method,
      params: Object.assign([...(params ?? [])], { [place]: atLeastFloor(await head.asked) }),
    });
  }

  return {
    request: request as EIP1193RequestFn,
    async note(block): Promise<void> {
      last = { block: Math.max(Number(block), isRecent() ? (last?.block ?? 0) : 0), at: Date.now() };
      // A folder that can't be written to must not fail a transaction that was mined.
      await writeDurably(file, JSON.stringify(last)).catch(() => undefined);
    },
  };
}

/** The last command's, unless its block does not come: then the chain was reset. */
async function readEarlierWrite(client: Client, file: string): Promise<Write | undefined> {
  const { block = 0, at = 0 } = (await readWorkFile<Write>(file)) ?? {};
  for (let pauseMs = 250; Date.now() - at < LAG_MS && pauseMs <= 8000; pauseMs *= 2) {
    if (Number(await client.request({ method: "eth_blockNumber" })) >= block) return { block, at };
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
  return undefined;
}
