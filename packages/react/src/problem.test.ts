import { VeilgateError } from "@veilgate/protocol";
import { BaseError, HttpRequestError } from "viem";
import { expect, test } from "vitest";
import { toProblem } from "./problem.js";

const wrapped = (cause: Error): Error => new BaseError("The call failed.", { cause });

test.each([
  [{ code: 4001 }, "SIGNATURE_REFUSED", "You declined in your wallet, so nothing was sent."],
  [wrapped(new HttpRequestError({ url: "/" })), "CHAIN_UNAVAILABLE", "The chain's node is not answering."],
  [new VeilgateError("POLICY_UNKNOWN", "No such policy."), "POLICY_UNKNOWN", "No such policy."],
  [wrapped(new Error("Out of gas")), "UNEXPECTED", "The call failed."],
])("failure %# has plain words", (error, code, message) => {
  expect(toProblem(error)).toEqual({ code, message });
});

test("an error that is its own cause is still described", () => {
  const error = new Error("Round and round.");
  error.cause = error;
  expect(toProblem(error).message).toBe("Round and round.");
});
