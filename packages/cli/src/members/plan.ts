import { VeilgateError } from "@veilgate/protocol";
import {
  foldReference,
  type IdentityClient,
  MEMBERS_AT_ONCE,
  type MemberResult,
  type MemberStatus,
  type MembersAnswer,
} from "@veilgate/protocol/internal/issuer";
import { countOf } from "../lists/format-list.js";
import { date } from "../terminal.js";
import {
  type Fault,
  type ListedPerson,
  type MemberList,
  type ReadOptions,
  readMemberList,
} from "./read-list.js";

// Nothing here prints or touches a file, so that the admin page can use it too.

export interface Progress {
  onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface ListOptions extends ReadOptions, Progress {
  /** A credential type, or an enrolment type's name. */
  type: string;
  schema?: string | undefined;
  /** Of the credentials, and of the invitations, in Unix seconds. */
  expiration?: number | undefined;
  linkExpiration?: number | undefined;
  /** Gives new links for all the expired invitations, or for the expired or withdrawn ones of these references. */
  reinvite?: true | string[] | undefined;
  /** Renews revoked credentials too. */
  revoked?: boolean | undefined;
}

export interface Outcome {
  line?: number | undefined;
  reference: string;
  status: MemberStatus;
  /** An invitation's link is a secret. A plan has none. */
  link?: string | undefined;
  linkExpiresAt?: string | undefined;
}

export interface Plan {
  type: string;
  faults: Fault[];
  notes: string[];
  /** With no faults, there is one for each person, in the list's order. */
  outcomes: Outcome[];
  list: MemberList;
  request: Request;
}

interface Request {
  route: "/people/import" | "/people/renew";
  terms: object;
  reinvited: string[];
}

/** Says what importing a list would do. It changes nothing. */
export async function planImport(
  identity: IdentityClient,
  source: string | Uint8Array,
  options: ListOptions,
): Promise<Plan> {
  const { expiration, linkExpiration, exactReferences, reinvite } = options;
  const terms = {
    ...typeOf(options),
    expiration,
    linkExpiration,
    exactReferences,
    reinviteExpired: reinvite === true,
  };
  const reinvited = Array.isArray(reinvite) ? reinvite.map((each) => each.trim().normalize()) : [];
  const request: Request = { route: "/people/import", terms, reinvited };
  const about = await identity.call<MembersAnswer>("POST", request.route, {
    ...terms,
    dryRun: true,
    people: [],
  });
  const list = readMemberList(source, about.fields, options);
  for (const person of list.people) person.credentialSubject ??= {};
  for (const reference of reinvited) {
    if (!list.people.some(({ personRef }) => personRef === reference))
      list.faults.push({ message: `--reinvite names ${reference}, who is not in the list.` });
  }
  return plan(identity, { about, list, request }, options);
}

/** Says what renewing people would do. A list that has the fields' columns amends them too. It changes nothing. */
export async function planRenewal(
  identity: IdentityClient,
  source: string | Uint8Array | { references: string[] },
  options: ListOptions,
): Promise<Plan> {
  const terms = { ...typeOf(options), expiration: options.expiration, includeRevoked: options.revoked };
  // A renewal refuses any reference that it doesn't know, so it needs no other guard against a damaged one.
  const exact = { ...options, exactReferences: true };
  const request: Request = { route: "/people/renew", terms, reinvited: [] };
  const about = await identity.call<MembersAnswer>("POST", request.route, {
    ...terms,
    dryRun: true,
    people: [],
  });
  const list =
    typeof source === "object" && "references" in source
      ? listOf(source.references)
      : readMemberList(source, about.fields, exact);
  // The list of the first import may still have last year's dates.
  const ownExpiries = list.people.filter(({ expiration }) => expiration !== undefined).length;
  if (ownExpiries > 0)
    list.notes.push(
      `The column "${list.headings.get("expiration")}" decides the expiry in ${countOf(ownExpiries, "row")}. To renew those people, write a later date there, or delete the column.`,
    );
  return plan(identity, { about, list, request }, exact);
}

/** Carries out a plan, and sees its revocations published. After a cut, the same plan or a new one does what is left. */
export async function applyPlan(
  identity: IdentityClient,
  plan: Plan,
  progress: Progress = {},
): Promise<Outcome[]> {
  if (plan.faults.length > 0)
    throw new VeilgateError(
      "LIST_INVALID",
      `The list has ${countOf(plan.faults.length, "fault")}. Nothing was changed.`,
    );
  const { people } = plan.list;
  const outcomes = toOutcomes(people, await send(identity, plan.request, people, progress));
  if (outcomes.some(({ status }) => status === "amended")) await identity.publish();
  return outcomes;
}

function typeOf({ type, schema }: ListOptions): object {
  return { type, credentialSchema: schema };
}

function listOf(references: string[]): MemberList {
  const people = [...new Set(references.map((each) => each.trim().normalize()))];
  const empty = { faults: [], notes: [], headings: new Map(), otherHeadings: [] };
  return { ...empty, people: people.map((personRef) => ({ personRef, others: [] })) };
}

async function plan(
  identity: IdentityClient,
  { about, list, request: asked }: { about: MembersAnswer; list: MemberList; request: Request },
  options: ListOptions,
): Promise<Plan> {
  const keepFields = about.fields
    .map(({ name }) => name)
    .filter((name) => !list.headings.has(`credentialSubject.${name}`));
  const request = { ...asked, terms: { ...asked.terms, keepFields } };
  const repeats = findRepeats(list, options.exactReferences);
  const people = list.people.filter(({ personRef }) => personRef !== "");
  const results = await send(
    identity,
    { ...request, terms: { ...request.terms, dryRun: true } },
    people,
    options,
  );
  const refused = people.flatMap((person, at) =>
    (results[at]?.faults ?? []).map((fault) => locate(list, person, fault)),
  );
  // A cell that could not be read was left out, so the issuer misses it too. Its first fault is the one to mend.
  const byPlace = new Map<string, Fault>();
  for (const fault of [...list.faults, ...repeats, ...refused]) {
    const place = fault.column ? `${fault.line} ${fault.column}` : `${fault.line} ${fault.message}`;
    if (!byPlace.has(place)) byPlace.set(place, fault);
  }
  const faults = [...byPlace.values()].sort((one, other) => (one.line ?? 0) - (other.line ?? 0));
  const outcomes = toOutcomes(people, results);
  const isIssuing = outcomes.some(({ status }) => status === "invited" || status === "renewed");
  const notes = [...list.notes, ...(isIssuing ? [describeLifetime(about, list, options)] : [])];
  return { type: about.type, faults, notes, outcomes, list, request };
}

function findRepeats({ people, headings }: MemberList, isExact = false): Fault[] {
  const firsts = new Map<string, ListedPerson>();
  return people.flatMap((person) => {
    const { personRef, line } = person;
    const key = isExact ? personRef : foldReference(personRef);
    const first = firsts.get(key);
    if (!first) firsts.set(key, person);
    if (!first || personRef === "") return [];
    const message =
      first.personRef === personRef
        ? `Line ${first.line} has the same reference.`
        : `Line ${first.line} has the same reference, but for its case or its leading zeros. ${IF_DIFFERENT}`;
    return { line, column: headings.get("personRef"), message };
  });
}

const IF_DIFFERENT = "If they are different people, add --exact-references.";

/** Puts one of the issuer's faults in the list's terms. */
function locate(
  { headings }: MemberList,
  { line, personRef }: ListedPerson,
  fault: { field: string; message: string },
): Fault {
  // The issuer names a list's item by its place.
  const column = headings.get(fault.field.replace(/\.\d+$/, ""));
  const name = fault.field.replace(/^credentialSubject\./, "");
  const message = fault.message.replace(fault.field, column ? "It" : name);
  if (line === undefined) return { message: `${personRef}: ${message}` };
  if (!column && fault.message === `${fault.field} is required.`)
    return { message: `No column is headed ${name}, and that field is required.` };
  return {
    line,
    column,
    message: message.includes("leading zeros") ? `${message} ${IF_DIFFERENT}` : message,
  };
}

function describeLifetime(
  { validFor }: MembersAnswer,
  { headings }: MemberList,
  { expiration, revoked }: ListOptions,
): string {
  const days = validFor / 86_400;
  const lifetime =
    days >= 1 ? countOf(Math.round(days), "day") : countOf(Math.round(validFor / 60), "minute");
  const usual = expiration ? `expires ${date(expiration)}` : `lasts ${lifetime}`;
  const kept =
    revoked && !expiration
      ? " One that replaces a revoked credential keeps an expiry that is still to come."
      : "";
  return `A new credential ${usual}${headings.has("expiration") ? ", unless its row has an expiry" : ""}.${kept}`;
}

async function send(
  identity: IdentityClient,
  { route, terms, reinvited }: Request,
  people: ListedPerson[],
  { onProgress }: Progress,
): Promise<MemberResult[]> {
  const results: MemberResult[] = [];
  for (let start = 0; start < people.length; start += MEMBERS_AT_ONCE) {
    onProgress?.(start, people.length);
    const batch = people
      .slice(start, start + MEMBERS_AT_ONCE)
      .map(({ line: _line, others: _others, ...entry }) => ({
        ...entry,
        reinvite: reinvited.includes(entry.personRef),
      }));
    results.push(...(await identity.call<MembersAnswer>("POST", route, { ...terms, people: batch })).people);
  }
  onProgress?.(people.length, people.length);
  return results;
}

function toOutcomes(people: ListedPerson[], results: MemberResult[]): Outcome[] {
  return people.flatMap(({ line, personRef: reference }, at) => {
    const { status, link, linkExpiresAt } = results[at] ?? {};
    return status ? { line, reference, status, link, linkExpiresAt } : [];
  });
}
