import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { reasonOf, VeilgateError } from "@veilgate/protocol";

export const LOOPBACK = "127.0.0.1";

export interface PortChoice {
  /** What listens there, for messages. */
  part: string;
  /** A port that the user asked for. If it is busy, that is an error. 0 is any free one. */
  port?: number | undefined;
  /** Tried when `port` is not set. If it is busy, any free one is taken. */
  usual?: number;
}

export interface Listener {
  url: string;
  port: number;
  stop(): Promise<void>;
}

/** Serves HTTP on loopback. */
export async function listen(handler: RequestListener, choice: PortChoice): Promise<Listener> {
  const wanted = choice.port ?? choice.usual ?? 0;
  const server = createServer(handler);
  try {
    await once(server.listen(wanted, LOOPBACK), "listening");
  } catch (cause) {
    if (choice.port === undefined && wanted !== 0) return listen(handler, { part: choice.part });
    const busy = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const problem = busy ? "is busy" : `can't be used (${reasonOf(cause)})`;
    throw new VeilgateError("PORT_BUSY", `Port ${wanted}, for ${choice.part}, ${problem}.`, {
      hint: choice.usual
        ? "Name another port, or name none and a free one is found."
        : "Free it, or name another port.",
      cause,
    });
  }
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${LOOPBACK}:${port}`,
    port,
    async stop(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
