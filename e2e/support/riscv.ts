import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { copyFile, mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer, text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { type Hex, stringToHex } from "viem";
import { GATE } from "../../packages/whitelist/src/gate.fixture.js";
import { machineNodeOptions } from "./dockerfile.js";
import { GUEST, riscvNode } from "./riscv-node.js";

export { hasRiscv } from "./riscv-node.js";

export type Platform = "host" | "riscv64";
export type Request = { sender: string; payload: Hex; now: number; isLong?: true } | { inspect: string };

/** One call to the rollup server. `body` has a character for each byte that was sent. */
export interface Call {
  route: string;
  body: string;
}

const APPLICATION = `0x${"da99".repeat(10)}`;

/** Cartesi's server allows 5 s of the machine's clock. This is shorter, since qemu is faster than that clock. */
const IDLE_MS = 500;
/**
 * A long input outlasts that limit in the machine, but may not under qemu. So the server spends most of the limit
 * before it hands the input over, and closes the connection this far into its work.
 */
const LONG_INPUT_MS = 50;

/**
 * Gives a backend's bundle each request in turn, far from any node_modules. `calls[i]` is all that it sent for
 * request `i`, ending with its `/finish`. On riscv64, `peakBytes` is the most that Node had resident, without
 * qemu's own, of samples taken four times a second and at the end. `idled` has the index of each request during
 * which the server closed an idle connection. With `behind`, the bundle is a guard, and that script is its backend,
 * whose memory counts too.
 */
export async function run(
  bundle: string,
  requests: Request[],
  platform: Platform,
  env: object = {},
  behind?: string,
) {
  const [program, ...args] = platform === "host" ? [process.execPath] : await riscvNode();
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-machine-"));
  await copyFile(bundle, path.join(folder, "index.mjs"));
  const server = await startRollupServer(requests);
  const guarded = behind ? ["--", program, ...args, behind] : [];
  const child = spawn(program, [...args, "index.mjs", ...guarded], {
    cwd: folder,
    env: {
      ROLLUP_HTTP_SERVER_URL: server.url,
      NODE_OPTIONS: machineNodeOptions(),
      VEILGATE_GATE_ADDRESS: GATE,
      ...env,
    },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = Promise.all([once(child, "close"), text(child.stderr)]);
  let peakBytes = 0;
  const sample = () => {
    if (platform === "riscv64")
      peakBytes = Math.max(peakBytes, residentInGuest([child.pid, ...(behind ? childrenOf(child.pid) : [])]));
  };
  const sampling = setInterval(sample, 250);
  child.on("exit", () => clearInterval(sampling));
  try {
    const early = await Promise.race([server.finished, ended]);
    if (early)
      throw new Error(`On ${platform} it ended after ${server.calls.length} requests: ${early.join(" ")}`);
    sample();
    return { calls: server.calls, idled: server.idled, peakBytes };
  } finally {
    // A guard that is asked to end takes its backend along.
    child.kill(behind ? "SIGTERM" : "SIGKILL");
    await ended;
    server.close();
    await rm(folder, { recursive: true });
  }
}

function childrenOf(pid: number) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
}

/** Node's code counts once for each process, though they share it. */
function residentInGuest(pids: (number | string)[]) {
  const maps = pids.map((pid) => readFileSync(`/proc/${pid}/smaps`, "utf8")).join("");
  let bytes = 0;
  for (const [, address, kibibytes] of maps.matchAll(/^([0-9a-f]+)-.*?^Rss: +(\d+)/gms)) {
    const offset = Number.parseInt(address, 16) - GUEST.start;
    if (offset >= 0 && offset < GUEST.size) bytes += Number(kibibytes) * 1024;
  }
  return bytes;
}

/** The guest's HTTP API. It parses nothing that the backend sends, so that every byte counts. */
async function startRollupServer(requests: Request[]) {
  const calls: Call[][] = [];
  const idled = new Set<number>();
  let [inputs, outputs] = [0, 0];

  /** Like Cartesi's server, and unlike Node's own timeout, it gives the client no warning. */
  function closeWhenIdle(socket: Socket, idleMs: number) {
    const { bytesRead } = socket;
    const close = () => {
      if (socket.destroyed || socket.bytesRead > bytesRead) return;
      idled.add(calls.length - 1);
      socket.destroy();
    };
    // If this process was held up, a request may be waiting to be read.
    setTimeout(() => setImmediate(close), idleMs).unref();
  }

  function encode(request: Request) {
    if ("inspect" in request)
      return { request_type: "inspect_state", data: { payload: stringToHex(request.inspect) } };
    const metadata = {
      chain_id: 31337,
      app_contract: APPLICATION,
      msg_sender: request.sender.toLowerCase(),
      input_index: inputs++,
      block_number: inputs,
      block_timestamp: request.now,
      prev_randao: `0x${"00".repeat(32)}`,
    };
    return { request_type: "advance_state", data: { metadata, payload: request.payload } };
  }

  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const route = request.url;
    const body = (await buffer(request)).toString("latin1");
    const isLong = route === "/finish" && requests[calls.length]?.isLong;
    response.on("finish", () => closeWhenIdle(request.socket, isLong ? LONG_INPUT_MS : IDLE_MS));
    calls.at(-1)?.push({ route, body });
    if (route === "/report") return response.writeHead(202, { "content-length": 0 }).end();
    if (route !== "/finish") return response.writeHead(201).end(JSON.stringify({ index: outputs++ }));
    if (calls.length === requests.length) return server.emit("finished");
    if (isLong) await sleep(IDLE_MS - LONG_INPUT_MS);
    response.end(JSON.stringify(encode(requests[calls.push([]) - 1])));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    calls,
    idled,
    finished: once(server, "finished").then(() => undefined),
    close: () => server.close().closeAllConnections(),
  };
}
