import fc from "fast-check";
import { expect, it } from "vitest";
import { didToId } from "./did.js";

const DID = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";
const invalid = expect.objectContaining({ code: "DID_INVALID" });

// These pairs were made with js-iden3-core.
it.each([
  [DID, 16736858136437595587454058586662184526219875884459119010314749144931606785n],
  [
    "did:polygonid:polygon:amoy:2qWivRaKjjKE4nqrLupd7NCfLxFU5K6y1rP9gRX8eT",
    15542979263913306455152621443128656926971770659219573750317260356432564994n,
  ],
  [
    "did:iden3:readonly:tU7Yxs5eWaJT9yN3p3nzRJiwJ9hUK4qBSTwS4yqKn",
    31023719565235019433293554462856422820845544710743682407592430092632653825n,
  ],
])("reads %s", (did, id) => {
  expect(didToId(did)).toBe(id);
});

it.each(["", "*", "did:web:example.org", DID.slice(0, -3), `${DID}zz`, `${DID}#key`, ` ${DID}`, `${DID}\n`])(
  "refuses %j",
  (text) => {
    expect(() => didToId(text)).toThrow("is not an iden3 DID");
  },
);

it("notices a changed character by the checksum", () => {
  expect(() => didToId(DID.replace("eQtQ", "eQtR"))).toThrow("checksum");
});

it("throws only its own error for a damaged id", () => {
  const starts = fc.integer({ min: DID.lastIndexOf(":") + 1, max: DID.length });
  const property = fc.property(starts, fc.string({ maxLength: 45 }), (start, ending) => {
    const did = DID.slice(0, start) + ending;
    fc.pre(did !== DID);
    expect(() => didToId(did)).toThrow(invalid);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
