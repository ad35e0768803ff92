import { randomBytes } from "node:crypto";
import type { IssuerClient } from "@veilgate/issuer/client";
import { type CompiledProject, reasonOf, VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import express, { Router } from "express";
import { Webhook } from "standardwebhooks";
import { z } from "zod";
import { checkBirthdays } from "./birthdays.js";
import { describeForm } from "./credential-form.js";
import { type IssuableType, toSubject } from "./credential-types.js";
import { withDefaultExpiry } from "./default-expiry.js";
import { type DevelopmentIssuer, schemaUrlOf } from "./development-issuer.js";

/** The local stack's stand-in for a KYC provider. It checks nothing: people declare what they like. */
export interface SelfDeclaredCheck {
  /** What has the issuer call it. */
  settings: { VEILGATE_CHECK_URL: string; VEILGATE_CHECK_SECRET: string };
  /** Its webhook, and the API of its form. */
  routes(client: IssuerClient, offered: Offered, now: () => number): Router;
}

/** It changes with the policy file. */
export interface Offered {
  project: CompiledProject;
  enrollable: IssuableType[];
}

const requested = z.object({
  data: z.object({ enrolmentId: z.uuid(), type: z.string(), context: z.string() }),
});
const declaration = z.object({ person: z.string().trim().min(1), fields: z.record(z.string(), z.string()) });

/** `url` is the server that will have its routes. */
export function prepareSelfDeclaredCheck(url: string): SelfDeclaredCheck {
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  return {
    settings: { VEILGATE_CHECK_URL: `${url}/check-webhook`, VEILGATE_CHECK_SECRET: secret },
    routes(client, offered, now) {
      const open = new Map<string, IssuableType | undefined>();
      const report = (id: string, result: object): Promise<object> =>
        client.call("POST", `/v2/enrolments/${id}/result`, result);
      function typeOf(id: string): IssuableType {
        const issuable = open.get(id);
        if (!issuable) throw new VeilgateError("NOT_FOUND", "No enrolment is waiting for this form.");
        return issuable;
      }

      return Router()
        .post("/check-webhook", express.text({ type: () => true }), async ({ body, headers }, response) => {
          const {
            enrolmentId: id,
            type,
            context,
          } = parseRequest(requested, verify(secret, body, headers)).data;
          open.set(
            id,
            offered.enrollable.find((each) => each.type === type && each.context === context),
          );
          const unknown = {
            status: "rejected",
            reason: "The self-declared form knows only this project's pinned types.",
          };
          await report(
            id,
            open.get(id) ? { status: "checking", url: `${url}/check.html#${id}` } : unknown,
          ).catch((error) => {
            // A webhook may come twice, and the second time the enrolment may be over.
            if (!/^SESSION_/.test(error.code)) throw error;
          });
          response.json({});
        })
        .get("/api/checks/:id", ({ params }, response) => {
          response.json(describeForm(typeOf(params.id)));
        })
        .post("/api/checks/:id", express.json(), async ({ params, body }, response) => {
          const issuable = typeOf(params.id);
          const { person, fields } = parseRequest(declaration, body);
          checkBirthdays(offered.project, issuable, fields);
          const approval = {
            status: "approved",
            personRef: person,
            credentialSubject: toSubject(issuable, fields),
          };
          response.json(
            await withDefaultExpiry(issuable, { now: now() }, (expiration) =>
              report(params.id, { ...approval, expiration }),
            ),
          );
        });
    },
  };
}

function verify(secret: string, body: string, headers: object): unknown {
  try {
    return new Webhook(secret).verify(body, headers as Record<string, string>);
  } catch {
    throw new VeilgateError("UNAUTHORIZED", "This is not the issuer's webhook.");
  }
}

/** Opens an enrolment for each type that has none, and gives their URLs by its name. Of two with one name, the first is taken. */
export async function openEnrolments(
  client: IssuerClient,
  issuer: DevelopmentIssuer,
  types: IssuableType[],
  onWarning?: (warning: string) => void,
): Promise<Record<string, string>> {
  const opened = await issuer.api.call<{ type: string; enrolUrl: string }[]>("GET", "/enrolment-types");
  const urls = new Map<string, string>();
  for (const issuable of types) {
    const { type } = issuable;
    const earlier = opened.find((each) => each.type === type);
    if (earlier) urls.set(type, earlier.enrolUrl);
    if (urls.has(type)) continue;
    const title = "title" in issuable.schema ? issuable.schema.title : type;
    const name = type.replace(/[^\w-]/g, "_");
    const displayMethod = await hostCard(issuer, { name: `${urls.size}-${name}`, title });
    const request = {
      name,
      title,
      type,
      displayMethod,
      credentialSchema: await schemaUrlOf(client, issuable),
    };
    await issuer.api.call<{ enrolUrl: string }>("POST", "/enrolment-types", request).then(
      ({ enrolUrl }) => urls.set(type, enrolUrl),
      (error) => onWarning?.(`Nobody can enrol for a ${type}. ${reasonOf(error)}`),
    );
  }
  return Object.fromEntries(urls);
}

/** Gives a display method that says what a self-declared credential is worth, or none if the title doesn't fit one. */
async function hostCard(
  { api }: DevelopmentIssuer,
  { name, title }: { name: string; title: unknown },
): Promise<object | undefined> {
  const metadata = {
    title,
    description: "Self-declared. Nothing was checked.",
    issuerName: "Development issuer",
    backgroundColor: "#3b2a9e",
  };
  const created = await api
    .call<{ id: string }>("POST", "/display-method", { name, metadata })
    .catch(() => undefined);
  const method =
    created && (await api.call<{ url: string; type: string }>("GET", `/display-method/${created.id}`));
  return method && { id: method.url, type: method.type };
}
