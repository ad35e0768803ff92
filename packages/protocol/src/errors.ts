import { hideUrlSecrets } from "./hide-secrets.js";

/** Every way in which Veilgate says no. Codes are stable; messages are for people and may change. */
export const errorCodes = [
  // The backend's refusals
  "NOT_ADMITTED",
  "ADMISSION_EXPIRED",
  "ADMISSION_REVOKED",
  "BANNED",
  "SENDER_NOT_GATE",
  "POLICY_UNKNOWN",
  "POLICY_REVISION_MISMATCH",
  "PROOF_ALREADY_USED",
  "PROOF_BEFORE_REVOCATION",
  "PROOF_EXPIRED",
  "PROOF_IN_FUTURE",
  "NULLIFIER_IN_USE",
  "SIGNER_REVOKED",
  "WHITELIST_FULL",
  "PASS_VOIDED",
  "PROOF_TOO_OLD",
  "TIME_IN_PAST",
  "UPGRADE_RUNNING",
  "SNAPSHOT_INVALID",
  "SNAPSHOT_MISMATCH",
  "ACTIONS_FROZEN",
  "APPLICATION_REPLACED",
  "VERIFIER_MISSING",
  "INPUT_MALFORMED",
  "INPUT_UNKNOWN",
  "INPUT_AMBIGUOUS",
  "DEPOSIT_UNCLAIMED",
  "DEPOSIT_NOT_TRANSFERRED",
  "DEPOSIT_RECLAIMED",
  "DEPOSIT_SETTLED",
  "DEPOSIT_HELD",
  "NOT_A_DEPOSIT",
  "INSPECT_UNKNOWN",
  "INSPECT_FAILED",
  "ADDRESS_INVALID",
  // The verifier's refusals. It also uses PROOF_EXPIRED and PROOF_IN_FUTURE.
  "RESPONSE_TOO_LARGE",
  "TOKEN_MALFORMED",
  "ENVELOPE_REFUSED",
  "RESPONSE_MALFORMED",
  "CHALLENGE_MISMATCH",
  "HOLDER_MISMATCH",
  "AUDIENCE_MISMATCH",
  "THREAD_MISMATCH",
  "MESSAGE_MISMATCH",
  "REQUEST_EXPIRED",
  "RESPONSE_EXPIRED",
  "PROOF_BEFORE_REQUEST",
  "PROOF_MALFORMED",
  "PROOF_MISSING",
  "PROOF_DUPLICATED",
  "PROOF_INVALID",
  "CIRCUIT_MISMATCH",
  "CIRCUIT_TOO_SMALL",
  "CIRCUIT_KEY_MISSING",
  "REQUEST_ID_MISMATCH",
  "SCHEMA_MISMATCH",
  "FIELD_MISMATCH",
  "OPERATOR_MISMATCH",
  "VALUE_MISMATCH",
  "CONDITIONS_MISMATCH",
  "PROOF_TYPE_MISMATCH",
  "REVOCATION_NOT_CHECKED",
  "ISSUER_NOT_ALLOWED",
  "DISCLOSURE_MISSING",
  "DISCLOSURE_MISMATCH",
  "CREDENTIAL_EXPIRED",
  "NULLIFIER_MISMATCH",
  "NULLIFIER_ZERO",
  "LINK_ID_MISMATCH",
  "LINKED_PROOF_ALONE",
  "ISSUER_STATE_UNKNOWN",
  "ISSUER_STATE_OUTDATED",
  "GIST_ROOT_UNKNOWN",
  "GIST_ROOT_OUTDATED",
  "NETWORK_UNSUPPORTED",
  "CHAIN_UNAVAILABLE",
  "VERIFIER_BUSY",
  "VERIFIER_UNAVAILABLE",
  // The gateway
  "UNAUTHORIZED",
  "QUERIES_NOT_ALLOWED",
  "CONTEXT_NOT_ALLOWED",
  "SESSION_UNKNOWN",
  "SESSION_EXPIRED",
  "SESSION_SPENT",
  "SIWE_INVALID",
  "SIWE_NONCE_UNKNOWN",
  "CREDENTIAL_REVOKED",
  "CREDENTIAL_EXPIRING",
  "STATUS_UNAVAILABLE",
  "PASSES_DISABLED",
  "PASS_MISSING",
  "GATE_MISMATCH",
  "GATE_PAUSED",
  "RELAY_DISABLED",
  "RELAY_FAILED",
  "TOKEN_INVALID",
  "TOKEN_EXPIRED",
  "TOKEN_REVOKED",
  "TOKEN_POLICY_MISMATCH",
  "GATEWAY_UNAVAILABLE",
  // The issuer
  "CREDENTIAL_INVALID",
  "SCHEMA_INVALID",
  "DISPLAY_INVALID",
  "URL_NOT_ALLOWED",
  "DOCUMENT_UNAVAILABLE",
  "ALREADY_EXISTS",
  "NONCE_TAKEN",
  "NOT_PUBLISHED",
  "NO_SIGNING_KEY",
  "LAST_KEY",
  "KEY_IN_USE",
  "KEY_STORE_UNAVAILABLE",
  "PUBLISH_FAILED",
  "PUBLISH_UNAVAILABLE",
  "ROTATION_RUNNING",
  "DATABASE_BEHIND",
  "IDENTITY_ABANDONED",
  "OFFER_EXPIRED",
  "LINK_CLOSED",
  "CREDENTIAL_UNKNOWN",
  "ENROLMENT_DISABLED",
  "PERSON_BLOCKED",
  "MOVE_REFUSED",
  "NOT_RENEWED",
  "ISSUER_UNAVAILABLE",
  // Any service
  "BODY_TOO_LARGE",
  "RATE_LIMITED",
  "SERVICE_BUSY",
  "DATABASE_UNAVAILABLE",
  "DATABASE_IN_USE",
  "DATABASE_INCOMPATIBLE",
  "CLOCK_SKEWED",
  "INTERNAL_ERROR",
  // Policy files
  "POLICY_FILE_UNREADABLE",
  "POLICY_INVALID",
  "VARIABLE_UNSET",
  "CONTEXT_UNAVAILABLE",
  "CONTEXT_CHANGED",
  "CONTEXT_INVALID",
  "CID_MISMATCH",
  "DID_INVALID",
  // Syncing and deploying
  "SYNC_REFUSED",
  "DEPLOY_REFUSED",
  "VERSION_MISMATCH",
  "LIST_INVALID",
  // Links, chains and nodes
  "LINK_INVALID",
  "FETCH_FAILED",
  "CONTRACT_REFUSED",
  "INPUT_TOO_LARGE",
  "TRANSACTION_REPLACED",
  "TRANSACTION_DROPPED",
  "TRANSACTION_PENDING",
  "FEE_TOO_HIGH",
  "NODE_UNAVAILABLE",
  "SETTING_INVALID",
  // The local stack
  "PORT_BUSY",
  "STACK_NOT_RUNNING",
  "STACK_FAILED",
  "KEPT_STACK_MISMATCH",
  "BACKEND_FAILED",
  "PROVING_KEYS_UNAVAILABLE",
  "NO_MATCHING_CREDENTIAL",
  "PROVING_FAILED",
  "REQUEST_INVALID",
  "NOT_FOUND",
  "ORIGIN_REFUSED",
  "DEMO_FAILED",
  "INIT_REFUSED",
  "INTERRUPTED",
] as const;

