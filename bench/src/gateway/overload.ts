import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { WalletResponse } from "@veilgate/devnet";
import { forgeResponse } from "@veilgate/devnet/internal";
import { inParallel, median, quantile } from "../common.js";
import { dropConnections, send } from "../http.js";
import { scan } from "./sign-ins.js";

export interface Overload {
  clients: number;
  seconds: number;
  healthMs: { median: number; p99: number; max: number };
  /** The median time of a 503. */
  busyMs: number;
  /** Answers by status. */
  statuses: Record<number, number>;
}

const CLIENTS = 512;
const SECONDS = 10;

/** Twice as many clients as the gateway takes post false proofs, the costliest to refuse, and ignore Retry-After. */
export async function overload(url: string, response: WalletResponse): Promise<Overload> {
  const targets = await inParallel(64, 8, async () => {
    const { request } = await scan(url);
    return { callbackUrl: request.body.callbackUrl, body: falsify(await forgeResponse(response, request)) };
  });
  dropConnections();
  // On a thread of its own, so that its times don't include waiting for this one.
  const prober = new Worker(new URL("./probe-health.js", import.meta.url), {
    workerData: { url, seconds: SECONDS },
  });
  const probed = once(prober, "message");
  await once(prober, "online");

  const statuses: Record<number, number> = {};
  const busyTimes: number[] = [];
  const end = performance.now() + SECONDS * 1000;
  await inParallel(CLIENTS, CLIENTS, async (index) => {
    const { callbackUrl = "", body } = targets[index % targets.length] ?? {};
    while (performance.now() < end) {
      const start = performance.now();
      const { status } = await send(callbackUrl, { body });
      if (status === 503) busyTimes.push(Math.round(performance.now() - start));
      statuses[status] = (statuses[status] ?? 0) + 1;
    }
  });
  const [times] = (await probed) as [number[]];
  await prober.terminate();
  const healthMs = { median: median(times), p99: quantile(times, 0.99), max: quantile(times, 1) };
  return { clients: CLIENTS, seconds: SECONDS, healthMs, busyMs: median(busyTimes), statuses };
}

/** Every check but the pairing still holds. */
function falsify(token: string): string {
  const [header, payload, seal = ""] = token.split(".");
  const { proof, pub_signals } = JSON.parse(Buffer.from(seal, "base64url").toString());
  const changed = JSON.stringify({ proof: { ...proof, pi_a: proof.pi_c }, pub_signals });
  return [header, payload, Buffer.from(changed).toString("base64url")].join(".");
}
