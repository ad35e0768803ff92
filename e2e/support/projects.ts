import { createHash } from "node:crypto";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll } from "vitest";
import { checkout } from "./stack.js";

export const AGE = {
  context: "https://veilgate.example/contexts/kyc-age-v1.jsonld",
  type: "KYCAgeCredential",
};

const folders: string[] = [];
afterAll(() => Promise.all(folders.map((folder) => rm(folder, { recursive: true, force: true }))));

/** An empty folder outside the checkout, which is removed after the file's tests. */
export async function scratchFolder() {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate test "));
  folders.push(folder);
  return folder;
}

/** A project with the sample's contexts and any others, whose policy file is the sample's unless one is given. */
export async function createProject(policyFile?: object | string, contexts: Record<string, object> = {}) {
  const folder = await scratchFolder();
  await cp(path.join(checkout, "contexts"), path.join(folder, "contexts"), { recursive: true });
  const indexFile = path.join(folder, "contexts/index.json");
  const index = JSON.parse(await readFile(indexFile, "utf8"));
  for (const [url, document] of Object.entries(contexts)) {
    const text = JSON.stringify(document);
    index[url] = { file: path.basename(url), sha256: createHash("sha256").update(text).digest("hex") };
    await writeFile(path.join(folder, "contexts", index[url].file), text);
  }
  await writeFile(indexFile, JSON.stringify(index));
  const text = policyFile ?? (await readFile(path.join(checkout, "veilgate.yaml"), "utf8"));
  await writeFile(path.join(folder, "veilgate.yaml"), typeof text === "string" ? text : JSON.stringify(text));
  return folder;
}

export function queryOf(credential: object, credentialSubject: object, proof = "Sig") {
  return {
    circuitId: `credentialAtomicQuery${proof}V2OnChain`,
    query: { allowedIssuers: ["${VEILGATE_ISSUER_DID}"], ...credential, credentialSubject },
  };
}
