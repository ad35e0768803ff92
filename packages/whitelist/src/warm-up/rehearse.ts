import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { rehearsalRequests } from "./requests.js";

/** V8 optimises code only once it has run for a while. More people gain little, by `bench:machine`. */
const PEOPLE = 200;
const PAUSE_MS = 20;
const MAX_PAUSES = 100;

/** How often each call was made, as in `/notice` or `/finish accept`. */
export type Tally = Record<string, number>;

/**
 * Has V8 compile and optimise what an input runs, so that no real input pays for that. `serve` must start a
 * throw-away whitelist, as `REHEARSED` describes it, on the rollup server at `url`. That server is a stand-in in this
 * process. It hangs up after its last request, and `serve` must then reject.
 */
export async function rehearse(serve: (url: string) => Promise<unknown>, people = PEOPLE): Promise<Tally> {
  const requests = rehearsalRequests(people);
  const tally: Tally = {};
  const sockets = new Set<Socket>();
  let isOver = false;

  /** Undefined once there is no request left. */
  function answer(route: string, body: string): [status: string, json: string] | undefined {
    const call = route === "/finish" ? `${route} ${JSON.parse(body).status}` : route;
    tally[call] = (tally[call] ?? 0) + 1;
    if (route === "/report") return ["202 Accepted", ""];
    if (route !== "/finish") return ["201 Created", '{"index":0}'];
    const { value, done = false } = requests.next();
    isOver = done;
    return done ? undefined : ["200 OK", JSON.stringify(value)];
  }

  const server = createServer({ noDelay: true }, (socket) => {
    let received = "";
    sockets.add(socket);
    socket.on("error", () => socket.destroy());
    socket.on("data", (bytes) => {
      received += bytes.toString("latin1");
      const [, route, length, body] = /^POST (\S+).*?content-length: (\d+)\r\n\r\n(.*)/s.exec(received) ?? [];
      if (!route || !body || body.length < Number(length)) return;
      received = "";
      const [status, json] = answer(route, body) ?? [];
      if (json === undefined) socket.destroy();
      else socket.write(`HTTP/1.1 ${status}\r\ncontent-length: ${json.length}\r\n\r\n${json}`);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await serve(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } catch (error) {
    if (!isOver) throw error;
  } finally {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), "close");
  }
  await waitForCompiler();
  return tally;
}

/** V8 optimises in other threads, and what it had left to do would be done during the first inputs. */
async function waitForCompiler(): Promise<void> {
  for (let pause = 0; pause < MAX_PAUSES; pause++) {
    const before = process.cpuUsage();
    await sleep(PAUSE_MS);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < PAUSE_MS / 4) return;
  }
}
