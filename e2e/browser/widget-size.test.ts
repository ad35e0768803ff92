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

/** What a bundler keeps of one entry, with all that it imports but React. */
async function bundle(entry: string) {
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    build: {
      write: false,
      rollupOptions: {
        input: path.join(checkout, entry),
        external: [/^react(-dom)?($|\/)/, /^node:/],
        preserveEntrySignatures: "strict",
      },
    },
  });
  return {
    code: output.map(({ code }) => code).join(""),
    imports: output.flatMap(({ imports }) => imports),
    modules: output.flatMap(({ moduleIds }) => moduleIds),
  };
}

test("the sign-in is at most 25 kB gzipped beyond React, and can ask no chain", async ({ annotate }) => {
  const { code } = await bundle("packages/react/dist/sign-in/index.js");
  expect(code).not.toMatch(/eth_\w+Block|eth_call|personal_sign|cartesi_/);
  await annotate(`${gzipSync(code).length} bytes gzipped`);
  expect(gzipSync(code).length).toBeLessThanOrEqual(25_000);
});

test("the guard for Fetch imports nothing of Node's, and no Express", async () => {
  const { imports, modules } = await bundle("server/dist/fetch.js");
  expect(modules.filter((id) => id.endsWith("token-checker.js"))).toHaveLength(1);
  expect([imports, modules.filter((id) => /express|browser-external|packages\/service/.test(id))]).toEqual([
    [],
    [],
  ]);
});
