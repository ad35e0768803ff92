import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";
import { readOfficialFile } from "../proving-keys/key-cache.js";
import { officialFiles } from "../proving-keys/official-files.js";

/** Each holds a folder for each circuit, named by its id. */
export interface KeyFolders {
  v2: string;
  /** The user's own copy of the V3 files. We know no hashes to check it against. */
  v3: string;
}

const PROGRAM = "circuit.wasm";
const PROVING_KEY = "circuit_final.zkey";

/** Why a V3 circuit can't be proved for real, if it can't. V2 files are checked as they are read. */
export function findMissingFiles({ v3 }: KeyFolders, circuitId: string): VeilgateError | undefined {
  if (isV2(circuitId)) return undefined;
  const missing = [PROGRAM, PROVING_KEY].filter((name) => !existsSync(path.join(v3, circuitId, name)));
  if (missing.length === 0) return undefined;
  return new VeilgateError(
    "PROVING_KEYS_UNAVAILABLE",
    `A real ${circuitId} proof needs iden3's official ${missing.join(" and ")}.`,
    {
      hint: `Ask for simulated proofs, or put the circuit's files in ${path.join(v3, circuitId)}.`,
    },
  );
}

export async function readCircuitFiles(
  { v2, v3 }: KeyFolders,
  circuitId: string,
): Promise<{ wasm: Uint8Array; zkey: Uint8Array }> {
  const read = (name: string): Promise<Uint8Array> =>
    isV2(circuitId) ? readOfficialFile(v2, `${circuitId}/${name}`) : readFile(path.join(v3, circuitId, name));
  return { wasm: await read(PROGRAM), zkey: await read(PROVING_KEY) };
}

function isV2(circuitId: string): boolean {
  return Object.hasOwn(officialFiles, `${circuitId}/${PROGRAM}`);
}
