import { text } from "node:stream/consumers";
import { serve } from "./servers.js";

/** Stands before a local chain. `intercept` gives an answer's body, or nothing to let the call through. */
export async function startRpcProxy(target: string) {
  const proxy = {
    url: "",
    intercept: undefined as undefined | ((call, forward: () => Promise<object>) => unknown),
  };
  proxy.url = await serve(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const forward = async () =>
      (await fetch(target, { method: "POST", body, headers: { "content-type": "application/json" } })).json();
    try {
      const answer = (await proxy.intercept?.(JSON.parse(body), forward)) ?? (await forward());
      response.setHeader("content-type", "application/json").end(JSON.stringify(answer));
    } catch {
      response.destroy();
    }
  });
  return proxy;
}
