import { VeilgateError } from "@veilgate/protocol";
import { stringToHex } from "viem";
import type { Backend } from "./backend.js";
import type { Answer } from "./backend-api.js";

const SAVE_QUERY = "veilgate/save";

/** Asks the backend for its state, by an inspect that no node sees. The state is its reports, joined. */
export async function saveState(backend: Backend): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let isWhole = true;
  const request = { request_type: "inspect_state", data: { payload: stringToHex(SAVE_QUERY) } };
  const status = await backend.run(request, async (route, body) => {
    const part = route === "/report" ? readPayload(body) : undefined;
    isWhole &&= part !== undefined;
    if (!part) throw new TypeError(`${SAVE_QUERY} is answered only with reports, whose payloads are hex.`);
    parts.push(part);
    return { status: 202, body: "" };
  });
  if (status === "accept" && isWhole && parts.length > 0) return Buffer.concat(parts);
  throw new VeilgateError(
    "BACKEND_FAILED",
    `The backend did not answer the inspect ${SAVE_QUERY} with its state.`,
  );
}

function readPayload(body: string): Buffer | undefined {
  try {
    const { payload } = JSON.parse(body);
    const bytes = Buffer.from(payload.slice(2), "hex");
    return payload.startsWith("0x") && payload.length === 2 + 2 * bytes.length ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** What a former application saved, for as long as the backend is starting. */
export class InheritedState {
  #bytes: Uint8Array | undefined;
  #wasRead = false;

  keep(bytes: Uint8Array): void {
    this.#bytes = bytes;
  }

  /** Answers `GET /saved-state`. */
  answer(): Answer {
    this.#wasRead = true;
    return this.#bytes ? { status: 200, body: this.#bytes } : { status: 204, body: "" };
  }

  /** Frees it. A backend that has started without it would go on from nothing, and nobody would be told. */
  release(): void {
    if (this.#bytes && !this.#wasRead) {
      throw new VeilgateError(
        "SNAPSHOT_INVALID",
        "The snapshot holds the dApp's saved state, and the backend did not read it.",
        {
          hint: "It must GET /saved-state before its first /finish. To drop that state on purpose, read it and ignore it.",
        },
      );
    }
    this.#bytes = undefined;
  }
}
