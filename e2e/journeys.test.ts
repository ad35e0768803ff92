import path from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "./support/in-process.js";
import { createProject } from "./support/projects.js";
import { checkout } from "./support/stack.js";

test("on simulated proofs, the demo takes people from a credential to the dApp by each route", async () => {
  const backend = path.join(checkout, "backend/dist/index.js");
  const { code, stdout, stderr } = await runCommand(await createProject(), [
    "demo",
    "--simulate",
    "--backend",
    backend,
  ]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(
    /NOT_ADMITTED.*Admitted as adult .*Accepted: .*Admitted by pass as sign-in .*Admitted as adult-machine .*ADMISSION_EXPIRED/s,
  );
});
