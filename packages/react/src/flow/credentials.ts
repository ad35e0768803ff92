import { type EnrolmentView, type Links, VeilgateError } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";
import { withoutAddedBounds } from "../conditions.js";
import type { Criterion, Enrolment, NeededCredential } from "../state.js";
import { webUrl } from "../web-url.js";
import type { Memory, Remember } from "./memory.js";

/** The credentials that a visitor needs. A page can't look into a wallet: it goes by enrolments, and by the visitor's word. */
export interface Credentials {
  list(criteria: Criterion[]): NeededCredential[];
  enrolment(): Enrolment | undefined;
  enrol(credential: NeededCredential): Promise<void>;
  declareHeld(key: string): void;
  leave(): void;
  poll(): Promise<void>;
}

interface Opened {
  key: string;
  type: string;
  enrolUrl: string;
  /** Set where the issuer has Veilgate's enrolment API. */
  api?: { url: string; secret: string } | undefined;
}

type Held = Record<string, { displayUrl?: string | undefined }>;

export function createCredentials(
  held: Memory<Held>,
  remember: Remember,
  enrolUrls: Record<string, string>,
): Credentials {
  const opened = remember<Opened>("sessionStorage", "enrolment");
  let view: EnrolmentView | undefined;

  function leave(): void {
    opened.set(undefined);
    view = undefined;
  }

  function keep(key: string, displayUrl?: string): void {
    held.set({ ...held.get(), [key]: { displayUrl } });
    leave();
  }

  async function renew(current: Opened): Promise<void> {
    const fresh = await openAtIssuer(current.enrolUrl);
    if (opened.get()?.api?.url !== current.api?.url) return;
    opened.set({ ...current, api: fresh?.api });
    view = fresh?.view;
  }

  return {
    list(criteria) {
      const kept = held.get() ?? {};
      return [...new Set(criteria.map(keyOf))].map((key) => {
        const users = criteria.filter((criterion) => keyOf(criterion) === key);
        const type = users[0]?.query.type ?? "";
        return {
          key,
          type,
          titles: withoutAddedBounds(users).map(({ subjectTitle }) => subjectTitle),
          enrolUrl: webUrl(users.find(({ enrolUrl }) => enrolUrl)?.enrolUrl ?? enrolUrls[type]),
          optional: users.every(({ optional }) => optional),
          isHeld: kept[key] !== undefined || users.some(({ isProved }) => isProved),
          displayUrl: webUrl(kept[key]?.displayUrl),
        };
      });
    },
    enrolment() {
      const current = opened.get();
      if (!current) return undefined;
      const { key, type, enrolUrl, api } = current;
      if (!api) return { key, type, enrolUrl, status: "external" };
      const { status = "pending", links, checkUrl, reason } = view ?? {};
      return {
        key,
        type,
        enrolUrl,
        status,
        links: walletLinks(links),
        checkUrl: webUrl(checkUrl),
        reason: typeof reason === "string" ? reason : undefined,
      };
    },
    async enrol({ key, type, enrolUrl }) {
      if (!enrolUrl) return;
      const fresh = await openAtIssuer(enrolUrl);
      opened.set({ key, type, enrolUrl, api: fresh?.api });
      view = fresh?.view;
    },
    declareHeld: (key) => keep(key, held.get()?.[key]?.displayUrl),
    leave,
    async poll() {
      const current = opened.get();
      if (!current?.api) return;
      const read = await readAtIssuer(current.api);
      // The visitor may have left it meanwhile.
      if (opened.get()?.api?.url !== current.api.url) return;
      if (read?.collected) keep(current.key, read.displayUrl);
      else if (!read || read.status === "expired") await renew(current);
      else view = read;
    },
  };
}

function keyOf({ query }: Criterion): string {
  return `${query.context}#${query.type}`;
}

/** Undefined for any issuer but Veilgate's, or one that refuses this page. Its own page then does the work. */
async function openAtIssuer(
  enrolUrl: string,
): Promise<{ api: Opened["api"]; view: EnrolmentView } | undefined> {
  const [, base, name] = /^([^?#]+)\/enrol\/([\w-]+)$/.exec(enrolUrl) ?? [];
  if (!name) return undefined;
  const init = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name }),
    timeoutMs: 20_000,
  };
  const view = await callGateway<EnrolmentView & { secret: string }>(`${base}/v2/enrolments`, init).catch(
    () => undefined,
  );
  if (!view?.secret || !walletLinks(view.links)) return undefined;
  return { api: { url: `${base}/v2/enrolments/${encodeURIComponent(view.id)}`, secret: view.secret }, view };
}

/** Undefined once the issuer has forgotten it. */
async function readAtIssuer({ url, secret }: NonNullable<Opened["api"]>): Promise<EnrolmentView | undefined> {
  try {
    return await callGateway<EnrolmentView>(url, { headers: { authorization: `Bearer ${secret}` } });
  } catch (cause) {
    if (cause instanceof VeilgateError && cause.code === "SESSION_UNKNOWN") return undefined;
    throw new VeilgateError("ISSUER_UNAVAILABLE", "The issuer is not answering.", { cause });
  }
}

/** The issuer may be anyone's, and its links end up in an `href`. */
function walletLinks(links: Links | undefined): Links | undefined {
  const { deepLink, universalLink } = links ?? {};
  const isSafe =
    typeof deepLink === "string" &&
    deepLink.startsWith("iden3comm://") &&
    universalLink &&
    webUrl(universalLink);
  return isSafe ? { deepLink, universalLink } : undefined;
}
