// All that the page is ever told. No type here has a key, a password, or a URL that could hold one.
import type { Admission, ErrorJson, SentTransaction, TransactionFate } from "@veilgate/protocol";
import type { ListedEnrolment, Person } from "@veilgate/protocol/internal/issuer";

type Hex = `0x${string}`;

export interface Deployment {
  /** Absent for the local stack. */
  network?: string | undefined;
  chainId: number;
  gate: Hex;
  owner: Hex;
  moderator?: Hex | undefined;
  /** Whether the owner or the moderator is a contract, such as a Safe. */
  hasMultisig: boolean;
}

export interface Page<Row> {
  rows: Row[];
  /** The cursor of the next page. The last page has none. */
  next?: number | undefined;
  /** Of all pages, where that is cheap to know. */
  total?: number | undefined;
}

export type AdmissionRow = Admission & { address: Hex };

/** What the chain's inputs give. Times are Unix seconds, and the last is now. */
export interface Timeline {
  times: number[];
  /** `inAWeek` is how many are left in a week, if nobody proves again. */
  policies: { name: string; admitted: number[]; inAWeek: number }[];
  banned: number;
}

export interface Health {
  checkedAt: number;
  findings: { check: string; status: "ok" | "warn" | "fail" | "skip"; message: string; fix?: string }[];
}

export type EnrolmentRow = ListedEnrolment;

export interface CredentialRow {
  id: string;
  type: string;
  /** Empty for an encrypted credential. */
  fields: Record<string, unknown>;
  issuedAt?: string | undefined;
  expiresAt?: string | undefined;
  standing: "valid" | "expired" | "revoked";
}

export interface PersonDetails extends Omit<Person, "credentials"> {
  credentials: (CredentialRow & { externalId?: string | undefined; isUnpublished: boolean })[];
  /** Absent if the gateway could not be asked, and a note then says why. */
  addresses?: { address: Hex; policies: string[] }[] | undefined;
  notes: string[];
}

/** What a change at the issuer did. With `failure`, it is stored, and the chain lacks it so far. */
export interface Outcome {
  lines: string[];
  failure?: ErrorJson | undefined;
}

/** What an import or a renewal would do. The plan itself stays with the command. */
export interface MemberPlan {
  id: string;
  lines: string[];
  notes: string[];
  /** The first of `faultCount`. A plan with any can't be applied. */
  faults: { line?: number | undefined; column?: string | undefined; message: string }[];
  faultCount: number;
}

export interface MemberProgress {
  done: number;
  total: number;
  /** Set once it has ended well. */
  result?: { lines: string[]; links: number } | undefined;
  failure?: ErrorJson | undefined;
}

export interface AddressList {
  addresses: Hex[];
  notes: string[];
}

export interface PlannedTransaction {
  to: Hex;
  data: Hex;
}

/** The transactions of a change to the whitelist, which the gate would take from `sender` just now. */
export interface Plan {
  chainId: number;
  sender: Hex;
  /** Those that the gate is told of, which may be more or fewer than were asked for. */
  addresses: Hex[];
  transactions: PlannedTransaction[];
  cost: string;
  notes: string[];
  /** Why it will miss a former gate, if it will. */
  shortfall?: ErrorJson | undefined;
  /** One file for Safe's Transaction Builder for each transaction, if no sender was named. */
  safeBatches?: object[] | undefined;
}

export interface Fate {
  status: TransactionFate["status"];
  /** The record to send with the next look. */
  sent: SentTransaction;
  /** The hash under which it was mined. */
  minedAs?: Hex | undefined;
  /** Whether the backend has run its inputs. */
  isTaken?: boolean | undefined;
  /** Why it failed or was dropped, or why the backend refused it. */
  failure?: ErrorJson | undefined;
}
