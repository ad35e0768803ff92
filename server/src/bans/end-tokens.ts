import { setImmediate as yieldToRequests } from "node:timers/promises";
import type { Address } from "viem";
import type { Database } from "../tables.js";
import { endTokens } from "../tokens/live-tokens.js";
import type { Followed } from "./progress.js";

const TOKENS_AT_ONCE = 5000;

/**
 * Ends the live tokens of everyone who is banned at this point of the gate's history. A token that was given at a
 * later point is left alone, since an `unban` may lie between.
 */
export async function endBannedTokens(db: Database, { mirror, position }: Followed): Promise<void> {
  for (let after: string | undefined, isDone = false; !isDone; await yieldToRequests()) {
    const tokens = await db
      .selectFrom("gateway_tokens")
      .select(["token_id", "policy", "address", "nullifier"])
      .where("gate_inputs", "<=", position.inputCount)
      .$if(after !== undefined, (query) => query.where("token_id", ">", after as string))
      .orderBy("token_id")
      .limit(TOKENS_AT_ONCE)
      .execute();
    const ids = tokens
      .filter((token) => mirror.findBan({ ...token, address: token.address as Address | null }))
      .map(({ token_id }) => token_id);
    if (ids.length > 0) await endTokens(db, ids);
    [after, isDone] = [tokens.at(-1)?.token_id, tokens.length < TOKENS_AT_ONCE];
  }
}
