import { fetchJson, reasonOf, VeilgateError } from "@veilgate/protocol";

/** GETs JSON, or POSTs `body`. A failure carries `fix` as its hint. */
export async function ask<Answer>(url: string, fix: string, body?: object): Promise<Answer> {
  const post = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  try {
    return Object(await fetchJson(url, body ? post : {}));
  } catch (cause) {
    throw new VeilgateError("FETCH_FAILED", reasonOf(cause), { hint: fix });
  }
}

export function askRpc<Result>(
  url: string,
  fix: string,
  method: string,
  params: object,
): Promise<{ result?: Result; error?: { message?: string } }> {
  return ask(url, fix, { jsonrpc: "2.0", id: 1, method, params });
}
