import type { Links } from "@veilgate/protocol";
import { withoutAddedBounds } from "../../conditions.js";
import type { Criterion, Enrolment, NeededCredential } from "../../state.js";
import { webUrl } from "../../web-url.js";
import { isUndecided } from "./alternatives.js";
import type { EventOf } from "./events.js";
import { keep, type Model } from "./model.js";

/** A page can't look into a wallet: it goes by enrolments, and by the visitor's word. */
export function listCredentials(
  { setup, kept: { held = {} } }: Model,
  criteria: Criterion[],
): NeededCredential[] {
  const enrolUrls = { ...setup.deployment.enrolUrls, ...setup.ask.enrolUrls };
  const asked = criteria.filter((criterion) => !isUndecided(criterion));
  return [...new Set(asked.map(keyOf))].map((key) => {
    const users = asked.filter((criterion) => keyOf(criterion) === key);
    const type = users[0]?.query.type ?? "";
    const isProved = users.some((each) => each.isProved);
    const displayUrl = held[key]?.displayUrl;
    return {
      key,
      type,
      titles: withoutAddedBounds(users).map(({ subjectTitle }) => subjectTitle),
      enrolUrl: webUrl(users.find(({ enrolUrl }) => enrolUrl)?.enrolUrl ?? enrolUrls[type]),
      optional: users.every(({ optional }) => optional),
      isHeld: held[key] !== undefined || isProved,
      isProved,
      displayUrl: /^ipfs:\/\//.test(String(displayUrl)) ? String(displayUrl) : webUrl(displayUrl),
    };
  });
}

export function enrolmentOf({ kept, enrolment }: Model): Enrolment | undefined {
  if (!kept.enrolment) return undefined;
  const { api, trouble, ...named } = kept.enrolment;
  if (!api)
    return { ...named, status: trouble === "down" && !enrolment?.isUnlocked ? "unavailable" : "external" };
  const { status = "pending", links, checkUrl, reason, toEarlierProfile } = enrolment?.view ?? {};
  return {
    ...named,
    status,
    links: toEarlierProfile && !enrolment?.isUnlocked ? undefined : walletLinks(links),
    checkUrl: webUrl(checkUrl),
    reason: typeof reason === "string" ? reason : undefined,
    toEarlierProfile: toEarlierProfile === true,
  };
}

export function leaveEnrolment(model: Model): Model {
  return { ...keep(model, { enrolment: undefined }), enrolment: undefined };
}

export function markHeld(model: Model, key: string, displayUrl = model.kept.held?.[key]?.displayUrl): Model {
  return leaveEnrolment(keep(model, { held: { ...model.kept.held, [key]: { displayUrl } } }));
}

export function markMissing(model: Model, key: string): Model {
  const { [key]: _, ...held } = model.kept.held ?? {};
  return keep(model, { held });
}

export function takeEnrolment(model: Model, { of, opened, view }: EventOf<"enrolmentRead">): Model {
  if (of && JSON.stringify(of) !== JSON.stringify(model.kept.enrolment)) return model;
  if (view?.collected) return markHeld(model, opened.key, view.displayUrl);
  const isUnlocked = of?.api?.url === opened.api?.url && model.enrolment?.isUnlocked;
  return { ...keep(model, { enrolment: opened }), enrolment: { view, askedAt: model.now, isUnlocked } };
}

function keyOf({ query }: Criterion): string {
  return `${query.context}#${query.type}`;
}

/** The issuer may be anyone's, and its links end up in an `href`. */
export function walletLinks(links: Links | undefined): Links | undefined {
  const { deepLink, universalLink } = links ?? {};
  const isSafe =
    typeof deepLink === "string" &&
    deepLink.startsWith("iden3comm://") &&
    universalLink &&
    webUrl(universalLink);
  return isSafe ? { deepLink, universalLink } : undefined;
}
