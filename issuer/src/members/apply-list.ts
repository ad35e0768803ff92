import { randomUUID } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import { foldReference, type MemberResult, type MembersAnswer } from "@veilgate/protocol/internal/issuer";
import { hashSecret } from "@veilgate/service";
import { invalidField } from "../credentials/invalid-field.js";
import { lockKeys } from "../identities/keys.js";
import { type Parts, secondsAfter, toSeconds } from "../parts.js";
import { findMissingSetting, refuseIfBlocked } from "../publishing/obstacles.js";
import type { Database, EnrolmentTypeRow, IdentityRow, InvitationRow } from "../tables.js";
import { findOrStoreOffer, linksToStored } from "../wallets/offers.js";
import { type Decision, decide, type Entry, type Order } from "./decide.js";
import { createFaultFinder, type Fault } from "./field-faults.js";
import { endOf, INVITATION_SECONDS, invitationUrlOf, secretOf } from "./invitations.js";
import { withKeptFields } from "./kept-fields.js";
import { chooseMemberType, lifetimeOf, storeMemberType, type TypeChoice } from "./member-type.js";
import { type ReissuingParts, reissue } from "./reissue.js";
import { readStandings, type Standing } from "./standing.js";

export type ListParts = ReissuingParts & Pick<Parts, "development" | "networks" | "personHashes">;

type ListEntry = Entry & { personRef: string; externalId?: string | undefined };

export interface MemberList extends TypeChoice, Omit<Order, "now" | "lifetime"> {
  people: ListEntry[];
  keepFields?: string[] | undefined;
  linkExpiration?: number | undefined;
  exactReferences?: boolean | undefined;
  dryRun?: boolean | undefined;
}

/** An entry, with the keyed hashes of its reference and of what that folds to. */
type Member = ListEntry & { person: string; lookalike: string };
type Decided = { member: Member; standing: Standing; decision: Decision };

interface Run {
  parts: ListParts;
  identity: IdentityRow;
  of: EnrolmentTypeRow;
  list: MemberList;
  order: Order;
}

/** Imports or renews people. It changes nothing if one has a fault, and a second call repeats nothing. */
export async function applyList(
  parts: ListParts,
  identity: IdentityRow,
  list: MemberList,
): Promise<MembersAnswer> {
  const now = toSeconds(parts.now());
  for (const field of ["expiration", "linkExpiration"] as const)
    if ((list[field] ?? Infinity) <= now) throw invalidField(field, "has passed");
  const { of, isStored } = await chooseMemberType(parts, identity, list);
  const run = { parts, identity, of, list, order: { ...list, now, lifetime: lifetimeOf(of) } };
  const { forms } = await parts.loadSchema(of.schema_url, of.type);
  const about = { type: of.type, fields: forms, validFor: lifetimeOf(of) };
  const members: Member[] = [];
  for (const entry of list.people) {
    const person = await parts.personHashes.hash(of.did, entry.personRef);
    const lookalike = await parts.personHashes.hash(`lookalike/${of.did}`, foldReference(entry.personRef));
    members.push({ ...entry, person, lookalike });
  }

  const planned = await plan(run, members);
  if (list.dryRun || members.length === 0) return { ...about, people: planned };
  for (const [index, { faults: [fault] = [] }] of planned.entries()) if (fault) throw refusal(index, fault);
  if (!isStored) {
    run.of = await parts.db.transaction().execute(async (transaction) => {
      await lockKeys(transaction, identity);
      return storeMemberType(transaction, of);
    });
  }
  return { ...about, people: await carryOut(run, members) };
}

function complete({ list, order }: Run, member: Member, standing: Standing): Member {
  const { credentialSubject: given } = member;
  return {
    ...member,
    credentialSubject: given && withKeptFields(given, list.keepFields ?? [], standing, order.now),
  };
}

function refusal(index: number, { field, message }: Fault): VeilgateError {
  return new VeilgateError("CREDENTIAL_INVALID", `people.${index}: ${message}`, {
    field: `people.${index}.${field}`,
    hint: "Nothing was changed. A dry run lists every fault.",
  });
}

async function plan(run: Run, members: Member[]): Promise<MemberResult[]> {
  const { parts, identity, of, list, order } = run;
  if (members.length === 0) return [];
  const findFaults = await createFaultFinder(parts, identity, of);
  const people = members.map(({ person }) => person);
  const standings = await readStandings(parts.db, of, people);
  const lookalikes = await parts.db
    .selectFrom("issuer_invitations")
    .select(["person", "lookalike"])
    .where(
      "lookalike",
      "in",
      members.map(({ lookalike }) => lookalike),
    )
    .execute();
  const results: MemberResult[] = [];
  for (const [index, given] of members.entries()) {
    const standing = standings[index] as Standing;
    const member = complete(run, given, standing);
    const decision = decide(standing, member, order);
    const faults = "field" in decision ? [decision] : [];
    const issued = "action" in decision && decision.action === "issue" ? decision : undefined;
    const fields = member.credentialSubject ?? issued?.fields;
    const isLeftOut = "action" in decision && decision.action === "none";
    if (fields && !isLeftOut) faults.push(...(await findFaults(fields)));
    if (people.indexOf(member.person) < index)
      faults.push({ field: "personRef", message: "The reference is in the list twice." });
    const alike = lookalikes.filter(({ lookalike }) => lookalike === member.lookalike);
    const isKnown = standing.subject !== undefined || alike.some(({ person }) => person === member.person);
    if (alike.length > 0 && !isKnown && !list.exactReferences)
      faults.push({ field: "personRef", message: LOOKALIKE });
    if (issued?.status === "amended") refuseIfBlocked(findMissingSetting(parts, identity));
    results.push(faults.length > 0 || "field" in decision ? { faults } : { status: decision.status });
  }
  return results;
}

