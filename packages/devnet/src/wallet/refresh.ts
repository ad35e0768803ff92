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

/** Asks for a renewal of each credential that has a refresh service, and gives those that came. */
export async function refreshAll(holder: Holder, prover: Prover): Promise<W3CCredential[]> {
  const renewals = new Map<string, W3CCredential>();
  for (const credential of (await holder.credentials.list()).filter(isRefreshable)) {
    const renewal = await refresh(holder, prover, credential);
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
  prover: Prover,
  scope: { query: ProofQuery }[],
): Promise<void> {
  const { credentials } = holder;
  for (const { query } of scope) {
    const { type, context, allowedIssuers } = query;
    if (!(await credentials.list()).some(isRefreshable)) return;
    for (const credential of (await credentials.findByQuery({ type, context, allowedIssuers })).filter(
      isRefreshable,
    )) {
      if ((await credentials.findByQuery(query)).some((each) => isUnexpired(each, holder))) break;
      const { mtp } = await credentials.getRevocationStatusFromCredential(credential);
      // Another credential may still be refreshed. If none is, the proof fails with what the wallet lacks.
      if (!mtp.existence) await refresh(holder, prover, credential).catch(() => undefined);
    }
  }
}

function isRefreshable({ refreshService }: W3CCredential): boolean {
  return refreshService?.type === RefreshServiceType.Iden3RefreshService2023;
}

function isUnexpired({ expirationDate }: W3CCredential, { clock }: Holder): boolean {
  return !expirationDate || Date.parse(expirationDate) > clock.ms();
}

/** Puts a credential's renewal in its place, or gives nothing if the issuer has none. */
async function refresh(
  holder: Holder,
  prover: Prover,
  credential: W3CCredential,
): Promise<W3CCredential | undefined> {
  const packageManager = new PackageManager();
  packageManager.registerPackers([
    new JwzPacker("authV2", createProofService(holder, { prover, force: false }), prover),
  ]);
  const renewal = await new RefreshHandler({ packageManager })
    .refreshCredential(credential)
    .catch((cause) => {
      // js-sdk keeps only the status of a refusal. Veilgate's issuer answers 409 while it has no renewal to give.
      if (/status 409$/.test(reasonOf(cause))) return undefined;
      throw new VeilgateError(
        "PROVING_FAILED",
        `The wallet could not refresh a credential: ${reasonOf(cause)}`,
        { cause },
      );
    });
  if (!renewal) return undefined;
  await holder.credentials.save(renewal);
  if (renewal.id !== credential.id) await holder.credentials.remove(credential.id);
  return renewal;
}
