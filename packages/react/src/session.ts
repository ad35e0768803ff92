import type { Links, PinnedPolicy, SigningClient } from "@veilgate/protocol";
import type { Address, Hash } from "viem";
import type { Connection } from "./connection.js";
import { type Problem, toProblem } from "./problem.js";
import { type AccountFacts, standingOf } from "./standing.js";
import type { GateState } from "./state.js";

export interface SessionOptions {
  policy: string;
  address: Address | undefined;
  pollingInterval: number;
}

/** One address's way through one policy. It lives outside React, so a remount sends nothing twice. */
export interface Session {
  getState(): GateState;
  /** Polls for as long as anyone listens. */
  subscribe(listener: () => void): () => void;
  signWith(signer: SigningClient | undefined): void;
  admit(): Promise<void>;
}

/** An admitted visitor waits for nothing, so polls only have to notice the end. */
const ADMITTED_SLOWDOWN = 5;

export function createSession(connection: Connection, options: SessionOptions): Session {
  const { address, pollingInterval } = options;
  const listeners = new Set<() => void>();
  let state: GateState = { status: "loading", address, canAdmit: false };
  let signer: SigningClient | undefined;
  let known: { policy: PinnedPolicy; links: Links; account: AccountFacts | undefined } | undefined;
  let readProblem: Problem | undefined;
  let admitProblem: Problem | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latestRead = 0;
  /** Only a proof that was `awaited`, having been seen missing, is known to be new. */
  let proof: "unknown" | "awaited" | "used" = "unknown";
  let isAdmitting = false;
  let txHash: Hash | undefined;
  /** An input that was sent and whose result is unknown. A retry waits for it, and does not pay again. */
  let pendingInput: bigint | undefined;

  function currentState(): GateState {
    const base = { address, policy: known?.policy, links: known?.links, txHash, problem: readProblem };
    if (!known) return { ...base, status: "loading", canAdmit: false };
    if (!known.account) return { ...base, status: "disconnected", canAdmit: false };
    const standing = standingOf(known.policy, known.account, Date.now() / 1000);
    if (standing.status === "admitted" || standing.status === "banned") return { ...base, ...standing };
    if (isAdmitting) return { ...base, status: "admitting", canAdmit: false };
    // An ended admission says nothing about a proof that came after it.
    const status = standing.canAdmit && proof === "awaited" ? "proved" : standing.status;
    return { ...base, ...standing, status, problem: readProblem ?? admitProblem };
  }

  function publish(): void {
    const next = currentState();
    if (JSON.stringify(next) === JSON.stringify(state)) return;
    state = next;
    for (const listener of listeners) listener();
  }

  async function read(): Promise<NonNullable<typeof known>> {
    const policy = await connection.readPolicy(options.policy);
    const account = address && (await connection.readAccount(policy, address));
    // A link may hold a random id, and a QR code must keep still while it is scanned.
    return known?.policy.revision === policy.revision
      ? { ...known, account }
      : { policy, links: connection.linksTo(policy), account };
  }

  async function refresh(): Promise<void> {
    clearTimeout(timer);
    const thisRead = ++latestRead;
    const [result] = await Promise.allSettled([read()]);
    if (thisRead !== latestRead) return;
    readProblem = result.status === "rejected" ? toProblem(result.reason) : undefined;
    if (result.status === "fulfilled") {
      known = result.value;
      noteProof();
    }
    publish();
    if (listeners.size === 0) return;
    timer = setTimeout(refresh, pollingInterval * (state.status === "admitted" ? ADMITTED_SLOWDOWN : 1));
    if (state.status === "proved" && proof !== "used") void admit();
  }

  function noteProof(): void {
    const { status } = currentState();
    if (status !== "admitted" && status !== "not-proved") return;
    proof = status === "admitted" ? "used" : "awaited";
    admitProblem = undefined;
    pendingInput = undefined;
  }

  async function admit(): Promise<void> {
    if (!signer || !state.canAdmit) return;
    proof = "used";
    isAdmitting = true;
    admitProblem = undefined;
    publish();
    try {
      if (pendingInput === undefined) {
        txHash = undefined;
        ({ txHash, inputIndex: pendingInput } = await connection.sendAdmit(signer, options.policy));
        publish();
      }
      const { refusal } = await connection.waitForInput(pendingInput);
      pendingInput = undefined;
      admitProblem = refusal && { code: refusal.code, message: `The dApp refused: ${refusal.message}` };
      await refresh();
    } catch (error) {
      admitProblem = toProblem(error);
    }
    isAdmitting = false;
    publish();
  }

  return {
    getState: () => state,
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
    },
    admit,
  };
}
