import type { SignedPass } from "@veilgate/protocol";
import { MAX_BATCHED_PASSES } from "@veilgate/protocol/internal/gate";

/** A pass that the relayer has taken on. */
export interface Queued {
  sessionId: string;
  pass: SignedPass;
  /** When the relayer took it on. */
  since: number;
}

export interface Gathering {
  now: number;
  /** The seconds for which a pass may wait for others. */
  maxWait: number;
}

/** A batch lapses with its earliest pass, so one that has fewer seconds left than this goes alone. */
const LEAST_LIFE = 120;
/** A pass stops waiting this many seconds before it would have to go alone. */
const HEAD_START = 60;
/** A batch gives an expiry 40 bits, and a single pass 64. */
const LATEST_EXPIRY = 2 ** 40 - 1;

/** Only the pass of a mixed policy names an identity, and the gate takes those singly. */
export function fitsInBatch({ userId, deadline, expiresAt = 0 }: SignedPass, now: number): boolean {
  return userId === "0" && deadline - now >= LEAST_LIFE && expiresAt <= LATEST_EXPIRY;
}

/** Sorts waiting passes, which come oldest first, into the groups that are to be sent now. Each is one transaction. */
export function gather(waiting: Queued[], { now, maxWait }: Gathering): Queued[][] {
  const groups: Queued[][] = [];
  const batches = new Map<string, Queued[][]>();
  for (const queued of waiting) {
    const { pass } = queued;
    if (!fitsInBatch(pass, now)) {
      groups.push([queued]);
      continue;
    }
    const key = `${pass.revision} ${pass.policy}`;
    const alike = batches.get(key) ?? [];
    batches.set(key, alike);
    const batch = alike.find((each) => hasRoom(each, pass));
    if (batch) batch.push(queued);
    else {
      const begun = [queued];
      alike.push(begun);
      groups.push(begun);
    }
  }
  const isDue = ({ pass, since }: Queued): boolean =>
    maxWait === 0 || now >= since + maxWait || !fitsInBatch(pass, now + HEAD_START);
  return groups.filter((group) => group.length === MAX_BATCHED_PASSES || group.some(isDue));
}

/** A page finds its refusal in a batch by its address, so a batch names each address once. */
function hasRoom(batch: Queued[], { user }: SignedPass): boolean {
  return batch.length < MAX_BATCHED_PASSES && batch.every(({ pass }) => pass.user !== user);
}
