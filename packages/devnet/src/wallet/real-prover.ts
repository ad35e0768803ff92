import { fork } from "node:child_process";
import type { IZKProver } from "@0xpolygonid/js-sdk";
import { type ErrorJson, VeilgateError } from "@veilgate/protocol";
import { createQueue } from "../system/queue.js";
import { builtScript } from "../system/subprocess.js";

export interface ProofJob {
  folder: string;
  circuitId: string;
  inputs: string;
}

type Proof = Awaited<ReturnType<IZKProver["generate"]>>;
type Answer = { proof: Proof } | { error: ErrorJson };

export interface Prover extends Pick<IZKProver, "generate"> {
  stop(): Promise<void>;
}

/**
 * Proves under the official keys. Each proof has a process of its own: it blocks no server, its gigabyte
 * is given back, and it can be stopped.
 */
export function createRealProver(folder: string): Prover {
  const queue = createQueue();
  const stopping = new AbortController();
  return {
    generate: (inputs, circuitId) =>
      queue(() => prove({ folder, circuitId, inputs: new TextDecoder().decode(inputs) }, stopping.signal)),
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
