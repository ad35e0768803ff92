import { z } from "zod";
import type * as Answer from "./answers.js";

const hexOf = (pattern: RegExp, expected: string) =>
  z.custom<`0x${string}`>(
    (value) => typeof value === "string" && pattern.test(value),
    `expected ${expected}`,
  );

const address = hexOf(/^0x[0-9a-f]{40}$/i, "an address");
const hash = hexOf(/^0x[0-9a-f]{64}$/i, "a hash");
const text = z.string().trim().min(1).max(1000);
const count = z.int().min(0);
const file = z.string().describe("Its bytes, in base 64.");

const nothing = z.strictObject({});
const listing = { cursor: count.optional(), search: text.optional() };
const person = z.union([z.strictObject({ personRef: text }), z.strictObject({ credentialId: text })]);
const job = z.strictObject({ id: z.uuid() });
const order = { action: z.enum(["ban", "unban", "revoke", "add"]), policy: text.optional() };

/** What the page may ask, by the name of its route under `/api`. */
export const requests = {
  deployment: nothing,
  policies: nothing,
  timeline: z.strictObject({ days: z.int().min(1).max(3660).optional() }),
  health: z.strictObject({ again: z.boolean().optional() }),
  admissions: z.strictObject({ ...listing, policy: text.optional() }),
  bans: z.strictObject(listing),
  exportWhitelist: z.strictObject({ format: z.enum(["csv", "json"]), policy: text.optional() }),

  enrolments: z.strictObject(listing),
  credentials: z.strictObject(listing),
  exportEnrolments: nothing,
  person,
  block: person,
  unblock: person,
  release: person,
  withdraw: z.strictObject({ personRef: text }),

  credentialTypes: nothing,
  planMembers: z.strictObject({
    action: z.enum(["import", "renew"]),
    file,
    type: text,
    dates: z.enum(["dmy", "mdy"]).optional(),
    expiration: count.optional(),
    externalId: text.optional(),
    reinvite: z.union([z.boolean(), z.array(text)]).optional(),
    revoked: z.boolean().optional(),
    exactReferences: z.boolean().optional(),
  }),
  applyMembers: job,
  memberProgress: job,
  exportLinks: job,

  readAddresses: z.strictObject({
    ...order,
    action: order.action.exclude(["unban"]),
    file,
    column: text.optional(),
  }),
  plan: z.strictObject({
    ...order,
    addresses: z.array(address).min(1).max(100_000),
    sender: address.optional(),
  }),
  sendAsDevelopmentOwner: z.strictObject({ to: address, data: hexOf(/^0x[0-9a-f]*$/i, "hex") }),
  fate: z.strictObject({
    sent: z.strictObject({
      hash,
      earlier: z.array(hash).max(100).optional(),
      from: address.optional(),
      nonce: count.optional(),
      call: hash.optional(),
      missingSince: count.optional(),
    }),
  }),
};

/** A file's text, in parts. If it fails midway the connection is cut, so that half a file can't pass for a whole one. */
export type Download = AsyncIterable<string>;

export interface Answers {
  deployment: Answer.Deployment;
  policies: string[];
  timeline: Answer.Timeline;
  health: Answer.Health;
  admissions: Answer.Page<Answer.AdmissionRow>;
  bans: Answer.Page<`0x${string}`>;
  exportWhitelist: Download;
  enrolments: Answer.Page<Answer.EnrolmentRow>;
  credentials: Answer.Page<Answer.CredentialRow>;
  exportEnrolments: Download;
  person: Answer.PersonDetails;
  block: Answer.Outcome;
  unblock: Answer.Outcome;
  release: Answer.Outcome;
  withdraw: Answer.Outcome;
  credentialTypes: { name: string; type: string }[];
  planMembers: Answer.MemberPlan;
  applyMembers: Answer.MemberProgress;
  memberProgress: Answer.MemberProgress;
  exportLinks: Download;
  readAddresses: Answer.AddressList;
  plan: Answer.Plan;
  sendAsDevelopmentOwner: `0x${string}`;
  fate: Answer.Fate;
}

export type OperationName = keyof typeof requests;
export type BodyOf<Name extends OperationName> = z.input<(typeof requests)[Name]>;
export type RequestOf<Name extends OperationName> = z.output<(typeof requests)[Name]>;

/** The work behind the page, which the command supplies. The signal is aborted once the page no longer waits. */
export type Operations = {
  [Name in OperationName]: (request: RequestOf<Name>, signal: AbortSignal) => Promise<Answers[Name]>;
};
