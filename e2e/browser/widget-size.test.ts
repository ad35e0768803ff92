import path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { expect, test } from "vitest";
import { checkout } from "../support/stack.js";

test("the whole widget, with its styles, is at most 40 kB gzipped beyond React and viem, and holds no prover", async ({
  annotate,
}) => {
  const root = path.join(checkout, "packages/react");
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "error",
    build: {
      write: false,
      rollupOptions: {
        input: ["dist/index.js", "styles.css"].map((file) => path.join(root, file)),
        external: [/^react(-dom)?($|\/)/, /^viem($|\/)/],
        preserveEntrySignatures: "strict",
      },
    },
  });
  const modules = output.flatMap((file) => file.moduleIds ?? []);
  expect(modules.filter((id) => id.endsWith("credential-card.js"))).toHaveLength(1);
  expect(modules.filter((id) => /js-sdk|snarkjs|@iden3|ffjavascript/.test(id))).toEqual([]);
  const bytes = output.reduce((sum, file) => sum + gzipSync(file.code ?? file.source).length, 0);
  await annotate(`${bytes} bytes gzipped`);
  expect(bytes).toBeLessThanOrEqual(40_000);
});
