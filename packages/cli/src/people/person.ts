import { VeilgateError } from "@veilgate/protocol";
import type { IdentityClient, Person, PersonsCredential } from "@veilgate/protocol/internal/issuer";
import { countOf } from "../lists/format-list.js";
import { nowAtIssuer } from "../stack-clock.js";
import { dateOf, printable, withProgress } from "../terminal.js";
import { openIdentity, type PeopleFlags } from "./identity.js";

/** A person's reference, or one of their credentials. */
export type Who = { personRef: string } | { credentialId: string };

export function findPerson(identity: IdentityClient, who: Who): Promise<Person> {
  return identity.call("POST", "/people/find", who);
}

export async function find(personRef: string, flags: PeopleFlags): Promise<void> {
  const person = await findPerson(await openIdentity(flags), { personRef });
  const { subject, blockedAt, credentials, invitations, enrolled } = person;
  const now = await nowAtIssuer(flags);
  const untied = enrolled ? "Released, and tied to no profile." : "Nobody has enrolled under this reference.";
  print(flags, person, [
    subject ? `Tied to ${subject}.` : untied,
    blockedAt ? `Blocked since ${dateOf(blockedAt)}.` : "Not blocked.",
    ...credentials.map((credential) => describeCredential(credential, now)),
    ...invitations.map(
      ({ type, status, expiresAt }) =>
        `  Invitation to a ${type}: ${status === "open" ? `open until ${dateOf(expiresAt)}` : status}`,
    ),
  ]);
}

export async function unblock(personRef: string, flags: PeopleFlags): Promise<void> {
  const identity = await openIdentity(flags);
  const person = await identity.call<Person & { wasBlocked: boolean }>("POST", "/people/unblock", {
    personRef,
  });
  print(flags, person, [
    person.wasBlocked
      ? 'The person can enrol again. What was revoked stays revoked, and a banned address needs "veilgate whitelist unban".'
      : "The person was not blocked.",
  ]);
}

export async function release(personRef: string, flags: PeopleFlags): Promise<void> {
  const identity = await openIdentity(flags);
  const { person, lines } = await withProgress("Publishing", () =>
    releaseAndPublish(identity, { personRef }),
  );
  print(flags, person, lines);
}

export async function releaseAndPublish(
  identity: IdentityClient,
  who: Who,
): Promise<{ person: Person & { revoked: number }; lines: string[] }> {
  // A run that was cut short has released them already.
  const before = await findPerson(identity, who);
  const { revoked } =
    before.subject || before.blocked
      ? await identity.call<{ revoked: number }>("POST", "/people/release", who)
      : { revoked: 0 };
  const person = await seePublished(identity, who).catch(
    withHint("The release is stored. Run the same command again to see it published."),
  );
  const lines = [
    before.subject
      ? `Released. Revoked and published: ${countOf(revoked, "credential")}.`
      : "The person is tied to no profile.",
    "They can enrol with another wallet, which gives them a new nullifier.",
    ...(person.invitations.some(({ status }) => status === "released")
      ? ["Import your list again for their new invitation."]
      : []),
    ...describeEffect(person),
  ];
  return { person: { ...person, revoked }, lines };
}

/** Gives the person once the chain has each of their revocations, or throws. */
export async function seePublished(identity: IdentityClient, who: Who): Promise<Person> {
  const waits = ({ credentials }: Person): boolean =>
    credentials.some(({ revocation }) => revocation?.published === false);
  const before = await findPerson(identity, who);
  if (!waits(before)) return before;
  await identity.publish();
  const after = await findPerson(identity, who);
  if (waits(after)) throw new VeilgateError("PUBLISH_FAILED", "The revocation has not been mined yet.");
  return after;
}

/** What a published revocation does, and what it leaves to the operator. */
export function describeEffect({ credentials }: Person): string[] {
  const last = credentials
    .flatMap(({ revocation }) => revocation?.effectiveAt ?? [])
    .sort()
    .at(-1);
  if (!last) return [];
  return [
    "Under a policy with followCredential, the gateway ends their admissions and tokens within a minute.",
    `Under any other policy they can prove until ${dateOf(last)}, and an admission lasts until it expires.`,
  ];
}

export function withHint(advice: string): (cause: unknown) => never {
  return (cause) => {
    if (!(cause instanceof VeilgateError)) throw cause;
    throw new VeilgateError(cause.code, cause.message, {
      hint: `${cause.hint ?? ""} ${advice}`.trim(),
      cause,
    });
  };
}

function describeCredential(
  { id, type, externalId, issuedAt, expiresAt, revocation }: PersonsCredential,
  now: number,
): string {
  const isExpired = expiresAt !== undefined && Date.parse(expiresAt) <= now * 1000;
  const life = expiresAt ? `${isExpired ? "expired" : "expires"} ${dateOf(expiresAt)}` : "never expires";
  const standing = revocation ? `revoked${revocation.published ? "" : ", not published yet"}` : life;
  return `  ${type} ${id}, issued ${dateOf(issuedAt)}${externalId ? ` for ${externalId}` : ""}: ${standing}`;
}

function print({ json }: PeopleFlags, result: object, lines: string[]): void {
  console.log(json ? JSON.stringify(result) : printable(lines.join("\n")));
}
