import { expect, test } from "vitest";
import { policy } from "../gate.fixture.js";
import { checkAsk, routeAmong } from "./ask.js";

const [entry] = policy.requests;

test.each([
  [{}, "policy or sdkQuery is needed"],
  [{ policy: "adult", sdkQuery: [entry] }, "not both"],
  [{ sdkQuery: [] }, "at least one query"],
  [{ sdkQuery: [null] }, "sdkQuery[0].id must be a whole number"],
  [{ sdkQuery: [entry, { ...entry, id: "1" }] }, "sdkQuery[1].id is not unique"],
  [{ sdkQuery: [{ ...entry, subjectTitle: "" }] }, "subjectTitle is missing"],
  [{ sdkQuery: [{ ...entry, circuitId: "authV2" }] }, "circuitId is no circuit"],
  [{ sdkQuery: [{ ...entry, query: {} }] }, "query.type is missing"],
  [{ sdkQuery: [{ ...entry, optional: true }] }, "not optional"],
  [{ sdkQuery: [entry], onChainMetaData: { contract_address: "0x1" } }, "contract_address is no address"],
])("bad props %# are named", (ask, message) => {
  expect(() => checkAsk(ask)).toThrow(message);
});

test("queries are split by circuit, and a linked one follows its group", () => {
  const of = (circuitId, groupId) => ({ ...entry, circuitId, query: { ...entry.query, groupId } });
  const queries = [
    of("credentialAtomicQueryV3OnChain", 1),
    of("linkedMultiQuery", 1),
    of("credentialAtomicQueryV3", 2),
    of("linkedMultiQuery", 2),
  ];
  expect(queries.map((query) => routeAmong(queries, query))).toEqual([
    "onChain",
    "onChain",
    "offChain",
    "offChain",
  ]);
});
