import type { CompiledProject } from "@veilgate/protocol";
import { didToId, identityOf } from "@veilgate/protocol/internal/iden3";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { type DidNetworks, networkFlagsOf } from "@veilgate/protocol/internal/settings";
import type { Check } from "@veilgate/service";

/**
 * One failed check for each network on which a policy allows an issuer, and which the gateway can't read. Every proof
 * from such an issuer would be refused.
 */
export function checkIssuerNetworks({ policies }: CompiledProject, networks: DidNetworks): Check[] {
  const flags = networkFlagsOf(networks);
  const failures = new Map<string, Check>();
  for (const policy of policies) {
    const issuers = queriesOn("offChain", policy).flatMap(({ allowedIssuers }) => allowedIssuers);
    for (const did of issuers.filter((issuer) => issuer !== "*")) {
      const identity = identityOf(didToId(did), flags);
      const isNamed = typeof identity !== "string";
      if (isNamed && Object.hasOwn(networks, identity.network)) continue;
      const network = isNamed ? identity.network : did.split(":").slice(2, -1).join(":");
      const lack = isNamed ? "lacks its network" : "lacks the bytes of its network or its DID method";
      const reason = `the policy ${policy.name} allows the issuer ${did}, and VEILGATE_NETWORKS ${lack}`;
      if (!failures.has(network)) failures.set(network, { name: network || did, ok: false, reason });
    }
  }
  return [...failures.values()];
}
