import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { decodeFunctionData, encodeFunctionData, type Hex, keccak256, parseAbi } from "viem";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { refused } from "../../packages/whitelist/src/dapp.fixture.js";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  encodeGateCall,
  GATE,
  onPolicy,
  setPolicy,
  T0,
} from "../../packages/whitelist/src/gate.fixture.js";
import { startRollupServer } from "../../packages/whitelist/src/rollup-server.fixture.js";

const abi = parseAbi([
  "function signDocument(bytes32 documentHash)",
  "function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)",
]);
const LEASE = keccak256("0x01");
const WILL = keccak256("0x02");
const sign = (hash: Hex) => encodeFunctionData({ abi, functionName: "signDocument", args: [hash] });

let bundle: string;

// Built far from any node_modules, so that it runs only if it is whole.
beforeAll(async () => {
  const folder = await mkdtemp(join(tmpdir(), "veilgate-backend-"));
  bundle = join(folder, "index.mjs");
  await promisify(execFile)("npm", ["run", "build", "--", `--outfile=${bundle}`], {
    cwd: new URL("..", import.meta.url),
  });
  return () => rm(folder, { recursive: true });
});

async function startBackend(settings: Record<string, string> = {}) {
  const server = await startRollupServer();
  const env = { ROLLUP_HTTP_SERVER_URL: server.url, VEILGATE_GATE_ADDRESS: GATE, ...settings };
  const child = spawn(process.execPath, [bundle], { env, stdio: ["ignore", "ignore", "pipe"] });
  const ended = Promise.all([once(child, "exit"), text(child.stderr)]).then(([[code], stderr]) => ({
    code,
    stderr,
  }));
  onTestFinished(async () => {
    child.kill();
    await ended;
    await server.close();
  });
  const fromGate = (call: Parameters<typeof encodeGateCall>[0]) =>
    server.advance(GATE, encodeGateCall(call), T0);
  return { ...server, fromGate, ended };
}

test("a person signs while admitted, and each document once", async () => {
  const backend = await startBackend();
  await backend.fromGate(setPolicy());
  expect(await backend.advance(ALICE, sign(LEASE), T0)).toEqual(refused("NOT_ADMITTED"));
  await backend.fromGate(attest(T0));
  await backend.fromGate(attest(T0, { user: BOB }));

  const signed = await backend.advance(ALICE, sign(LEASE), T0 + 1);
  expect(signed).toMatchObject({ status: "accept", reports: [] });
  expect(signed.notices.map((data) => decodeFunctionData({ abi, data }))).toEqual([
    { functionName: "DocumentSigned", args: [LEASE, ALICE, BigInt(T0 + 1)] },
  ]);
  expect(await backend.advance(ALICE, sign(LEASE).toUpperCase(), T0 + 2)).toEqual(refused("ALREADY_SIGNED"));
  await backend.advance(BOB, sign(LEASE), T0 + 3);
  expect(await backend.advance(ALICE, sign(WILL), T0 + DAY)).toEqual(refused("ADMISSION_EXPIRED"));

  const signatures = [
    { signer: ALICE, signedAt: T0 + 1 },
    { signer: BOB, signedAt: T0 + 3 },
  ];
  expect(await backend.inspect(`documents/${LEASE.toUpperCase()}`)).toEqual([
    { documentHash: LEASE, signatures },
  ]);
  expect(await backend.inspect(`documents/${WILL}`)).toEqual([{ documentHash: WILL, signatures: [] }]);
});

test("VEILGATE_POLICY names the policy that counts", async () => {
  const backend = await startBackend({ VEILGATE_POLICY: "notary" });
  for (const call of [setPolicy("adult"), setPolicy("notary"), attest(T0)]) await backend.fromGate(call);
  expect(await backend.advance(ALICE, sign(LEASE), T0)).toEqual(refused("NOT_ADMITTED"));
  await backend.fromGate(onPolicy("grant", "notary"));
  expect((await backend.advance(ALICE, sign(LEASE), T0)).notices).toHaveLength(1);
});

test("a signature whose notice fails is rejected and forgotten", async () => {
  const backend = await startBackend();
  for (const call of [setPolicy(), attest(T0)]) await backend.fromGate(call);
  backend.failOutput(1);
  expect(await backend.advance(ALICE, sign(LEASE), T0)).toEqual({
    status: "reject",
    notices: [],
    reports: [],
  });
  expect((await backend.advance(ALICE, sign(LEASE), T0)).notices).toHaveLength(1);
});

test("bad inputs and queries are told why", async () => {
  const backend = await startBackend();
  expect(await backend.advance(ALICE, "0xc0ffee", T0)).toEqual(refused("INPUT_UNKNOWN"));
  expect(await backend.advance(ALICE, sign(LEASE).slice(0, -2), T0)).toEqual(refused("INPUT_MALFORMED"));
  for (const hash of ["", LEASE.slice(0, -1), `${LEASE}0`]) {
    expect(await backend.inspect(`documents/${hash}`)).toEqual(refused("HASH_INVALID").reports);
  }
  expect(await backend.inspect("papers")).toEqual(refused("INSPECT_UNKNOWN").reports);
});

test("a bad setting ends it with one line", async () => {
  const backend = await startBackend({ VEILGATE_GATE_ADDRESS: "" });
  expect(await backend.ended).toEqual({
    code: 1,
    stderr: "VEILGATE_GATE_ADDRESS is not set. Set it to the address of the deployed gate contract.\n",
  });
});

test("losing the rollup server ends it with the setting's name", async () => {
  const backend = await startBackend();
  await backend.inspect("policies");
  await backend.close();
  expect(await backend.ended).toEqual({ code: 1, stderr: expect.stringContaining("ROLLUP_HTTP_SERVER_URL") });
});
