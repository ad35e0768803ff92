import { createInterface } from "node:readline/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { VeilgateError } from "@veilgate/protocol";
import { type IdentityClient, listAuthCredentials, type Rotation } from "@veilgate/protocol/internal/issuer";
import { openIdentity, type PeopleFlags } from "./people/identity.js";
import { dateOf, printable, withProgress } from "./terminal.js";

export interface RotateOptions extends PeopleFlags {
  revokeOld?: boolean;
  yes?: boolean;
}

const LONGEST_WAIT_MS = 10 * 60_000;

/** The issuer carries a rotation out. This begins one, or takes up the one whose end an earlier run didn't see. */
export async function rotate(options: RotateOptions): Promise<void> {
  const { revokeOld = false } = options;
  const say = (text: string): void => (options.json ? console.error : console.log)(printable(text));
  if (options.yes && !revokeOld) say("Note: --yes does nothing: only --revoke-old asks a question.");
  const identity = await openIdentity(options);
  const { did } = identity;
  const { rotation: open } = await identity.call<{ rotation: Rotation | null }>("GET", "/rotations/open");
  const earlier = open?.revokeOld === revokeOld ? open : undefined;
  if (earlier) say(`The rotation of ${dateOf(earlier.createdAt)} was interrupted. This run finishes it.`);
  else if (revokeOld) {
    say(await describeCost(identity));
    if (!options.yes && !(await confirm())) {
      say("Nothing was changed.");
      const keys = await listAuthCredentials(identity);
      if (options.json)
        console.log(JSON.stringify({ did, added: null, revoked: [], invalidated: 0, resumed: false, keys }));
      return;
    }
  }

  const { id } = earlier ?? (await identity.call<Rotation>("POST", "/rotations", { revokeOld }));
  const step = revokeOld ? "Publishing a new key, and then revoking the older ones" : "Publishing a new key";
  const { added, revoked, invalidated, effectiveAt } = await withProgress(step, () => follow(identity, id));
  const keys = await listAuthCredentials(identity);
  if (effectiveAt) {
    say(`Revoked ${count(revoked.length, "key")} of ${did}, and published that. The new key signs.`);
    say(
      `That ends ${count(invalidated, "credential")}. Verifiers take the earlier state until ${dateOf(effectiveAt)}.`,
    );
    say('Their holders need new credentials, which "veilgate issuer renew --revoked" gives.');
    say("Their admissions last until they expire, unless the policy follows the credential.");
    say('After a theft, run "veilgate sync --roll --evict" once verifiers refuse the earlier state.');
  } else {
    say(`${did} has a new key, and it is published. Every credential still holds.`);
    say(
      keys.some((key) => key.signs && key.id !== added)
        ? "The oldest key signs until it is revoked."
        : "It signs from now on, since no older key can.",
    );
    say(`${await describeCost(identity, added)} To do that, add --revoke-old.`);
  }
  if (earlier) say("This run added no key of its own. To replace that rotation's key too, run it again.");
  if (options.json)
    console.log(JSON.stringify({ did, added, revoked, invalidated, effectiveAt, resumed: !!earlier, keys }));
  // Last, so that a run which is killed before it has reported is repeated, and not followed by a second rotation.
  await identity.call("POST", `/rotations/${id}/close`);
}

async function follow(identity: IdentityClient, id: string): Promise<Rotation> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  try {
    for (;;) {
      // It throws the cause of a failure, where a look at the rotation would only go on waiting.
      await identity.publish();
      const rotation = await identity.call<Rotation>("GET", `/rotations/${id}`);
      if (rotation.status === "done") return rotation;
      if (Date.now() > deadline)
        throw new VeilgateError("ROTATION_RUNNING", "The rotation is not published yet.");
      await sleep(200);
    }
  } catch (cause) {
    if (!(cause instanceof VeilgateError)) throw cause;
    const hint = `${cause.hint ?? ""} The rotation is stored. Run the same command again to see it to its end.`;
    throw new VeilgateError(cause.code, cause.message, { hint: hint.trim(), cause });
  }
}

async function describeCost(identity: IdentityClient, newKey?: string): Promise<string> {
  const keys = await listAuthCredentials(identity);
  const older = keys.filter(({ id, status }) => id !== newKey && status !== "revoked");
  const signed = older.reduce((sum, { credentials }) => sum + credentials, 0);
  return `Revoking ${count(older.length, "older key")} would invalidate ${count(signed, "credential")}.`;
}

/** A script has said what it wants, and is not asked. */
async function confirm(): Promise<boolean> {
  if (!process.stdin.isTTY) return true;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question("This can't be undone. Revoke? [y/N] ").catch(() => "");
  terminal.close();
  return /^y(?:es)?$/i.test(answer.trim());
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
