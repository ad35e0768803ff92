import type { SigningClient } from "@veilgate/protocol";
import { type Address, keccak256, stringify, stringToBytes } from "viem";
import { getChainId } from "viem/actions";
import type { GateActions, VisitState } from "../state.js";
import type { Ask } from "./ask.js";
import { coinOf } from "./coin.js";
import type { Connection } from "./effects/connection.js";
import type { Edge } from "./effects/edge.js";
import { perform } from "./effects/perform.js";
import { poll } from "./effects/poll.js";
import { createPoller } from "./effects/poller.js";
import { openStore, type Store } from "./effects/store.js";
import { actionNames } from "./machine/clicks.js";
import type { Event } from "./machine/events.js";
import { firstModel, type Model } from "./machine/model.js";
import { pauseOf } from "./machine/pace.js";
import { isDrawnAfter, reduce } from "./machine/reduce.js";
import { viewOf } from "./machine/view.js";
import { rememberUnder } from "./memory.js";

export interface SessionOptions extends Ask {
  address: Address | undefined;
  pollingInterval: number;
}

/** Runs the state machine for those who listen. It lives outside React, so a remount sends nothing twice. */
export interface Session {
  getState(): VisitState;
  /** What a server renders, and so what hydration must start from. */
  getFirstState(): VisitState;
  /** Polls for as long as anyone listens. */
  subscribe(listener: () => void): () => void;
  signWith(signer: SigningClient | undefined): void;
  actions: GateActions;
}

/** How long a page that had an account is given to connect it again. */
const RECONNECTS_WITHIN_MS = 3000;

export function createSession(
  connection: Connection,
  { address, pollingInterval, ...ask }: SessionOptions,
): Session {
  const { deployment, openedAt } = connection;
  const hadAccount = rememberUnder("page")<boolean>("localStorage", "connected");
  const awaitsAccountUntil = hadAccount.get() ? openedAt + RECONNECTS_WITHIN_MS : 0;
  let model = firstModel({ ask, address, deployment, pollingInterval, awaitsAccountUntil }, Date.now());
  const first = viewOf(model);
  let state = first;
  let store: Store | undefined;
  let signer: SigningClient | undefined;
  const listeners = new Set<() => void>();
  const poller = createPoller(
    () => {
      askChain();
      return poll(edge);
    },
    () => (model.isWatched ? pauseOf(model, globalThis.document?.hidden) : undefined),
  );
  /** The actions' promises, which resolve once their outcome is on show. */
  const awaiting: (() => void)[] = [];

  const current = (): Model => ({ ...model, now: Date.now(), kept: store?.read() ?? model.kept });

  function tell(event: Event): void {
    const before = current();
    const [after, effect] = reduce(before, event);
    model = after;
    store?.write(before.kept, after.kept);
    if (isDrawnAfter(event)) publish();
    if (effect?.type === "poll") poller.pollSoon();
    else if (effect) void perform(edge, effect);
    else if (isDrawnAfter(event) && !model.running && !poller.isQueued())
      for (const resolve of awaiting.splice(0)) resolve();
  }

  function publish(): void {
    const next = viewOf(model);
    if (JSON.stringify(next) === JSON.stringify(state)) return;
    state = next;
    if (next.status !== "loading") hadAccount.set(address !== undefined);
    for (const listener of listeners) listener();
  }

  const edge: Edge = {
    connection,
    readPlan: connection.planner(ask),
    model: current,
    tell,
    signer() {
      if (!signer) throw new Error("No account is connected.");
      return signer;
    },
    async recall({ policy }) {
      store ??= openStore(
        `${await connection.readIdentity(policy !== undefined)}/${address?.toLowerCase()}`,
        policy?.name ?? keccak256(stringToBytes(stringify(ask.sdkQuery))),
      );
    },
  };

  function tellSigner(chainId: number | undefined): void {
    const currency = coinOf(deployment.chainId, signer?.chain);
    tell({ type: "signerChanged", signer: signer && { chainId, currency } });
  }

  /** Not awaited, since a locked wallet may never answer. */
  function askChain(): void {
    const asked = signer;
    if (!asked) return;
    getChainId(asked).then(
      (chainId) => asked === signer && chainId !== model.signer?.chainId && tellSigner(chainId),
      () => undefined,
    );
  }

  /** A visitor who comes back from their wallet should not wait out a hidden tab's pause. */
  function pollOnReturn(): void {
    if (!document.hidden && !model.outage?.waitMs) poller.pollSoon();
  }

  const actions = actionNames.map((action) => [
    action,
    (key?: unknown) =>
      new Promise<void>((resolve) => {
        if (model.running) return resolve();
        awaiting.push(resolve);
        tell({ type: "clicked", action, key: typeof key === "string" ? key : undefined });
      }),
  ]);

  return {
    getState: () => state,
    getFirstState: () => first,
    subscribe(listener) {
      listeners.add(listener);
      if (listeners.size === 1) {
        globalThis.document?.addEventListener("visibilitychange", pollOnReturn);
        tell({ type: "watched", isWatched: true });
      }
      return () => {
        listeners.delete(listener);
        if (listeners.size > 0) return;
        globalThis.document?.removeEventListener("visibilitychange", pollOnReturn);
        tell({ type: "watched", isWatched: false });
        poller.stop();
      };
    },
    signWith(client) {
      if (client === signer) return;
      signer = client;
      tellSigner(model.signer?.chainId);
      askChain();
    },
    actions: Object.fromEntries(actions),
  };
}
