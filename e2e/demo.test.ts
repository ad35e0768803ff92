import { writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, test } from "vitest";
import { start } from "./support/command.js";
import { runCommand } from "./support/in-process.js";
import { createProject } from "./support/projects.js";
import { checkout } from "./support/stack.js";

test("the demo tells the whole story, with gas and times", async () => {
  const { code, stdout, stderr } = await start("npm", ["run", "demo"], checkout).ended;
  expect(code, stderr).toBe(0);
  const outcomes = stdout.split("\n").filter((line) => line.includes("✓"));
  const story = [
    /NOT_ADMITTED/,
    /Credential issued/,
    /accepted by iden3's UniversalVerifier: [\d,]+ gas/,
    /Admitted as adult .* gas/,
    /Accepted: [\d,]+ gas/,
    /validated on chain/,
    /can't prove/,
    /Real proofs .* signed in off chain/,
    /Admitted by pass as sign-in .* gas/,
    /Key rotated, which ends 4 credentials: .*circuit refuses/,
    /under the new key. Real proof .* Admitted as adult-machine .* gas, against [\d,]+ gas on chain/,
    /ADMISSION_EXPIRED/,
    /Simulated proofs. Her token works, and she is allowed to sign a document/,
    /revoked on chain, she can't enrol again, and the gateway names her address, 0x/,
    /her action is refused with ADMISSION_REVOKED, and her token with TOKEN_REVOKED/,
  ];
  expect(outcomes).toEqual(
    story.map((step) => expect.stringMatching(new RegExp(`${step.source}.*\\([\\d.]+ s\\)$`))),
  );
});

test("the demo exits 1 if a step doesn't hold", async () => {
  const folder = await createProject();
  const bundle = path.join(folder, "accept-all.mjs");
  const finish = `fetch(process.env.ROLLUP_HTTP_SERVER_URL + "/finish", { method: "POST", body: '{"status":"accept"}' })`;
  await writeFile(bundle, `for (;;) await (await ${finish}).text();`);
  const { code, stderr } = await runCommand(folder, ["demo", "--backend", bundle]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/DEMO_FAILED.*Step 1 did not hold\. Expected NOT_ADMITTED/);
});
