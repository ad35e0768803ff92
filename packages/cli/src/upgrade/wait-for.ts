import { VeilgateError } from "@veilgate/protocol";
import type { Connection } from "../operate/connection.js";
import { progress } from "../terminal.js";

/** A public network's blocks are final after many minutes, and its node runs an input only then. */
const PATIENCE_MS = 3_600_000;

export async function waitFor<Value>(
  what: string,
  { reader, confirm }: Connection,
  read: () => Promise<Value | undefined>,
): Promise<Value> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let attempt = 0; Date.now() < deadline; attempt++) {
    const value = await read();
    if (value !== undefined) return value;
    if (attempt === 0) progress(`Waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, reader.pollingInterval * Math.min(attempt + 1, 10)));
    // What is waited for follows from this command's transactions, which a reorganisation may take out.
    await confirm();
  }
  throw new VeilgateError("CHAIN_UNAVAILABLE", `An hour has gone by, waiting for ${what}.`, {
    hint: "Run the command again: it goes on where it stopped.",
  });
}

/** The local chain never reorganises, and calls no block final while it is idle. */
export async function readFinalBlock({ reader, isPublic }: Connection): Promise<bigint> {
  return (await reader.getBlock({ blockTag: isPublic ? "finalized" : "latest" })).number;
}
