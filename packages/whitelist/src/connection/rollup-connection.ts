import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { type HttpResponse, readResponse } from "./http-response.js";

/**
 * How long after a request its socket may carry the next one. Cartesi's server closes a socket that has been idle for
 * 5 s of the machine's clock, and a backend that is computing can't notice. A light input takes about 20 ms there.
 */
const REUSE_MS = 100;
/** The server also gives a new socket only 5 s to bring its first request. */
const FIRST_USE_MS = 2000;

interface Exchange {
  received: string;
  /** The length below which `received` is not a whole response. */
  needed: number;
  resolve(response: HttpResponse): void;
  reject(error: unknown): void;
}

/**
 * Posts JSON to the rollup server, over a bare socket: in the machine, `fetch` takes five times the cycles for each
 * input, and `node:http` nearly twice. Requests go one at a time, in the order of their calls.
 *
 * No request is ever sent twice, since a failed one may have been taken all the same. Instead, a request goes only
 * on a socket that is too fresh for the server to have closed it.
 */
export class RollupConnection {
  readonly #url: URL;
  readonly #basePath: string;
  #socket: Socket | undefined;
  #freshUntil = 0;
  #exchange: Exchange | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(url: URL) {
    this.#url = url;
    this.#basePath = url.pathname.replace(/\/$/, "");
  }

  post(route: string, json: string): Promise<HttpResponse> {
    const request =
      `POST ${this.#basePath}${route} HTTP/1.1\r\nhost: ${this.#url.host}\r\n` +
      `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
    const send = (): Promise<HttpResponse> => this.#send(request);
    const response = this.#last.then(send, send);
    this.#last = response;
    return response;
  }

  async #send(request: string): Promise<HttpResponse> {
    // Other code can run, for any length of time, while a socket opens. Nothing runs between this check and the write.
    while (!this.#socket || performance.now() >= this.#freshUntil) await this.#open();
    const socket = this.#socket;
    // Counted from the request, since its answer may be read long after the server sent it.
    this.#freshUntil = performance.now() + REUSE_MS;
    return new Promise((resolve, reject) => {
      this.#exchange = { received: "", needed: 1, resolve, reject };
      socket.write(request);
    });
  }

  async #open(): Promise<void> {
    this.#close();
    this.#freshUntil = performance.now() + FIRST_USE_MS;
    const host = this.#url.hostname.replace(/^\[|\]$/g, "");
    const socket = connect({ host, port: Number(this.#url.port || 80), noDelay: true });
    this.#socket = socket;
    socket.on("data", (bytes: Buffer) => this.#receive(socket, bytes.toString("latin1"), false));
    socket.on("end", () => this.#receive(socket, "", true));
    socket.on("error", (error) => socket === this.#socket && this.#fail(error));
    await once(socket, "connect");
  }

  #receive(socket: Socket, text: string, hasEnded: boolean): void {
    if (socket !== this.#socket) return;
    const exchange = this.#exchange;
    // Between requests, a server speaks only to say that it is closing.
    if (!exchange) return void this.#close();
    exchange.received += text;
    if (exchange.received.length < exchange.needed && !hasEnded) return;
    try {
      const response = readResponse(exchange.received, hasEnded);
      if (typeof response === "number") {
        if (hasEnded) throw new Error("The rollup server closed the connection before it had answered.");
        exchange.needed = response;
        return;
      }
      this.#exchange = undefined;
      if (!response.keepsAlive || hasEnded) this.#close();
      exchange.resolve(response);
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#exchange?.reject(error);
    this.#exchange = undefined;
    this.#close();
  }

  #close(): void {
    this.#socket?.destroy();
    this.#socket = undefined;
  }
}
