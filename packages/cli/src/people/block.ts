import { VeilgateError } from "@veilgate/protocol";
import type { IdentityClient, Person } from "@veilgate/protocol/internal/issuer";
import { changeList, type ListResult } from "../lists/change-list.js";
import { countOf } from "../lists/format-list.js";
import { confirm, printable, withProgress } from "../terminal.js";
import { findGateway, type PersonsAddress, readAddresses } from "./addresses.js";
import { openIdentity, type PeopleFlags } from "./identity.js";
import { describeEffect, findPerson, seePublished, type Who, withHint } from "./person.js";

export interface BlockFlags extends PeopleFlags {
  gateway?: string;
  /** Undefined offers the ban. */
  ban?: boolean;
  unsigned?: string;
  ahead?: boolean;
}

export interface Blocked {
  person: Person;
  /** How many credentials this run revoked. */
  revoked: number;
  /** Why the chain lacks the revocations, if it does. */
  failure?: VeilgateError;
}

const RUN_AGAIN = "Run the same command again, which repeats nothing that is done.";

/** Each step can be repeated, so a run that was cut short is finished by the next. */
export async function block(personRef: string, flags: BlockFlags): Promise<void> {
  const say = (text: string): void => (flags.json ? console.error : console.log)(printable(text));
  const identity = await openIdentity(flags);
  const { person, revoked, failure } = await withProgress("Blocking, and publishing the revocations", () =>
    blockAndPublish(identity, { personRef }),
  );
  if (!person.enrolled && person.invitations.length === 0 && !flags.ahead) {
    throw new VeilgateError(
      "NOT_FOUND",
      "Nobody has enrolled under this reference, so nothing was revoked.",
      {
        hint: 'The reference is blocked all the same, since a first check may be under way. If you meant that, add --ahead. If you mistyped it, run "veilgate issuer unblock" on it.',
      },
    );
  }
  const total = countOf(person.credentials.length, "credential");
  say(`The person is blocked. They have had ${total}, of which this run revoked ${revoked}.`);
  if (person.invitations.some(({ status }) => status === "withdrawn")) say("Their invitation is withdrawn.");
  if (!failure && person.credentials.length > 0)
    say(["The chain has every revocation.", ...describeEffect(person)].join("\n"));

  // A ban needs no publish, so it matters most when that has failed.
  let addresses: PersonsAddress[] | null = null;
  let ban: ListResult | undefined;
  try {
    addresses = await showAddresses(identity, person, flags, say);
    if (addresses?.length) ban = await offerBan(addresses, flags, say);
  } finally {
    if (flags.json) console.log(JSON.stringify({ ...person, revoked, published: !failure, addresses, ban }));
  }
  if (failure) withHint(RUN_AGAIN)(failure);
}

/** It throws only if the block itself may not be stored. */
export async function blockAndPublish(identity: IdentityClient, who: Who): Promise<Blocked> {
  const unrevoked = ({ credentials }: Person): number => credentials.filter(({ revoked }) => !revoked).length;
  const before = await findPerson(identity, who).then(unrevoked, () => 0);
  let stored: (Person & { revoked: number }) | undefined;
  try {
    stored = await identity.call<Person & { revoked: number }>("POST", "/people/block", who);
    return { person: await seePublished(identity, who), revoked: stored.revoked };
  } catch (failure) {
    if (!(failure instanceof VeilgateError)) throw failure;
    if (stored) return { person: stored, revoked: stored.revoked, failure };
    if (failure.code === "ISSUER_UNAVAILABLE") withHint(RUN_AGAIN)(failure);
    if (failure.code !== "PUBLISH_UNAVAILABLE") throw failure;
    return { person: await findPerson(identity, who), revoked: before, failure };
  }
}

/** Gives null if the gateway could not be asked, which is a failure only where a ban was ordered. */
async function showAddresses(
  { did }: IdentityClient,
  person: Person,
  flags: BlockFlags,
  say: (text: string) => void,
): Promise<PersonsAddress[] | null> {
  if (person.credentials.length === 0) return [];
  try {
    const addresses = await readAddresses(await findGateway(flags), did, person);
    say(
      addresses.length === 0
        ? "The gateway knows no address of theirs. It learns one only under a policy with followCredential."
        : "The gateway knows these addresses of theirs:",
    );
    for (const { address, policies } of addresses) say(`  ${address}  ${policies.join(", ")}`);
    return addresses;
  } catch (cause) {
    if (!(cause instanceof VeilgateError)) throw cause;
    const message = `The person's addresses are unknown, so none was banned. ${cause.message}`;
    const whileDown =
      cause.code === "GATEWAY_UNAVAILABLE" && "A gateway that is down ends no access until it is back.";
    const hint = [cause.hint, whileDown, RUN_AGAIN].filter(Boolean).join(" ");
    if (flags.ban || flags.unsigned) throw new VeilgateError(cause.code, message, { hint, cause });
    console.error(printable(`Warning: ${message} ${hint}`));
    return null;
  }
}

async function offerBan(
  found: PersonsAddress[],
  { ban, unsigned, network, url, json }: BlockFlags,
  say: (text: string) => void,
): Promise<ListResult | undefined> {
  if (ban === false) return undefined;
  const hasGate = network !== undefined || url === undefined;
  const these = countOf(found.length, "address", "addresses");
  if (ban || unsigned || (hasGate && (await confirm(`Ban ${these} too, under every policy?`)))) {
    const addresses = found.map(({ address }) => address);
    return changeList("ban", addresses, { network, unsigned, json, yes: true }).catch(
      withHint(`The block stands. ${RUN_AGAIN}`),
    );
  }
  say(`No address was banned. To ban ${these}, run this again with --ban${hasGate ? "" : " and --network"}.`);
  return undefined;
}
