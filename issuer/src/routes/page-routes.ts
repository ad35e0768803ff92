import { readFile } from "node:fs/promises";
import { VeilgateError } from "@veilgate/protocol";
import { walletsOf } from "@veilgate/protocol/internal/iden3";
import { defineRoute, type Route } from "@veilgate/service";
import type { Response } from "express";
import { z } from "zod";
import { findEnrolmentType, isMerklized } from "../enrolment/enrolment-types.js";
import { openEnrolment, pageUrlOf, requireOwnEnrolment, viewOf } from "../enrolment/enrolments.js";
import { PAGE_POLICY, progressPage, startPage } from "../enrolment/page.js";
import { invitationUrlOf, requireInvitation } from "../members/invitations.js";
import { invitationOnlyPage, invitationPage, invitationProgressPage } from "../members/pages.js";
import type { Parts } from "../parts.js";
import { notCurrent } from "./operator.js";

const invitation = z.string().optional().describe("The secret in an invitation's link.");

export const PAGE = { answer: z.string(), mediaType: "text/html" } as const;

/** The address of an enrolment's page holds its secret, so no referrer is sent. */
export function sendPage(response: Response, page: string): undefined {
  response
    .set({ "content-security-policy": PAGE_POLICY, "referrer-policy": "no-referrer" })
    .type("html")
    .end(page);
}

/** The pages behind each `enrolUrl`. */
export function pageRoutes(
  parts: Pick<
    Parts,
    "db" | "limitOpening" | "loadSchemaType" | "now" | "publicUrl" | "requireCurrent" | "settings"
  >,
): Route[] {
  const { db, publicUrl } = parts;
  const wallets = walletsOf({ wallets: parts.settings.VEILGATE_WALLETS });
  return [
    defineRoute({
      ...PAGE,
      method: "get",
      path: "/enrol/:name",
      name: "showEnrolmentType",
      summary: "The page where a person begins, with an invitation or without one.",
      query: z.object({ invitation }),
      refusals: ["NOT_FOUND", "LINK_CLOSED"],
      async handle({ param, query, response }) {
        const type = await findEnrolmentType(db, param("name"));
        if (query.invitation !== undefined) {
          await requireInvitation(parts, type, query.invitation);
          const url = invitationUrlOf(publicUrl, type, query.invitation);
          return sendPage(response, invitationPage(publicUrl, type, url));
        }
        const page = type.is_invitation_only ? invitationOnlyPage : startPage;
        return sendPage(response, page(publicUrl, type, await isMerklized(parts, type)));
      },
    }),
    defineRoute({
      ...PAGE,
      method: "post",
      path: "/enrol/:name",
      name: "beginEnrolment",
      summary: "Its button, which redirects to the new enrolment's page.",
      limits: [parts.limitOpening],
      query: z.object({ from: z.literal("main-did").optional(), invitation }),
      refusals: ["NOT_FOUND", "ENROLMENT_DISABLED", "LINK_CLOSED", ...notCurrent],
      async handle({ param, query, response }) {
        const { enrolment, secret } = await openEnrolment(parts, param("name"), {
          fromMainDid: query.from !== undefined,
          invitation: query.invitation,
        });
        response.redirect(303, pageUrlOf(publicUrl, enrolment, secret));
        return undefined;
      },
    }),
    defineRoute({
      ...PAGE,
      method: "get",
      path: "/enrol/:name/:id",
      name: "showEnrolment",
      summary: "An enrolment's present step.",
      query: z.object({ secret: z.string().optional() }),
      refusals: ["UNAUTHORIZED", "SESSION_UNKNOWN"],
      async handle({ param, query, response }) {
        const enrolment = await requireOwnEnrolment(db, param("id"), query.secret);
        const view = viewOf(parts, enrolment);
        const options = { wallets, canMove: await isMerklized(parts, enrolment.of) };
        return sendPage(
          response,
          enrolment.invitation_id
            ? invitationProgressPage(publicUrl, enrolment.of, view, options)
            : progressPage(publicUrl, enrolment, view, options),
        );
      },
    }),
    defineRoute({
      method: "get",
      path: "/enrol-assets/:file",
      name: "getPageAsset",
      summary: "The pages' style sheet and script.",
      answer: z.string(),
      mediaType: "text/*",
      refusals: ["NOT_FOUND"],
      async handle({ param, response }) {
        const file = param("file");
        if (!["page.css", "watch.js"].includes(file))
          throw new VeilgateError("NOT_FOUND", "There is no such file.");
        response
          .set("cache-control", "public, max-age=300")
          .type(file)
          .end(await readFile(new URL(`../../public/${file}`, import.meta.url)));
        return undefined;
      },
    }),
  ];
}
