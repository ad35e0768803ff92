import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { needsVerifier } from "./needs-verifier.js";

async function judge(contents: string | Buffer) {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-policy-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(path.join(folder, "veilgate.yaml"), contents);
  return needsVerifier(path.join(folder, "veilgate.yaml"));
}

test.each([
  ["policies: { a: { route: machine } }", true],
  ["policies: { a: { route: offChain }, b: { queries: [{ route: machine }] } }", true],
  ['{"policies": {"a": {"rout\\u0065": "machine"}}}', true],
  ['policies: { a: { route: "${ROUTE}" } }', true],
  ["policies: { a: { route: &r offChain, queries: [{ route: *r }] } } # route: machine", false],
  ['policies: { a: { queries: [{ query: { allowedIssuers: ["${DID}"], route: machine } }] } }', false],
  ["", false],
])("whether %j needs a verifier", async (contents, expected) => {
  expect(await judge(contents)).toBe(expected);
});

test("a file in UTF-16 is read too", async () => {
  expect(await judge(Buffer.from("policies: { a: { route: machine } }", "utf16le"))).toBe(true);
});

test("a file that can't be parsed is named, with the line", async () => {
  await expect(judge("policies:\n\ta: 1")).rejects.toMatchObject({
    code: "POLICY_INVALID",
    file: expect.stringMatching(/veilgate\.yaml$/),
    line: 2,
  });
});
