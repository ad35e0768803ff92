import { Worker } from "node:worker_threads";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { Finding, Greeting, Login, WorkerSettings } from "./messages.js";

const START_TIMEOUT_MS = 30_000;

/** A worker holds one batch at a time. Left to itself, V8 would let each one's heap grow far beyond that. */
const resourceLimits = { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 256 };

/** One worker thread, which is asked one thing at a time. Once it has failed it stays so. */
export class Thread {
  /** Rejects if the worker does not start. */
  readonly ready: Promise<void>;
  readonly #worker: Worker;
  readonly #onFailure: (error: VeilgateError) => void;
  #awaited: { resolve(message: unknown): void; reject(error: Error): void } | undefined;
  #failure: VeilgateError | undefined;

  constructor(script: URL, workerData: WorkerSettings, onFailure: (error: VeilgateError) => void) {
    this.#onFailure = onFailure;
    // Flags such as --input-type and --inspect are for the main script, and would break a worker.
    this.#worker = new Worker(script, { workerData, resourceLimits, execArgv: [] })
      .on("message", (message) => this.#awaited?.resolve(message))
      .on("error", (cause) => this.#fail(`failed (${reasonOf(cause)})`, cause))
      .on("exit", (code) => this.#fail(`ended with code ${code}`));
    // While an answer is due, its timer keeps the process alive.
    this.#worker.unref();
    this.ready = this.#next<Greeting>(START_TIMEOUT_MS).then((greeting) => {
      if (greeting.ready) return;
      void this.stop();
      throw new VeilgateError(greeting.error.code, greeting.error.message, greeting.error);
    });
  }

  get isAlive(): boolean {
    return !this.#failure;
  }

  /** Rejects if the worker dies or takes too long, and with Node's own error if a login can't be copied. */
  async run(logins: Login[], timeoutMs: number): Promise<Finding[]> {
    await this.ready;
    if (this.#failure) throw this.#failure;
    this.#worker.postMessage(logins);
    return this.#next(timeoutMs);
  }

  async stop(): Promise<void> {
    this.#failure ??= new VeilgateError("VERIFIER_UNAVAILABLE", "The worker was stopped.");
    this.#awaited?.reject(this.#failure);
    await this.#worker.terminate();
  }

  #next<Message>(timeoutMs: number): Promise<Message> {
    const timer = setTimeout(() => this.#fail(`did not answer within ${timeoutMs} ms`), timeoutMs);
    return new Promise<Message>((resolve, reject) => {
      this.#awaited = { resolve, reject };
    }).finally(() => clearTimeout(timer));
  }

  #fail(what: string, cause?: unknown): void {
    if (this.#failure) return;
    this.#failure = new VeilgateError("VERIFIER_UNAVAILABLE", `A worker of the verifier ${what}.`, { cause });
    void this.stop();
    this.#onFailure(this.#failure);
  }
}
