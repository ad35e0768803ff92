import { encodeReport } from "@veilgate/protocol";
import { type Hex, hexToString } from "viem";
import { refusal } from "./refusal.js";
import { lowerHex, type RollupApp } from "./rollup-app.js";

/**
 * Answers `<name>/<argument>`, or a bare `<name>`, whose argument is empty. The answer is sent as JSON;
 * `undefined` says that the query is unknown. It must change no state.
 */
export type InspectRoute = (argument: string) => object | undefined | Promise<object | undefined>;

export interface InspectRouter {
  add(name: string, route: InspectRoute): void;
}

/** deroll runs every inspect handler, so only a single one can see to it that there is exactly one report. */
export function createInspectRouter(app: RollupApp): InspectRouter {
  const routes = new Map<string, InspectRoute>();

  async function answer(payload: Hex): Promise<object> {
    const query = hexToString(lowerHex(payload)).trim().replace(/^\//, "");
    const [name = ""] = query.split("/", 1);
    const known = await routes.get(name)?.(query.slice(name.length + 1));
    return (
      known ??
      refusal("INSPECT_UNKNOWN", "The backend does not know this query.", {
        hint: `A query is UTF-8 text that begins with one of: ${[...routes.keys()].join(", ")}.`,
      })
    );
  }

  function explainFailure(error: unknown): Hex {
    console.error(error);
    return encodeReport(refusal("INSPECT_FAILED", "The backend failed while it answered this query."));
  }

  app.addInspectHandler(async ({ payload }) => {
    await app.createReport({ payload: await answer(payload).then(encodeReport).catch(explainFailure) });
  });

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
