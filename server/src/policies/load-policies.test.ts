import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { readSettings } from "../settings/read-settings.js";
import { loadPolicies } from "./load-policies.js";

const root = path.join(import.meta.dirname, "../../..");
const folder = await mkdtemp(path.join(tmpdir(), "veilgate-policies-"));
afterAll(() => rm(folder, { recursive: true }));

const DID = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";

/** Loads the sample, whose policy `member` lasts 90 days, with another line in place of its `followCredential`. */
async function load(line: string, more: object) {
  const file = path.join(folder, "veilgate.yaml");
  const sample = await readFile(path.join(root, "veilgate.yaml"), "utf8");
  await writeFile(file, sample.replace("followCredential: true", line));
  const settings = readSettings({
    VEILGATE_VERIFIER_DID: DID,
    VEILGATE_POLICY_FILE: file,
    VEILGATE_DATA_DIR: folder,
    VEILGATE_CONTEXT_DIRS: path.join(root, "contexts"),
  });
  return loadPolicies({ ...settings, ...more }, { VEILGATE_ISSUER_DID: DID });
}

test.each([{ VEILGATE_CHAIN_ID: 84_532 }, { NODE_ENV: "production" }])(
  "with %j, a policy of over a day must say whether it follows the credential",
  async (settings) => {
    await expect(load("", settings)).rejects.toThrow(/member has a validFor of over a day.*followCredential/);
    await expect(load("followCredential: false", settings)).resolves.toBeDefined();
  },
);

test.each([{}, { VEILGATE_CHAIN_ID: 31_337, NODE_ENV: "production" }])(
  "with %j, it need not",
  async (settings) => {
    await expect(load("", settings)).resolves.toBeDefined();
  },
);
