import { expect, it } from "vitest";
import * as policy from "./index.js";

it("exports these and no more", () => {
  expect(Object.keys(policy).sort()).toEqual([
    "checkPolicyFile",
    "compileProject",
    "compileQueryList",
    "compileRequest",
    "describeCredentialType",
    "findPolicyFile",
    "loadProject",
    "openContexts",
    "warningCodes",
  ]);
});
