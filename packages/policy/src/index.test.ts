import { expect, it } from "vitest";
import * as policy from "./index.js";

it("exports these and no more", () => {
  expect(Object.keys(policy).sort()).toEqual([
    "compileProject",
    "compileRequest",
    "describeCredentialType",
    "findPolicyFile",
    "loadProject",
    "openContexts",
  ]);
});
