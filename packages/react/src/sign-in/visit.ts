import type { SessionState } from "@veilgate/protocol";
import { openEnrolment } from "../flow/effects/issuer.js";
import { createPoller } from "../flow/effects/poller.js";
import { openStore, type Store } from "../flow/effects/store.js";
import { actionNames } from "../flow/machine/clicks.js";
import type { Effect, Event } from "../flow/machine/events.js";
import { firstModel, type Model, type Setup } from "../flow/machine/model.js";
import { verifiedOf } from "../flow/machine/off-chain.js";
import { pauseOf } from "../flow/machine/pace.js";
import { isDrawnAfter, reduce } from "../flow/machine/reduce.js";
import { viewOf } from "../flow/machine/view.js";
import { isPassing, isRateLimit, toProblem } from "../problem.js";
import type { GateActions, VisitState } from "../state.js";
import { openSession, readNews, type SignInEdge } from "./effects.js";

export interface VisitOptions
  extends Pick<SignInEdge, "gateway" | "policy">,
    Pick<Setup["deployment"], "enrolUrls" | "wallets"> {
  appName?: string | undefined;
  pollingInterval: number;
  /** Tells this sign-in's session from another's in the same browser. */
  scope: string;
}

export interface SignInState {
  view: VisitState;
  verified?: SessionState | undefined;
}

/** Runs the widget's state machine for a visitor who has no account, and a policy that admits to no rollup. */
export interface SignInVisit {
  getState(): SignInState;
  /** What a server renders, and so what hydration must start from. */
  getFirstState(): SignInState;
  /** Polls until the listener leaves. */
  subscribe(listener: () => void): () => void;
  /** Removes the session's secret from the browser's storage. */
  forgetSecret(): void;
  /** Drops the session, and asks for a new proof. */
  startOver(): void;
  actions: GateActions;
}

const RATE_LIMIT_WAIT_MS = 10_000;

export function createSignInVisit(options: VisitOptions, open: SignInEdge["open"]): SignInVisit {
  const { gateway, policy, appName, pollingInterval, scope, ...offered } = options;
  const deployment = { chainId: 0, gateway, ...offered };
  const setup = { ask: { appName }, address: undefined, deployment, pollingInterval };
  let model: Model = { ...firstModel({ ...setup, awaitsAccountUntil: Infinity }, Date.now()), signer: {} };
  const first: SignInState = { view: viewOf(model) };
  let state = first;
  let store: Store | undefined;
  let onChange: (() => void) | undefined;

  const current = (): Model => ({ ...model, now: Date.now(), kept: store?.read() ?? model.kept });
  const edge: SignInEdge = { gateway, policy, open, model: current, tell };
  const poller = createPoller(poll, () => {
    const problem = model.outage?.problem;
    const isOver = state.verified || (problem && !isPassing(problem));
    return onChange && !isOver ? pauseOf(model, document.hidden) : undefined;
  });

  function tell(event: Event): void {
    const before = current();
    const [after, effect] = reduce(before, event);
    model = after;
    store?.write(before.kept, after.kept);
    if (isDrawnAfter(event)) {
      const view = viewOf(model);
      // A code whose session can't be read any more would be scanned in vain.
      const isStuck = model.outage?.problem && !view.isReconnecting;
      state = { view: isStuck ? { ...view, scanning: undefined } : view, verified: verifiedOf(model) };
      onChange?.();
    }
    if (effect?.type === "poll") poller.pollSoon();
    else if (effect) void perform(effect);
  }

  function poll(): Promise<void> {
    return readNews(edge).then(
      () => tell({ type: "pollEnded" }),
      (error) =>
        tell({
          type: "pollEnded",
          problem: toProblem(error),
          waitMs: isRateLimit(error) ? RATE_LIMIT_WAIT_MS : 0,
        }),
    );
  }

  async function perform(effect: Effect): Promise<void> {
    try {
      if (effect.type === "enrol") tell({ type: "enrolmentRead", ...(await openEnrolment(effect.opened)) });
      else await openSession(edge);
      tell({ type: "actionEnded" });
    } catch (error) {
      tell({ type: "actionEnded", failure: toProblem(error) });
    }
  }

  /** A visitor who comes back from their wallet should not wait out a hidden tab's pause. */
  function pollOnReturn(): void {
    if (!document.hidden && !state.verified) poller.pollSoon();
  }

  function forgetSecret(): void {
    store?.write(store.read(), { ...store.read(), gateway: undefined });
    store = undefined;
  }

  const openOwnStore = (): Store => openStore(`sign-in/${gateway}`, `${policy}/${scope}`);
  const actions = actionNames.map((action) => [
    action,
    async (key?: unknown) =>
      tell({ type: "clicked", action, key: typeof key === "string" ? key : undefined }),
  ]);

  return {
    getState: () => state,
    getFirstState: () => first,
    subscribe(listener) {
      onChange = listener;
      if (!state.verified) store ??= openOwnStore();
      document.addEventListener("visibilitychange", pollOnReturn);
      tell({ type: "watched", isWatched: true });
      return () => {
        onChange = undefined;
        document.removeEventListener("visibilitychange", pollOnReturn);
        poller.stop();
      };
    },
    forgetSecret,
    startOver() {
      forgetSecret();
      store = openOwnStore();
      model = { ...model, offChain: undefined };
      tell({ type: "watched", isWatched: true });
    },
    actions: Object.fromEntries(actions),
  };
}
