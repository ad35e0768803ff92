import type { GuardRules } from "@veilgate/policy/internal";
import type { MachineVerifier } from "@veilgate/protocol";
import { type AdvanceRequest, parseGateAddress, type RollupApp } from "@veilgate/whitelist";
import { type AdvanceStatus, createDispatcher } from "@veilgate/whitelist/internal";
import type { Hex } from "viem";
import { applyRules } from "./apply-rules.js";
import { Backend } from "./backend.js";
import { deliver } from "./deliver.js";
import type { Launch } from "./launch.js";
import { answerQuestion } from "./questions.js";
import { type RollupRequest, RollupServer } from "./rollup-server.js";
import { InheritedState, saveState } from "./saved-state.js";

export interface GuardOptions {
  rules: GuardRules;
  verifier?: MachineVerifier | undefined;
  command: readonly string[];
  /** Where the backend's API listens. 0 is any free port. */
  port: number;
  /** The guard's settings, which the backend inherits. The whitelist reads its own from the process. */
  env: NodeJS.ProcessEnv;
  /** A warm-up's stand-ins for the whitelist, and for starting the backend's process. */
  createWhitelist?: typeof createDispatcher;
  launch?: Launch;
}

/**
 * The whitelist between a rollup server and a backend. In a machine, a rejection takes both processes back to where
 * they were before the input, which also revives a backend that has ended. So the guard undoes nothing itself. It only
 * sees to it that it never accepts an input in which the backend has ended.
 */
export class Guard {
  readonly #server: RollupServer;
  readonly #backend: Backend;
  readonly #inherited = new InheritedState();
  #onAdvance: (request: AdvanceRequest) => Promise<AdvanceStatus> = async () => "reject";
  #onInspect: (request: { payload: Hex }) => Promise<void> = async () => {};
  /** How the backend finished the running inspect, once it has been given it. */
  #inspected: AdvanceStatus | undefined;

  constructor({
    rules,
    verifier,
    command,
    port,
    env,
    createWhitelist = createDispatcher,
    launch,
  }: GuardOptions) {
    const gate = parseGateAddress(env.VEILGATE_GATE_ADDRESS, "VEILGATE_GATE_ADDRESS");
    const server = new RollupServer(env.ROLLUP_HTTP_SERVER_URL);
    const app = this.#createApp(server);
    const whitelist = createWhitelist(app, {
      gate,
      verifier,
      maxBytes: rules.maxBytes,
      save: rules.savesState ? () => saveState(backend) : undefined,
      restore: (bytes) => this.#inherited.keep(bytes),
    });
    const backend = new Backend({
      launch,
      command,
      port,
      env,
      output: (route, body) => server.relay(route, body),
      ask: (path) => (path === "/saved-state" ? this.#inherited.answer() : answerQuestion(whitelist, path)),
    });
    applyRules(rules, { app, whitelist, gate, deliver: (input) => deliver(backend, server, input) });
    app.addInspectHandler(async (data) => {
      this.#inspected = await backend.run({ request_type: "inspect_state", data });
    });
    [this.#server, this.#backend] = [server, backend];
  }

  /** Ends only by a failure to start, or by the loss of the rollup server. */
  async run(): Promise<never> {
    try {
      await this.#backend.start();
      this.#inherited.release();
      return await this.#serve();
    } finally {
      this.stop();
    }
  }

  stop(): void {
    this.#backend.stop();
  }

  async #serve(): Promise<never> {
    let status: AdvanceStatus = "accept";
    let isMachine = true;
    for (;;) {
      const request = await this.#server.finish(status);
      if (!request) {
        await this.#backend.settle();
        continue;
      }
      // In a machine, the call that rejects never returns.
      isMachine &&= status === "accept";
      if (!isMachine && !this.#backend.isAlive) await this.#restart();
      status = await this.#take(request);
    }
  }

  async #take(request: RollupRequest): Promise<AdvanceStatus> {
    const wasAlive = this.#backend.isAlive;
    const status = await this.#dispatch(request).catch((error: unknown) => {
      console.error(error);
      return "reject" as const;
    });
    await this.#backend.settle();
    if (this.#backend.isAlive) return status;
    // With a backend that had ended before, the gate is still heard, so that deposits can be reclaimed.
    const outcome = wasAlive ? "reject" : status;
    if (outcome === "reject")
      console.error(`The backend ${this.#backend.ending}, so the guard rejects this request.`);
    return outcome;
  }

  async #dispatch({ request_type: type, data }: RollupRequest): Promise<AdvanceStatus> {
    if (type === "advance_state") return this.#onAdvance(data);
    try {
      await this.#onInspect(data);
      return this.#inspected ?? "accept";
    } finally {
      this.#inspected = undefined;
    }
  }

  async #restart(): Promise<void> {
    console.error(
      "This rollup server rolls nothing back, so the backend starts again, without what it held in memory.",
    );
    await this.#backend.start().catch(console.error);
  }

  /** The whitelist adds one handler of each kind, and then takes over the two methods that add them. */
  #createApp(server: RollupServer): RollupApp {
    return {
      addAdvanceHandler: (handler) => {
        this.#onAdvance = handler;
      },
      addInspectHandler: (handler) => {
        this.#onInspect = handler;
      },
      createNotice: (notice) => server.emit("/notice", notice),
      createVoucher: (voucher) => server.emit("/voucher", voucher),
      // The whitelist sees none of the backend's reports, and would add its INSPECT_UNKNOWN to them.
      createReport: async (report) => this.#inspected ?? server.emit("/report", report),
    };
  }
}
