import type { ContextStore } from "@veilgate/policy";
import { examineHosted, type HostingFault, includedBy } from "@veilgate/policy/internal/schemas";
import { type CompiledPolicy, VeilgateError } from "@veilgate/protocol";
import { ipfsPathOf } from "@veilgate/protocol/internal/http";
import { whyUnreachable } from "./check-urls.js";
import { type Finding, fail, orElse, type Patient, skip, warn } from "./finding.js";

/** RFC 2606 keeps these names for examples and tests. */
const RESERVED = /(?:^|\.)(?:example|test|invalid|example\.(?:com|net|org))\.?$/;

const HOST_ONE =
  'Give the query a context at a public https:// or ipfs:// URL. "veilgate schema new --base-url URL" writes one. ' +
  'If every wallet has its own copy, give the network "unhostedContexts": true in networks.json.';

export interface ContextFault extends HostingFault {
  url: string;
  message: string;
}

/** Why a phone can't fetch a context, judged by its URL's text alone. */
export function whyUnfetchable(url: string): string | undefined {
  if (ipfsPathOf(url) !== undefined) return undefined;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return "is neither https:// nor ipfs://";
  return RESERVED.test(new URL(url).hostname) ? "is on a domain that nobody serves" : whyUnreachable(url);
}

/** What keeps a phone from each context of these policies. It downloads those whose URLs look public. */
export async function findContextFaults(
  policies: CompiledPolicy[],
  contexts: ContextStore,
): Promise<ContextFault[]> {
  const queries = policies.flatMap((policy) => policy.queries);
  const examine = async (url: string): Promise<ContextFault[]> => {
    const asking = queries.filter(({ context }) => context === url);
    const fault = (await judgeUrls(url, contexts)) ?? (await examineHosted(url, asking, contexts));
    const types = [...new Set(asking.map(({ type }) => type))].join(" and ");
    const lead = fault?.isFatal ? "A phone can't fetch the context" : "The context";
    return fault ? [{ ...fault, url, message: `${lead} of ${types}: ${url} ${fault.reason}.` }] : [];
  };
  return (await Promise.all([...new Set(queries.map(({ context }) => context))].map(examine))).flat();
}

/** Throws if any of these faults leaves a phone no way to answer. */
export function refuseContexts(faults: ContextFault[]): void {
  const fatal = faults.filter(({ isFatal }) => isFatal);
  if (fatal.length === 0) return;
  throw new VeilgateError("CONTEXT_UNAVAILABLE", fatal.map(({ message }) => message).join("\n"), {
    hint: `${[...new Set(fatal.map(({ fix }) => fix))].join(" ")} Nothing was sent.`,
  });
}

async function judgeUrls(url: string, contexts: ContextStore): Promise<HostingFault | undefined> {
  for (const each of [url, ...(await includedBy(contexts, url))]) {
    const why = whyUnfetchable(each);
    if (why)
      return { isFatal: true, reason: each === url ? why : `includes ${each}, which ${why}`, fix: HOST_ONE };
  }
  return undefined;
}

export async function checkContexts(patient: Patient): Promise<Finding[]> {
  const { stack, network } = patient;
  // Without a tunnel no phone comes to a local chain, and the check of URLs says so.
  const isPublic = !stack && patient.chain().isPublic;
  if (!isPublic && !stack?.tunnel) return [];
  if (network.unhostedContexts) return [skip("networks.json says that wallets have their own copies.")];
  const faults = await findContextFaults(patient.project().policies, await patient.contexts());
  return orElse(
    faults.map(({ isFatal, message, fix }) => (isFatal && isPublic ? fail : warn)(message, fix)),
    "Each context is served at its URL, in a form that a phone reads.",
  );
}
