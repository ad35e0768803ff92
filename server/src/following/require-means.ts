import type { CompiledPolicy, CompiledProject } from "@veilgate/protocol";
import { followedQueries } from "@veilgate/protocol/internal/policy";
import { refuseSettings } from "@veilgate/service";
import { sql } from "kysely";
import type { Address } from "viem";
import type { Gate } from "../passes/gate.js";
import { findPassKey } from "../passes/sign-pass.js";
import type { Settings } from "../settings/variables.js";
import type { Database } from "../tables.js";
import { toDate } from "../time.js";
import { statusUrlOf } from "./status-urls.js";

export function followedIssuers(policies: readonly CompiledPolicy[]): string[] {
  return [...new Set(policies.flatMap(followedQueries).flatMap(({ allowedIssuers }) => allowedIssuers))];
}

/** Refuses settings under which the gateway could not end the access that its policies would give. */
export function requireMeansToFollow(settings: Settings, { policies }: CompiledProject): void {
  const urls = settings.VEILGATE_STATUS_URLS;
  const problems = policies
    .filter(({ followCredential }) => followCredential)
    .flatMap((policy) => {
      const follows = `The policy ${policy.name} follows credentials, so`;
      const unread = followedIssuers([policy]).filter((did) => !statusUrlOf(urls, did, 0n));
      return [
        ...unread.map((did) => `${follows} VEILGATE_STATUS_URLS needs a URL for the issuer ${did}.`),
        ...(settings.VEILGATE_PASS_KEY && !settings.VEILGATE_RELAYER_KEY
          ? [`${follows} its passes need VEILGATE_RELAYER_KEY, which pays to end admissions.`]
          : []),
      ];
    });
  refuseSettings(problems);
}

/** Refuses settings under which the gateway could not end the admissions that it has already given. */
export async function requireMeansToVoid(
  { db, gate, settings }: { db: Database; gate: Gate | undefined; settings: Settings },
  now: number,
): Promise<void> {
  const { rows } = await sql<{ chain_id: string; signer: Address; until: Date }>`
    select chain_id, signer, max(delete_at) as until from (
      select chain_id, signer, delete_at from gateway_followed where revoked_at is null and signer is not null
      union all select chain_id, signer, delete_at from gateway_voidings where not is_done
    ) as passes where delete_at > ${toDate(now)} group by chain_id, signer`.execute(db);
  const problems: string[] = [];
  for (const { chain_id, signer, until } of rows) {
    const given = `Followed passes of ${signer} on chain ${chain_id} admit until ${until.toISOString()}`;
    if (String(gate?.chainId) !== chain_id || !settings.VEILGATE_RELAYER_KEY)
      problems.push(`${given}, so the gateway needs that chain's gate, and VEILGATE_RELAYER_KEY.`);
    // An RPC that is down must not keep the gateway from ending tokens. A voiding that lacks its key shows in /ready.
    else if (!findPassKey(settings, signer) && !(await gate?.isSignerRevoked(signer).catch(() => true))) {
      problems.push(
        `${given}, and only its key can void them. Put that in VEILGATE_FORMER_PASS_KEYS, or end them all with ` +
          `"veilgate whitelist revoke-signer ${signer}".`,
      );
    }
  }
  refuseSettings(problems);
}
