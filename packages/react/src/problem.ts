import { reasonOf, VeilgateError } from "@veilgate/protocol";

/** Something that went wrong, with a stable code and words for the visitor. Show them as text. */
export interface Problem {
  code: string;
  message: string;
}

/** EIP-1193's code for a request that the user turned down. */
const USER_REJECTED = 4001;
const MAX_CAUSES = 16;

/** Puts what a wallet, a chain or a rollup node threw into plain words. */
export function toProblem(error: unknown): Problem {
  const causes = causesOf(error);
  if (causes.some((cause) => cause.code === USER_REJECTED)) {
    return { code: "SIGNATURE_REFUSED", message: "You declined in your wallet, so nothing was sent." };
  }
  if (error instanceof VeilgateError) {
    const isUnreachable = error.code === "NODE_UNAVAILABLE" && error.cause !== undefined;
    return { code: error.code, message: isUnreachable ? "The rollup node is not answering." : error.message };
  }
  // By name, since the page's copy of viem may not be the one that threw.
  if (causes.some(({ name }) => name === "HttpRequestError" || name === "TimeoutError")) {
    return { code: "CHAIN_UNAVAILABLE", message: "The chain's node is not answering." };
  }
  return { code: "UNEXPECTED", message: reasonOf(error) };
}

interface Cause {
  code?: unknown;
  name?: unknown;
  cause?: unknown;
}

function causesOf(error: unknown): Cause[] {
  const causes: Cause[] = [];
  let next = error;
  while (typeof next === "object" && next !== null && causes.length < MAX_CAUSES) {
    const cause: Cause = next;
    causes.push(cause);
    next = cause.cause;
  }
  return causes;
}
