import { type PolicyDescription, type PolicyMatch, VeilgateError } from "@veilgate/protocol";
import { toProofRequest } from "@veilgate/protocol/internal/iden3";
import { freezeQuery, optionOf, routeOf } from "@veilgate/protocol/internal/policy";
import { defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import type { Parts } from "../parts.js";
import { findPolicy, matchWholePolicy } from "../policies/choose-queries.js";
import { compileGiven } from "../policies/compile-given.js";
import { requestFields } from "./schemas.js";

const description = z
  .object({
    name: z.string(),
    validFor: z.int(),
    onePerPerson: z.boolean(),
    followCredential: z.object({ expiry: z.boolean() }).optional(),
    queries: z.array(
      z.object({
        id: z.union([z.int(), z.string()]),
        subjectTitle: z.string(),
        circuitId: z.string(),
        route: z.enum(["onChain", "offChain", "machine"]),
        optional: z.boolean().optional(),
        name: z.string().optional(),
        anyOf: z.int().optional().describe("Of the queries that share it, those of one name must be proved."),
        params: z.object({ nullifierSessionId: z.string() }).optional(),
        query: z.object({
          allowedIssuers: z.array(z.string()),
          context: z.string(),
          type: z.string(),
          credentialSubject: z.record(z.string(), z.unknown()).optional(),
          proofType: z.string().optional(),
          groupId: z.int().optional(),
          skipClaimRevocationCheck: z.boolean().optional(),
        }),
      }),
    ),
  })
  .meta({ id: "Policy" });

/** A caller may not send such queries, or their context is no policy's. Either way they match none. */
const NO_POLICYS = ["QUERIES_NOT_ALLOWED", "CONTEXT_NOT_ALLOWED"];

/** What a page needs to know of the policies. Every wallet that scans learns as much. */
export function policyRoutes({
  policies,
  now,
  limitOpening,
}: Pick<Parts, "limitOpening" | "now" | "policies">): Route[] {
  return [
    defineRoute({
      method: "get",
      path: "/v1/policies/:name",
      name: "describePolicy",
      summary: "A policy's queries, as a wallet would be asked them today.",
      answer: description,
      refusals: ["POLICY_UNKNOWN"],
      async handle({ param }): Promise<PolicyDescription> {
        const policy = findPolicy(policies.project, param("name"));
        const { name, validFor, onePerPerson = false, followCredential, queries } = policy;
        const described = queries.map((query, index) => ({
          ...toProofRequest({ ...freezeQuery(query, now()), id: query.id ?? BigInt(index + 1) }),
          subjectTitle: query.subjectTitle,
          route: routeOf(query),
          ...optionOf(query),
        }));
        return {
          name,
          validFor,
          onePerPerson,
          ...(followCredential && { followCredential }),
          queries: described,
        };
      },
    }),
    defineRoute({
      method: "post",
      path: "/v1/policies/match",
      name: "matchPolicy",
      summary: "The policy that asks just what these queries do, if there is one.",
      limits: [limitOpening],
      body: z.strictObject({ queries: requestFields.queries }),
      answer: z.object({ policy: z.string().nullable(), positions: z.array(z.int()) }),
      refusals: ["POLICY_INVALID", "CONTEXT_UNAVAILABLE", "CID_MISMATCH"],
      async handle({ body }): Promise<PolicyMatch> {
        try {
          // The queries are compiled as for an untrusted caller, which compiles only what resembles a policy.
          const given = await compileGiven(policies, body.queries, { caller: "anyone", now: now() });
          return matchWholePolicy(policies.project, given, now());
        } catch (error) {
          if (error instanceof VeilgateError && NO_POLICYS.includes(error.code))
            return { policy: null, positions: [] };
          throw error;
        }
      },
    }),
  ];
}
