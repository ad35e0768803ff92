import { VeilgateError } from "@veilgate/protocol";
import type { Request, RequestHandler } from "express";
import { rateLimit } from "express-rate-limit";

/** Limits the requests a minute from each IPv4 address or IPv6 /56 to this process. 0 means no limit. */
export function limitRate(perMinute: number, isExempt: (request: Request) => boolean): RequestHandler {
  if (perMinute === 0) return (_request, _response, next) => next();
  const message = `This address has made over ${perMinute} such requests in a minute.`;
  return rateLimit({
    windowMs: 60_000,
    limit: perMinute,
    skip: isExempt,
    legacyHeaders: false,
    standardHeaders: "draft-7",
    // The library's validation writes to the console whenever a caller sends a proxy's header.
    validate: false,
    handler: (_request, _response, next) => next(new VeilgateError("RATE_LIMITED", message)),
  });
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
