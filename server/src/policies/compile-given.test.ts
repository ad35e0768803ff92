import { expect, test } from "vitest";
import {
  compile,
  contexts,
  OFF_CHAIN,
  policyText,
  refusal,
} from "../../../packages/policy/src/policies.fixture.js";
import { compileGiven } from "./compile-given.js";

test("a page's query has the allowNegative of the policy that it repeats, and no other query does", async () => {
  const entry = { circuitId: OFF_CHAIN, allowNegative: "true" };
  const project = await compile(
    policyText({ entry, query: { credentialSubject: "{ birthday: { $gt: 5 } }" } }),
  );
  const { queries } = project.policies[0];
  const { allowedIssuers, context, type } = queries[0];
  const ask = ($gt) =>
    compileGiven(
      { project, contexts },
      [
        {
          circuitId: OFF_CHAIN,
          query: { allowedIssuers, context, type, credentialSubject: { birthday: { $gt } } },
        },
      ],
      { caller: "anyone", now: 0 },
    );
  expect(await ask(5)).toEqual(queries);
  expect((await refusal(ask(6))).hint).toContain("allowNegative");
});
