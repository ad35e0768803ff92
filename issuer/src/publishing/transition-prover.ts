import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { VeilgateError } from "@veilgate/protocol";

export interface Groth16Proof {
  pi_a: string[];
  pi_b: string[][];
  pi_c: string[];
}

/** `inputs` is the circuit's inputs, as JSON. */
export type TransitionProver = (inputs: Uint8Array) => Promise<{ proof: Groth16Proof }>;

const TIMEOUT_MS = 180_000;

/** Proves with iden3's official files, in a process of its own, which blocks no request and gives its memory back. */
export function createTransitionProver(folder: string | undefined, signal: AbortSignal): TransitionProver {
  const files = ["circuit.wasm", "circuit_final.zkey"].map((name) =>
    path.resolve(folder ?? "", "stateTransition", name),
  );
  const missing = files.find((file) => !existsSync(file));
  if (folder !== undefined && missing)
    throw new VeilgateError("SETTING_INVALID", `VEILGATE_CIRCUITS_DIR lacks ${missing}.`);
  // The path goes through the package's root, since this module may be run from its TypeScript source.
  const script = fileURLToPath(new URL("../../dist/publishing/prove-process.js", import.meta.url));
  return (inputs) =>
    new Promise((resolve, reject) => {
      if (folder === undefined) {
        const hint =
          "Set VEILGATE_CIRCUITS_DIR to the folder that holds stateTransition/. An ETH identity needs none.";
        throw new VeilgateError(
          "PUBLISH_FAILED",
          "A BJJ identity publishes with iden3's stateTransition circuit.",
          { hint },
        );
      }
      const child = execFile(
        process.execPath,
        [script, ...files],
        { env: {}, timeout: TIMEOUT_MS, signal },
        (cause, output) => {
          if (!cause) return resolve({ proof: JSON.parse(output) });
          const hint =
            "Are the files in VEILGATE_CIRCUITS_DIR the official ones, and is a gigabyte of memory free?";
          reject(
            new VeilgateError("PUBLISH_FAILED", "The state transition could not be proved.", { hint, cause }),
          );
        },
      );
      child.stdin?.on("error", () => undefined).end(inputs);
    });
}
