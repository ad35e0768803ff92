import type { Fate, Plan } from "../../../src/answers.js";
import { call, noteChange, type Problem, problemOf } from "../data/api.js";
import { createStore } from "../data/store.js";
import { isDeclined, type Signer } from "./wallets.js";

/** A change whose transactions are being signed and followed. */
export interface Sending {
  title: string;
  total: number;
  /** One for each transaction that the wallet has sent. */
  fates: Fate[];
  /** `signing` waits for the wallet, and `mining` for a block. `mined` waits for the backend, which `taken` has seen. */
  phase: "signing" | "mining" | "mined" | "taken" | "stopped";
  problem?: Problem | undefined;
  shortfall?: Problem | undefined;
}

/** What is needed to send the rest. A reload loses it. */
interface Means {
  plan: Plan;
  signer: Signer;
}

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 3000];

const MAY_BE_SENT =
  "Look at your wallet's activity before you try again, since it may have sent the transaction.";

export const sending = createStore<Sending | undefined>(undefined, "sending");

let means: Means | undefined;
let watch = new AbortController();

export const canRetry = (): boolean => means !== undefined;

export function startSending(title: string, given: Means): void {
  means = given;
  const { transactions, shortfall } = given.plan;
  sending.set({ title, total: transactions.length, fates: [], phase: "mining", shortfall });
  follow();
}

/** Sends again from the transaction that failed. */
export function retrySending(): void {
  const { fates = [] } = sending.get() ?? {};
  const failed = fates.findIndex(hasFailed);
  update({ fates: failed < 0 ? fates : fates.slice(0, failed), phase: "mining", problem: undefined });
  follow();
}

export function endSending(): void {
  watch.abort();
  means = undefined;
  sending.set(undefined);
  noteChange();
}

/** Goes on after a reload. */
export function resumeSending(): void {
  const phase = sending.get()?.phase;
  if (phase === "signing")
    update({
      phase: "stopped",
      problem: { message: "The page was reloaded while your wallet was asked.", hint: MAY_BE_SENT },
    });
  else if (phase === "mining" || phase === "mined") follow();
}

const hasFailed = ({ status }: Fate): boolean => status === "reverted" || status === "replaced";

function update(change: Partial<Sending>): void {
  const state = sending.get();
  if (state) sending.set({ ...state, ...change });
}

function follow(): void {
  watch.abort();
  watch = new AbortController();
  const { signal } = watch;
  run(signal).catch((thrown) => signal.aborted || update({ phase: "stopped", problem: problemOf(thrown) }));
}

async function run(signal: AbortSignal): Promise<void> {
  const state = (): Sending => {
    signal.throwIfAborted();
    return sending.get() as Sending;
  };

  /** Gives undefined if the command did not answer, which says nothing about the transaction. */
  async function look(index: number): Promise<Fate | undefined> {
    const { sent } = state().fates[index] as Fate;
    let problem: Problem | undefined;
    const fate = await call("fate", { sent }, signal).catch((thrown) => {
      problem = problemOf(thrown);
      return undefined;
    });
    const { fates } = state();
    update({ fates: fate ? fates.with(index, fate) : fates, problem });
    return fate;
  }

  /** A reorganisation may have undone an earlier transaction while a later one was signed. */
  async function allStand(): Promise<boolean> {
    for (const index of state().fates.keys()) if ((await look(index))?.status !== "mined") return false;
    return true;
  }

  async function sendNext(): Promise<void> {
    const { fates, total } = state();
    const transaction = means?.plan.transactions[fates.length];
    if (!means || !transaction) {
      const message = `The page was reloaded, so ${total - fates.length} of the ${total} transactions were not sent.`;
      throw { message, hint: "Make the same change again." };
    }
    const { plan, signer } = means;
    update({ phase: "signing" });
    await signer.prepare(plan);
    signal.throwIfAborted();
    const hash = await signer.send(transaction, plan).catch((thrown) => {
      if (isDeclined(thrown))
        throw { message: "You declined in your wallet, so this transaction was not sent." };
      throw { ...problemOf(thrown), hint: MAY_BE_SENT };
    });
    update({ phase: "mining", fates: [...state().fates, { status: "unknown", sent: { hash } }] });
  }

  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
    const { fates, total, phase } = state();
    const failed = fates.find(hasFailed);
    if (failed) throw failed.failure;
    const unmined = fates.findIndex(({ status }) => status !== "mined");
    const untaken = fates.findIndex(({ isTaken }) => !isTaken);
    let hasMoved = true;
    if (unmined >= 0) {
      update({ phase: "mining" });
      hasMoved = (await look(unmined))?.status === "mined";
    } else if (fates.length < total) await sendNext();
    else if (phase !== "mined") {
      hasMoved = await allStand();
      if (hasMoved) update({ phase: "mined" });
    } else if (untaken >= 0) hasMoved = (await look(untaken))?.isTaken === true;
    else return update({ phase: "taken" });

    if (hasMoved) pauseMs = FIRST_PAUSE_MS;
    else await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
}
