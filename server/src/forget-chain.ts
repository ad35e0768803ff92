import type { Database } from "./tables.js";

/** The passes, and all that was read from a chain or sent to it. A row that refers to one of these goes with it. */
const CHAIN_TABLES = [
  "gateway_sessions",
  "gateway_relays",
  "gateway_voidings",
  "gateway_transactions",
  "gateway_followed",
  "gateway_issuers",
  "gateway_checkpoints",
] as const;

/**
 * For the local stack, whose every new chain has the same id and the same gate. The relayer would take such a chain
 * for a reorganisation of the last one, and send the old passes again.
 */
export async function forgetChain(db: Database): Promise<void> {
  for (const table of CHAIN_TABLES) await db.deleteFrom(table).execute();
}
