import { expect, vi } from "vitest";

/** Lets `count` transactions reach the chain. The answer to the last is lost, and the RPC is down from then on. */
export function cutAfter(proxy, count: number) {
  let left = count;
  proxy.intercept = async ({ id, method }, forward) => {
    if (left > 0 && method !== "eth_sendRawTransaction") return undefined;
    if (left > 1) {
      left--;
      return undefined;
    }
    if (left-- === 1) await forward();
    return { jsonrpc: "2.0", id, error: { code: -32_000, message: "down" } };
  };
}

/** Has the RPC give every account's count as it first gave it, as a node does that lags behind its receipts. */
export function staleCounts() {
  const counts = new Map<string, string>();
  return async ({ id, method, params }, forward) => {
    // It would give the true nonce.
    if (method === "eth_fillTransaction")
      return { id, error: { code: -32_601, message: "Method not found" } };
    if (method !== "eth_getTransactionCount") return undefined;
    if (!counts.has(params[0])) counts.set(params[0], (await forward()).result);
    return { id, result: counts.get(params[0]) };
  };
}

/** Runs `deploy --json` on an RPC whose counts lag, and holds the plan's gas for each action to what its transactions used. */
export async function measureGas({ proxy, chain }, deploy: () => Promise<{ code; stdout; stderr }>) {
  const used: Record<string, number> = {};
  const lag = staleCounts();
  proxy.intercept = async (call, forward) => {
    if (call.method !== "eth_sendRawTransaction") return lag(call, forward);
    // The command announces each step before it sends anything for it.
    const lines = vi.mocked(console.error).mock.calls.flat();
    const action = lines.map((line) => /^(\w+): /.exec(line)?.[1]).findLast(Boolean);
    const answer = await forward();
    const { gasUsed } = await chain.reader.waitForTransactionReceipt({ hash: answer.result });
    used[action] = (used[action] ?? 0) + Number(gasUsed);
    return answer;
  };
  const result = await deploy().finally(() => {
    proxy.intercept = undefined;
  });
  expect(result.code, result.stderr).toBe(0);
  const planned: Record<string, number> = {};
  for (const { action, gas } of JSON.parse(result.stdout).steps.filter(({ gas }) => gas > 0))
    planned[action] = (planned[action] ?? 0) + gas;
  expect(Object.keys(used)).toEqual(Object.keys(planned));
  for (const [action, gas] of Object.entries(planned)) {
    const said = `${action}: ${gas} planned, ${used[action]} used`;
    expect.soft(gas / used[action], said).toBeGreaterThan(0.9);
    expect.soft(gas / used[action], said).toBeLessThan(1.3);
  }
  return result;
}
