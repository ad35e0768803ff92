import { EventEmitter } from "node:events";
import {
  createThrowAwayWhitelist,
  REHEARSED,
  RollupConnection,
  rehearse,
  type Tally,
} from "@veilgate/whitelist/internal";
import { Guard } from "./guard.js";
import type { Launch } from "./launch.js";

/** Rehearses on a second guard, with a ledger of its own and an echo behind it. The real backend sees none of it. */
export function warmUp(people?: number): Promise<Tally> {
  const { gate, policy, call, json } = REHEARSED;
  const rules = {
    calls: [{ signature: call, access: [policy] }],
    json: { field: json.field, values: [{ value: json.value, access: [policy] }] },
  };
  return rehearse((url) => {
    const env = { VEILGATE_GATE_ADDRESS: gate, ROLLUP_HTTP_SERVER_URL: url };
    const standIns = { createWhitelist: createThrowAwayWhitelist, launch: launchEcho };
    return new Guard({ rules, command: ["echo"], port: 0, env, ...standIns }).run();
  }, people);
}

/** The echo runs in this process, and ends when its guard hangs up. */
const launchEcho: Launch = (_program, _args, { env }) => {
  const events = new EventEmitter();
  echo(new RollupConnection(new URL(env.ROLLUP_HTTP_SERVER_URL ?? ""))).catch((error) =>
    events.emit("error", error),
  );
  return Object.assign(events, { kill: () => true });
};

async function echo(guard: RollupConnection): Promise<never> {
  for (;;) {
    const { status, body } = await guard.post("/finish", '{"status":"accept"}');
    if (status === 200)
      await guard.post("/notice", JSON.stringify({ payload: JSON.parse(body).data.payload }));
  }
}
