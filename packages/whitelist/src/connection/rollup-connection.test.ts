import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { createApp } from "@deroll/app";
import { expect, onTestFinished, test, vi } from "vitest";
import { ACCEPTED, startDapp } from "../dapp.fixture.js";
import { ALICE, GATE, T0 } from "../gate.fixture.js";
import { createWhitelist } from "../whitelist.js";
import { readResponse } from "./http-response.js";
import { RollupConnection } from "./rollup-connection.js";

/** Gives a function that moves the monotonic clock on, as a computation does: with no turn of the event loop. */
function useClock() {
  const now = performance.now.bind(performance);
  let ahead = 0;
  const spy = vi.spyOn(performance, "now").mockImplementation(() => now() + ahead);
  onTestFinished(() => spy.mockRestore());
  return (ms: number) => {
    ahead += ms;
  };
}

/** A server that leaves the answer to each request's body to the test. */
async function startServer(answer: (socket: Socket, body: string) => void) {
  const [sockets, bodies]: [Socket[], string[]] = [[], []];
  const server = createServer((socket) => {
    sockets.push(socket.on("error", () => {}));
    socket.on("data", (bytes) => {
      bodies.push(String(bytes).split("\r\n\r\n")[1]);
      answer(socket, bodies.at(-1));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  return { server, url, sockets, bodies, connection: new RollupConnection(new URL(url)) };
}

const ok = (body: string) => `HTTP/1.1 200 OK\r\ncontent-length: ${body.length}\r\n\r\n${body}`;

test("a dApp's own deroll app outlives the connections that close while it computes", async () => {
  const pass = useClock();
  function compute() {
    pass(6000);
    dapp.closeIdle();
  }
  const dapp = await startDapp((_, app) =>
    app.addAdvanceHandler(async () => {
      // Two turns, so that an HTTP client has put its socket back in its pool.
      const settle = () => new Promise((resolve) => setImmediate(setImmediate, resolve));
      for (const payload of ["0x01", "0x02"]) {
        await settle().then(compute);
        await app.createNotice({ payload });
      }
      await settle().then(compute);
      return "accept";
    }),
  );
  for (const _ of [1, 2])
    expect(await dapp.advance(ALICE, "0x", T0)).toEqual({ ...ACCEPTED, notices: ["0x01", "0x02"] });
});

test("outputs that nobody awaits keep their order, and stay with their input", async () => {
  const payloads = Array.from(
    { length: 30 },
    (_, index) => `0x${"ab".repeat(index === 0 ? 2 ** 20 : index)}`,
  );
  const dapp = await startDapp((_, app) =>
    app.addAdvanceHandler(async () => {
      for (const payload of payloads) void app.createNotice({ payload });
      return "accept";
    }),
  );
  expect((await dapp.advance(ALICE, `0x${"cd".repeat(2 ** 20)}`, T0)).notices).toEqual(payloads);
});

test("quick requests share a socket, and one whose answer was read late does not", async () => {
  let now = 0;
  const spy = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => spy.mockRestore());
  const { connection, sockets } = await startServer((socket, body) => {
    socket.write(ok(body));
    if (body === "3") now += 6000;
  });
  for (const body of ["1", "2", "3"]) expect(await connection.post("/notice", body)).toMatchObject({ body });
  expect(sockets).toHaveLength(1);
  await connection.post("/notice", "4");
  expect(sockets).toHaveLength(2);
});

test("a socket that grew old while it opened carries nothing", async () => {
  const pass = useClock();
  const { connection, sockets, bodies } = await startServer((socket) => socket.write(ok("")));
  const posting = connection.post("/notice", "1");
  await new Promise((resolve) => process.nextTick(resolve));
  pass(6000);
  await posting;
  expect(sockets.map(({ bytesRead }) => bytesRead > 0)).toEqual([false, true]);
  expect(bodies).toEqual(["1"]);
});

test.each([
  ["closes", (socket) => socket.end(), /closed the connection/],
  ["resets", (socket) => socket.resetAndDestroy(), /ECONNRESET/],
  ["stops halfway", (socket) => socket.end(ok("whole").slice(0, -1)), /closed the connection/],
  ["is no HTTP server", (socket) => socket.write("SSH-2.0\r\n\r\n"), /not HTTP/],
])("if the server %s after it took a request, that fails and is not sent again", async (_, spoil, error) => {
  const { connection, bodies } = await startServer((socket, body) =>
    body === "2" ? spoil(socket) : socket.write(ok(body)),
  );
  await connection.post("/voucher", "1");
  await expect(connection.post("/voucher", "2")).rejects.toThrow(error);
  expect(await connection.post("/finish", "3")).toMatchObject({ body: "3" });
  expect(bodies).toEqual(["1", "2", "3"]);
});

test("a refused output throws the server's reason, and a server that is gone ends the app", async () => {
  const { url, server } = await startServer((socket) =>
    socket.end("HTTP/1.1 400 Bad Request\r\nconnection: close\r\n\r\ninvalid value"),
  );
  const app = createApp({ url });
  createWhitelist(app, { gate: GATE });
  await expect(app.createNotice({ payload: "0x" })).rejects.toThrow(/\/notice with 400 .*invalid value/);
  server.close();
  await expect(app.start()).rejects.toThrow(/ECONNREFUSED/);
});

test.each([
  ["HTTP/1.1 201 Created\r\nContent-Length: 5\r\n\r\nhello", "hello", true],
  ["HTTP/1.1 202 Accepted\r\ncontent-length: 0\r\nConnection: close\r\n\r\n", "", false],
  ["HTTP/1.0 200 OK\r\ncontent-length: 2\r\n\r\nhi", "hi", false],
  [
    "HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\n2\r\nhe\r\nA\r\nl\r\n\r\nlo!!!\r\n0\r\n\r\n",
    "hel\r\n\r\nlo!!!",
    true,
  ],
])("%j is read only once it is whole", (text, body, keepsAlive) => {
  for (let length = 0; length < text.length; length++) {
    const needed = readResponse(text.slice(0, length), false);
    expect(needed).toBeGreaterThan(length);
    expect(needed).toBeLessThanOrEqual(text.length);
  }
  expect(readResponse(text, false)).toMatchObject({ body, keepsAlive });
});
