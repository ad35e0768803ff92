import { type CompiledQuery, reasonOf, VeilgateError } from "@veilgate/protocol";
import { HttpStatusError } from "@veilgate/protocol/internal/http";
import { compileField } from "../compile/compile-field.js";
import { type ContextStore, parseDocument } from "../contexts/context-store.js";
import { resolveType } from "../contexts/credential-type.js";
import { fetchContext } from "../contexts/fetch-context.js";
import { readLdContext } from "../contexts/ld-context.js";
import { whyPhoneCantRead } from "../contexts/phone-rule.js";
import { Place } from "../read/place.js";

/** What is wrong at a context's URL. */
export interface HostingFault {
  /** Whether no wallet could answer. It is not so for a fetch that had no answer, which may be this computer's fault. */
  isFatal: boolean;
  /** It reads on from the context's URL. */
  reason: string;
  fix: string;
}

/** Statuses by which a server says that it will not serve the document. */
const REFUSALS = [400, 401, 403, 404, 410];
/** Node's codes for failures that a phone would meet too, unlike a timeout or a name server that doesn't answer. */
const LASTING_FAILURES = new Map([
  ["ENOTFOUND", "is on a host that has no address"],
  ["CERT_HAS_EXPIRED", "is served under a certificate that has expired"],
  ["DEPTH_ZERO_SELF_SIGNED_CERT", "is served under a self-signed certificate"],
  ["ERR_TLS_CERT_ALTNAME_INVALID", "is served under another host's certificate"],
]);
const HOST_IT = "Serve the pinned file, from contexts/, at that URL.";

/** Downloads a context as a wallet would, and compares what it says of `queries` with what its pinned copy does. */
export async function examineHosted(
  url: string,
  queries: CompiledQuery[],
  pinned: ContextStore,
): Promise<HostingFault | undefined> {
  let bytes: Uint8Array;
  try {
    bytes = await fetchContext(url, {});
  } catch (error) {
    const { cause } = Object(Object(error).cause);
    if (cause instanceof HttpStatusError && REFUSALS.includes(cause.status))
      return { isFatal: true, reason: `is answered with HTTP ${cause.status}`, fix: HOST_IT };
    const lasting = LASTING_FAILURES.get(cause?.cause?.code);
    if (lasting) return { isFatal: true, reason: lasting, fix: `Check the URL's spelling. ${HOST_IT}` };
    const reason = `could not be checked from here (${reasonOf(error).replace(/\.$/, "")})`;
    return { isFatal: false, reason, fix: "Open it on a phone, to see that it is served." };
  }
  try {
    return await compare(url, parseDocument(bytes, url), queries, pinned);
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw error;
    const reason = `serves something else than its pinned copy (${error.message.replace(/\.$/, "")})`;
    return { isFatal: true, reason, fix: HOST_IT };
  }
}

async function compare(
  url: string,
  hosted: object,
  queries: CompiledQuery[],
  pinned: ContextStore,
): Promise<HostingFault | undefined> {
  const load = async (wanted: string): Promise<object> =>
    wanted === url ? structuredClone(hosted) : pinned.load(wanted);
  const context = await readLdContext({ ...pinned, load }, url);
  const differs = (what: string): HostingFault => ({
    isFatal: true,
    reason: `gives ${what} another meaning than its pinned copy does`,
    fix: HOST_IT,
  });
  for (const query of queries) {
    const type = await resolveType(context, query.type);
    if (type.description.schema !== query.schema) return differs(query.type);
    for (const { field } of query.conditions) {
      const { datatype, pathKey, slotIndex } = await compileField(
        field.name,
        context,
        type,
        new Place(() => undefined),
      );
      if (datatype !== field.datatype || pathKey !== field.pathKey || slotIndex !== field.slotIndex)
        return differs(field.name);
    }
  }
  const fault = queries
    .map(({ type, conditions }) =>
      whyPhoneCantRead(
        hosted,
        type,
        conditions.map(({ field }) => field.name),
      ),
    )
    .find(Boolean);
  return (
    fault && { isFatal: false, reason: `can't be read by a phone wallet: ${fault.reason}`, fix: fault.fix }
  );
}

/** The other contexts that a wallet must fetch in order to read this one. */
export async function includedBy(contexts: ContextStore, url: string): Promise<string[]> {
  return (await readLdContext(contexts, url)).included;
}
