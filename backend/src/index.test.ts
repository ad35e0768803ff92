import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { portals } from "@veilgate/protocol";
import { createSnapshot, DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import {
  type Address,
  decodeFunctionData,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  hexToBytes,
  keccak256,
  parseAbi,
  toHex,
  zeroAddress,
} from "viem";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ACCEPTED, refused } from "../../packages/whitelist/src/dapp.fixture.js";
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
import { APPLICATION, startRollupServer } from "../../packages/whitelist/src/rollup-server.fixture.js";

const abi = parseAbi([
  "function signDocument(bytes32 documentHash)",
  "function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)",
  "function registerDocument(bytes32 documentHash, string title, address[] signers)",
  "function DocumentRegistered(uint32 id, bytes32 documentHash, address owner, address[] signers)",
  "function addSignature(uint32 id, bytes32 documentHash)",
  "function DocumentCompleted(uint32 id, bytes32 documentHash, address[] signers, uint64 completedAt)",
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

describe("the registry", () => {
  const people = (count: number) =>
    Array.from({ length: count }, (_, i) => getAddress(toHex(i + 1, { size: 20 })));
  const CAROL = getAddress(`0x${"ca01".repeat(10)}`);

  async function startRegistry() {
    const backend = await startBackend();
    for (const call of [setPolicy(), attest(T0), attest(T0, { user: BOB })]) await backend.fromGate(call);
    const register = (from: Address, signers: Address[], title = "Lease") =>
      backend.advance(
        from,
        encodeFunctionData({ abi, functionName: "registerDocument", args: [LEASE, title, signers] }),
        T0,
      );
    const addSignature = (from: Address, id: number, hash = LEASE, now = T0) =>
      backend.advance(from, encodeFunctionData({ abi, functionName: "addSignature", args: [id, hash] }), now);
    const list = async (query: string) => (await backend.inspect(`registry/${query}`))[0];
    return { ...backend, register, addSignature, list };
  }
  const noticesOf = ({ notices }: { notices: Hex[] }) =>
    notices.map((data) => decodeFunctionData({ abi, data }));

  test("completes a document at its last signature", async () => {
    const { register, addSignature, list } = await startRegistry();
    expect(noticesOf(await register(ALICE, [BOB, ALICE]))).toEqual([
      { functionName: "DocumentRegistered", args: [0, LEASE, ALICE, [BOB, ALICE]] },
    ]);
    expect(await addSignature(ALICE, 0, LEASE, T0 + 1)).toEqual(ACCEPTED);
    const document = { id: 0, documentHash: LEASE, title: "Lease", owner: ALICE, registeredAt: T0 };
    const alice = { address: ALICE, signedAt: T0 + 1 };
    expect(await list(ALICE)).toEqual({
      total: 1,
      documents: [{ ...document, signers: [{ address: BOB }, alice] }],
    });

    expect(noticesOf(await addSignature(BOB, 0, LEASE, T0 + 2))).toEqual([
      { functionName: "DocumentCompleted", args: [0, LEASE, [BOB, ALICE], BigInt(T0 + 2)] },
    ]);
    const signers = [{ address: BOB, signedAt: T0 + 2 }, alice];
    expect(await list(BOB.toUpperCase())).toEqual({
      total: 1,
      documents: [{ ...document, signers, completedAt: T0 + 2, completedInput: 5 }],
    });
  });

  test("lists first the documents that wait for an address, and gives one by its id", async () => {
    const { register, addSignature, inspect } = await startRegistry();
    for (const signer of [BOB, BOB, BOB, ...Array(20).fill(ALICE)]) await register(BOB, [signer]);
    await addSignature(BOB, 1);
    const idsOf = async (query: string) => (await inspect(query))[0].documents.map(({ id }) => id);
    expect((await idsOf(`inbox/${BOB}`)).slice(0, 4)).toEqual([2, 0, 22, 21]);
    expect(await idsOf(`inbox/${BOB}/20`)).toEqual([4, 3, 1]);
    expect(await inspect("document/2")).toMatchObject([{ id: 2, title: "Lease" }]);
    for (const id of ["23", "", "length", "-1"])
      expect(await inspect(`document/${id}`)).toMatchObject([{ code: "DOCUMENT_UNKNOWN" }]);
  });

  test("refuses a title that shows as nothing", async () => {
    const { register } = await startRegistry();
    for (const title of ["\u200b", " \u3164\n"])
      expect(await register(ALICE, [BOB], title)).toEqual(refused("TITLE_INVALID"));
  });

  test("survives an upgrade, with the signatures of plain documents", async () => {
    const former = await startRegistry();
    await former.register(ALICE, [BOB]);
    await former.addSignature(BOB, 0);
    await former.register(ALICE, [BOB], "Bail 📜");
    await former.advance(ALICE, sign(WILL), T0);
    await former.fromGate({ functionName: "setFrozen", args: [true] });
    expect(await former.addSignature(BOB, 1)).toEqual(refused("ACTIONS_FROZEN"));
    const [page] = await former.inspect("saved-state/0");

    const inputs = [setPolicy(), attest(T0), attest(T0, { user: BOB })].map((call) => ({
      at: T0,
      payload: encodeGateCall(call),
    }));
    const origin = { chainId: 31337, gate: GATE, application: APPLICATION, block: 9, nextIndex: 9 };
    const periods = [{ version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs }];
    const { bytes, hash } = createSnapshot({ ...origin, periods, state: hexToBytes(page.bytes) });
    await writeFile(`${bundle}.snapshot`, bytes);
    const next = await startBackend({ VEILGATE_SNAPSHOT: `${bundle}.snapshot` });
    await next.fromGate({ functionName: "replay", args: [hash, 3n, [], true] });

    expect(await next.advance(ALICE, sign(WILL), T0)).toEqual(refused("ALREADY_SIGNED"));
    await next.advance(BOB, encodeFunctionData({ abi, functionName: "addSignature", args: [1, LEASE] }), T0);
    const [{ documents }] = await next.inspect(`registry/${BOB}`);
    expect(
      documents.map(({ title, completedInput, completedIn }) => [title, completedInput, completedIn]),
    ).toEqual([
      ["Bail 📜", 2, undefined],
      ["Lease", undefined, { application: APPLICATION, input: 4 }],
    ]);
  });

  test("lets no person store more than their share", async () => {
    const { register } = await startRegistry();
    for (let count = 0; count < 21; count++) expect((await register(ALICE, people(20))).reports).toEqual([]);
    expect(await register(ALICE, people(20))).toEqual(refused("PERSON_LIMIT_REACHED"));
  });

  test("takes titles and signers up to their limits", async () => {
    const { register, list } = await startRegistry();
    expect(await register(CAROL, [BOB])).toEqual(refused("NOT_ADMITTED"));
    for (const title of ["", `${"é".repeat(100)}x`]) {
      expect(await register(ALICE, [BOB], title)).toEqual(refused("TITLE_INVALID"));
    }
    for (const signers of [[], people(21), [BOB, ALICE, BOB], [BOB, zeroAddress]]) {
      expect(await register(ALICE, signers)).toEqual(refused("SIGNERS_INVALID"));
    }
    await register(ALICE, people(20), "é".repeat(100));
    expect(await list(ALICE)).toMatchObject({ total: 1, documents: [{ id: 0 }] });
  });

  test("takes a signature only from a named, admitted signer, once, for the document's hash", async () => {
    const { register, addSignature } = await startRegistry();
    await register(ALICE, [BOB, CAROL]);
    expect(await addSignature(BOB, 1)).toEqual(refused("DOCUMENT_UNKNOWN"));
    expect(await addSignature(BOB, 0, WILL)).toEqual(refused("HASH_MISMATCH"));
    expect(await addSignature(ALICE, 0)).toEqual(refused("NOT_A_SIGNER"));
    expect(await addSignature(CAROL, 0)).toEqual(refused("NOT_ADMITTED"));
    expect(await addSignature(BOB, 0)).toEqual(ACCEPTED);
    expect(await addSignature(BOB, 0)).toEqual(refused("ALREADY_SIGNED"));
  });

  test("forgets an input whose notice fails", async () => {
    const { register, addSignature, failOutput } = await startRegistry();
    for (const send of [() => register(ALICE, [BOB]), () => addSignature(BOB, 0)]) {
      failOutput(1);
      expect((await send()).status).toBe("reject");
      expect(noticesOf(await send())[0]?.args[0]).toBe(0);
    }
  });

  test("lists the newest first, 20 a page", async () => {
    const { register, list } = await startRegistry();
    for (let id = 0; id < 22; id++) await register(ALICE, [id === 1 ? CAROL : BOB]);
    const ids = (...wanted: number[]) => wanted.map((id) => ({ id }));
    const newest = ids(...Array.from({ length: 20 }, (_, i) => 21 - i));
    expect(await list(ALICE)).toMatchObject({ total: 22, documents: newest });
    expect(await list(`${ALICE}/20`)).toMatchObject({ total: 22, documents: ids(1, 0) });
    expect(await list(`${ALICE}/23`)).toEqual({ total: 22, documents: [] });
    expect(await list(CAROL)).toMatchObject({ total: 1, documents: ids(1) });
    expect(await list(GATE)).toEqual({ total: 0, documents: [] });
    expect(await list("0x12")).toMatchObject({ code: "ADDRESS_INVALID" });
    for (const offset of ["", "-1", "1.5", "1/2"]) {
      expect(await list(`${ALICE}/${offset}`)).toMatchObject({ code: "OFFSET_INVALID" });
    }
  });
});

test("a deposit is given back, even an admitted person's", async () => {
  const backend = await startBackend();
  for (const call of [setPolicy(), attest(T0)]) await backend.fromGate(call);
  expect(await backend.advance(portals.ether, encodePacked(["address", "uint256"], [ALICE, 5n]), T0)).toEqual(
    {
      ...refused("DEPOSIT_UNCLAIMED"),
      vouchers: [{ destination: ALICE, payload: "0x", value: toHex(5, { size: 32 }) }],
    },
  );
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

test("the bundle knows nothing of the first gate's inputs", async () => {
  const source = await readFile(bundle, "utf8");
  expect(["function setPolicy(", "setOnePerPersonPolicy"].map((text) => source.includes(text))).toEqual([
    true,
    false,
  ]);
});

test("a snapshot that is not there ends it, so that it never starts with an empty whitelist", async () => {
  const backend = await startBackend({ VEILGATE_SNAPSHOT: `${bundle}.missing` });
  expect(await backend.ended).toEqual({
    code: 1,
    stderr: expect.stringMatching(/can't be read.*VEILGATE_SNAPSHOT/),
  });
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
