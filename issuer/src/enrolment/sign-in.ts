import { VeilgateError } from "@veilgate/protocol";
import { lockFor } from "@veilgate/service";
import type { Transaction } from "kysely";
import { findIdentity } from "../identities/identities.js";
import { acceptInvitation } from "../members/accept-invitation.js";
import { type Parts, secondsAfter, toSeconds } from "../parts.js";
import type { Tables } from "../tables.js";
import type { Message } from "../wallets/messages.js";
import { OFFER_SECONDS } from "../wallets/offers.js";
import { BLOCKED_REASON, isDidBlocked, personBlocked } from "./blocks.js";
import { type Enrolment, endingIn, moveEnrolment, requireEnrolment, requireStatus } from "./enrolments.js";
import { type MovingParts, moveFromMainDid } from "./main-did.js";
import type { ResultParts } from "./results.js";

const DAY_SECONDS = 86_400;
/** A check may wait for a person to review it. */
const CHECK_SECONDS = 7 * DAY_SECONDS;
const TOO_MANY_CHECKS =
  "This wallet has had as many checks as the issuer allows in a day. Try again tomorrow.";

/** The parts that are needed for a wallet's sign-in to an enrolment. */
export type SignInParts = MovingParts & ResultParts & Pick<Parts, "checks" | "settings">;

/**
 * Takes the wallet's sign-in, and asks for the operator's check if one is needed: both are stored, or neither.
 * An invitation needs none, so it gives the offer at once.
 */
export async function signIn(
  parts: SignInParts,
  thread: string,
  token: string,
): Promise<Message | undefined> {
  const { db, now, publicUrl } = parts;
  const enrolment = await requireEnrolment(db, "thread", thread);
  const { id, of } = enrolment;
  if (enrolment.status === "pending") requireStatus(enrolment, "pending", now());
  await parts.requireCurrent(await findIdentity(db, of.did));
  if (enrolment.from_main_did) return void (await moveFromMainDid(parts, enrolment, token));
  const subject = await parts.authenticator.senderOf(
    token,
    { issuer: of.did, thread: enrolment.thread },
    toSeconds(now()),
  );
  if (enrolment.invitation_id) return acceptInvitation(parts, { ...enrolment, signed_in_as: subject });
  const data = {
    enrolmentId: id,
    ...(enrolment.external_id !== null && { externalId: enrolment.external_id }),
    issuer: of.did,
    name: of.name,
    type: of.type,
    context: of.context,
    subject,
    resultUrl: `${publicUrl}/v2/enrolments/${id}/result`,
  };
  await db.transaction().execute(async (transaction) => {
    if (await beginCheck(parts, transaction, enrolment, subject))
      await parts.checks.queue(transaction, { type: "enrolment.check_requested", data });
  });
  // A wallet that missed the answer may post again.
  const stored = await requireEnrolment(db, "id", id);
  if (stored.signed_in_as !== subject) requireStatus(stored, "pending", now());
  if (stored.reason === TOO_MANY_CHECKS) throw new VeilgateError("RATE_LIMITED", TOO_MANY_CHECKS);
  if (stored.reason === BLOCKED_REASON) throw personBlocked();
  return undefined;
}

/** Says whether a new check is needed. The operator pays for each, so one that is under way for this DID is shared. */
async function beginCheck(
  { now, settings }: Pick<Parts, "now" | "settings">,
  transaction: Transaction<Tables>,
  { id, type_name, external_id, of }: Enrolment,
  subject: string,
): Promise<boolean> {
  await lockFor(transaction, `issuer/checks/${type_name}/${subject}`);
  const recent = await transaction
    .selectFrom("issuer_enrolments")
    .select(["id", "status", "external_id"])
    .where("signed_in_as", "=", subject)
    .where("type_name", "=", type_name)
    .where("checked_at", ">", secondsAfter(now(), -DAY_SECONDS))
    .execute();
  const move = (change: Parameters<typeof moveEnrolment>[3]): Promise<boolean> =>
    moveEnrolment(transaction, id, "pending", { signed_in_as: subject, ...change });

  if (await isDidBlocked(transaction, of.did, subject)) {
    await move({ status: "rejected", reason: BLOCKED_REASON });
    return false;
  }
  // An enrolment that the operator has named is not answered by the check of another.
  const running = recent.find(
    (each) => each.status === "checking" && (external_id === null || external_id === each.external_id),
  );
  if (running) {
    await move({
      status: "checking",
      follows: running.id,
      ...endingIn(now(), CHECK_SECONDS + OFFER_SECONDS),
    });
    return false;
  }
  if (recent.length >= (settings.VEILGATE_CHECKS_PER_DAY || Infinity)) {
    await move({ status: "rejected", reason: TOO_MANY_CHECKS });
    return false;
  }
  return move({ status: "checking", checked_at: now(), ...endingIn(now(), CHECK_SECONDS) });
}
