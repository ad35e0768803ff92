import type { Address, Hex } from "viem";
import type { RollupApp } from "./rollup-app.js";

/** An app with no server, for tests of thousands of inputs. It tries its handlers in order, as deroll does. */
export function createMemoryApp() {
  const handlers: Parameters<RollupApp["addAdvanceHandler"]>[0][] = [];
  let outputs: { notices: Hex[]; reports: Hex[] };
  const app: RollupApp = {
    addAdvanceHandler: (handler) => void handlers.push(handler),
    addInspectHandler: () => {},
    createNotice: async ({ payload }) => outputs.notices.push(payload),
    createReport: async ({ payload }) => outputs.reports.push(payload),
  };
  async function advance(msg_sender: Address, payload: Hex, block_timestamp: number) {
    outputs = { notices: [], reports: [] };
    const request = { payload, metadata: { msg_sender, block_timestamp, input_index: 0, block_number: 0 } };
    for (const handler of handlers) if ((await handler(request)) === "accept") break;
    return outputs;
  }
  return { app, advance };
}
