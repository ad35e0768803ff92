import type { ServerResponse } from "node:http";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { AdvanceStatus } from "@veilgate/whitelist/internal";
import { type Answer, type BackendApi, type BackendCalls, send, serveBackendApi } from "./backend-api.js";
import { type Child, type Launch, launchProcess } from "./launch.js";

export interface BackendOptions {
  launch?: Launch | undefined;
  command: readonly string[];
  env: NodeJS.ProcessEnv;
  /** Where the backend's API listens. 0 is any free port. */
  port: number;
  ask: BackendCalls["ask"];
  /** Takes its outputs, unless a request was given a taker of its own. */
  output: BackendCalls["output"];
}

/**
 * How long the backend may wait for `/finish` before it is told to ask again. The machine's clock runs while the guard
 * handles inputs of its own, and most HTTP clients give up in the end: that of Cartesi's C++ template after 20 s.
 */
export const MAX_WAIT_MS = 2000;

const ASK_AGAIN: Answer = { status: 202, body: "" };

/** The backend's process. It has one request at a time, and can emit nothing between two of them. */
export class Backend {
  readonly #options: BackendOptions;
  #api: BackendApi | undefined;
  #child: Child | undefined;
  #ending = "";
  /** Its open call of `/finish`. */
  #waiting: { response: ServerResponse; since: number } | undefined;
  /** Set while it starts, and while it has a request. */
  #turn: { output: BackendCalls["output"]; end(status: AdvanceStatus): void } | undefined;
  #onChange: (() => void) | undefined;

  constructor(options: BackendOptions) {
    this.#options = options;
  }

  get isAlive(): boolean {
    return this.#child !== undefined;
  }

  /** Resolves once the backend asks for its first request, and has shown that it can be told to ask again. */
  async start(): Promise<void> {
    await this.#launch();
    this.#requireAlive("It never asked for an input.", "It must POST to /finish at ROLLUP_HTTP_SERVER_URL.");
    // If it ended at a later 202, the gate's input that was running would be rejected, and so would each next one.
    this.#answer(ASK_AGAIN);
    await this.#whenWaiting();
    this.#requireAlive(
      "That was after /finish had answered 202.",
      "On that answer, it must call /finish again.",
    );
  }

  #requireAlive(when: string, hint: string): void {
    if (this.isAlive) return;
    const message = `The backend, ${this.#options.command[0]}, ${this.#ending}. ${when}`;
    throw new VeilgateError("BACKEND_FAILED", message, { hint });
  }

  async #launch(): Promise<void> {
    const { command, env, port, ask, output, launch = launchProcess } = this.#options;
    this.#api ??= await serveBackendApi(
      {
        ask,
        finish: (status, response) => this.#finish(status, response),
        exception: () => this.#end("raised an exception"),
        output: (route, body) => {
          if (this.#turn) return this.#turn.output(route, body);
          throw new Error("No request is running: call /finish first.");
        },
      },
      port,
    );
    const [program = "", ...args] = command;
    const child = launch(program, args, {
      stdio: "inherit",
      env: { ...env, ROLLUP_HTTP_SERVER_URL: this.#api.url },
    });
    this.#child = child;
    const end = (how: string): void => void (child === this.#child && this.#end(how));
    child.on("error", (error) => end(`could not be run: ${reasonOf(error)}`));
    child.on("exit", (code, signal) => end(signal ? `was ended by ${signal}` : `exited with status ${code}`));
    await new Promise((end) => {
      this.#turn = { output, end };
    });
  }

  /** Hands it a request. A backend that has ended, or ends before it has finished, rejects. */
  async run(request: object, output = this.#options.output): Promise<AdvanceStatus> {
    await this.#whenWaiting();
    return new Promise((end) => {
      if (!this.#waiting) return end("reject");
      this.#turn = { output, end };
      this.#answer({ status: 200, body: JSON.stringify(request) });
    });
  }

  /** Resolves once it is waiting for a request, and has not been for long, or has ended. */
  async settle(): Promise<void> {
    if (this.#waiting && performance.now() - this.#waiting.since > MAX_WAIT_MS) this.#answer(ASK_AGAIN);
    await this.#whenWaiting();
  }

  /** Says how it ended. */
  get ending(): string {
    return this.#ending;
  }

  stop(): void {
    this.#end("was stopped");
    this.#api?.close();
  }

  /** Outside a turn, the backend is only asking again, and its status is that of an earlier request. */
  #finish(status: AdvanceStatus, response: ServerResponse): void {
    if (!this.isAlive) throw new Error("The backend's process has ended.");
    this.#answer(ASK_AGAIN);
    this.#waiting = { response, since: performance.now() };
    response.on("close", () => {
      if (this.#waiting?.response === response) this.#waiting = undefined;
    });
    this.#endTurn(status);
  }

  #end(how: string): void {
    if (!this.#child) return;
    this.#child.kill("SIGKILL");
    this.#waiting?.response.destroy();
    [this.#child, this.#waiting, this.#ending] = [undefined, undefined, how];
    this.#endTurn("reject");
  }

  #endTurn(status: AdvanceStatus): void {
    this.#turn?.end(status);
    this.#turn = undefined;
    this.#onChange?.();
  }

  #answer(answer: Answer): void {
    if (this.#waiting) send(this.#waiting.response, answer);
    this.#waiting = undefined;
  }

  /** Also resolves if it ends. */
  async #whenWaiting(): Promise<void> {
    while (this.isAlive && !this.#waiting)
      await new Promise<void>((resolve) => {
        this.#onChange = resolve;
      });
  }
}
