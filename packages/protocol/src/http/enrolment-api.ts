import type { Links } from "../iden3/links.js";

/**
 * What Veilgate's issuer tells a person's page of their enrolment.
 *
 * @example
 * const isFinished = ({ status, collected }: EnrolmentView) => status === "approved" && collected === true;
 */
export interface EnrolmentView {
  id: string;
  status: "pending" | "checking" | "approved" | "rejected" | "expired";
  /** What the wallet scans next: the sign-in while it is pending, and the offer once it is approved. */
  links?: Links;
  /** Where the operator's check wants the person to go. */
  checkUrl?: string;
  reason?: string;
  /** The credential went to the profile that this person first enrolled with, which is not the one that signed in. */
  toEarlierProfile?: boolean;
  /** Once it is approved: whether a wallet has fetched the credential. */
  collected?: boolean;
  /** The URL of its card's metadata. */
  displayUrl?: string;
  expiresAt: number;
}
