import type { ListedEnrolment } from "@veilgate/protocol/internal/issuer";
import type { Route } from "@veilgate/service";
import { type AliasedRawBuilder, sql } from "kysely";
import { z } from "zod";
import { omittable } from "../credentials/request.js";
import type { Parts } from "../parts.js";
import { filterText, time } from "./common.js";
import { pageOf, paging, sendPaged, sorting } from "./lists.js";
import { type OperatorParts, operatorRoutes } from "./operator.js";

const status = z.enum(["pending", "checking", "approved", "rejected", "expired"]);

const listedEnrolment = z
  .object({
    id: z.string(),
    externalId: z.string().optional().describe("Your own id for it, if you gave one."),
    type: z.string(),
    status,
    reason: z.string().optional(),
    subject: z.string().optional().describe("The DID that signed in, or that the credential went to."),
    credentialId: z.string().optional(),
    revoked: z.boolean().optional(),
    blocked: z.boolean().optional(),
    createdAt: time.describe("When it began, or when its credential was issued."),
  })
  .meta({ id: "ListedEnrolment" }) satisfies z.ZodType<ListedEnrolment>;

interface ListedRow {
  id: string;
  external_id: string | null;
  type: string;
  status: ListedEnrolment["status"];
  reason: string | null;
  subject: string | null;
  credential_id: string | null;
  revoked: boolean | null;
  blocked: boolean | null;
  created_at: Date;
}

export function enrolmentListRoutes(parts: OperatorParts & Pick<Parts, "now">): Route[] {
  const { db, now } = parts;
  return [
    operatorRoutes(parts).ofIdentity({
      method: "get",
      path: "/enrolments",
      name: "listEnrolments",
      summary:
        "An approved enrolment is listed until its credential is deleted, and any other until an hour after it expires.",
      query: z.object({
        ...paging,
        status: omittable(status),
        externalId: filterText,
        sort: sorting({ createdAt: "created_at" }, "-createdAt"),
      }),
      answer: pageOf(listedEnrolment),
      handle({ identity, query, response }) {
        let found = db.selectFrom(allEnrolments(identity.did, now())).selectAll();
        if (query.status) found = found.where("status", "=", query.status);
        if (query.externalId) found = found.where("external_id", "=", query.externalId);
        return sendPaged(response, db, found, {
          asked: { ...query, page: query.page ?? 1 },
          key: ["id", "asc"],
          order: query.sort,
          describe: (rows) => rows.map(describe),
        });
      },
    }),
  ];
}

/** An enrolment's row is soon deleted, so an approved one is read from its credential. One that shares a check is left out. */
function allEnrolments(did: string, now: Date): AliasedRawBuilder<ListedRow, "enrolment"> {
  return sql<ListedRow>`(
    select enrolment_id as id, external_id, type, 'approved' as status, null as reason, subject,
      credential.id as credential_id, revoked_at is not null as revoked, blocked_at is not null as blocked, created_at
    from issuer_credentials as credential
      join issuer_claims using (did, nonce)
      left join issuer_blocks using (did, person)
    where did = ${did} and enrolment_id is not null
    union all
    select id, external_id, type, case when status <> 'rejected' and expires_at <= ${now} then 'expired' else status end,
      reason, signed_in_as, null, null, null, created_at
    from issuer_enrolments join issuer_enrolment_types on name = type_name
    where did = ${did} and credential_id is null and follows is null
  )`.as("enrolment");
}

function describe(row: ListedRow): ListedEnrolment {
  return {
    id: row.id,
    externalId: row.external_id ?? undefined,
    type: row.type,
    status: row.status,
    reason: row.reason ?? undefined,
    subject: row.subject ?? undefined,
    credentialId: row.credential_id ?? undefined,
    revoked: row.revoked ?? undefined,
    blocked: row.blocked ?? undefined,
    createdAt: row.created_at.toISOString(),
  };
}
