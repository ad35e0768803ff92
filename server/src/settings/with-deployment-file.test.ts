import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { didOfVerifier } from "@veilgate/protocol";
import { afterAll, expect, test } from "vitest";
import { readSettings } from "./read-settings.js";

const address = (digit: number) => `0x${`${digit}`.repeat(40)}` as const;
const contracts = { gate: address(1), verifier: address(2), state: address(3), inputBox: address(4) };
const deployment = {
  chainId: 84532,
  verifierDid: didOfVerifier(contracts.verifier),
  rpc: "https://public.example",
  gateway: "https://gateway.example",
  contracts,
};
const written = { version: 1, name: "Club", policy: "adult", deployment };

const folder = mkdtempSync(path.join(tmpdir(), "veilgate-settings-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content: object | string, env = {}) {
  const file = path.join(folder, "net.json");
  writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
  return readSettings({ NODE_ENV: "development", VEILGATE_DEPLOYMENT_FILE: file, ...env });
}

test("the file gives the gate, its chain, the verifier's DID and the URLs", () => {
  expect(read(`\ufeff${JSON.stringify({ ...written, addedLater: true })}`)).toMatchObject({
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_CHAIN_ID: 84532,
    VEILGATE_VERIFIER_DID: deployment.verifierDid,
    VEILGATE_RPC_URL: "https://public.example",
    VEILGATE_PUBLIC_URL: "https://gateway.example",
  });
});

test("the file gives the gate's first block, and leads to the project's snapshot if there is one", () => {
  const [file, snapshot] = ["deployments/net.json", "snapshots/net.snapshot"].map((name) =>
    path.join(folder, name),
  );
  for (const each of [file, snapshot]) mkdirSync(path.dirname(each));
  writeFileSync(file, JSON.stringify({ ...written, gateBlock: 7 }));
  const settings = () => readSettings({ NODE_ENV: "development", VEILGATE_DEPLOYMENT_FILE: file });
  expect([settings().VEILGATE_GATE_BLOCK, settings().VEILGATE_SNAPSHOT]).toEqual([7, undefined]);
  writeFileSync(snapshot, "");
  expect(settings().VEILGATE_SNAPSHOT).toBe(snapshot);
});

test("the file gives the sign-in page its issuers and its wallets", () => {
  const offered = { enrolUrls: { Age: "https://issuer.example/enrol/age" }, wallets: ["billions"] };
  expect(read({ ...written, deployment: { ...deployment, ...offered } })).toMatchObject({
    VEILGATE_ENROL_URLS: offered.enrolUrls,
    VEILGATE_WALLETS: offered.wallets,
  });
});

test("the file's public URL puts the gateway in production", () => {
  expect(() => read(written, { NODE_ENV: "" })).toThrow("Production needs DATABASE_URL");
});

test("the operator's URLs go before the file's, and a variable that agrees is let be", () => {
  const urls = { VEILGATE_RPC_URL: "https://own.example/key", VEILGATE_PUBLIC_URL: "https://other.example" };
  expect(read(written, { ...urls, VEILGATE_CHAIN_ID: " 84532", VEILGATE_GATE_ADDRESS: "" })).toMatchObject(
    urls,
  );
});

test.each([
  ["VEILGATE_GATE_ADDRESS", address(5)],
  ["VEILGATE_CHAIN_ID", "1"],
  ["VEILGATE_VERIFIER_DID", didOfVerifier(address(5))],
])("%s may not contradict it", (name, value) => {
  expect(() => read(written, { [name]: value })).toThrow(`${name} contradicts`);
});

const changed = (change: object) => ({ ...written, deployment: { ...deployment, ...change } });

test.each([
  [
    { ...written, version: 2, deployment: 7 },
    "the version is 2, and this release of Veilgate reads version 1",
  ],
  [{ ...written, version: undefined }, "version must be 1"],
  ["null", "version must be 1"],
  ["{", "the text is not JSON"],
  [{ ...written, deployment: null }, "deployment must be an object"],
  [{ ...written, formerApplications: [{}] }, "formerApplications.0.address must be an address"],
  [changed({ chainId: "84532" }), "deployment.chainId must be a whole number"],
  [changed({ verifierDid: "did:web:x" }), "deployment.verifierDid must be an iden3 DID"],
  [changed({ enrolUrls: { Age: "javascript:x" } }), "deployment.enrolUrls.Age must be an HTTP"],
  [changed({ contracts: { ...contracts, gate: undefined } }), "has no gate yet"],
])("a wrong file is refused: %#", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("a missing file is refused", () => {
  expect(() => readSettings({ VEILGATE_DEPLOYMENT_FILE: path.join(folder, "gone") })).toThrow(
    "can't be read",
  );
});