/**
 * The code of an error or a refusal. Codes are stable, while messages may change.
 *
 * @example
 * const mustProveAgain = (code: ErrorCode) => code === "ADMISSION_EXPIRED" || code === "ADMISSION_REVOKED";
 */
export type ErrorCode = (typeof errorCodes)[number];

/**
 * Where an error's cause is, and what to do about it.
 *
 * @example
 * const details: ErrorDetails = { field: "PORT", hint: "Set it to a number." };
 */
export interface ErrorDetails {
  /** The setting, path or criterion at fault. */
  field?: string | undefined;
  /** What to do about it. */
  hint?: string | undefined;
  /** The file at fault. */
  file?: string | undefined;
  /** The line of the file at fault, from 1. */
  line?: number | undefined;
}

/**
 * An error as JSON, in an HTTP answer or a report.
 *
 * @example
 * const error: ErrorJson = { code: "BANNED", message: "This address is banned." };
 */
export interface ErrorJson<Code extends string = ErrorCode> extends ErrorDetails {
  code: Code;
  message: string;
}

/**
 * The error that Veilgate throws, with a stable `code`. It never holds a token, a key or a disclosed value, and
 * secrets are removed from its URLs.
 *
 * @example
 * import { createGatewayClient, VeilgateError } from "@veilgate/protocol";
 *
 * try {
 *   await createGatewayClient("https://gateway.example").createSession({ policy: "sign-in" });
 * } catch (error) {
 *   if (!(error instanceof VeilgateError)) throw error;
 *   console.error(error.code, error.message, error.hint);
 * }
 */
export class VeilgateError extends Error {
  override readonly name = "VeilgateError";
  readonly code: ErrorCode;
  readonly field: string | undefined;
  readonly hint: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails & { cause?: unknown } = {}) {
    super(
      hideUrlSecrets(String(message)),
      details.cause === undefined ? undefined : { cause: details.cause },
    );
    this.code = code;
    this.field = details.field;
    this.hint = details.hint && hideUrlSecrets(String(details.hint));
    this.file = details.file;
    this.line = details.line;
  }

  toJSON(): ErrorJson {
    const { code, message, field, hint, file, line } = this;
    return { code, message, field, hint, file, line };
  }
}

/**
 * Gives the one-line reason of anything that was thrown, without the secrets of its URLs.
 *
 * @example
 * import { reasonOf } from "@veilgate/protocol";
 *
 * reasonOf(new Error("The node is down.\nIt has been for an hour.")); // "The node is down."
 */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return hideUrlSecrets(String(error));
  const text = "shortMessage" in error ? String(error.shortMessage) : error.message;
  return hideUrlSecrets(text.trim().split("\n")[0] ?? "");
}
