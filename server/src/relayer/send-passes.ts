import { VeilgateError } from "@veilgate/protocol";
import { gather, type Queued } from "./gather.js";
import { prepareBatch, preparePass } from "./prepare-passes.js";
import { areUncarried, failUncarried, findVoided, listUncarried, loadPasses } from "./relay-store.js";
import { passExpired, type Relaying } from "./relaying.js";
import { type Prepared, sendCall } from "./send-call.js";

/** The passes whose visitors are waiting for an answer, by session, each with the call that would send it singly. */
type Arrivals = ReadonlyMap<string, Prepared>;

/** Each further look follows a transaction of another replica, which took some of the same passes. */
const MAX_LOOKS = 5;
const FINAL_REFUSALS = ["SESSION_EXPIRED", "CONTRACT_REFUSED", "BANNED", "PASS_VOIDED"];
const UNFUNDED = { code: "RELAY_FAILED", message: "The relayer has run out of funds." };

/**
 * Sends the waiting passes that are due, in as few transactions as it can. Those that a crash or a lost nonce has left
 * waiting are among them. It throws while the chain or its fees allow none.
 */
export async function sendDuePasses(relaying: Relaying, arrivals: Arrivals): Promise<void> {
  for (let look = 0, wasOvertaken = true; wasOvertaken && look < MAX_LOOKS; look++) {
    wasOvertaken = false;
    for (const group of await listDue(relaying)) {
      const batch = await prepareBatch(relaying, group);
      if (batch && !(await send(relaying, batch.members, batch))) wasOvertaken = true;
      for (const queued of group.filter((each) => !batch?.members.includes(each))) {
        // A pass that was left out of its batch is checked again, which finds the reason.
        const checked = group.length === 1 ? arrivals.get(queued.sessionId) : undefined;
        await sendOrGiveUp(relaying, queued, checked);
      }
    }
  }
}

async function listDue({ db, gate, now, settings }: Relaying): Promise<Queued[][]> {
  const ours: Queued[] = [];
  for (const queued of await listUncarried(db)) {
    const { pass } = queued;
    if (gate.isAt(pass.gate, pass.chainId)) ours.push(queued);
    // While replicas are moved to a new gate one by one, another may still serve this pass's gate.
    else if (now() > pass.deadline) await failUncarried(db, [queued], passExpired());
  }
  return gather(ours, { now: now(), maxWait: settings.VEILGATE_BATCH_SECONDS });
}

async function sendOrGiveUp(
  relaying: Relaying,
  queued: Queued,
  checked: Prepared | undefined,
): Promise<void> {
  try {
    const prepared = checked ?? (await preparePass(relaying, queued.pass, { isTakenOn: true }));
    await send(relaying, [queued], prepared);
  } catch (error) {
    if (!(error instanceof VeilgateError && FINAL_REFUSALS.includes(error.code))) throw error;
    await failUncarried(relaying.db, [queued], error);
  }
}

/** Puts passes in a new transaction. Gives false, and sends none, if one has been carried or voided meanwhile. */
async function send(relaying: Relaying, group: Queued[], prepared: Prepared): Promise<boolean> {
  const passes = group.map(({ pass }) => pass);
  const outcome = await sendCall(relaying, prepared, {
    isUncarried: async (db) => (await areUncarried(db, group)) && (await findVoided(db, passes)).length === 0,
    load: (db, id) => loadPasses(db, group, id),
  });
  if (outcome === "carried") relaying.metrics.relays.inc(group.length);
  if (outcome === "unfunded") await failUncarried(relaying.db, group, UNFUNDED);
  return outcome !== undefined;
}
