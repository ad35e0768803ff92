import { explainRevert, type RefusalReport, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { writeContract } from "viem/actions";
import { toProblem } from "../problem.js";
import { type InputRecord, type InputStore, isUnderWay } from "./input-record.js";
import type { InputRequest, InputState } from "./input-state.js";
import { prepareCall } from "./prepare-call.js";
import { type InputSources, readProgress } from "./read-progress.js";

const FIRST_PAUSE_MS = 100;
/** A wallet may send through a private pool, so a transaction that the RPC has not seen by then may be alive or not. */
const DOUBTFUL_AFTER_MS = 60_000;

export const IDLE: InputState = {
  stage: "idle",
  isBusy: false,
  isRolledBack: false,
  isOffline: false,
  isInDoubt: false,
};

export interface InputTracker {
  /** Follows the input until the function that it returns is called. */
  subscribe(onChange: () => void): () => void;
  getState(): InputState;
  send(
    signer: SigningClient,
    request: InputRequest | (() => Promise<InputRequest>),
    note?: string,
  ): Promise<void>;
  dismiss(): void;
  giveUp(): void;
}

export interface TrackerOptions {
  pollingInterval: number;
  onOutcome(state: InputState): void;
}

/** One component's view of a stored input. All that must outlive the component is in the store. */
export function createInputTracker(
  sources: InputSources,
  store: InputStore,
  { pollingInterval, onOutcome }: TrackerOptions,
): InputTracker {
  /** An outcome is shown only where its input was seen under way, so no message greets a later visit. */
  let followedId: string | undefined;
  let announced: string | undefined;
  let isOffline = false;
  let snapshot: { json: string; state: InputState } | undefined;

  function write(record: InputRecord | undefined): void {
    store.record.set(record);
    for (const listener of [...store.listeners]) listener();
  }

  function readFollowed(): InputRecord | undefined {
    const record = store.record.get();
    if (record && (isUnderWay(record) || record.id === store.awaited.get())) followedId = record.id;
    return record?.id === followedId ? record : undefined;
  }

  function getState(): InputState {
    const record = readFollowed();
    if (!record) return IDLE;
    const { id, stage, note, sent, sentAt = 0, index, problem, isRolledBack = false } = record;
    const isBusy = isUnderWay(record);
    const isUnseen = stage === "mining" && sent?.nonce === undefined;
    const isInDoubt =
      (stage === "signing" && store.asking !== id) || (isUnseen && Date.now() - sentAt > DOUBTFUL_AFTER_MS);
    const facts = { stage, isBusy, note, hash: sent?.hash, problem, isRolledBack, isInDoubt };
    const json = JSON.stringify([id, facts, index, isOffline]);
    if (snapshot?.json !== json) {
      const state = { ...facts, index: index ? BigInt(index) : undefined, isOffline: isBusy && isOffline };
      snapshot = { json, state };
    }
    return snapshot.state;
  }

  function announce(): void {
    const record = readFollowed();
    if (!record) return;
    store.awaited.set(isUnderWay(record) ? record.id : undefined);
    const outcome = `${record.id}/${record.stage}`;
    if (isUnderWay(record) || announced === outcome) return;
    announced = outcome;
    onOutcome(getState());
  }

  function needsLook(): boolean {
    const record = readFollowed();
    return record?.stage === "signing"
      ? store.asking !== record.id
      : isUnderWay(record) || Boolean(record?.mayBeMined);
  }

  async function look(): Promise<void> {
    const known = store.record.get();
    if (!known) return;
    const next = await readProgress(sources, known);
    isOffline = next.isOffline;
    // The wallet or another tab may have written something newer meanwhile.
    if (JSON.stringify(store.record.get()) === JSON.stringify(known)) write(next.record);
  }

  function subscribe(onChange: () => void): () => void {
    let isStopped = false;
    let isPolling = false;
    async function poll(): Promise<void> {
      isPolling = true;
      for (let pause = FIRST_PAUSE_MS; !isStopped && needsLook(); pause *= 2) {
        await look();
        await new Promise((resolve) => setTimeout(resolve, Math.min(pause, pollingInterval)));
      }
      isPolling = false;
    }
    function update(): void {
      onChange();
      announce();
      if (!isPolling) void poll();
    }
    store.listeners.add(update);
    window.addEventListener("storage", update);
    update();
    return () => {
      isStopped = true;
      store.listeners.delete(update);
      window.removeEventListener("storage", update);
    };
  }

  const send: InputTracker["send"] = async (signer, request, note) => {
    if (isUnderWay(store.record.get())) return;
    const id = `${Date.now()}/${Math.random()}`;
    let record: InputRecord = { id, stage: "signing", note };
    // The visitor may give this input up in another tab, and send a new one there.
    const isWanted = (): boolean => store.record.get()?.id === id;
    store.asking = id;
    store.awaited.set(id);
    write(record);
    try {
      const wanted = typeof request === "function" ? await request() : request;
      const { call, facts } = await prepareCall(sources, signer, wanted);
      if (!isWanted()) return;
      record = { ...record, ...facts };
      write(record);
      const hash = await writeContract(signer, { ...call, chain: signer.chain ?? null }).catch(explainRevert);
      record = { ...record, stage: "mining", sent: { hash }, sentAt: Date.now() };
      if (isWanted() || !isUnderWay(store.record.get())) write(record);
    } catch (error) {
      const problem = explain(error);
      // A wallet can fail after its broadcast, as when its own RPC does not answer.
      const mayBeMined = record.expected !== undefined && problem.code !== "SIGNATURE_REFUSED";
      if (isWanted()) write({ ...record, stage: "failed", problem, mayBeMined });
    }
  };

  function dismiss(): void {
    const { stage, isBusy } = getState();
    if (stage !== "idle" && !isBusy) write(undefined);
  }

  function giveUp(): void {
    if (getState().isInDoubt) write(undefined);
  }

  return { subscribe, getState, send, dismiss, giveUp };
}

function explain(error: unknown): RefusalReport {
  const problem = toProblem(error);
  // Where `toProblem` has words of its own, they already say what to do.
  if (!(error instanceof VeilgateError) || error.message !== problem.message) return problem;
  const { hint, field } = error;
  return { ...problem, ...(hint && { hint }), ...(field && { field }) };
}
