import { expect, test } from "vitest";
import * as exported from "./index.js";

test("the package's exports", () => {
  expect(Object.keys(exported).sort()).toEqual([
    "GateView",
    "QrCode",
    "Veilgate",
    "VeilgateProvider",
    "toProblem",
    "useRollup",
    "useVeilgate",
  ]);
});
