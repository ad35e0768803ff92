import path from "node:path";
import { decodeRefusal, VeilgateError } from "@veilgate/protocol";
import pLimit from "p-limit";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { startSubprocess } from "../system/subprocess.js";
import type { GuestRequest } from "./encoding.js";
import { isGuarded, prepareRun } from "./guarded-backend.js";
import { GuestApi, type GuestResult } from "./guest-api.js";

export interface BackendOptions {
  /** The backend's JavaScript bundle, or the manifest of one that runs behind the guard. */
  bundle: string;
  /** Its settings. Like a machine, it inherits none. */
  env: Record<string, string>;
  /** For its start, and for each request. 30 s by default. */
  timeLimitMs?: number;
  onLog?: (line: string) => void;
}

export interface Reload {
  /** How many earlier inputs the new backend accepted. */
  replayed: number;
  /** The indexes of those that it did not. Its state is without them. */
  dropped: number[];
  /** The inputs that it refused with a report, and that had no refusal when they were sent. */
  refused: { index: number; code: string }[];
}

export interface BackendHost {
  run(request: GuestRequest): Promise<GuestResult>;
  /** Gives it the inputs that were accepted before the node's restart, as `reload` would. Call it before any `run`. */
  resume(inputs: { request: GuestRequest; result: GuestResult }[]): Promise<Reload>;
  /** Changes to another bundle, and gives it every input ever accepted. If it can't start, the old one stays. */
  reload(bundle: string): Promise<Reload>;
  stop(): Promise<void>;
}

/**
 * Runs a backend as a process, in place of a Cartesi Machine. A machine forgets an input that isn't
 * accepted; a process can't, so it is replaced by a new one that is given the accepted inputs again.
 */
export async function startBackendHost(options: BackendOptions): Promise<BackendHost> {
  // Kept whole, so that an input which one edit drops comes back with the next.
  const history: GuestRequest[] = [];
  let accepted: GuestRequest[] = [];
  const refusedWhenSent = new Set<GuestRequest>();
  let { bundle } = options;
  const queue = pLimit(1);
  let replaying = false;
  let stopped = false;
  const launch = (file: string): Promise<BackendProcess> =>
    launchBackend({ ...options, bundle: file, onLog: (line) => replaying || options.onLog?.(line) });
  let backend = await launch(bundle);

  async function restore(): Promise<void> {
    await backend.stop();
    replaying = true;
    try {
      backend = await launch(bundle);
      if ((await replay(backend, accepted)).failed) {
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

  async function changeTo(next: string): Promise<Reload> {
    let fresh = await launch(next);
    const kept = [...history];
    const dropped: number[] = [];
    let outcome = await replay(fresh, kept);
    while (outcome.failed) {
      await fresh.stop();
      requireRunning();
      kept.splice(kept.indexOf(outcome.failed), 1);
      dropped.push(indexOf(outcome.failed));
      fresh = await launch(next);
      outcome = await replay(fresh, kept);
    }
    await backend.stop();
    [backend, bundle, accepted] = [fresh, next, kept];
    const refused = [...outcome.refusals]
      .filter(([input]) => !refusedWhenSent.has(input))
      .map(([input, code]) => ({ index: indexOf(input), code }));
    return { replayed: kept.length, dropped, refused };
  }

  function requireRunning(): void {
    if (stopped) throw new VeilgateError("BACKEND_FAILED", "The backend has been stopped.");
  }

  const reload: BackendHost["reload"] = (next) =>
    queue(() => {
      requireRunning();
      replaying = true;
      return changeTo(next).finally(() => (replaying = false));
    });

  function remember(request: GuestRequest, result: GuestResult): void {
    accepted.push(request);
    history.push(request);
    if (refusalCodeOf(result) !== undefined) refusedWhenSent.add(request);
  }

  return {
    reload,
    resume(inputs): Promise<Reload> {
      for (const { request, result } of inputs) remember(request, result);
      return reload(bundle);
    },
    run: (request) =>
      queue(async () => {
        requireRunning();
        if (!backend.isAlive()) await restore();
        const result = await backend.run(request);
        if (result.status !== "ACCEPTED") await backend.stop();
        else if (request.request_type === "advance_state") remember(request, result);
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

/** Stops at the first input that is not accepted. `refusals` has the code of each input that was refused before it. */
async function replay(
  backend: BackendProcess,
  inputs: GuestRequest[],
): Promise<{ failed?: GuestRequest; refusals: Map<GuestRequest, string> }> {
  const refusals = new Map<GuestRequest, string>();
  for (const input of inputs) {
    const result = backend.isAlive() ? await backend.run(input) : undefined;
    if (result?.status !== "ACCEPTED") return { failed: input, refusals };
    const code = refusalCodeOf(result);
    if (code !== undefined) refusals.set(input, code);
  }
  return { refusals };
}

function refusalCodeOf({ reports }: GuestResult): string | undefined {
  return reports.map(decodeRefusal).find(Boolean)?.code;
}

function indexOf({ data }: GuestRequest): number {
  return Number(data.metadata?.input_index);
}

interface BackendProcess extends Omit<BackendHost, "reload" | "resume"> {
  isAlive(): boolean;
}

async function launchBackend(options: BackendOptions): Promise<BackendProcess> {
  const { bundle, timeLimitMs = 30_000 } = options;
  const { args, cwd, env, cleanUp } = await prepareRun(bundle);
  // A traceback names the files of a copy, which will soon be gone.
  const shorten = (text: string): string => (cwd ? text.replaceAll(cwd + path.sep, "") : text);
  const api = new GuestApi();
  const server = await listen(createLocalApp(api.routes), { part: "the backend" });
  const child = startSubprocess(process.execPath, args, {
    cwd,
    env: { ...env, ...options.env, ROLLUP_HTTP_SERVER_URL: server.url },
    onLine: (line) => options.onLog?.(shorten(line)),
    // Windows has no process groups.
    tether: isGuarded(bundle) && process.platform !== "win32" ? ["system/tether.js", "--group"] : undefined,
  });
  let alive = true;
  const ended = child.ended.then(async (output) => {
    alive = false;
    api.end("EXCEPTION");
    await Promise.all([server.stop(), cleanUp?.()]);
    return shorten(output);
  });
  const stop = async (): Promise<void> => void (await Promise.all([child.stop(), ended]));

  const timer = setTimeout(stop, timeLimitMs);
  const output = await Promise.race([api.ready, ended]).finally(() => clearTimeout(timer));
  if (!alive) {
    const name = isGuarded(bundle) ? "behind the guard" : bundle;
    throw new VeilgateError(
      "BACKEND_FAILED",
      `The backend ${name} never asked for an input.\n${output}`.trim(),
      {
        hint: isGuarded(bundle)
          ? "Mend it, or check veilgate.command in package.json."
          : "It must POST to /finish at ROLLUP_HTTP_SERVER_URL, as a deroll app does.",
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
