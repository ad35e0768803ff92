import { expect, test } from "vitest";
import { findBirthdayFault } from "./birthdays.js";

test.each([
  ["20400101", "2027-01-01T00:00:00Z", "can't be in the future"],
  ["20270102", "2027-01-01T09:59:59Z", "can't be in the future"],
  // It is 2 January in Kiribati by then.
  ["20270102", "2027-01-01T10:00:00Z", undefined],
])("the birthday %s, at %s, has the fault %j", (birthday, now, fault) => {
  expect(findBirthdayFault("yyyymmdd", birthday, new Date(now))).toBe(fault);
});
