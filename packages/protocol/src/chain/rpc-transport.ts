import { type EIP1193RequestFn, http, type Transport } from "viem";
import { classifyRpcFailure, type RpcFailure } from "./rpc-failure.js";

/** The caps on a batch that providers have. */
const BATCH_SIZES = [10, 3];
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 15_000];
/** A block that has not come by then was reorganised away, or pruned. */
const LONGEST_LAG_MS = 60_000;
/** A node that lacks a block answers null for it, where other calls get an error. */
const NO_BLOCK = {};

export interface RpcOptions {
  /** For how long one call waits out rate limits and lag: 10 s by default. */
  patienceMs?: number | undefined;
  /** For how long one call waits for an RPC that has stopped answering: not at all by default. */
  outageMs?: number | undefined;
  /** For each request: 10 s by default. */
  timeoutMs?: number | undefined;
  /** Calls of one tick share a request, up to this many. It shrinks to what the RPC takes. 1 by default. */
  batchSize?: number | undefined;
  maxResponseBodySize?: number | undefined;
  /** Called before each pause. What it throws ends the call. */
  onWait?: ((failure: RpcFailure, pauseMs: number) => void) | undefined;
}

/** viem's `http`, for a hosted RPC. Clients that share one transport share what it has learnt. */
export function rpcTransport(url: string, options: RpcOptions = {}): Transport {
  const { patienceMs = 10_000, outageMs = 0, timeoutMs: timeout = 10_000, onWait, ...rest } = options;
  const open = (size: number) => ({
    size,
    request: http(url, { ...rest, timeout, retryCount: 0, batch: size > 1 && { batchSize: size } })({})
      .request,
  });
  let line = open(rest.batchSize ?? 1);
  let hasAnswered = false;

  async function request(
    call: { method: string; params?: unknown[] },
    callOptions?: { signal?: AbortSignal },
  ): Promise<unknown> {
    const startedAt = Date.now();
    for (let pauseMs = FIRST_PAUSE_MS; ; ) {
      const used = line;
      try {
        const answer = await used.request(call as never, { signal: callOptions?.signal });
        hasAnswered = true;
        const isNumbered = call.method === "eth_getBlockByNumber" && /^0x/.test(String(call.params?.[0]));
        if (answer === null && isNumbered) throw NO_BLOCK;
        return answer;
      } catch (error) {
        const failure = error === NO_BLOCK ? "lag" : classifyRpcFailure(error, call.method);
        if (failure === "batch" && used.size > 1) {
          if (used === line) line = open(BATCH_SIZES.find((size) => size < used.size) ?? 1);
          continue;
        }
        // A URL that never answered is more likely wrong than down. A send may have got through.
        const mayRepeat = hasAnswered && !call.method.startsWith("eth_send");
        const allowedMs = {
          limit: patienceMs,
          lag: Math.min(patienceMs, LONGEST_LAG_MS),
          outage: mayRepeat ? outageMs : 0,
          batch: 0,
          other: 0,
        }[failure];
        // The pauses differ, so that calls that were refused together don't return together.
        const waitMs = Math.max(readRetryAfterMs(error), pauseMs * (0.5 + Math.random() / 2));
        if (Date.now() + waitMs - startedAt > allowedMs) {
          if (error === NO_BLOCK) return null;
          throw error;
        }
        onWait?.(failure, waitMs);
        await new Promise((resolve) => setTimeout(resolve, waitMs));
        pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
      }
    }
  }

  // viem's `createTransport` would add retries of its own to these.
  const own = { request: request as EIP1193RequestFn };
  return () => ({ ...own, config: { ...own, key: "rpc", name: "RPC", type: "http" }, value: { url } });
}

/** For how long the RPC asked to be left alone, or 0. */
export function readRetryAfterMs(error: unknown): number {
  const { headers, cause } = error as { headers?: Headers; cause?: unknown };
  return Number(headers?.get("Retry-After")) * 1000 || (cause ? readRetryAfterMs(cause) : 0);
}
