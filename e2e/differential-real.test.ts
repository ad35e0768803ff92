import { mkdtemp, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { developmentVerificationKeys } from "@veilgate/devnet";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";
import { createPairingEngine } from "@veilgate/verifier/internal";
import { afterAll, beforeAll, expect, test } from "vitest";
import { sampleFields } from "./support/sample-credentials.js";
import { requestFor, type SampleWorld, startSampleWorld } from "./support/two-verifiers.js";

let world: SampleWorld;
let v3ProvingKeys: string;

beforeAll(async () => {
  v3ProvingKeys = await mkdtemp(path.join(tmpdir(), "veilgate-v3-"));
  world = await startSampleWorld({ v3ProvingKeys });
  await world.people.issue({ holder: "Ann", type: "Slotted", fields: sampleFields("Slotted") });
});
afterAll(async () => {
  await world?.stop();
  await rm(v3ProvingKeys, { recursive: true });
});

const query = { type: "Slotted", credentialSubject: { label: {} } };
const respond = async (request: object) =>
  (await world.people.holder("Ann")).respond(request, { proofs: "real" });
const partOf = (token: string, index: number) =>
  JSON.parse(Buffer.from(token.split(".")[index] ?? "", "base64url").toString());

test("real proofs pass both verifiers under the official keys, and neither under the development keys", async () => {
  // With no V3 files, the wallet falls back on the last of these.
  const request = requestFor(
    [{ circuitId: "credentialAtomicQuerySigV2", query }],
    "authV3-8-32,authV3,authV2",
  );
  const { token, simulated } = await respond(request);
  expect([simulated, partOf(token, 0).circuitId]).toEqual([false, "authV2"]);
  expect(await (await world.judgeWith())(request, token)).toMatchObject({
    reference: "accepted",
    ours: { ok: true, proofs: [{ disclosed: { label: "Zoë & co ✓" } }] },
  });
  expect(await (await world.judgeWith(developmentVerificationKeys()))(request, token)).toMatchObject({
    reference: expect.stringMatching(/proof is invalid/),
    ours: { error: { code: "PROOF_INVALID" } },
  });
});

test("a real V3 proof with no files is refused, never simulated", async () => {
  await expect(respond(requestFor([{ circuitId: "credentialAtomicQueryV3", query }]))).rejects.toMatchObject({
    code: "PROVING_KEYS_UNAVAILABLE",
    hint: expect.stringContaining(path.join(v3ProvingKeys, "credentialAtomicQueryV3-16-16-64")),
  });
});

test("a V3 circuit is proved with the files in its folder", async () => {
  // No registry has authV3's files. authV2's take the same inputs, and their key shows who proved.
  await symlink(path.join(provingKeysFolder(), "authV2"), path.join(v3ProvingKeys, "authV3"));
  const { token } = await respond(requestFor([], "authV3,authV2"));
  expect(partOf(token, 0).circuitId).toBe("authV3");

  const { proof, pub_signals } = partOf(token, 2);
  const pair = ([x, y]: [string, string]): [bigint, bigint] => [BigInt(x), BigInt(y)];
  const [a, b0, b1, c] = [pair(proof.pi_a), pair(proof.pi_b[0]), pair(proof.pi_b[1]), pair(proof.pi_c)];
  const statement = { circuitId: "authV2", a, b: [b0, b1] as const, c, signals: pub_signals.map(BigInt) };
  expect((await createPairingEngine()).check([[statement]])).toEqual([undefined]);
});
