import { createHash } from "node:crypto";
import type { Address } from "viem";
import { query } from "../query.js";

/** Distinct nonces of 32 bits, spread as an issuer's random ones are, and the same in every run. */
export function drawNonces(count: number): number[] {
  const nonces = new Set<number>();
  for (let index = 0; nonces.size < count; index++)
    nonces.add(createHash("sha256").update(String(index)).digest().readUInt32BE() || 1);
  return [...nonces];
}

const rowsOf = (nonces: number[]): string => `unnest('{${nonces.join()}}'::bigint[]) nonce`;

/** Has an issuer know signed credentials by these nonces, as it does deleted ones. */
export async function storeClaims(
  database: string,
  did: string,
  nonces: number[],
  { isRevoked }: { isRevoked: boolean },
): Promise<void> {
  await query(
    database,
    `insert into issuer_claims (did, nonce, signed_by, revoked_at)
      select '${did}', nonce, 0, ${isRevoked ? "now()" : "null"} from ${rowsOf(nonces)}`,
    "analyze",
  );
}

/**
 * Has a gateway follow a pass for each nonce. It knows no state of the issuer, so its first look walks the whole tree,
 * and stores what the sign-ins would have stored.
 */
export async function storePasses(
  database: string,
  { did, chainId, signer }: { did: string; chainId: number; signer: Address },
  nonces: number[],
): Promise<void> {
  await query(
    database,
    `insert into gateway_followed
      (issuer, path, session_id, nonce, policy, chain_id, address, signer, proved_at, is_cleared, delete_at)
      select '${did}', reverse(nonce::bit(64)::text), gen_random_uuid(), nonce, 'member', ${chainId},
        '0x' || lpad(to_hex(nonce), 40, '0'), '${signer}', date_trunc('second', now()), true, now() + interval '1 day'
      from ${rowsOf(nonces)}`,
    "vacuum analyze",
    `insert into gateway_issuers (did) values ('${did}')`,
  );
}