const LOOKALIKE =
  "The reference differs from an earlier import's only in its case or its leading zeros, so that member would be invited twice.";

async function carryOut(run: Run, members: Member[]): Promise<MemberResult[]> {
  const { parts, identity, of, order } = run;
  // Decided again under the lock, since a member may have collected, or another import have run.
  const decided = await parts.db.transaction().execute(async (transaction) => {
    await lockKeys(transaction, identity);
    const people = members.map(({ person }) => person);
    const all = (await readStandings(transaction, of, people)).map((standing, index) => {
      const member = complete(run, members[index] as Member, standing);
      const decision = decide(standing, member, order);
      if ("field" in decision) throw refusal(index, decision);
      return { member, standing, decision };
    });
    return order.mode === "import" ? writeInvitations(run, transaction, all) : all;
  });
  const results: MemberResult[] = [];
  for (const each of decided) results.push(await finish(run, each));
  return results;
}

/** Gives the same people, each with the invitation that they now have. */
async function writeInvitations(run: Run, transaction: Database, decided: Decided[]): Promise<Decided[]> {
  const changed: InvitationRow[] = [];
  const written: Decided[] = [];
  for (const each of decided) {
    const invitation = await draftInvitation(run, each);
    if (invitation && JSON.stringify(invitation) !== JSON.stringify(each.standing.invitation))
      changed.push(invitation);
    written.push({ ...each, standing: { ...each.standing, invitation } });
  }
  if (changed[0]) {
    const columns = Object.keys(changed[0]) as (keyof InvitationRow)[];
    await transaction
      .insertInto("issuer_invitations")
      .values(changed)
      .onConflict((conflict) =>
        conflict
          .columns(["person", "type_name"])
          .doUpdateSet(({ ref }) =>
            Object.fromEntries(columns.map((name) => [name, ref(`excluded.${name}`)])),
          ),
      )
      .execute();
  }
  return written;
}

async function draftInvitation(
  { parts, of, list }: Run,
  { member, standing: { invitation }, decision: { action } }: Decided,
): Promise<InvitationRow | undefined> {
  if (action === "none") return invitation;
  // If they have come in by another way, their link would bring back what the list once said.
  if (action === "issue" || action === "keepCredential")
    return invitation && { ...invitation, status: "used", fields: null };
  const kept = action === "keepInvitation" ? invitation : undefined;
  const id = kept?.id ?? randomUUID();
  const dateOf = (seconds: number | undefined): Date | undefined =>
    seconds ? new Date(seconds * 1000) : undefined;
  return {
    ...kept,
    id,
    did: of.did,
    person: member.person,
    lookalike: member.lookalike,
    type_name: of.name,
    secret_hash: hashSecret(await secretOf(parts, id)),
    status: "open",
    fields: JSON.stringify(member.credentialSubject),
    external_id: member.externalId ?? invitation?.external_id ?? null,
    credential_id: null,
    credential_expires_at:
      dateOf(member.expiration ?? list.expiration) ?? kept?.credential_expires_at ?? null,
    expires_at:
      dateOf(list.linkExpiration) ?? kept?.expires_at ?? secondsAfter(parts.now(), INVITATION_SECONDS),
  };
}

/** Signs the person's new credential, if they get one, and finds the link that they need. */
async function finish(run: Run, { member, standing, decision }: Decided): Promise<MemberResult> {
  const { parts, identity, of } = run;
  const { status } = decision;
  const withOffer = async (credentialId: string): Promise<MemberResult> => {
    const offer = await findOrStoreOffer(parts, of.did, credentialId);
    const link = linksToStored(parts.publicUrl, offer.id).universalLink;
    return { status, link, linkExpiresAt: offer.expires_at.toISOString() };
  };
  if (decision.action === "issue") {
    const { person, externalId } = member;
    const id = await reissue(parts, identity, of, { person, externalId, standing, decision });
    return id ? withOffer(id) : ((await carryOut(run, [member]))[0] as MemberResult);
  }
  if (decision.action === "keepCredential") {
    const { id, external_id, is_fetched } = decision.current;
    if (member.externalId !== undefined && member.externalId !== external_id) {
      await parts.db
        .updateTable("issuer_credentials")
        .set({ external_id: member.externalId })
        .where("did", "=", of.did)
        .where("id", "=", id)
        .execute();
    }
    return is_fetched ? { status } : withOffer(id);
  }
  const { invitation } = standing;
  if (decision.action === "none" || !invitation) return { status };
  const link = invitationUrlOf(parts.publicUrl, of, await secretOf(parts, invitation.id));
  return { status, link, linkExpiresAt: endOf(invitation).toISOString() };
}
