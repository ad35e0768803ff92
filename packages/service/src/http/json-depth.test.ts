import { expect, test } from "vitest";
import { refuseDeepJson } from "./json-depth.js";

const nested = (depth: number, inner = "1") =>
  `${'{"a":['.repeat(depth / 2)}${inner}${"]}".repeat(depth / 2)}`;

test.each([
  ["64 levels", nested(64)],
  ["brackets in a string", JSON.stringify([`\\"${"[".repeat(99)}`])],
  ["many shallow lists", JSON.stringify(Array(99).fill([]))],
])("JSON with %s is taken", (_, text) => {
  expect(() => refuseDeepJson(text, "The body")).not.toThrow();
});

test.each([
  ["65 levels", nested(64, "[]")],
  ["65 levels after a string that ends in a backslash", `["\\\\",${nested(64)}]`],
  ["lists that never close", "[".repeat(1_000_000)],
])("JSON with %s is refused", (_, text) => {
  expect(() => refuseDeepJson(text, "The body")).toThrow("The body is nested more than 64 levels deep.");
});
