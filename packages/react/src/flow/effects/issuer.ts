import { type EnrolmentView, VeilgateError } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";
import { hasCode, isPassing } from "../../problem.js";
import { walletLinks } from "../machine/credentials.js";
import type { OpenEnrolment } from "../machine/model.js";

export interface EnrolmentNews {
  opened: OpenEnrolment;
  view?: EnrolmentView;
}

const TIMEOUT_MS = 20_000;

/** Any issuer but Veilgate's, or one that refuses this page, gives no `api`. Its own page then does the work. */
export async function openEnrolment({ key, type, enrolUrl }: OpenEnrolment): Promise<EnrolmentNews> {
  const opened = { key, type, enrolUrl };
  const [, base, name] = /^([^?#]+)\/enrol\/([\w-]+)$/.exec(enrolUrl) ?? [];
  if (!name) return { opened };
  try {
    const view = await callGateway<EnrolmentView & { secret: string }>(`${base}/v2/enrolments`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ name }),
    });
    if (!view?.secret || !walletLinks(view.links)) return { opened };
    const api = { url: `${base}/v2/enrolments/${encodeURIComponent(view.id)}`, secret: view.secret };
    return { opened: { ...opened, api }, view };
  } catch (error) {
    return { opened: { ...opened, trouble: await troubleOf(error, enrolUrl) } };
  }
}

async function troubleOf(error: unknown, enrolUrl: string): Promise<OpenEnrolment["trouble"]> {
  const { code, message, cause } = error as VeilgateError;
  if (code !== "GATEWAY_UNAVAILABLE") return isPassing({ code }) ? "down" : undefined;
  if (!cause) return /HTTP (5|429)/.test(message) ? "down" : undefined;
  // To a page, a server that is down looks like one that allows it no CORS. Only the second answers such a request.
  return fetch(enrolUrl, {
    mode: "no-cors",
    credentials: "omit",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).then(
    () => "unsure",
    () => "down",
  );
}

/** Opens another in place of one that has expired, or that could not be opened. */
export async function readEnrolment(opened: OpenEnrolment): Promise<EnrolmentNews> {
  const { api } = opened;
  const view =
    api &&
    (await callGateway<EnrolmentView>(api.url, { headers: { authorization: `Bearer ${api.secret}` } }).catch(
      (cause) => {
        if (hasCode(cause, "SESSION_UNKNOWN")) return undefined;
        throw new VeilgateError("ISSUER_UNAVAILABLE", "The issuer is not answering.", { cause });
      },
    ));
  return view && (view.collected || view.status !== "expired") ? { opened, view } : openEnrolment(opened);
}
