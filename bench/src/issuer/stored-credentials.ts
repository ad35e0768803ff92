import { query } from "../query.js";

/** Copies an issued credential until there are `total`. Each copy has its own nonce, subject and place in the tree. */
export async function fillWithCopies(databaseUrl: string, total: number): Promise<void> {
  await query(
    databaseUrl,
    `with model as (select * from issuer_credentials where key_id is null limit 1),
      copies as (
        select 4294967296 + n as nonce, md5(n::text) as mark, ('x' || left(md5(n::text), 15))::bit(60)::bigint as key
        from generate_series(1, ${total} - (select count(*) from issuer_credentials where key_id is null)) n
      ),
      claims as (
        insert into issuer_claims (did, nonce, index_hash, value_hash, tree_path, signed_by)
        select did, copies.nonce, key, key, mod(key, 549755813888), 0 from model, copies
      )
      insert into issuer_credentials (
        id, did, nonce, subject, type, context, schema_url, schema_hash, document, core_claim, signature, status_type, public_url, created_at
      )
      select gen_random_uuid(), did, copies.nonce, left(subject, -32) || mark, type, context, schema_url, schema_hash, document,
        core_claim, signature, status_type, public_url, created_at
      from model, copies`,
  );
}
