import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { type Hex, numberToHex, toFunctionSelector } from "viem";
import { onTestFinished } from "vitest";

export const SECRET = "s3cret-key";

export type Reply = { result: unknown } | { error: { code: number; message: string; data?: unknown } };

interface Call {
  id: number;
  method: string;
  params?: [{ data: Hex }];
}

export interface FakeRpc {
  url: string;
  /** Each HTTP request's calls. */
  requests: Call[][];
  chainId: number;
  published: boolean;
  /** Answers for a state or a root. By default each is the latest. */
  entry(args: bigint[]): Reply;
  /** Takes the place of JSON-RPC altogether. */
  override?: ((response: ServerResponse) => void) | undefined;
}

export function words(...values: bigint[]): Reply {
  return { result: `0x${values.map((value) => value.toString(16).padStart(64, "0")).join("")}` };
}

/** An endpoint on loopback that plays a State contract, for the failures that a real chain won't stage. */
export async function startFakeRpc(): Promise<FakeRpc> {
  const server = createServer(async (request, response) => {
    const body: Call | Call[] = JSON.parse(await text(request));
    rpc.requests.push([body].flat());
    if (rpc.override) return rpc.override(response);
    const replies = [body].flat().map((call) => ({ jsonrpc: "2.0", id: call.id, ...reply(call) }));
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(Array.isArray(body) ? replies.reverse() : replies[0]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const rpc: FakeRpc = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${SECRET}`,
    requests: [],
    chainId: 80002,
    published: true,
    entry: (args) => words(...args, 0n, 1n, 0n, 1n, 0n),
  };

  function reply({ params }: Call): Reply {
    if (!params) return { result: numberToHex(rpc.chainId) };
    const [{ data }] = params;
    if (data.startsWith(toFunctionSelector("idExists(uint256)"))) return words(BigInt(rpc.published));
    return rpc.entry((data.slice(10).match(/.{64}/g) ?? []).map((word) => BigInt(`0x${word}`)));
  }
  return rpc;
}
