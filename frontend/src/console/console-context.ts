import type { Deployment, SigningClient } from "@veilgate/protocol";
import { type TrackedInput, type UseInputOptions, useInput } from "@veilgate/react/input";
import { createContext, useContext, useEffect, useRef } from "react";
import type { Client } from "viem";
import type { Network } from "./decode/decode-payload";

export interface ConsoleScope {
  /** Without one, all but sending still works. */
  client: SigningClient | undefined;
  /** For reads. They bypass the wallet, which may be absent or on another network. */
  chain: Client;
  deployment: Deployment;
  network: Network;
  /** How many of this page's transactions have ended. */
  changes: number;
  onChange(): void;
  /** The last transaction that this page has started. */
  lastSent: { name: string } | undefined;
  onSend(name: string): void;
}

export const ConsoleContext = createContext<ConsoleScope | undefined>(undefined);

export function useConsole(): ConsoleScope {
  const scope = useContext(ConsoleContext);
  if (!scope) throw new TypeError("useConsole needs a <RollupConsole> above it.");
  return scope;
}

/** `useInput` for the console. Its outcome refreshes the lists, and is dismissed once the visitor sends something else. */
export function useConsoleInput(name: string, onOutcome?: UseInputOptions["onOutcome"]): TrackedInput {
  const { client, onChange, lastSent, onSend } = useConsole();
  const input = useInput(name, {
    client,
    onOutcome(state) {
      onChange();
      onOutcome?.(state);
    },
  });
  const known = useRef(lastSent);
  useEffect(() => {
    if (lastSent !== known.current && lastSent?.name !== name) input.dismiss();
    known.current = lastSent;
  }, [lastSent, name, input.dismiss]);

  return {
    ...input,
    send(request, note) {
      onSend(name);
      return input.send(request, note);
    },
  };
}
