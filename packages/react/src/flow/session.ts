import type { SigningClient } from "@veilgate/protocol";
import type { Address } from "viem";
import { getChainId } from "viem/actions";
import type { Closure } from "../closures.js";
import { type Problem, toProblem } from "../problem.js";
import type { GateActions, VisitState } from "../state.js";
import type { Ask } from "./ask.js";
import { applyClosure } from "./closure.js";
import type { Connection } from "./connection.js";
import type { Plan } from "./plan.js";
import { createVisit, type Visit } from "./visit.js";
import { switchNetwork } from "./wallet.js";

export interface SessionOptions extends Ask {
  address: Address | undefined;
  pollingInterval: number;
}

/** Keeps a visit fresh for those who listen. It lives outside React, so a remount sends nothing twice. */
export interface Session {
  getState(): VisitState;
  /** What a server renders, and so what hydration must start from. */
  getFirstState(): VisitState;
  /** Polls for as long as anyone listens. */
  subscribe(listener: () => void): () => void;
  signWith(signer: SigningClient | undefined): void;
  actions: GateActions;
}

/** A visitor who is through waits for nothing, so polls only have to notice the end. */
const DONE_SLOWDOWN = 5;

export function createSession(
  connection: Connection,
  { address, pollingInterval, ...ask }: SessionOptions,
): Session {
  const { chainId, gateway } = connection.deployment;
  const readPlan = connection.planner(ask);
  const listeners = new Set<() => void>();
  const first: VisitState = {
    status: "loading",
    address,
    appName: ask.appName,
    gateway,
    chainId,
    canAdmit: false,
  };
  let state = first;
  let signer: SigningClient | undefined;
  let walletChainId: number | undefined;
  let plan: Plan | undefined;
  let closure: Closure | undefined;
  let visit: Visit | undefined;
  let readProblem: Problem | undefined;
  let failure: { problem: Problem; step: VisitState["step"] } | undefined;
  let action: keyof GateActions | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let reading: Promise<void> | undefined;

  function currentState(): VisitState {
    const base = {
      ...first,
      policy: plan?.policy,
      links: plan?.links,
      criteria: plan?.criteria,
      problem: readProblem,
    };
    if (plan && !address) return { ...base, status: "disconnected", step: "connect" };
    const view = visit?.view();
    if (!view) return base;
    const isSending = action === "admit" && view.step === "admission";
    return {
      ...base,
      ...view,
      ...(isSending && { status: view.status === "admitted" ? "admitted" : "admitting", canAdmit: false }),
      isBusy: action !== undefined,
      currency: signer?.chain?.nativeCurrency.symbol,
      wrongChainId: walletChainId === chainId ? undefined : walletChainId,
      isReconnecting: readProblem?.code.endsWith("_UNAVAILABLE"),
      problem:
        readProblem ??
        (isSending
          ? undefined
          : ((failure?.step === view.step ? failure?.problem : undefined) ?? view.problem)),
    };
  }

  function publish(): void {
    const next = applyClosure(currentState(), closure);
    if (JSON.stringify(next) === JSON.stringify(state)) return;
    state = next;
    for (const listener of listeners) listener();
  }

  async function read(): Promise<void> {
    try {
      plan = await readPlan();
    } finally {
      // Also after a failure, since the node and the gateway of a replaced gate may be gone.
      const policy = plan?.policy?.name ?? ask.policy;
      if (policy !== undefined) closure = await connection.readClosure(policy);
      // An action that the closure refused would otherwise still report it once the gate has opened again.
      if (closure) failure = undefined;
    }
    if (!address) return;
    visit ??= createVisit(connection, {
      ask,
      address,
      policy: plan.policy?.name,
      identity: await connection.readIdentity(),
    });
    await visit.read(plan);
  }

  /** Not awaited, since a locked wallet may never answer. */
  function askChain(): void {
    const asked = signer;
    if (!asked) return;
    void getChainId(asked).then(
      (id) => {
        if (asked !== signer || id === walletChainId) return;
        if (id === chainId) failure = undefined;
        walletChainId = id;
        publish();
      },
      () => undefined,
    );
  }

  async function poll(): Promise<void> {
    clearTimeout(timer);
    askChain();
    readProblem = await read().then(() => undefined, toProblem);
    reading = undefined;
    publish();
    if (listeners.size === 0) return;
    const isIdle = state.step === "done" && state.stage !== "admitted" && state.stage !== "finality";
    timer = setTimeout(refresh, pollingInterval * (isIdle ? DONE_SLOWDOWN : 1));
    if (!readProblem && !closure && state.wrongChainId === undefined && visit?.isReadyToSend())
      void act("admit", (current, by) => current.admit(by, false));
  }

  function refresh(): Promise<void> {
    reading ??= poll();
    return reading;
  }

  /** Runs one action at a time. Its failure is shown for as long as the visitor stays at that step. */
  async function act(
    name: keyof GateActions,
    run: (current: Visit, by: SigningClient) => unknown,
  ): Promise<void> {
    if (!visit || !signer || action) return;
    const { step } = state;
    action = name;
    failure = undefined;
    publish();
    try {
      await run(visit, signer);
    } catch (error) {
      failure = { problem: toProblem(error), step };
    }
    // A read that began before the action knows nothing of it.
    if (name === "admit" && !failure) await Promise.resolve(reading).then(refresh);
    else void refresh();
    action = undefined;
    publish();
  }

  const actions: GateActions = {
    admit: async () => (state.canAdmit ? act("admit", (current, by) => current.admit(by, true)) : undefined),
    prove: async () =>
      state.step === "off-chain" ? act("prove", (current, by) => current.prove(by)) : undefined,
    enrol: (key) =>
      act("enrol", (current) => {
        const credential = state.credentials?.find((each) => each.key === key);
        current.review(false);
        return credential && current.credentials.enrol(credential);
      }),
    declareHeld: (key) => act("declareHeld", (current) => current.credentials.declareHeld(key)),
    back: () =>
      act("back", (current) => {
        current.credentials.leave();
        current.review(false);
      }),
    giveUp: () => act("giveUp", (current) => current.review(true)),
    renew: () => act("renew", (current) => current.renew()),
    switchNetwork: () => act("switchNetwork", (_, by) => switchNetwork(by, chainId)),
  };

  return {
    getState: () => state,
    getFirstState: () => first,
    subscribe(listener) {
      listeners.add(listener);
      if (listeners.size === 1) void refresh();
      return () => {
        listeners.delete(listener);
        if (listeners.size === 0) clearTimeout(timer);
      };
    },
    signWith(client) {
      signer = client;
      askChain();
    },
    actions,
  };
}
