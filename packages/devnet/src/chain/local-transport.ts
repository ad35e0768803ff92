import { request as httpRequest, type IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import pLimit from "p-limit";
import {
  createTransport,
  type EIP1193RequestFn,
  HttpRequestError,
  RpcRequestError,
  stringify,
  type Transport,
} from "viem";

interface Call {
  method: string;
  params?: unknown;
}

type Answer = { result?: unknown; error?: { code: number; message: string } };

const TIMEOUT_MS = 30_000;

/** JSON-RPC to a local anvil. It uses `node:http`, since the stack polls a lot and `fetch` takes several times the CPU. */
export function localTransport(url: string): Transport {
  // anvil picks an unsigned transaction's nonce long before it adds it to the pool, so two at once could get the same one.
  const inTurn = pLimit(1);
  const send = (call: Call): Promise<unknown> =>
    call.method === "eth_sendTransaction" ? inTurn(() => post(url, call)) : post(url, call);
  const settings = { key: "local", name: "Local anvil", type: "local", retryCount: 0 };
  const transport = createTransport({ ...settings, request: send as EIP1193RequestFn });
  // viem would join a call to an equal one in flight, whose answer may be from before the last block.
  const request = ((call, options) =>
    transport.request(call, { ...options, dedupe: false })) as EIP1193RequestFn;
  return () => ({ ...transport, request });
}

async function post(url: string, { method, params }: Call): Promise<unknown> {
  const body = { jsonrpc: "2.0", id: 1, method, params };
  const options = { method: "POST", headers: { "content-type": "application/json" }, timeout: TIMEOUT_MS };
  const { result, error } = await new Promise<IncomingMessage>((resolve, reject) => {
    const sent = httpRequest(url, options, resolve).on("error", reject);
    sent.on("timeout", () => sent.destroy(new Error("The chain did not answer in time.")));
    sent.end(stringify(body));
  })
    .then((response) => json(response) as Promise<Answer>)
    .catch((cause) => Promise.reject(new HttpRequestError({ url, body: { method }, cause })));
  if (error) throw new RpcRequestError({ url, body, error });
  return result;
}
