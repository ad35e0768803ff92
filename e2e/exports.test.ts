import { readFile } from "node:fs/promises";
import path from "node:path";
import { gateAbi } from "@veilgate/on-chain-verification";
import { errorCodes, gateInputsAbi, noticesAbi, publicInputsAbi } from "@veilgate/protocol";
import { expect, test } from "vitest";
import { signaturesOf } from "./support/abi.js";
import { checkout } from "./support/stack.js";

// A line may be added to these snapshots. Taking one out breaks a program that uses it.

test.each([
  "@veilgate/protocol",
  "@veilgate/protocol/circuit-query",
  "@veilgate/protocol/authorization-request",
  "@veilgate/protocol/typed-value",
  "@veilgate/verifier",
  "@veilgate/verifier/chain",
  "@veilgate/verifier/pool",
  "@veilgate/on-chain-verification",
  "@veilgate/service",
  "@veilgate/server",
  "@veilgate/server/middleware",
  "@veilgate/devnet",
  "@veilgate/devnet/proving-keys",
])("the exports of %s", async (name) => {
  expect(Object.keys(await import(name)).sort()).toMatchSnapshot();
});

test.each(Object.entries({ gateAbi, gateInputsAbi, publicInputsAbi, noticesAbi }))("%s", (_, abi) => {
  expect(signaturesOf(abi)).toMatchSnapshot();
});

test("the manual explains every error code, and no other", async () => {
  const page = await readFile(path.join(checkout, "docs/errors.md"), "utf8");
  const explained = [...page.matchAll(/^\| `([A-Z_]+)` +\|/gm)].map(([, code]) => code);
  expect(explained.sort()).toEqual([...errorCodes].sort());
});
