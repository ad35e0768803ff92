import { setImmediate as nextTurn } from "node:timers/promises";
import type { Answer, RequestOf } from "@veilgate/admin/internal";
import { readPast } from "../lists/look-back.js";
import { readNow, type Target } from "../operate/target.js";
import { openBackend } from "./whitelist.js";

const STEPS = 48;
const DAY = 86_400;
/** A dApp that is only minutes old gets an axis of this length. */
const SHORTEST_SPAN = STEPS * 60;

/** Counts the admissions at evenly spaced times up to now, in one run of the rule book over the gate's inputs. */
export async function readTimeline(
  target: Target,
  { days = Number.POSITIVE_INFINITY }: RequestOf<"timeline">,
  signal: AbortSignal,
): Promise<Answer.Timeline> {
  // The replay needs the backend's limit on memory.
  await openBackend(target);
  const past = await readPast(target);
  const now = await readNow(target);
  const age = past.earliest === 0 ? 0 : now - past.earliest;
  const span = Math.max(Math.min(days * DAY, age), SHORTEST_SPAN);
  const times = Array.from({ length: STEPS + 1 }, (_, step) => now - Math.floor(span * (1 - step / STEPS)));

  const replay = past.replayUntil(now);
  /** Each count reads every row, so other requests get a turn between two. */
  async function countAt(time: number): Promise<{ admitted: Map<string, number>; bans: number }> {
    await nextTurn(undefined, { signal });
    if (time < past.earliest) return { admitted: new Map(), bans: 0 };
    replay.moveTo(time);
    const { policies, bans } = replay.count();
    return { admitted: new Map(policies.map(({ policy, admissions }) => [policy, admissions])), bans };
  }
  const counts: Awaited<ReturnType<typeof countAt>>[] = [];
  for (const time of times) counts.push(await countAt(time));
  const later = await countAt(now + 7 * DAY);
  const policies = [...later.admitted].map(([name, inAWeek]) => ({
    name,
    admitted: counts.map(({ admitted }) => admitted.get(name) ?? 0),
    inAWeek,
  }));
  return { times, policies, banned: later.bans };
}
