import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { connect, createServer as createTcpServer, type Socket } from "node:net";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { afterAll } from "vitest";

const closers: (() => void)[] = [];
afterAll(() => {
  for (const close of closers) close();
});

export async function serve(handler: RequestListener) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  closers.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export const WEBHOOK_SECRET = `whsec_${Buffer.from("a development secret for tests").toString("base64")}`;

/** Takes webhooks, and checks their signatures with the standard's own library. */
export async function startReceiver() {
  const receiver = {
    attempts: [],
    paths: new Set(),
    taken: [],
    answer: 200 as number | "never",
    url: "",
    settings: {},
  };
  receiver.url = await serve(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const event = {
      id: request.headers["webhook-id"],
      ...new Webhook(WEBHOOK_SECRET).verify(body, request.headers),
    };
    receiver.attempts.push(event);
    receiver.paths.add(request.url);
    if (receiver.answer === "never") return;
    if (receiver.answer === 200) receiver.taken.push(event);
    response.writeHead(receiver.answer, { location: "/elsewhere" }).end();
  });
  receiver.settings = { VEILGATE_WEBHOOK_URL: receiver.url, VEILGATE_WEBHOOK_SECRET: WEBHOOK_SECRET };
  return receiver;
}

/** Stands before a loopback port. It can drop every connection, or let them hang. */
export async function startRelay(target: string) {
  const sockets = new Set<Socket>();
  let mode: "up" | "down" | "silent" = "up";
  const server = createTcpServer((near) => {
    if (mode === "down") return near.destroy();
    const far = connect(Number(new URL(target).port), "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (bytes) => mode === "up" && to.write(bytes));
      from.on("error", () => undefined).on("close", () => sockets.delete(from) && to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const set = (next: typeof mode) => {
    mode = next;
    if (mode === "down") for (const socket of sockets) socket.destroy();
  };
  closers.push(
    () => server.close(),
    () => set("down"),
  );
  const url = new URL(target);
  url.port = server.address().port;
  return { url: url.href.replace(/\/$/, ""), set };
}
