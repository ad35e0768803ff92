import { encodeReport, type RefusalReport } from "@veilgate/protocol";
import { type AbiFunction, toFunctionSelector } from "viem";
import { selectorOf } from "./calls.js";
import { isRefusal } from "./refusal.js";
import {
  type AdvanceRequest,
  type AdvanceStatus,
  type Input,
  type RollupApp,
  readInput,
} from "./rollup-app.js";

/**
 * Nothing, or `"accept"`, accepts the input. A refusal is reported and the input accepted, since a v2 node
 * drops the reports of a rejected one. `"reject"`, like a throw, rejects it for good.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no `return` must fit.
export type HandlerResult = void | AdvanceStatus | RefusalReport;

export type Handler<Given> = (input: Given) => HandlerResult | Promise<HandlerResult>;

export interface InputRouter {
  /** Takes the inputs that have this function's selector. */
  onCall(item: AbiFunction, handler: Handler<Input>): void;
  /** Takes every input that no earlier handler took. */
  onRest(handler: Handler<Input>): void;
  /** The block time of the last accepted input: a machine forgets a rejected one. */
  asOf(): number;
}

/**
 * deroll logs a handler's throw and tries the next one, whose accept would keep whatever the first left half
 * done. So this wraps `app.addAdvanceHandler`: once any handler added from now on fails, no later one runs.
 * A plain handler's "reject" means "not mine", unless it has emitted an output: then it has failed too.
 */
export function createInputRouter(app: RollupApp): InputRouter {
  const outcomes = new WeakMap<AdvanceRequest, AdvanceStatus>();
  const selectors = new Set<string>();
  let asOf = 0;

  const outputCount = countOutputs(app);
  const addToApp = app.addAdvanceHandler.bind(app);
  app.addAdvanceHandler = (handler) =>
    addToApp(async (request) => {
      if (outcomes.get(request) === "reject") return "reject";
      try {
        const { now } = readInput(request);
        const outputsBefore = outputCount();
        if ((await handler(request)) !== "accept") {
          if (outputCount() > outputsBefore) outcomes.set(request, "reject");
          return "reject";
        }
        outcomes.set(request, "accept");
        asOf = now;
        return "accept";
      } catch (error) {
        outcomes.set(request, "reject");
        throw error;
      }
    });

  async function settle(result: HandlerResult): Promise<AdvanceStatus> {
    if (result === undefined) return "accept";
    if (result === "accept" || result === "reject") return result;
    if (!isRefusal(result)) {
      throw new TypeError('A handler must return nothing, "accept", "reject" or a refusal {code, message}.');
    }
    await app.createReport({ payload: encodeReport(result) });
    return "accept";
  }

  function route(takes: (input: Input) => boolean, handler: Handler<Input>): void {
    app.addAdvanceHandler(async (request) => {
      const input = readInput(request);
      // With `broadcastAdvanceRequests`, deroll goes on offering an input that was already taken.
      if (outcomes.has(request) || !takes(input)) return "reject";
      const status = await settle(await handler(input));
      outcomes.set(request, status);
      return status;
    });
  }

  return {
    onCall(item, handler) {
      const selector = toFunctionSelector(item);
      if (selectors.has(selector)) {
        throw new TypeError(`The selector of ${item.name}, ${selector}, already has a handler.`);
      }
      selectors.add(selector);
      route(({ payload }) => selectorOf(payload) === selector, handler);
    },
    onRest: (handler) => route(() => true, handler),
    asOf: () => asOf,
  };
}

const OUTPUT_METHODS = ["createNotice", "createVoucher", "createDelegateCallVoucher"];

/** Wraps the app's ways to emit an output, and tells how often they have been called. */
function countOutputs(app: RollupApp): () => number {
  let count = 0;
  for (const name of OUTPUT_METHODS) {
    const emit: unknown = Reflect.get(app, name);
    if (typeof emit !== "function") continue;
    Reflect.set(app, name, (...args: unknown[]) => {
      count += 1;
      return emit.apply(app, args);
    });
  }
  return () => count;
}
