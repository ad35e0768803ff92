import { expect, it } from "vitest";
import { walkSubject } from "./subject-shape.js";

const walk = (fields: object) =>
  walkSubject({ id: "did:holder", ...fields }, "urn:uuid:own", () => undefined);
const range = (length: number) => Array.from({ length }, (_, index) => index);
const order = (more = {}) => ({ ...more, items: [{ size: 1 }, { size: 1 }] });

it.each([
  [{ home: {} }, "home", /is empty/],
  [{ home: { owner: {}, city: "Oslo" } }, "home.owner", /is empty/],
  [{ homes: [{ city: "Oslo" }, {}] }, "homes", /is empty/],
  [{ home: { rooms: [] } }, "home", /is empty/],
  [{ home: { id: "my home" } }, "home.id", /must be a URL/],
  [{ home: { id: "did:holder" } }, "home.id", /another object/],
  [{ home: { id: "urn:a", size: 1 }, office: { id: "urn:a", size: 2 } }, "office.id", /another object/],
  [{ home: { id: "urn:uuid:own" } }, "home.id", /own id/],
  [{ scores: range(500) }, "scores", /limit of 500 values/],
  [{ homes: range(101).map((size) => ({ size })) }, "homes", /limit of 100 objects/],
  [{ orders: [order(), order()] }, "orders.items", /same values/],
])("names the field that can't be merklized (%#)", (fields, field, reason) => {
  expect(() => walk(fields)).toThrow(
    expect.objectContaining({
      code: "CREDENTIAL_INVALID",
      field: `credentialSubject.${field}`,
      message: expect.stringMatching(reason),
    }),
  );
});

it.each([
  [{ tags: [] }],
  [{ scores: range(499) }],
  [{ home: { id: "urn:a" }, office: { id: "urn:a" } }],
  [{ homes: range(100).map((size) => ({ size })) }],
  [order()],
  [{ orders: [order({ number: 1 }), order({ number: 2 })] }],
])("takes what can (%#)", (fields) => {
  expect(() => walk(fields)).not.toThrow();
});
