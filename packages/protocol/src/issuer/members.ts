/** Where a person on a list stands, once an import or a renewal has run. */
export const memberStatuses = [
  "invited",
  "amended",
  "renewed",
  "waiting",
  "collected",
  "expired",
  "withdrawn",
  "lapsed",
  "revoked",
  "released",
  "blocked",
] as const;
export type MemberStatus = (typeof memberStatuses)[number];

export const dateForms = ["yyyymmdd", "date", "dateTime"] as const;

/** How a field's value is written in a credential. */
export interface FieldForm {
  /** With dots, if it is nested. */
  name: string;
  kind: "text" | "integer" | "number" | "boolean" | (typeof dateForms)[number];
  /** The schema keeps this number or boolean in quotes. */
  isQuoted: boolean;
  isList: boolean;
}

export interface MemberResult {
  /** Absent if the person's entry has faults. */
  status?: MemberStatus | undefined;
  /** An invitation, or the offer of a credential that their wallet has not fetched. A dry run gives none. */
  link?: string | undefined;
  linkExpiresAt?: string | undefined;
  faults?: { field: string; message: string }[] | undefined;
}

/** The issuer's answer to an import or a renewal. */
export interface MembersAnswer {
  type: string;
  fields: FieldForm[];
  /** How many seconds a credential lasts that is given no expiry. */
  validFor: number;
  /** In the request's order. */
  people: MemberResult[];
}

/** The most people that one request takes. */
export const MEMBERS_AT_ONCE = 200;

/** What is left of a reference once a spreadsheet has dropped its leading zeros, or a typist has changed its case. */
export function foldReference(reference: string): string {
  return reference
    .trim()
    .normalize()
    .toLowerCase()
    .replace(/^\+?0*(?=\d+$)/, "");
}
