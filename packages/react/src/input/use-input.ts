"use client";

import type { SigningClient } from "@veilgate/protocol";
import { rpcTransport } from "@veilgate/protocol/internal/chain";
import { useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import { createClient } from "viem";
import { useScope } from "../provider.js";
import { openInputStore } from "./input-record.js";
import type { InputRequest, InputState } from "./input-state.js";
import { createInputTracker, IDLE } from "./input-tracker.js";

/**
 * The options of `useInput`.
 *
 * @example
 * const options: UseInputOptions = { onOutcome: ({ stage }) => console.log(stage) };
 */
export interface UseInputOptions {
  /** The connected account. Each account has its own inputs. */
  client?: SigningClient | undefined;
  /** Called when the input is accepted, is refused or fails, also if that happened while the visitor was away. */
  onOutcome?: ((state: InputState) => void) | undefined;
}

/**
 * What `useInput` gives: the state of the input, and what can be done with it.
 *
 * @example
 * const greet = (input: TrackedInput) => input.send("0x6869");
 */
export interface TrackedInput extends InputState {
  /**
   * Asks the wallet to send a request, unless an input is under way. It takes a function if the request needs reads
   * or checks first. What goes wrong is put in `problem`. It resolves once the wallet has answered, and throws only
   * if there is no `client`.
   */
  send(request: InputRequest | (() => Promise<InputRequest>), note?: string): Promise<void>;
  /** Forgets an outcome, as when the visitor edits the form. It does nothing to an input that is under way. */
  dismiss(): void;
  /** Stops following an input that `isInDoubt`, so that another can be sent. */
  giveUp(): void;
}

/**
 * Sends one of your dApp's inputs, and follows it from the wallet to the backend's answer. The browser keeps the input
 * under `name`, so a reload, another page or another tab picks it up, and can't send a second one meanwhile. Throws
 * unless a `VeilgateProvider` is above it.
 *
 * @example
 * import type { SigningClient } from "@veilgate/protocol";
 * import { useInput } from "@veilgate/react/input";
 * import { stringToHex } from "viem";
 *
 * function Greeting({ client }: { client: SigningClient }) {
 *   const { stage, isBusy, problem, send } = useInput("greeting", { client });
 *   return (
 *     <button disabled={isBusy} onClick={() => send(stringToHex("Hello"))}>
 *       {problem ? `${problem.message} ${problem.hint ?? ""}` : stage}
 *     </button>
 *   );
 * }
 */
export function useInput(name: string, { client, onOutcome }: UseInputOptions): TrackedInput {
  const { deployment, rollup, pollingInterval } = useScope();
  const address = client?.account.address.toLowerCase();
  const latest = useRef(onOutcome);
  useEffect(() => {
    latest.current = onOutcome;
  });

  const tracker = useMemo(() => {
    const { chainId, contracts, rpc, verifierDid } = deployment;
    // Reads bypass the wallet, which may have moved to another network.
    const chain = createClient({ transport: rpcTransport(rpc) });
    // A restarted local stack has the same chain id and addresses, but a new verifier DID.
    const store = openInputStore(
      [chainId, contracts.application.toLowerCase(), verifierDid, address, name].join("/"),
    );
    return createInputTracker({ chain, rollup, deployment }, store, {
      pollingInterval,
      onOutcome: (state) => latest.current?.(state),
    });
  }, [deployment, rollup, pollingInterval, address, name]);

  return {
    ...useSyncExternalStore(tracker.subscribe, tracker.getState, () => IDLE),
    async send(request, note) {
      if (!client) throw new TypeError("useInput needs a client to send an input.");
      await tracker.send(client, request, note);
    },
    dismiss: tracker.dismiss,
    giveUp: tracker.giveUp,
  };
}
