import { request } from "node:http";
import { text } from "node:stream/consumers";
import { connectLocalChain } from "@veilgate/devnet/internal";
import { type Hex, keccak256, parseTransaction, recoverTransactionAddress, toHex } from "viem";
import type { Random } from "./random.js";

export interface Call {
  id?: number;
  method: string;
  params?: unknown[];
}
export interface Answer {
  result?: unknown;
  error?: { code: number; message: string };
  /** The node took the call, and the caller gets a 502. */
  isLost?: true;
}
/** `cancel` and `speedUp` do what the sender's wallet would: they mine another transaction under the same nonce. */
export type Fault = "drop" | "delay" | "cancel" | "speedUp" | "loseAnswer" | "reorganise";

export const refusal = (code: number, message: string): Answer => ({ error: { code, message } });

const [LAG_MS, REORGANISABLE_MS, FINAL_MS] = [4000, 20_000, 30_000];
const BLOCK_PLACES = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
};

/** What a public chain does and anvil does not. Blocks are final after 30 s. It takes one call at a time. */
export function createUnrulyChain(anvilUrl: string, note: (event: string) => void, random?: Random) {
  /** The blocks of the transactions that came through here. */
  let recent: { number: number; at: number }[] = [];
  let delayed: { signed: Hex; callsLeft: number }[] = [];
  let fork: undefined | { id: Hex; head: number; at: number; callsLeft: number; mined: Hex[] };

  /** Node's own client costs a third of what `fetch` does. */
  const forward = (method: string, ...params: unknown[]) =>
    new Promise<Answer>((resolve, reject) =>
      request(anvilUrl, { method: "POST", headers: { "content-type": "application/json" } }, (response) =>
        resolve(text(response).then(JSON.parse)),
      )
        .on("error", reject)
        .end(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })),
    );
  const readHead = async () => Number((await forward("eth_blockNumber")).result);
  const oldestWithin = (ms: number) => recent.find(({ at }) => Date.now() - at < ms)?.number;

  async function numberOf(tag: unknown = "latest"): Promise<number> {
    if (tag === "earliest") return 0;
    if (/^0x/.test(String(tag))) return Number(tag);
    const open = tag === "finalized" || tag === "safe" ? oldestWithin(FINAL_MS) : undefined;
    return open === undefined ? readHead() : open - 1;
  }

  /** anvil answers before it has mined, so this waits for the block, if one is to come. */
  async function mine(method: string, transaction: unknown): Promise<Answer> {
    const first = (await readHead()) + 1;
    const answer = await forward(method, transaction);
    for (let looks = 0; answer.result && looks < 200; looks++) {
      if ((await forward("eth_getTransactionReceipt", answer.result)).result) break;
      if (looks % 5 === 4 && Number((await forward("txpool_status")).result.pending) === 0) break;
    }
    for (let number = first, head = await readHead(); number <= head; number++)
      recent.push({ number, at: Date.now() });
    return answer;
  }

  async function include(signed: Hex): Promise<Answer> {
    const answer = await mine("eth_sendRawTransaction", signed);
    if (answer.result) fork?.mined.push(signed);
    return answer;
  }

  async function outbid(signed: Hex, isSame: boolean) {
    const { to, data, value = 0n, gas, nonce = 0 } = parseTransaction(signed);
    const from = await recoverTransactionAddress({ serializedTransaction: signed });
    const call = isSame ? { to, data, value: toHex(value), gas: toHex(gas) } : { to: from };
    const fee = toHex(50e9);
    await forward("anvil_impersonateAccount", from);
    await mine("eth_sendTransaction", {
      ...call,
      from,
      nonce: toHex(nonce),
      maxFeePerGas: fee,
      maxPriorityFeePerGas: fee,
    });
  }

  /** The new chain is longer. Each transaction of the old one is in it again, or dropped, or cancelled. */
  async function reorganise() {
    const { id, head, mined } = fork;
    const height = await readHead();
    fork = undefined;
    await connectLocalChain(anvilUrl).control.revert({ id });
    recent = [...recent.filter(({ number }) => number <= head), { number: head + 1, at: Date.now() }];
    await forward("anvil_mine", toHex(height - head + 1));
    const fates = mined.map(() => random.pick(["keep", "keep", "drop", "cancel"]));
    note(`reorganised from block ${head + 1}: ${fates.join(", ")}`);
    for (const [index, signed] of mined.entries()) {
      if (fates[index] === "keep") await include(signed);
      if (fates[index] === "cancel") await outbid(signed, false);
    }
  }

  async function release(isDue: (held: (typeof delayed)[number]) => boolean) {
    const due = delayed.filter(isDue);
    delayed = delayed.filter((held) => !due.includes(held));
    for (const { signed } of due) await include(signed);
  }

  return {
    numberOf,
    /** Comes before each call. */
    async tick() {
      await release((held) => held.callsLeft-- <= 0);
      if (fork && Date.now() - fork.at > REORGANISABLE_MS) fork = undefined;
      if (fork && fork.callsLeft-- <= 0) await reorganise();
    },
    async settle() {
      fork = undefined;
      await release(() => true);
    },

    async send(signed: Hex, fault: Fault | undefined): Promise<Answer> {
      const { nonce = 0 } = parseTransaction(signed);
      const taken = { result: keccak256(signed) };
      const from = fault && (await recoverTransactionAddress({ serializedTransaction: signed }));
      // A fault is for a transaction that would be mined now, and the node judges any other.
      if (!fault || Number((await forward("eth_getTransactionCount", from, "latest")).result) !== nonce)
        return include(signed);
      note(`${fault} nonce ${nonce}`);
      if (fault === "loseAnswer") return { ...(await include(signed)), isLost: true };
      if (fault === "reorganise") {
        const id = fork?.id ?? (await forward("evm_snapshot")).result;
        fork ??= {
          id,
          head: await readHead(),
          at: Date.now(),
          callsLeft: random.pick([1, 2, 4, 10, 25]),
          mined: [],
        };
        return include(signed);
      }
      if (fault === "delay") delayed.push({ signed, callsLeft: 1 + random.below(20) });
      if (fault === "cancel" || fault === "speedUp") {
        fork = undefined;
        await outbid(signed, fault === "speedUp");
      }
      return taken;
    },

    async read({ method, params = [] }: Call, isLagging: boolean): Promise<Answer> {
      const unseen = isLagging ? oldestWithin(LAG_MS) : undefined;
      const head = unseen === undefined ? Infinity : unseen - 1;
      const seen = async (tag: unknown = "latest") =>
        head < Infinity || tag === "finalized" || tag === "safe"
          ? toHex(Math.min(await numberOf(tag), head))
          : tag;
      // It would show a nonce that no lag touches.
      if (method === "eth_fillTransaction") return refusal(-32_601, "Method not found");
      if (method === "eth_blockNumber" && head < Infinity) return { result: toHex(head) };
      if (method === "eth_getLogs" && !params[0].blockHash) {
        // Many nodes leave out the blocks that they lack, and say nothing.
        if (Number(params[0].fromBlock) > head) return { result: [] };
        return forward(method, { ...params[0], toBlock: await seen(params[0].toBlock) });
      }
      const place = BLOCK_PLACES[method];
      if (place === undefined) {
        const answer = await forward(method, ...params);
        return Number(answer.result?.blockNumber) > head ? { result: null } : answer;
      }
      if (Number(params[place]) > head)
        return place === 0 ? { result: null } : refusal(-32_000, "header not found");
      return forward(method, ...Object.assign([...params], { [place]: await seen(params[place]) }));
    },
  };
}
