import { randomUUID } from "node:crypto";
import { AGE_SCHEMA, messageOf } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { CHECK_KEY, type Suite } from "./suite.js";

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });
export const approval = (personRef: string, birthday = 19960424) => ({
  status: "approved",
  personRef,
  credentialSubject: { birthday },
});

/** The steps of an enrolment, as the person's page, their wallet and the check take them. */
export function enrolling(shared: Suite["shared"]) {
  async function newType(more = {}) {
    const issuer = await shared.a.create();
    const request = {
      name: randomUUID(),
      title: "<i>Age</i>",
      credentialSchema: AGE_SCHEMA,
      type: AGE.type,
      validFor: 3600,
      ...more,
    };
    return { issuer, ...(await issuer.call("POST", "/enrolment-types", request)) };
  }

  async function open({ name }, more = {}, headers = {}) {
    const { id, secret, links } = (await shared.a.send("POST", "/v2/enrolments", { name, ...more }, headers))
      .body;
    const request = await messageOf(links.deepLink);
    return {
      id,
      secret,
      request,
      signIn: async (holder, how = {}) =>
        shared.b.send(
          "POST",
          request.body.callbackUrl.replace(shared.a.url, ""),
          (await holder.respond(request, { proofs: "simulated", ...how })).token,
          {},
        ),
      view: async () => (await shared.a.send("GET", `/v2/enrolments/${id}`, undefined, bearer(secret))).body,
      page: async () =>
        (await shared.a.send("GET", `/enrol/${name}/${id}?secret=${secret}`, undefined, {})).body,
      report: (result: object, headers = bearer(CHECK_KEY), at = shared.a) =>
        at.send("POST", `/v2/enrolments/${id}/result`, result, headers),
    };
  }

  async function enrol(type, holder, result: object, from?: string) {
    const enrolment = await open(type);
    await enrolment.signIn(holder, { from });
    const { body } = await enrolment.report(result);
    return { ...body, enrolment, credential: await type.issuer.read(body.credentialId) };
  }

  return { newType, open, enrol };
}
