import { VeilgateError } from "@veilgate/protocol";
import type { Request, RequestHandler } from "express";
import { rateLimit } from "express-rate-limit";
import { bearerOf, hashSecret } from "./bearer.js";
import { callerOf } from "./caller.js";
import type { Route } from "./route.js";

type IsExempt = (request: Request) => boolean;

/** An address may poll this many times as often as it may do anything else. By default that is 200 pages, each once a second. */
const POLLS_FOR_A_REQUEST = 20;
const MOST_KNOWN_POLLS = 50_000;

/** Limits the requests a minute from each IPv4 address or IPv6 /56 to this process. 0 means no limit. */
export function limitRate(
  perMinute: number,
  isExempt: IsExempt,
  { subject = "address", keyOf = callerOf }: { subject?: string; keyOf?: (request: Request) => string } = {},
): RequestHandler {
  if (perMinute === 0) return (_request, _response, next) => next();
  const message = `This ${subject} has made over ${perMinute} such requests in a minute.`;
  return rateLimit({
    windowMs: 60_000,
    limit: perMinute,
    skip: isExempt,
    keyGenerator: (request) => keyOf(request),
    legacyHeaders: false,
    standardHeaders: "draft-7",
    // The library's validation writes to the console whenever a caller sends a proxy's header.
    validate: false,
    handler: (_request, _response, next) => next(new VeilgateError("RATE_LIMITED", message)),
  });
}

/** A service's general rate limit. It keeps each route's `budget` apart, since many people may share an address. */
export function limitRequests(perMinute: number, isExempt: IsExempt): RequestHandler {
  const general = limitRate(perMinute, isExempt);
  if (perMinute === 0) return general;
  const budgets = { wallet: limitRate(perMinute, isExempt), poll: limitPolls(perMinute, isExempt, general) };
  return (request, response, next) => {
    const { budget } = response.locals.route as Route;
    return (budget ? budgets[budget] : general)(request, response, next);
  };
}

/** Polls count against `general` until one has succeeded, so that made-up ids get no budgets of their own. */
function limitPolls(perMinute: number, isExempt: IsExempt, general: RequestHandler): RequestHandler {
  const keyOf = (request: Request): string => hashSecret(`${request.params.id} ${bearerOf(request)}`);
  const ofPage = limitRate(perMinute, isExempt, { subject: "page", keyOf });
  const ofAddress = limitRate(perMinute * POLLS_FOR_A_REQUEST, isExempt);
  const known = new Set<string>();
  return (request, response, next) => {
    const key = keyOf(request);
    if (known.has(key))
      return ofPage(request, response, (refusal) =>
        refusal ? next(refusal) : ofAddress(request, response, next),
      );
    response.on("finish", () => {
      if (response.statusCode !== 200) return;
      known.add(key);
      if (known.size > MOST_KNOWN_POLLS) known.delete(known.values().next().value as string);
    });
    return general(request, response, next);
  };
}

/** Gives a function that runs work, unless `most` are running: then it throws `SERVICE_BUSY` at once. */
export function limitAtOnce(most: number): <Result>(work: () => Promise<Result>) => Promise<Result> {
  let running = 0;
  return async (work) => {
    if (running >= most) throw new VeilgateError("SERVICE_BUSY", "The service is full. Try again.");
    running++;
    try {
      return await work();
    } finally {
      running--;
    }
  };
}

const REQUESTS_A_TURN = 4;

/**
 * Lets a few requests on in each turn of the event loop, in order. Node would otherwise handle all that have
 * arrived before it looks at its sockets again, and under a flood a probe would wait for hundreds.
 */
export function takeTurns(): RequestHandler {
  const waiting: (() => void)[] = [];
  function release(): void {
    const due = waiting.splice(0, REQUESTS_A_TURN);
    if (waiting.length > 0) setImmediate(release);
    for (const resume of due) resume();
  }
  return ({ socket }, _response, next) => {
    // The body of a caller who has left can't be read, and nobody waits for the answer.
    const resume = (): unknown => (socket.readable ? next() : socket.destroy());
    if (waiting.push(resume) === 1) setImmediate(release);
  };
}
