import { VeilgateError } from "@veilgate/protocol";
import { BaseError, HttpRequestError } from "viem";
import { expect, test } from "vitest";
import { toProblem } from "./problem.js";

const wrapped = (cause: Error): Error => new BaseError("The call failed.", { cause });

test.each([
  [{ code: 4001 }, "SIGNATURE_REFUSED", "You declined in your wallet, so nothing was sent."],
  [wrapped(new HttpRequestError({ url: "/" })), "CHAIN_UNAVAILABLE", "The chain's node is not answering."],
  [new VeilgateError("POLICY_UNKNOWN", "No such policy."), "POLICY_UNKNOWN", "No such policy."],
  [
    new VeilgateError("CONTRACT_REFUSED", "Paused()", { field: "Paused" }),
    "GATE_PAUSED",
    expect.stringContaining("paused new admissions"),
  ],
  [
    new VeilgateError("CONTRACT_REFUSED", "GateReplaced()", { field: "GateReplaced" }),
    "GATE_REPLACED",
    expect.stringContaining("Reload the page"),
  ],
  [
    new VeilgateError("TRANSACTION_REPLACED", "0x01 was cancelled by 0x02."),
    "TRANSACTION_REPLACED",
    expect.stringMatching(/^The transaction was cancelled or replaced, so it did nothing/),
  ],
  [wrapped(new Error("Out of gas")), "UNEXPECTED", "The call failed."],
])("failure %# has plain words", (error, code, message) => {
  expect(toProblem(error)).toEqual({ code, message });
});

test("an error that is its own cause is still described", () => {
  const error = new Error("Round and round.");
  error.cause = error;
  expect(toProblem(error).message).toBe("Round and round.");
});
