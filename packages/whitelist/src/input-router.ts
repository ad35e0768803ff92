import { type Deposit, encodeReport, type RefusalReport } from "@veilgate/protocol";
import { type AbiFunction, toFunctionSelector } from "viem";
import { selectorOf } from "./calls.js";
import type { Deposits, Verdict } from "./deposits/deposits.js";
import { countCalls, OUTPUT_METHODS } from "./outputs.js";
import { reserveNotices } from "./own-notices.js";
import { isRefusal, refusal } from "./refusal.js";
import {
  type AdvanceRequest,
  type AdvanceStatus,
  type Input,
  type RollupApp,
  readInput,
} from "./rollup-app.js";

/**
 * What a handler returns. Nothing, or `"accept"`, accepts the input. A refusal is reported and the input is
 * accepted, since a v2 node drops the reports of a rejected input. `"reject"`, like a throw, rejects the input, and
 * the machine rolls back. A refused deposit is refunded at once, and a rejected one can be reclaimed.
 *
 * @example
 * const result: HandlerResult = { code: "ALREADY_VOTED", message: "You have voted." };
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no `return` must fit.
export type HandlerResult = void | AdvanceStatus | RefusalReport;

/**
 * Your code for one kind of input. It should refuse first, emit outputs next, and change state last.
 *
 * @example
 * import type { GuardedInput } from "@veilgate/whitelist";
 *
 * const logSender: Handler<GuardedInput> = ({ sender }) => console.log(sender);
 */
export type Handler<Given> = (input: Given) => HandlerResult | Promise<HandlerResult>;

export interface InputRouter {
  /** Takes the inputs that have this function's selector before any other handler, even while actions are closed. */
  onOpenCall(item: AbiFunction, handler: Handler<Input>): void;
  /** Takes every input that no open call took, even while actions are closed, but for deposits. */
  onOtherCalls(handler: Handler<Input>): void;
  /** Takes the inputs that have this function's selector. A deposit that begins with it is not one. */
  onCall(item: AbiFunction, handler: Handler<Input>): void;
  /** Takes every input that no earlier handler took, but for deposits. */
  onRest(handler: Handler<Input>): void;
  /** Takes every deposit that no earlier handler took. */
  onDeposit(handler: Handler<Input & { deposit: Deposit }>): void;
  refuseUnknownInputs(): void;
  /** The block time of the input being handled, or else of the last accepted one: a machine forgets a rejected one. */
  now(): number;
}

/** Offers an input to one handler. `deposit` is undefined for v1.5's address relay, and for what no portal sent. */
type Route = (request: AdvanceRequest, input: Input, deposit?: Deposit) => Promise<Verdict>;

const UNKNOWN = refusal("INPUT_UNKNOWN", "The backend has no handler for this input.");

/**
 * Becomes the app's only advance handler, and takes over `app.addAdvanceHandler`. deroll itself would try the next
 * handler after a throw, and that one's accept would keep whatever the first left half done.
 * `whyClosed` gives the refusal of every action, for as long as the dApp may take none.
 */
export function createInputRouter(
  app: RollupApp,
  deposits: Deposits,
  whyClosed: () => RefusalReport | undefined,
): InputRouter {
  reserveNotices(app);
  const outputCount = countCalls(app, OUTPUT_METHODS);
  const openCalls = new Map<string, Handler<Input>>();
  const selectors = new Set<string>();
  const [callRoutes, depositRoutes]: [Route[], Route[]] = [[], []];
  const takenWhole = { calls: false, deposits: false };
  let otherCalls: Handler<Input> | undefined;
  let refusesUnknown = false;
  let now = 0;

  async function offer(routes: Route[], ...given: Parameters<Route>): Promise<Verdict> {
    for (const route of routes) {
      const verdict = await route(...given);
      if (verdict !== "pass") return verdict;
    }
    return "pass";
  }

  async function judgeCall(request: AdvanceRequest, input: Input): Promise<Verdict> {
    const open = openCalls.get(selectorOf(input.payload)) ?? otherCalls;
    if (open) return checkResult(await open(input));
    return whyClosed() ?? offer(callRoutes, request, input);
  }

  async function advance(request: AdvanceRequest, input: Input): Promise<AdvanceStatus> {
    if (deposits.isPortalInput(input)) {
      return deposits.take(input, (deposit) => offer(depositRoutes, request, input, deposit));
    }
    const verdict = await judgeCall(request, input);
    if (verdict === "accept" || verdict === "reject") return verdict;
    if (verdict === "pass" && !refusesUnknown) return "reject";
    await app.createReport({ payload: encodeReport(verdict === "pass" ? UNKNOWN : verdict) });
    return "accept";
  }

  app.addAdvanceHandler(async (request) => {
    const [input, before] = [readInput(request), now];
    let status: AdvanceStatus = "reject";
    now = input.now;
    try {
      status = await advance(request, input);
      return status;
    } finally {
      if (status === "reject") now = before;
    }
  });

  // A plain handler's "reject" means "not mine", unless it has emitted an output: then it has failed.
  app.addAdvanceHandler = (handler) => {
    if (takenWhole.calls && takenWhole.deposits) throw neverRuns("This handler", "guard and guardDeposit");
    const route: Route = async (request) => {
      const before = outputCount();
      if ((await handler(request)) === "accept") return "accept";
      return outputCount() > before ? "reject" : "pass";
    };
    callRoutes.push(route);
    depositRoutes.push(route);
  };

  function claimSelector(item: AbiFunction): string {
    const selector = toFunctionSelector(item);
    if (selectors.has(selector)) {
      throw new TypeError(`The selector of ${item.name}, ${selector}, already has a handler.`);
    }
    selectors.add(selector);
    return selector;
  }

  return {
    onOpenCall: (item, handler) => void openCalls.set(claimSelector(item), handler),
    onOtherCalls(handler) {
      otherCalls = handler;
    },
    onCall(item, handler) {
      if (takenWhole.calls) throw neverRuns(`The handler of ${item.name}`, "guard");
      const selector = claimSelector(item);
      callRoutes.push(async (_, input) =>
        selectorOf(input.payload) === selector ? checkResult(await handler(input)) : "pass",
      );
    },
    onRest(handler) {
      if (takenWhole.calls) throw neverRuns("A second guard", "the first");
      takenWhole.calls = true;
      callRoutes.push(async (_, input) => checkResult(await handler(input)));
    },
    onDeposit(handler) {
      if (takenWhole.deposits) throw new TypeError("Deposits already have a guard, which takes them all.");
      takenWhole.deposits = true;
      depositRoutes.push(async (_, input, deposit) => {
        if (!deposit) return "pass";
        const before = outputCount();
        const verdict = checkResult(await handler({ ...input, deposit }));
        // Outputs can be dropped only with their whole input. With a refund beside them, the deposit could pay twice.
        if (isRefusal(verdict) && outputCount() > before) {
          throw new TypeError("A deposit's handler must refuse before it emits a notice or a voucher.");
        }
        return verdict;
      });
    },
    refuseUnknownInputs() {
      refusesUnknown = true;
    },
    now: () => now,
  };
}

function neverRuns(handler: string, after: string): TypeError {
  return new TypeError(
    `${handler} would never run, since it comes after ${after}, which leaves it no input.`,
  );
}

function checkResult(result: HandlerResult): AdvanceStatus | RefusalReport {
  if (result === undefined) return "accept";
  if (result === "accept" || result === "reject" || isRefusal(result)) return result;
  throw new TypeError('A handler must return nothing, "accept", "reject" or a refusal {code, message}.');
}
