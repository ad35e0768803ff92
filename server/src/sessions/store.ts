import { type SessionState, VeilgateError } from "@veilgate/protocol";
import { hashSecret, matchesAny } from "@veilgate/service";
import type { SessionRow } from "../tables.js";
import { toSeconds } from "../time.js";
import type { SessionStore } from "./grouped-store.js";

/** How long an unanswered session still reads `expired`, in seconds, before it is deleted. */
export const EXPIRED_KEPT_FOR = 60;

const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export const isUuid = (text: string): boolean => UUID.test(text);

/** What a verified session adds to its state. */
export type Result = Omit<
  SessionState,
  "id" | "status" | "policy" | "expiresAt" | "lastFailure" | "proofs"
> & {
  /** In place of a `jwz` that is for the gateway alone. */
  jwzHash?: string;
};

/** Finds a session's row. A row whose time for deletion has come counts as missing. */
export async function findSession(
  sessions: SessionStore,
  by: { column: "id" | "thread"; value: string; kinds: SessionRow["kind"][] },
  now: number,
): Promise<SessionRow> {
  const row = isUuid(by.value) ? await sessions.read[by.column](by.value) : undefined;
  if (row && by.kinds.includes(row.kind) && now < toSeconds(row.delete_at)) return row;
  throw new VeilgateError("SESSION_UNKNOWN", "There is no such session, or it has ended and been deleted.");
}

export async function findOwnSession(
  sessions: SessionStore,
  { id, secret }: { id: string; secret: string | undefined },
  now: number,
): Promise<SessionRow> {
  const refusal = (): Error =>
    new VeilgateError("UNAUTHORIZED", "This needs the session's secret, as a bearer token.");
  if (secret === undefined) throw refusal();
  const row = await findSession(sessions, { column: "id", value: id, kinds: ["v1"] }, now);
  if (!matchesAny(secret, [row.secret_hash])) throw refusal();
  return row;
}

export function statusOf(
  row: Pick<SessionRow, "status" | "expires_at">,
  now: number,
): SessionState["status"] {
  return row.status !== "verified" && now > toSeconds(row.expires_at) ? "expired" : row.status;
}

export function resultOf(row: SessionRow): Result {
  return JSON.parse(row.result ?? "{}");
}

export function isSpentBy(row: SessionRow, jwz: string): boolean {
  const result = resultOf(row);
  return result.jwzHash === undefined ? result.jwz === jwz : result.jwzHash === hashSecret(jwz);
}

export function stateOf(row: SessionRow, now: number): SessionState {
  const { jwzHash: _, ...result } = resultOf(row);
  return {
    id: row.id,
    status: statusOf(row, now),
    policy: row.policy,
    expiresAt: toSeconds(row.expires_at),
    lastFailure: JSON.parse(row.last_failure ?? "null"),
    proofs: JSON.parse(row.proofs),
    ...result,
  };
}

/** The request and terms of a session that can still be answered. */
export function requireOpen(row: SessionRow, now: number): { request: string; terms: string } {
  const hint = "Ask the page for a new code.";
  if (statusOf(row, now) === "expired")
    throw new VeilgateError("SESSION_EXPIRED", "The session has expired.", { hint });
  const { request, terms } = row;
  if (request !== null && terms !== null) return { request, terms };
  throw new VeilgateError("SESSION_SPENT", "The session has already been answered.", { hint });
}
