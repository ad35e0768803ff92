import { text } from "node:stream/consumers";
import { serve } from "../support/servers.js";
import type { Random } from "./random.js";
import { type Answer, type Call, createUnrulyChain, type Fault, refusal } from "./unruly-chain.js";

export interface Limits {
  /** The most calls in one request. */
  batch: number;
  /** The most blocks in one `eth_getLogs`. */
  logBlocks: number;
  /** The chance that a request starts a spell of up to 30 s in which all are refused. */
  limited: number;
  /** The chance that a call goes to a node which lacks the blocks of the last seconds. */
  lagging: number;
  /** The chance that a transaction meets a fault. */
  faulty: number;
}

export const NO_LIMITS: Limits = { batch: Infinity, logBlocks: Infinity, limited: 0, lagging: 0, faulty: 0 };
const FAULTS: Fault[] = ["drop", "delay", "cancel", "speedUp", "loseAnswer", "reorganise"];

export type HostedRpc = Awaited<ReturnType<typeof startHostedRpc>>;

/** An RPC before anvil that caps, limits, lags, drops, cancels and reorganises. It does none of it until `seed`. */
export async function startHostedRpc(anvilUrl: string) {
  let [random, limitedUntil, limitCode] = [undefined as Random | undefined, 0, 429];
  let chain = createUnrulyChain(anvilUrl, () => undefined);
  let queue: Promise<unknown> = Promise.resolve();

  const rpc = {
    url: "",
    limits: NO_LIMITS,
    /** What it has done, in order, for a failed test to show. */
    events: [] as string[],
    /** Every call that was not refused for its rate or its batch. */
    calls: [] as Call[],
    /** If set, it chooses each transaction's fault, in place of chance. */
    faultOf: undefined as undefined | ((signed: `0x${string}`) => Fault | undefined),
    /** If it gives an answer, that is the call's. */
    intercept: undefined as undefined | ((call: Call) => Answer | undefined),
    /** Starts afresh. Limits that are not given are drawn. */
    seed(own: Random, limits: Partial<Limits> = {}) {
      [random, limitedUntil] = [own, 0];
      const drawn = {
        batch: own.pick([3, 10]),
        logBlocks: own.pick([10, 10, 2000]),
        limited: own.pick([0, 0.01, 0.03]),
        lagging: own.pick([0, 0.1, 0.4]),
        faulty: own.pick([0.2, 0.35, 0.5]),
      };
      Object.assign(rpc, {
        limits: { ...drawn, ...limits },
        events: [],
        calls: [],
        faultOf: undefined,
        intercept: undefined,
      });
      chain = createUnrulyChain(anvilUrl, (event) => rpc.events.push(event), own);
    },
    /** Refuses every request for this long. */
    limitFor(ms: number) {
      [limitedUntil, limitCode] = [Date.now() + ms, random.pick([429, -32_005])];
      rpc.events.push(`${limitCode} for ${ms} ms`);
    },
    /**
     * Mines what is delayed, and calls off a reorganisation that is still to come. Call it before you judge a state,
     * and before you write to anvil directly, since a reorganisation would lose that write.
     */
    settle: () => inTurn(() => chain.settle()),
  };

  /** One call at a time, so that none sees half of a reorganisation. */
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = queue.then(work);
    queue = result.catch(() => undefined);
    return result;
  }

  async function answer(call: Call): Promise<Answer> {
    const { method, params = [] } = call;
    const { logBlocks, lagging, faulty } = rpc.limits;
    rpc.calls.push(call);
    await chain.tick();
    const given = rpc.intercept?.(call);
    if (given) return given;
    if (method === "eth_sendRawTransaction") {
      const drawn = random?.chance(faulty) ? random.pick(FAULTS) : undefined;
      return chain.send(params[0], rpc.faultOf ? rpc.faultOf(params[0]) : drawn);
    }
    if (method === "eth_getLogs" && !params[0].blockHash) {
      const [from, to] = await Promise.all([params[0].fromBlock, params[0].toBlock].map(chain.numberOf));
      if (to - from >= logBlocks) return refusal(-32_005, `query exceeds max block range ${logBlocks}`);
    }
    return chain.read(call, random?.chance(lagging) ?? false);
  }

  async function respond(body: Call | Call[]): Promise<[status: number, body: unknown]> {
    const { batch, limited } = rpc.limits;
    if (Date.now() >= limitedUntil && random?.chance(limited)) rpc.limitFor(random.pick([500, 7000, 30_000]));
    if (Date.now() < limitedUntil)
      return [
        limitCode === 429 ? 429 : 200,
        { id: body.id ?? null, ...refusal(limitCode, "limit exceeded") },
      ];
    // As Base does: one error for the whole batch, with no id.
    if (body.length > batch)
      return [200, { id: null, ...refusal(-32_014, `maximum ${batch} calls in 1 batch`) }];
    const answers = await Promise.all(
      [body]
        .flat()
        .map(async (call) => ({ ...(await inTurn(() => answer(call))), jsonrpc: "2.0", id: call.id })),
    );
    if (answers.some(({ isLost }) => isLost)) return [502, "Bad gateway"];
    return [200, Array.isArray(body) ? answers : answers[0]];
  }

  rpc.url = await serve(async (request, response) => {
    try {
      const [status, body] = await respond(JSON.parse(await text(request)));
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    } catch (error) {
      rpc.events.push(`the proxy failed: ${error}`);
      response.destroy();
    }
  });
  return rpc;
}
