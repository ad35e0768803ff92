import type { AdvanceRequest } from "@veilgate/whitelist";
import { type AdvanceStatus, forgedNotice, imitatedNotice } from "@veilgate/whitelist/internal";
import type { Backend } from "./backend.js";
import type { RollupServer } from "./rollup-server.js";

/** Gives an input to the backend, and passes its outputs on. A notice that would pass for the whitelist's rejects it. */
export async function deliver(
  backend: Backend,
  server: RollupServer,
  data: AdvanceRequest,
): Promise<AdvanceStatus> {
  let forged: string | undefined;
  const status = await backend.run({ request_type: "advance_state", data }, (route, body) => {
    const name = route === "/notice" ? imitatedNotice(readPayload(body)) : undefined;
    if (!name) return server.relay(route, body);
    forged = name;
    throw forgedNotice(name);
  });
  if (!forged) return status;
  console.error(`The backend's notice would pass for the whitelist's ${forged}, so its input is rejected.`);
  return "reject";
}

function readPayload(body: string): string {
  const payload: unknown = JSON.parse(body)?.payload;
  if (typeof payload !== "string") throw new TypeError("A notice needs a payload, in hex.");
  return payload;
}
