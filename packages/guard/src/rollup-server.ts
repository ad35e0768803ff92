import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { AdvanceRequest } from "@veilgate/whitelist";
import { type AdvanceStatus, RollupConnection } from "@veilgate/whitelist/internal";
import type { Hex } from "viem";
import type { Answer } from "./backend-api.js";

export type RollupRequest =
  | { request_type: "advance_state"; data: AdvanceRequest }
  | { request_type: "inspect_state"; data: { payload: Hex } };

/** The machine's own rollup server, which only the guard talks to. */
export class RollupServer {
  readonly #connection: RollupConnection;

  constructor(url: string | undefined) {
    const address = url?.trim() || "http://127.0.0.1:5004";
    if (!/^http:/i.test(address) || !URL.canParse(address)) {
      throw new VeilgateError("SETTING_INVALID", "ROLLUP_HTTP_SERVER_URL must be an http:// URL.", {
        field: "ROLLUP_HTTP_SERVER_URL",
      });
    }
    this.#connection = new RollupConnection(new URL(address));
  }

  /** Passes a call of the backend's on, and its answer back, as they are. */
  relay(route: string, body: string): Promise<Answer> {
    return this.#connection.post(route, body);
  }

  /** Sends one of the whitelist's own outputs. */
  async emit(route: string, output: object): Promise<void> {
    const { status, body } = await this.relay(route, JSON.stringify(output));
    if (status > 299) throw new Error(`The rollup server refused ${route} with ${status}: ${body}`);
  }

  /** Ends the request that is running, and gives the next one, or undefined if there is none yet. */
  async finish(outcome: AdvanceStatus): Promise<RollupRequest | undefined> {
    const { status, body } = await this.#connection
      .post("/finish", `{"status":"${outcome}"}`)
      .catch((cause: unknown) => {
        throw unavailable(`is not answering: ${reasonOf(cause)}`);
      });
    if (status === 200) return JSON.parse(body);
    if (status === 202) return undefined;
    // Cartesi's server answers so to an input that it can't read. An exit would stop the application for good.
    if (status === 400 && outcome === "accept") return this.finish("reject");
    throw unavailable(`answered /finish with ${status}`);
  }
}

function unavailable(problem: string): VeilgateError {
  return new VeilgateError("NODE_UNAVAILABLE", `The rollup server ${problem}.`, {
    hint: "Check ROLLUP_HTTP_SERVER_URL.",
  });
}
