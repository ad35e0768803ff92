import type { MemberStatus } from "@veilgate/protocol/internal/issuer";
import type { StoredCredential } from "../credentials/store.js";
import { isSameJson } from "../documents/json.js";
import { toSeconds } from "../parts.js";
import type { InvitationRow } from "../tables.js";
import type { Fault } from "./field-faults.js";
import { endOf } from "./invitations.js";
import type { Standing } from "./standing.js";

// What an import or a renewal does for one person. A dry run and a real one both ask here. Times are in Unix seconds.

export interface Entry {
  credentialSubject?: Record<string, unknown> | undefined;
  expiration?: number | undefined;
  reinvite?: boolean | undefined;
}

export interface Order {
  mode: "import" | "renew";
  now: number;
  /** Of a credential that is given no expiry. */
  lifetime: number;
  expiration?: number | undefined;
  reinviteExpired?: boolean | undefined;
  includeRevoked?: boolean | undefined;
}

export type Decision = { status: MemberStatus } & (
  | { action: "none" | "invite" | "keepInvitation" }
  | { action: "keepCredential"; current: StoredCredential }
  | { action: "issue"; current: StoredCredential; fields: Record<string, unknown>; expiration: number }
);

const DAY_SECONDS = 86_400;

export function decide(standing: Standing, entry: Entry, order: Order): Decision | Fault {
  const { isBlocked, invitation, held, subject } = standing;
  if (isBlocked) return { status: "blocked", action: "none" };
  const current = currentOf(held, order.now);
  if (current && (!current.revoked_at || order.includeRevoked)) return decideForHolder(current, entry, order);
  if (invitation && invitation.status !== "used") return decideForInvitee(invitation, entry, order);
  // Somebody revoked it on purpose, so a list that still has the person does not undo that.
  if (current || (subject && invitation && !entry.reinvite)) return { status: "revoked", action: "none" };
  if (order.mode === "import") return invite(entry, order);
  return { field: "personRef", message: "Nobody holds a credential of this type under this reference." };
}

function decideForHolder(current: StoredCredential, entry: Entry, order: Order): Decision {
  const fields = entry.credentialSubject ?? fieldsOf(current);
  const expiration = chooseExpiry(current, entry, order);
  if (expiration <= order.now) return { status: "lapsed", action: "none" };
  const issue = { action: "issue", current, fields, expiration } as const;
  if (!isSameJson(fields, fieldsOf(current))) return { status: "amended", ...issue };
  if (current.revoked_at || expiration > expiryOf(current)) return { status: "renewed", ...issue };
  return { status: current.is_fetched ? "collected" : "waiting", action: "keepCredential", current };
}

/** Never an earlier one than the person has, since an old copy of the list would otherwise undo a renewal. */
function chooseExpiry(current: StoredCredential, entry: Entry, order: Order): number {
  const own = expiryOf(current);
  if (entry.expiration !== undefined || order.mode === "import") return Math.max(own, entry.expiration ?? 0);
  if (current.revoked_at && order.expiration === undefined && own > order.now) return own;
  const wanted = order.expiration ?? order.now + order.lifetime;
  // "A year from now" moves on, and a run that is repeated must not renew anyone twice.
  const slack = Math.min(DAY_SECONDS, (wanted - order.now) / 10);
  return wanted - own < slack ? own : wanted;
}

function decideForInvitee(invitation: InvitationRow, entry: Entry, order: Order): Decision | Fault {
  const isImport = order.mode === "import";
  if (invitation.status === "released")
    return isImport ? invite(entry, order) : { status: "released", action: "none" };
  if (invitation.status === "withdrawn")
    return entry.reinvite ? invite(entry, order) : { status: "withdrawn", action: "none" };
  if (toSeconds(endOf(invitation)) <= order.now || invitation.fields === null) {
    const isWanted = entry.reinvite || order.reinviteExpired;
    return isWanted ? invite(entry, order) : { status: "expired", action: "none" };
  }
  if (!isImport) return { status: "waiting", action: "keepInvitation" };
  const stored = invitation.credential_expires_at && toSeconds(invitation.credential_expires_at);
  const isSame =
    isSameJson(entry.credentialSubject, JSON.parse(invitation.fields)) &&
    (entry.expiration ?? stored) === stored;
  return findPastExpiry(entry, order) ?? { status: isSame ? "waiting" : "amended", action: "keepInvitation" };
}

function invite(entry: Entry, order: Order): Decision | Fault {
  return findPastExpiry(entry, order) ?? { status: "invited", action: "invite" };
}

function findPastExpiry({ expiration = Infinity }: Entry, { now }: Order): Fault | undefined {
  return expiration <= now ? { field: "expiration", message: "expiration has passed." } : undefined;
}

/** The latest credential that counts, or else the latest. */
export function currentOf(held: StoredCredential[], now: number): StoredCredential | undefined {
  return held.findLast((each) => !each.revoked_at && expiryOf(each) > now) ?? held.at(-1);
}

function expiryOf({ expires_at }: StoredCredential): number {
  return expires_at ? toSeconds(expires_at) : Infinity;
}

export function fieldsOf({ document }: StoredCredential): Record<string, unknown> {
  const { id: _id, type: _type, ...fields } = JSON.parse(document).credentialSubject;
  return fields;
}
