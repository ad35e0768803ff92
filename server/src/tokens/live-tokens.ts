import type { TokenClaims } from "@veilgate/protocol";
import { sql } from "kysely";
import type { Database, TokenRow } from "../tables.js";
import { toDate } from "../time.js";

/** The seconds for which a token's row and its logout outlast it, in case a server's clock is behind. */
export const LOGOUT_MARGIN = 300;

/** The row that says whom a token is for, so that it can be ended. Store it with the token itself. */
export function toTokenRow(
  { jti, policy, address, nullifier, exp }: TokenClaims,
  gateInputs: number | undefined,
): TokenRow {
  return {
    token_id: jti,
    policy,
    address: address ?? null,
    nullifier: nullifier ?? null,
    gate_inputs: gateInputs ?? null,
    delete_at: toDate(exp + LOGOUT_MARGIN),
  };
}

/**
 * Logs out the tokens of these sessions, and deletes the sessions, so that their passes can't be read or relayed. It
 * is one statement, and doing it again changes nothing. Gives how many tokens it ended.
 */
export async function endSessions(db: Database, ids: string[]): Promise<number> {
  const { numAffectedRows } = await sql`
    with sessions as (delete from gateway_sessions where id = any(${ids}::uuid[])),
    tokens as (delete from gateway_tokens where token_id = any(${ids}::uuid[]) returning token_id, delete_at)
    insert into gateway_logouts (token_id, delete_at) select * from tokens on conflict do nothing`.execute(
    db,
  );
  return Number(numAffectedRows);
}

/** Logs tokens out and leaves their sessions, so that a request to relay a pass is told why it is refused. */
export async function endTokens(db: Database, ids: string[]): Promise<void> {
  await sql`
    with tokens as (delete from gateway_tokens where token_id = any(${ids}::uuid[]) returning token_id, delete_at)
    insert into gateway_logouts (token_id, delete_at) select * from tokens on conflict do nothing`.execute(
    db,
  );
}
