import { expect, test } from "vitest";
import { findEviction } from "./evictions.js";

const evictions = [
  { revision: 2, endsAt: 100 },
  { revision: 3, endsAt: 900 },
  { revision: 4, endsAt: 500 },
];
const bans = { findRevisions: async (name) => (name === "member" ? { revision: 4, evictions } : undefined) };

test.each([
  [{ revision: 1 }, 100],
  [{ revision: 2 }, 500],
  [{ revision: 4 }, Infinity],
  [{ revision: 0 }, 100],
  [{ iat: 99 }, 100],
  [{ iat: 100 }, 500],
  [{ revision: 1, policy: "other" }, Infinity],
])("a token with %j ends at %d", async (claims, end) => {
  expect(await findEviction({ bans }, { policy: "member", iat: 200, ...claims })).toBe(end);
});
