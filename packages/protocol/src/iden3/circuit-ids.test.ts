import { expect, test } from "vitest";
import { circuitIds, isOnChainCircuit } from "./circuit-ids.js";
import { circuits } from "./circuits.js";

test("the ids and their routes are those of the table", () => {
  expect(circuitIds.map((id) => [id, isOnChainCircuit(id)])).toEqual(
    Object.entries(circuits).map(([id, { route }]) => [id, route === "onChain"]),
  );
  expect(isOnChainCircuit("someOnChain")).toBe(false);
});
