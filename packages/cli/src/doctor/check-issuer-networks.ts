import { knownNetworks } from "@veilgate/protocol";
import { didToId, identityOf } from "@veilgate/protocol/internal/iden3";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { parseAbi, toHex } from "viem";
import { type Finding, fail, type Patient } from "./finding.js";

const stateAbi = parseAbi(["function isIdTypeSupported(bytes2 idType) view returns (bool)"]);

/**
 * A contract learns an issuer's state from this chain's State contract, or from iden3's resolver, which reads only
 * iden3's own networks. The gateway's readiness answers for the issuers of off-chain queries.
 */
export async function findUnreadIssuers(patient: Patient): Promise<Finding[]> {
  const state = (patient.stack ?? patient.file?.deployment)?.contracts.state;
  if (!state) return [];
  const findings: Finding[] = [];
  for (const policy of patient.project().policies) {
    const queries = [...queriesOn("onChain", policy), ...queriesOn("machine", policy)];
    for (const did of new Set(queries.flatMap(({ allowedIssuers }) => allowedIssuers))) {
      if (did === "*") continue;
      const id = didToId(did);
      const identity = identityOf(id);
      if (typeof identity !== "string" && knownNetworks[identity.network]) continue;
      const idType = toHex(Uint8Array.of(Number(id & 0xffn), Number((id >> 8n) & 0xffn)));
      const call = {
        address: state,
        abi: stateAbi,
        functionName: "isIdTypeSupported",
        args: [idType],
      } as const;
      if (await patient.chain().reader.readContract(call)) continue;
      findings.push(
        fail(
          `The policy ${policy.name} allows the issuer ${did}, whose network is neither this chain nor one of iden3's.`,
          "No contract here can learn its state. Use route: offChain, and name its network in the gateway's VEILGATE_NETWORKS.",
        ),
      );
    }
  }
  return findings;
}
