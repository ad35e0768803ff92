import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { compileRequest, openContexts } from "@veilgate/policy";
import { readChainFacts, type WalletResponse } from "@veilgate/verifier";
import { hasVectors, vectorsFolder } from "./vectors.js";

/** iden3's own test cases, and responses that wallets made in the field. */
const folders = ["offchain", "field"].map((name) => path.join(vectorsFolder, name));
export const contextsFolder = path.join(vectorsFolder, "contexts");

export const fieldContextsFolder = path.join(vectorsFolder, "field/contexts");

export const [vectorNames, fieldNames] = folders.map((folder) =>
  (hasVectors ? readdirSync(folder) : [])
    .filter((file) => file.endsWith(".json"))
    .map((file) => file.slice(0, -".json".length)),
);

export function readVector(name: string) {
  const folder = folders[fieldNames.includes(name) ? 1 : 0];
  return JSON.parse(readFileSync(path.join(folder, `${name}.json`), "utf8"));
}

/** All that `verify` takes, from a vector. */
export async function prepare(vector) {
  const contexts = await openContexts({
    folder: contextsFolder,
    extraFolders: [fieldContextsFolder],
    offline: true,
  });
  const request = await compileRequest(vector.request, { contexts, now: vector.clock });
  const response: WalletResponse = vector.token
    ? { token: vector.token }
    : { response: vector.response, proofsOnly: true };
  return { request, response, facts: readChainFacts(vector.chainFacts), now: vector.clock as number };
}

export const decodeToken = (token: string) =>
  token.split(".").map((part) => JSON.parse(Buffer.from(part, "base64url").toString()));

export const encodePart = (json: unknown) => Buffer.from(JSON.stringify(json)).toString("base64url");

/** The same vector without its envelope, so that its message can be changed. */
export function unsealed({ token, ...vector }) {
  return token ? { ...vector, response: decodeToken(token)[1] } : vector;
}

/** Reads and writes a proof's signals by the names that the circuit's source gives them. */
export function signalsOf(proof: { circuitId: string; pub_signals: string[] }) {
  const all = JSON.parse(readFileSync(path.join(vectorsFolder, "circuits/signals.json"), "utf8"));
  const names: string[] = all[proof.circuitId.replace(/-beta\.1$|-16-16-64$/, "")];
  const indexOf = (name: string | symbol) => {
    if (!names.includes(String(name))) throw new RangeError(`${proof.circuitId} has no ${String(name)}.`);
    return names.indexOf(String(name));
  };
  return new Proxy<Record<string, string>>(
    {},
    {
      get: (_, name) => proof.pub_signals[indexOf(name)],
      set: (_, name, value) => Reflect.set(proof.pub_signals, indexOf(name), value),
    },
  );
}
