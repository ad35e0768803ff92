/**
 * Why an RPC failed a call:
 *
 * - `batch`: it takes fewer calls in one request.
 * - `limit`: it takes fewer requests in a second.
 * - `lag`: the node that answered does not have the block yet.
 * - `outage`: it did not answer.
 * - `other`: it refused the call itself, and would do so again.
 */
export type RpcFailure = "batch" | "limit" | "lag" | "outage" | "other";

const RATE = /rate.?limit|request (rate|limit|count)|too many requests|per second|capacity|quota/i;
const LAG =
  /(header|block)( \S+)? not found|unknown block|beyond (the )?(current )?head|BlockOutOfRange|indexing is in progress/i;

/** Reads an error of viem's, with its causes. Providers agree on few codes, so their words count too. */
export function classifyRpcFailure(error: unknown, method?: string): RpcFailure {
  let [code, status, text, isSilent] = [0, 0, "", false];
  for (let link = error as Record<string, unknown> | undefined; link; link = link.cause as typeof link) {
    if (typeof link.code === "number") code = link.code;
    if (typeof link.status === "number") status = link.status;
    text += ` ${link.details ?? ""}`;
    isSilent ||= link.name === "HttpRequestError" || link.name === "TimeoutError";
  }
  if (/revert/i.test(text)) return "other";
  // anvil has one error for a block that is still to come, and for one whose state it has dropped.
  const [, height, asked] = /height is (\d+) but requested was (\d+)/.exec(text) ?? [];
  if (Number(asked) < Number(height)) return "other";
  if (code === -32014 || /batch/i.test(text)) return LAG.test(text) ? "lag" : "batch";
  // For logs, -32005 also means that the range is too wide.
  if (status === 429 || code === 429 || RATE.test(text) || (code === -32005 && method !== "eth_getLogs"))
    return "limit";
  if (LAG.test(text)) return "lag";
  if (method !== "eth_getLogs" && (status === 413 || code === -32600)) return "batch";
  return status > 500 || (isSilent && (status < 400 || status === 500)) ? "outage" : "other";
}
