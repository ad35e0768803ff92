import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeBatches } from "./batch-file.js";

test("a batch has the checksum that Safe's Transaction Builder expects", async () => {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-"));
  const clock = vi.spyOn(Date, "now").mockReturnValue(1_800_000_000_000);
  onTestFinished(() => {
    clock.mockRestore();
    return rm(folder, { recursive: true });
  });
  const file = path.join(folder, "batch.json");
  await writeBatches({ file, chainId: 8453, sender: `0x${"11".repeat(20)}`, name: "Any name" }, [
    { description: 'pin "größe"\nevict', calls: [{ to: `0x${"ab".repeat(20)}`, data: "0x8456cb59" }] },
  ]);
  // The Builder's own validateChecksum, at safe-react-apps b823488, accepts this file.
  expect(JSON.parse(await readFile(file, "utf8")).meta.checksum).toBe(
    "0xe497ba141d061624e003f220eba4b6151c9f862a9ea0ebf95c4e8de7522fba4e",
  );
});
