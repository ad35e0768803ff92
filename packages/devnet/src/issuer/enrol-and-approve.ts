import type { IdentityClient, IssuerClient } from "@veilgate/issuer/client";
import { type Links, VeilgateError } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";
import type { DevelopmentWallet } from "../wallet/development-wallet.js";
import { DEFAULT_PROFILE } from "../wallet/profiles.js";
import { readLink, type ScannedSignIn } from "../wallet/read-link.js";
import { type IssuableType, toSubject } from "./credential-types.js";
import { withDefaultExpiry } from "./default-expiry.js";

interface Approval {
  issuable: IssuableType;
  personRef: string;
  fields: Record<string, string>;
  expiration?: number | undefined;
}

/** Signs a wallet in to an enrolment, and approves it as a check would. Gives the link to the offer. */
export async function enrolAndApprove(
  client: IssuerClient,
  identity: IdentityClient,
  wallet: DevelopmentWallet,
  { issuable, personRef, fields, expiration: asked }: Approval,
  now: number,
): Promise<string> {
  const types = await identity.call<(IssuableType & { name: string })[]>("GET", "/enrolment-types");
  const { name } =
    types.find(({ type, context }) => type === issuable.type && context === issuable.context) ?? {};
  if (!name) throw new VeilgateError("NOT_FOUND", `The issuer has no enrolment for a ${issuable.type}.`);
  const approval = { status: "approved", personRef, credentialSubject: toSubject(issuable, fields) };

  const { id, links } = await client.call<{ id: string; links: Links }>("POST", "/v2/enrolments", { name });
  const request = (await readLink(links.deepLink)) as ScannedSignIn;
  const from = await wallet.profile(DEFAULT_PROFILE);
  const { token } = await wallet.respond(request, { proofs: "simulated", from });
  await callGateway(request.body.callbackUrl, { method: "POST", body: token });
  const approved = await withDefaultExpiry(issuable, { asked, now }, (expiration) =>
    client.call<{ links: Links; toEarlierProfile: boolean }>("POST", `/v2/enrolments/${id}/result`, {
      ...approval,
      expiration,
    }),
  );
  if (approved.toEarlierProfile) {
    throw new VeilgateError(
      "REQUEST_INVALID",
      `That reference is tied to another profile, which got the credential, and not to ${wallet.name}'s.`,
      {
        hint: 'For a lost wallet, run "veilgate issuer release" first.',
      },
    );
  }
  return approved.links.deepLink;
}
