import { expect, test, vi } from "vitest";
import { askFirst } from "./sync-question.js";

vi.mock("../terminal.js", () => ({ confirm: async () => false }));

test("a grace period of minutes needs a yes, since 6m may have been meant as months", async () => {
  await expect(askFirst([{ policy: "member", grace: 360 }])).rejects.toMatchObject({
    code: "SYNC_REFUSED",
    message: "This ends the admissions to member within the hour, so nothing was sent.",
    hint: expect.stringContaining("m means minutes"),
  });
});

test("so does an eviction that nobody asked for, and no other", async () => {
  const asked = [{ policy: "guest" }, { policy: "member", grace: 3600 }];
  await expect(askFirst(asked)).resolves.toBeUndefined();
  await expect(askFirst([...asked, { policy: "adult", isImplied: true }])).rejects.toThrow(
    "This ends the admissions to adult, so nothing was sent.",
  );
});
