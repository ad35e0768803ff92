import { migrate } from "@veilgate/service";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { listAuthorities } from "../../issuer/src/identities/authorities.js";
import { migrations } from "../../issuer/src/migrations.js";
import { connect, hasPostgres, newDatabase } from "../support/databases.js";

test.runIf(hasPostgres)(
  "finding the keys reads no other credential, with statistics or without",
  async () => {
    const db = await connect(await newDatabase("PostgreSQL"));
    onTestFinished(() => db.destroy());
    await migrate(db, "issuer", migrations);
    await db.transaction().execute(async (transaction) => {
      // This turns foreign keys off, so that the rows need no identity.
      await sql`set local session_replication_role = replica`.execute(transaction);
      await sql`
      with claims as (insert into issuer_claims (did, nonce) select 'did', generate_series(1, 3000) returning *)
      insert into issuer_credentials (
        id, did, nonce, key_id, document,
        type, context, schema_url, schema_hash, core_claim, status_type, public_url, created_at
      )
      select gen_random_uuid(), did, nonce, case nonce when 5 then 'z' when 900 then 'A' end, repeat('x', 1500),
        '', '', '', '', '', '', '', now()
      from claims`.execute(transaction);
      const countRead = async () => {
        const { rows } = await sql`
        select sum(seq_tup_read + coalesce(idx_tup_fetch, 0)) from pg_stat_xact_user_tables`.execute(
          transaction,
        );
        return Number(rows[0].sum);
      };
      for (const statistics of ["without", "with"]) {
        if (statistics === "with") await sql`analyze issuer_claims, issuer_credentials`.execute(transaction);
        const before = await countRead();
        expect((await listAuthorities(transaction, "did")).map(({ key_id }) => key_id)).toEqual(["z", "A"]);
        expect((await countRead()) - before, `rows read ${statistics} statistics`).toBeLessThan(20);
      }
    });
  },
);
