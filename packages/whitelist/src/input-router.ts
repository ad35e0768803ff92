import { type Deposit, decodeRefusal, encodeReport, type RefusalReport } from "@veilgate/protocol";
import { type AbiFunction, toFunctionSelector } from "viem";
import { selectorOf } from "./calls.js";
import { watchOutputs } from "./outputs.js";
import { createPortalInputs, isPortalInput, REJECTED, type Verdict } from "./portal-inputs.js";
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
 * drops the reports of a rejected one. `"reject"`, like a throw, rejects it for good. A deposit that is refused
 * or rejected is given back.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no `return` must fit.
export type HandlerResult = void | AdvanceStatus | RefusalReport;

export type Handler<Given> = (input: Given) => HandlerResult | Promise<HandlerResult>;

export interface InputRouter {
  /** Takes the inputs that have this function's selector. A deposit that begins with it is not one. */
  onCall(item: AbiFunction, handler: Handler<Input>): void;
  /** Takes every input that no earlier handler took, but for deposits. */
  onRest(handler: Handler<Input>): void;
  /** Takes every deposit that no earlier handler took. */
  onDeposit(handler: Handler<Input & { deposit: Deposit }>): void;
  /** The block time of the last accepted input: a machine forgets a rejected one. */
  asOf(): number;
}

type AdvanceHandler = (request: AdvanceRequest) => Promise<AdvanceStatus>;
type PortalHandler = (request: AdvanceRequest, deposit: Deposit | undefined) => Promise<Verdict>;

/**
 * deroll logs a handler's throw and tries the next one, whose accept would keep whatever the first left half
 * done. So this wraps `app.addAdvanceHandler`: once any handler added from now on fails, no later one runs.
 * A plain handler's "reject" means "not mine", unless it has emitted an output: then it has failed too.
 */
export function createInputRouter(app: RollupApp): InputRouter {
  // With `broadcastAdvanceRequests`, deroll goes on offering an input that was already taken.
  const outcomes = new WeakMap<AdvanceRequest, "taken" | "closed">();
  const selectors = new Set<string>();
  let handlerCount = 0;
  let asOf = 0;

  const outputs = watchOutputs(app);
  const portalInputs = createPortalInputs(app, outputs);
  const addToApp = app.addAdvanceHandler.bind(app);

  function add(handler: AdvanceHandler, portalHandler?: PortalHandler): void {
    const position = ++handlerCount;
    addToApp(async (request) => {
      if (outcomes.get(request) === "closed") return "reject";
      try {
        const input = readInput(request);
        if (isPortalInput(input) && !outcomes.has(request)) {
          const claim = portalHandler?.bind(undefined, request);
          // deroll has no hook for an input that nobody took, so whichever handler is last sees to it.
          const end = await portalInputs.offer(input, claim, position === handlerCount);
          if (end === "passed") return "reject";
          outcomes.set(request, end === "kept" ? "taken" : "closed");
        } else {
          const outputsBefore = outputs.count();
          if ((await handler(request)) !== "accept") {
            if (outputs.count() > outputsBefore) outcomes.set(request, "closed");
            return "reject";
          }
          outcomes.set(request, "taken");
        }
        asOf = input.now;
        return "accept";
      } catch (error) {
        outcomes.set(request, "closed");
        throw error;
      }
    });
  }

  app.addAdvanceHandler = (handler) =>
    add(handler, async (request) => ((await handler(request)) === "accept" ? "keep" : "pass"));

  function route(takes: (input: Input) => boolean, handler: Handler<Input>): void {
    add(async (request) => {
      const input = readInput(request);
      if (outcomes.has(request) || !takes(input)) return "reject";
      const result = checkResult(await handler(input));
      if (result === "reject") {
        outcomes.set(request, "closed");
        return "reject";
      }
      if (result !== "accept") await app.createReport({ payload: encodeReport(result) });
      return "accept";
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
    onDeposit: (handler) =>
      add(
        async () => "reject",
        async (request, deposit) =>
          deposit ? toVerdict(checkResult(await handler({ ...readInput(request), deposit }))) : "pass",
      ),
    asOf: () => asOf,
  };
}

function checkResult(result: HandlerResult): AdvanceStatus | RefusalReport {
  if (result === undefined) return "accept";
  if (result === "accept" || result === "reject" || isRefusal(result)) return result;
  throw new TypeError('A handler must return nothing, "accept", "reject" or a refusal {code, message}.');
}

function toVerdict(result: AdvanceStatus | RefusalReport): Verdict {
  if (result === "accept") return "keep";
  // Made plain JSON here, where a refusal that JSON can't hold still counts as the handler's failure.
  return (result !== "reject" && decodeRefusal(encodeReport(result))) || REJECTED;
}
