import { writeFile } from "node:fs/promises";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { veilgate } from "./support/command.js";
import { runCommand } from "./support/in-process.js";
import { contextsFolder, readVector } from "./support/offchain-vectors.js";
import { scratchFolder } from "./support/projects.js";
import { hasVectors } from "./support/vectors.js";

/** A later flag overrides the one given here. */
async function verify(
  name: string,
  flags: string[] = [],
  files: Record<string, string | Buffer> = {},
  run = runCommand,
) {
  const vector = readVector(name);
  const folder = await scratchFolder();
  const all = {
    request: JSON.stringify(vector.request),
    response: `${vector.token ?? JSON.stringify(vector.response)}\n`,
    "chain-facts": JSON.stringify(vector.chainFacts),
    ...files,
  };
  for (const [file, content] of Object.entries(all)) await writeFile(path.join(folder, file), content);
  const named = Object.keys(all).flatMap((file) => [`--${file}`, file]);
  return run(folder, ["verify", ...named, "--contexts", contextsFolder, "--at", `${vector.clock}`, ...flags]);
}

const VALID = "valid-go-full-verify-selective-disclosure";

describe.runIf(hasVectors)("veilgate verify", () => {
  test("lists the checks and what is disclosed, from a file that PowerShell saved", async () => {
    const response = Buffer.from(`\ufeff${readVector(VALID).token}\r\n`, "utf16le");
    const { code, stdout } = await verify(VALID, [], { response });
    expect(stdout).toMatch(
      /✓ Query 1: The issuer is allowed[\s\S]*\nValid\.[\s\S]*Disclosed \{"birthday":\d{8}\}/,
    );
    expect(code).toBe(0);
  });

  test("marks the check that failed", async () => {
    const asProcess = (folder: string, args: string[]) => veilgate(folder, ...args).ended;
    const { code, stdout } = await verify("fail-issuer-not-allowed", [], {}, asProcess);
    expect(stdout).toMatch(/✗ Query 1: The issuer is allowed\n\nRefused \(ISSUER_NOT_ALLOWED\)/);
    expect(code).toBe(1);
  });

  test.each([
    [
      "valid-sdk-v2-sig-sd",
      ["--proofs-only"],
      0,
      {
        ok: true,
        did: expect.stringMatching(/^did:/),
        authenticated: false,
        proofs: [{ id: 1, status: "verified" }],
      },
    ],
    ["valid-sdk-v2-sig-sd", [], 1, { ok: false, did: null, error: { code: "ENVELOPE_REFUSED" } }],
    [
      "fail-linked-without-atomic",
      [],
      1,
      { ok: false, did: null, proofs: [], error: { code: "REQUEST_INVALID" } },
    ],
  ])("prints JSON for %s %j", async (name, flags, exitCode, expected) => {
    const { code, stdout } = await verify(name, ["--json", ...flags]);
    expect(JSON.parse(stdout)).toMatchObject(expected);
    expect(code).toBe(exitCode);
  });

  test("rounds no number in a request", async () => {
    const request = JSON.stringify(readVector(VALID).request).replace('"id":1,', '"id":9007199254740993,');
    expect((await verify(VALID, [], { request })).stdout).toContain(
      "Query 9007199254740993: The response holds no proof",
    );
  });

  test.each([
    [["--request", "missing"], {}, /--request: Could not read missing/],
    [[], { request: "{" }, /--request: request is not JSON/],
    [[], { "chain-facts": '{"states": [{}]}' }, /--chain-facts: states\[0\]\.id/],
    [["--contexts", "."], {}, /--contexts: .*index\.json/],
    [["--at", "1800000000000"], {}, /whole seconds/],
  ])("exits 2 for a wrong call: %j %j", async (flags, files, message) => {
    expect(await verify(VALID, flags, files)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
