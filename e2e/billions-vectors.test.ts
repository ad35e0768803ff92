import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { loadProject, openContexts } from "@veilgate/policy";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/projects.js";
import { checkout } from "./support/stack.js";
import { hasVectors, vectorsFolder } from "./support/vectors.js";

test.runIf(hasVectors)(
  "the manual's Billions policy asks what a real Billions wallet has answered",
  async () => {
    const manual = await readFile(path.join(checkout, "docs/wallets.md"), "utf8");
    const file = path.join(await scratchFolder(), "veilgate.yaml");
    await writeFile(file, /```yaml\n([^`]*LivenessCredential[^`]*)```/.exec(manual)[1]);
    const contexts = await openContexts({
      folder: path.join(vectorsFolder, "field/contexts"),
      offline: true,
    });
    const [policy] = (await loadProject(file, { variables: {}, contexts })).policies;

    const vector = await readFile(
      path.join(vectorsFolder, "field/valid-cpid-billions-liveness.json"),
      "utf8",
    );
    const [{ circuitId, query }] = JSON.parse(vector).request.body.scope;
    expect(policy).toMatchObject({
      onePerPerson: true,
      queries: [{ circuitId, context: query.context, type: query.type, conditions: [] }],
    });
  },
);
