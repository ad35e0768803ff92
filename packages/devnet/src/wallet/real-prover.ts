import { fork } from "node:child_process";
import { type ErrorJson, VeilgateError } from "@veilgate/protocol";
import pLimit from "p-limit";
import { builtScript } from "../system/subprocess.js";
import { findMissingFiles, type KeyFolders } from "./circuit-files.js";
import type { Proof, Prover } from "./prover.js";

export interface ProofJob {
  folders: KeyFolders;
  circuitId: string;
  inputs: string;
}

type Answer = { proof: Proof } | { error: ErrorJson };

/**
 * Proves under the official keys. Each proof has a process of its own: it blocks no server, its gigabyte
 * is given back, and it can be stopped.
 */
export function createRealProver(folders: KeyFolders): Prover {
  const queue = pLimit(1);
  const stopping = new AbortController();
  return {
    async generate(inputs: Uint8Array, circuitId: string): Promise<Proof> {
      const missing = findMissingFiles(folders, circuitId);
      if (missing) throw missing;
      const job = { folders, circuitId, inputs: new TextDecoder().decode(inputs) };
      return queue(() => prove(job, stopping.signal));
    },
    canProve: (circuitId) => !findMissingFiles(folders, circuitId),
    async stop(): Promise<void> {
      stopping.abort();
      await queue(async () => undefined);
    },
  };
}

async function prove(job: ProofJob, signal: AbortSignal): Promise<Proof> {
  signal.throwIfAborted();
  const child = fork(builtScript("wallet/prove-process.js"), { stdio: "ignore", execArgv: [], signal });
  let answer: Answer | undefined;
  child.once("message", (message: Answer) => {
    answer = message;
    child.kill();
  });
  // Whatever goes wrong, it ends with no answer.
  child.on("error", () => undefined).send(job);
  await new Promise((resolve) => child.on("close", resolve));
  if (!answer) {
    throw new VeilgateError("PROVING_FAILED", "The prover ended with no proof.", {
      hint: "It needs 1 GB of memory.",
    });
  }
  if ("error" in answer) throw new VeilgateError(answer.error.code, answer.error.message, answer.error);
  return answer.proof;
}
