import { encodeReport } from "@veilgate/protocol";
import { type Hex, hexToString } from "viem";
import { countCalls } from "./outputs.js";
import { refusal } from "./refusal.js";
import { lowerHex, type RollupApp } from "./rollup-app.js";

/**
 * Answers the inspect query `<name>/<argument>`, or a bare `<name>`, whose argument is empty. The answer is sent as
 * JSON, and `undefined` says that the query is unknown. A route must change no state.
 *
 * @example
 * const votes = new Map<string, number>();
 * const voteOf: InspectRoute = (voter) => ({ choice: votes.get(voter) ?? null });
 */
export type InspectRoute = (argument: string) => object | undefined | Promise<object | undefined>;

export interface InspectRouter {
  add(name: string, route: InspectRoute): void;
}

/**
 * Becomes the app's only inspect handler, and takes over `app.addInspectHandler`. deroll itself would run every
 * handler, so a query that the dApp's own answers would be refused as well.
 */
export function createInspectRouter(app: RollupApp): InspectRouter {
  const routes = new Map<string, InspectRoute>();
  const plainHandlers: Parameters<RollupApp["addInspectHandler"]>[0][] = [];
  const reportCount = countCalls(app, ["createReport"]);

  /** Undefined if a plain handler has sent the answer. */
  async function answer(request: { payload: Hex }): Promise<Hex | undefined> {
    const query = hexToString(lowerHex(request.payload)).trim().replace(/^\//, "");
    const [name = ""] = query.split("/", 1);
    const known = await routes.get(name)?.(query.slice(name.length + 1));
    if (known) return encodeReport(known);
    const before = reportCount();
    for (const handler of plainHandlers) await handler(request);
    if (reportCount() > before) return undefined;
    return encodeReport(
      refusal("INSPECT_UNKNOWN", "The backend does not know this query.", {
        hint: `A query is UTF-8 text that begins with one of: ${[...routes.keys()].join(", ")}.`,
      }),
    );
  }

  function explainFailure(error: unknown): Hex {
    console.error(error);
    return encodeReport(refusal("INSPECT_FAILED", "The backend failed while it answered this query."));
  }

  app.addInspectHandler(async (request) => {
    const payload = await answer(request).catch(explainFailure);
    if (payload) await app.createReport({ payload });
  });
  app.addInspectHandler = (handler) => void plainHandlers.push(handler);

  return {
    add(name, route) {
      if (!/^[^\s/]+$/.test(name)) {
        throw new TypeError(`An inspect route's name is one word with no slash, but got "${name}".`);
      }
      if (routes.has(name)) throw new TypeError(`The inspect route "${name}" already exists.`);
      routes.set(name, route);
    },
  };
}
