import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { poseidonContract } from "circomlibjs";
import { expect, onTestFinished, test, vi } from "vitest";
import { poseidonCode } from "./poseidon-code.js";

vi.mock("circomlibjs", async (original) => {
  const { createCode } = (await original()).poseidonContract;
  return { poseidonContract: { createCode: vi.fn(createCode) } };
});

test.each([1, 2, 3])(
  "the code for %i inputs is generated once, and again if its cache is spoilt",
  async (inputs) => {
    const cache = await mkdtemp(path.join(tmpdir(), "veilgate-poseidon-"));
    onTestFinished(() => rm(cache, { recursive: true }));
    const file = path.join(cache, `poseidon-${inputs}.hex`);
    const code = poseidonContract.createCode(inputs);
    poseidonContract.createCode.mockClear();
    expect([await poseidonCode(inputs, cache), await poseidonCode(inputs, cache)]).toEqual([code, code]);
    expect(poseidonContract.createCode).toHaveBeenCalledOnce();

    await writeFile(file, code.slice(0, -2));
    expect([await poseidonCode(inputs, cache), await readFile(file, "utf8")]).toEqual([code, code]);
    expect(await poseidonCode(inputs, path.join(file, "not a folder"))).toBe(code);
  },
);
