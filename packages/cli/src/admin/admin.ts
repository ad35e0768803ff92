import { once } from "node:events";
import { startAdminServer } from "@veilgate/admin/internal";
import { describeCrash } from "@veilgate/protocol/internal/errors";
import { findPlace } from "../operate/connection.js";
import { untilStopped } from "../signals.js";
import { printable } from "../terminal.js";
import { type AdminFlags, createOperations } from "./operations.js";

/** Serves the admin page until Ctrl-C. A part that is down doesn't stop it, since the page is where one finds that out. */
export async function admin(flags: AdminFlags & { port?: number }): Promise<void> {
  await findPlace(flags.network, process.env);
  await untilStopped(async (signal) => {
    const stopped = once(signal, "abort");
    const server = await startAdminServer({
      operations: createOperations(flags),
      port: flags.port ?? 0,
      onSignIn: (code) => console.log(`A tab has signed in. The code for another is ${code}`),
      onCrash: (error) => console.error(printable(describeCrash(error))),
    });
    // The code is no part of the link, which a terminal hands to the browser in an argument that any user can read.
    console.log(
      [
        `The admin page of ${printable(flags.network ?? "the local stack")}:\n`,
        `  Open  ${server.url}`,
        `  Code  ${server.code}\n`,
        "Ready. The code works once. Press Ctrl-C to stop.",
      ].join("\n"),
    );
    await stopped;
    await server.close();
  });
}
