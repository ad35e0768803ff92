import { expect, test } from "vitest";
import { termsOf } from "./terms.js";

const BOUND = { $gte: "1970-01-01" };

test.each([
  [
    "is left out beside the condition that it bounds",
    [{ $gt: "2020-01-31" }, BOUND],
    "is more than 2020-01-31",
  ],
  ["is shown where it is all that is proved", [BOUND], "is at least 1970-01-01"],
])("a time's added bound %s", (_, tests, words) => {
  const scope = tests.map((since) => ({ query: { type: "Member", credentialSubject: { since } } }));
  expect(termsOf({ kind: "onChain", scope }, []).proved).toEqual([`Your since ${words}`]);
});
