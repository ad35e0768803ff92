import { noticesAbi } from "@veilgate/protocol";
import type { AdvanceRequest } from "@veilgate/whitelist";
import type { AdvanceStatus } from "@veilgate/whitelist/internal";
import { toFunctionSelector } from "viem";
import type { Backend } from "./backend.js";
import type { RollupServer } from "./rollup-server.js";

const WHITELIST_NOTICES = new Map(noticesAbi.map((item) => [toFunctionSelector(item).slice(2), item.name]));

/**
 * Gives an input to the backend, and passes its outputs on. A contract can't tell who emitted a notice, so with a
 * backend that echoes its input, any sender could forge the whitelist's `Admitted`. Such an input is rejected.
 */
export async function deliver(
  backend: Backend,
  server: RollupServer,
  data: AdvanceRequest,
): Promise<AdvanceStatus> {
  let forged: string | undefined;
  const status = await backend.run({ request_type: "advance_state", data }, (route, body) => {
    const name = route === "/notice" ? WHITELIST_NOTICES.get(readSelector(body)) : undefined;
    if (!name) return server.relay(route, body);
    forged = name;
    throw new TypeError(`Only the whitelist may emit a notice that begins with the selector of ${name}.`);
  });
  if (!forged) return status;
  console.error(`The backend's notice would pass for the whitelist's ${forged}, so its input is rejected.`);
  return "reject";
}

/** As Cartesi's server reads it, which skips the payload's first two bytes, whatever they are. */
function readSelector(body: string): string {
  const payload: unknown = JSON.parse(body)?.payload;
  if (typeof payload !== "string") throw new TypeError("A notice needs a payload, in hex.");
  return Buffer.from(payload.slice(0, 10)).toString("latin1", 2, 10).toLowerCase();
}
