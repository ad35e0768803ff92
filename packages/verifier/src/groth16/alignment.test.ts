import { readFileSync } from "node:fs";
import binaryen from "binaryen";
import { expect, test } from "vitest";

/** Of the one wasm in a file. The text format names an access's alignment only where it is less than its width. */
function countUnderAligned(file: string): number {
  const text = readFileSync(new URL(file, import.meta.url), "utf8");
  const found = text.match(/AGFzbQ[\w+/]+=*/g);
  expect(found).toHaveLength(1);
  const wasm = binaryen.readBinary(Buffer.from(found[0], "base64"));
  return wasm.emitText().match(/ align=\d/g)?.length ?? 0;
}

test("our build of mcl has no under-aligned access, which would trap in the machine", () => {
  expect(countUnderAligned("../../node_modules/mcl-wasm/dist/mcl_c.js")).toBeGreaterThan(0);
  expect(countUnderAligned("../generated/mcl-wasm.ts")).toBe(0);
});
