import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { readExpiry, readMoment } from "./expiry.js";

beforeEach(() => void vi.setSystemTime("2030-01-01T00:00:00Z"));
afterEach(() => void vi.useRealTimers());

it.each([
  ["30d", "2030-01-31T00:00:00.000Z"],
  ["+1w", "2030-01-08T00:00:00.000Z"],
  ["90s", "2030-01-01T00:01:30.000Z"],
  ["2030-01-31", "2030-01-31T00:00:00.000Z"],
  ["2030-01-31T12:00+02:00", "2030-01-31T10:00:00.000Z"],
  ["1896048000", "2030-01-31T00:00:00.000Z"],
])("--expires reads %s", (text, time) => {
  expect(new Date(readExpiry(text)(Date.now() / 1000) * 1000).toISOString()).toBe(time);
});

it("--expires refuses what is ambiguous, no date, or past", () => {
  for (const text of ["30", "20300131", "2030-02-30", "01/02/2031", "2030-01-31T12:00", "1896048000000", ""])
    expect(() => readExpiry(text), text).toThrow("Give a duration");
  for (const text of ["0d", "2029-12-31"]) expect(() => readExpiry(text)).toThrow("has passed");
});

it("--at reads a date, a time with its zone, a time that a command has printed, and Unix seconds", () => {
  for (const text of ["2020-01-31", " 2020-01-31T02:00+02:00", "2020-01-31 00:00 UTC", "1580428800"])
    expect(readMoment(text), text).toBe(1_580_428_800);
  for (const text of [
    "30d",
    "20200131",
    "2020-02-30",
    "01/02/2020",
    "2020-01-31T12:00",
    "2020-01-31T25:00Z",
    "",
  ])
    expect(() => readMoment(text), text).toThrow("Give a date");
});
