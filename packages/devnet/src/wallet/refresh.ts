import {
  PackageManager,
  type ProofQuery,
  RefreshHandler,
  RefreshServiceType,
  type W3CCredential,
} from "@0xpolygonid/js-sdk";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { Holder } from "./holder.js";
import { JwzPacker } from "./jwz-packer.js";
import type { Prover } from "./prover.js";
import { createProofService } from "./proving.js";

/** How the wallet proves to a refresh service that a credential is its own. */
export interface AuthProving {
  prover: Prover;
  circuit: string;
}

/** Asks for a renewal of each credential that has a refresh service, and gives those that came. */
export async function refreshAll(holder: Holder, proving: AuthProving): Promise<W3CCredential[]> {
  const renewals = new Map<string, W3CCredential>();
  for (const credential of (await holder.credentials.list()).filter(isRefreshable)) {
    const renewal = await refresh(holder, proving, credential);
    if (renewal) renewals.set(renewal.id, renewal);
  }
  return [...renewals.values()];
}

/**
 * What iden3 has a wallet do before it proves: if no unexpired credential meets a query, it refreshes those of that
 * type. It leaves out the revoked ones, as that algorithm does, so an amended credential needs its link or `refreshAll`.
 */
export async function refreshForQueries(
  holder: Holder,
  proving: AuthProving,
  scope: { query: ProofQuery }[],
): Promise<void> {
  const { credentials } = holder;
  for (const { query } of scope) {
    const { type, context, allowedIssuers } = query;
    if (!(await credentials.list()).some(isRefreshable)) return;
    for (const credential of (await credentials.findByQuery({ type, context, allowedIssuers })).filter(isRefreshable)) {
      if ((await credentials.findByQuery(query)).some(isUnexpired)) break;
      const { mtp } = await credentials.getRevocationStatusFromCredential(credential);
      if (!mtp.existence) await refresh(holder, proving, credential);
    }
  }
}

function isRefreshable({ refreshService }: W3CCredential): boolean {
  return refreshService?.type === RefreshServiceType.Iden3RefreshService2023;
}

function isUnexpired({ expirationDate }: W3CCredential): boolean {
  return !expirationDate || new Date(expirationDate) > new Date();
}

/** Puts a credential's renewal in its place, or gives nothing if the issuer has none. */
async function refresh(
  holder: Holder,
  { prover, circuit }: AuthProving,
  credential: W3CCredential,
): Promise<W3CCredential | undefined> {
  const packageManager = new PackageManager();
  packageManager.registerPackers([new JwzPacker(circuit, createProofService(holder, { prover, force: false }), prover)]);
  const renewal = await new RefreshHandler({ packageManager }).refreshCredential(credential).catch((cause) => {
    // js-sdk keeps only the status of a refusal. Veilgate's issuer answers 409 while it has no renewal to give.
    if (/status 409$/.test(reasonOf(cause))) return undefined;
    throw new VeilgateError("PROVING_FAILED", `The wallet could not refresh a credential: ${reasonOf(cause)}`, { cause });
  });
  if (!renewal) return undefined;
  await holder.credentials.save(renewal);
  if (renewal.id !== credential.id) await holder.credentials.remove(credential.id);
  return renewal;
}
