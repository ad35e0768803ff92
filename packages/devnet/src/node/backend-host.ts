import { VeilgateError } from "@veilgate/protocol";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { createQueue } from "../system/queue.js";
import { startSubprocess } from "../system/subprocess.js";
import type { GuestRequest } from "./encoding.js";
import { GuestApi, type GuestResult } from "./guest-api.js";

export interface BackendOptions {
  /** The backend's JavaScript bundle. */
  bundle: string;
  /** Its settings. Like a machine, it inherits none. */
  env: Record<string, string>;
  /** For its start, and for each request. 30 s by default. */
  timeLimitMs?: number;
  onLog?: (line: string) => void;
}

export interface BackendHost {
  run(request: GuestRequest): Promise<GuestResult>;
  stop(): Promise<void>;
}

/**
 * Runs a backend as a process, in place of a Cartesi Machine. A machine forgets an input that isn't
 * accepted; a process can't, so it is replaced by a new one that is given the accepted inputs again.
 */
export async function startBackendHost(options: BackendOptions): Promise<BackendHost> {
  const accepted: GuestRequest[] = [];
  const queue = createQueue();
  let replaying = false;
  let stopped = false;
  const launch = (): Promise<BackendProcess> =>
    launchBackend({ ...options, onLog: (line) => replaying || options.onLog?.(line) });
  let backend = await launch();

  async function restore(): Promise<void> {
    await backend.stop();
    replaying = true;
    try {
      backend = await launch();
      for (const request of accepted) {
        if ((await backend.run(request)).status === "ACCEPTED") continue;
        await backend.stop();
        throw new VeilgateError(
          "BACKEND_FAILED",
          "The backend did not accept an input that it accepted before.",
          {
            hint: "A backend must be deterministic: no clock, randomness, network or files.",
          },
        );
      }
    } finally {
      replaying = false;
    }
  }

  return {
    run: (request) =>
      queue(async () => {
        if (stopped) throw new VeilgateError("BACKEND_FAILED", "The backend has been stopped.");
        if (!backend.isAlive()) await restore();
        const result = await backend.run(request);
        if (result.status !== "ACCEPTED") await backend.stop();
        else if (request.request_type === "advance_state") accepted.push(request);
        return result;
      }),
    async stop(): Promise<void> {
      stopped = true;
      // Once to end a request that is running, and again for a process that was starting meanwhile.
      await backend.stop();
      await queue(() => backend.stop());
    },
  };
}

interface BackendProcess extends BackendHost {
  isAlive(): boolean;
}

async function launchBackend(options: BackendOptions): Promise<BackendProcess> {
  const { bundle, timeLimitMs = 30_000 } = options;
  const api = new GuestApi();
  const server = await listen(createLocalApp(api.routes), { part: "the backend" });
  const child = startSubprocess(process.execPath, [bundle], {
    env: { ...options.env, ROLLUP_HTTP_SERVER_URL: server.url },
    onLine: options.onLog,
  });
  let alive = true;
  const ended = child.ended.then(async (output) => {
    alive = false;
    api.end("EXCEPTION");
    await server.stop();
    return output;
  });
  const stop = async (): Promise<void> => void (await Promise.all([child.stop(), ended]));

  const timer = setTimeout(stop, timeLimitMs);
  const output = await Promise.race([api.ready, ended]).finally(() => clearTimeout(timer));
  if (!alive) {
    throw new VeilgateError(
      "BACKEND_FAILED",
      `The backend ${bundle} never asked for an input.\n${output}`.trim(),
      {
        hint: "It must POST to /finish at ROLLUP_HTTP_SERVER_URL, as a deroll app does.",
      },
    );
  }
  return {
    stop,
    isAlive: () => alive,
    run(request: GuestRequest): Promise<GuestResult> {
      const limit = setTimeout(() => api.end("TIME_LIMIT_EXCEEDED"), timeLimitMs);
      return api.run(request).finally(() => clearTimeout(limit));
    },
  };
}
