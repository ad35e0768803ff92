import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { runCommand } from "../support/in-process.js";
import { scratchFolder } from "../support/projects.js";
import { checkout } from "../support/stack.js";

const RULES = `
guard:
  calls:
    signDocument(bytes32 documentHash): adult
    registerDocument(bytes32 documentHash, string title, address[] signers): [member, adult]
    addSignature(uint32 id, bytes32 documentHash): adult
  savesState: true
`;

/** It imports nothing of ours. It reports each request as it came, with what the guard says of its sender. */
const BACKEND = `
  import { request } from "node:http";
  import { text } from "node:stream/consumers";
  const call = (method, path, body) => new Promise((done) =>
    request(process.env.ROLLUP_HTTP_SERVER_URL + path, { method }, (response) => done(text(response)))
      .end(JSON.stringify(body)));
  await call("GET", "/saved-state");
  for (;;) {
    const { data } = JSON.parse((await call("POST", "/finish", { status: "accept" })) || "{}");
    if (!data) continue;
    const status = data.metadata && (await call("GET", "/whitelist/" + data.metadata.msg_sender));
    await call("POST", "/report", { payload: "0x" + Buffer.from(JSON.stringify({ data, status })).toString("hex") });
  }`;

/** The guard as `veilgate build` writes it, for the sample's policies, one of which is on the machine route. */
export async function buildGuarded() {
  const root = await scratchFolder();
  const policies = await readFile(path.join(checkout, "veilgate.yaml"), "utf8");
  await writeFile(path.join(root, "veilgate.yaml"), policies + RULES);
  await writeFile(path.join(root, "backend.mjs"), BACKEND);
  const { code, stderr } = await runCommand(root, ["build"]);
  if (code !== 0) throw new Error(stderr);
  return {
    guard: path.join(root, "backend/dist/veilgate-guard.mjs"),
    backend: path.join(root, "backend.mjs"),
  };
}

/** What a step of the script gives when the sample dApp's part is played by that backend. */
export function throughGuard(outputs: string) {
  const isTheSamples = /^(?:Document\w+|ALREADY_SIGNED|TITLE_INVALID|NOT_A_SIGNER|INSPECT_UNKNOWN|)$/.test(
    outputs,
  );
  return isTheSamples ? "answer" : outputs;
}
