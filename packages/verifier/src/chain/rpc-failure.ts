import {
  BaseError,
  encodeErrorResult,
  HttpRequestError,
  parseAbi,
  RpcRequestError,
  TimeoutError,
} from "viem";

/** An answer that we have found to be wrong. Its message is ours, and so is safe to show. */
export class WrongAnswer extends Error {}

/** Why a read failed. It quotes neither viem nor the endpoint, since both repeat the URL with its key. */
export function describeFailure(error: unknown): string {
  if (error instanceof WrongAnswer) return error.message;
  if (causeOf(error, TimeoutError)) return "the RPC did not answer in time";
  const refusal = causeOf(error, RpcRequestError);
  if (refusal) return `the RPC answered with error ${Number(refusal.code)}`;
  const failure = causeOf(error, HttpRequestError);
  if (failure?.status) return `the RPC answered with HTTP ${failure.status}`;
  // `fetch` throws a TypeError for every failure of the network.
  return failure?.cause instanceof TypeError ? "the RPC could not be reached" : "the answer is not JSON-RPC";
}

const errorAbi = parseAbi(["error Error(string)"]);

/** Whether the contract itself reverted, with exactly this reason. */
export function revertedWith(error: unknown, reason: string): boolean {
  const refusal = causeOf(error, RpcRequestError);
  if (!refusal) return false;
  // Nodes differ in how they wrap a revert's data, and some give only its text.
  const data = JSON.stringify(refusal.data ?? null).toLowerCase();
  return (
    data.includes(encodeErrorResult({ abi: errorAbi, args: [reason] })) ||
    refusal.details.toLowerCase() === `execution reverted: ${reason.toLowerCase()}`
  );
}

function causeOf<Kind>(error: unknown, kind: new (...args: never[]) => Kind): Kind | undefined {
  const cause = error instanceof BaseError && error.walk((inner) => inner instanceof kind);
  return cause instanceof kind ? cause : undefined;
}
