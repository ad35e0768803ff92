import type { Admission, PinnedPolicy, WhitelistStatus } from "@veilgate/protocol";
import type { Address } from "viem";

export const NOW = 1_800_000_000;
export const VALID_FOR = 3600;
export const address: Address = "0x00000000000000000000000000000000000000A1";

export const policy: PinnedPolicy = {
  name: "adult",
  revision: 1,
  validFor: VALID_FOR,
  requests: [
    {
      id: 1,
      subjectTitle: "18 or older",
      circuitId: "credentialAtomicQuerySigV2OnChain",
      query: { allowedIssuers: ["*"], context: "https://example.com/kyc.jsonld", type: "KYCAgeCredential" },
    },
  ],
};

export function whitelistWith(changes: Partial<WhitelistStatus> = {}): WhitelistStatus {
  return { address, admissions: [], ended: [], banned: false, asOf: NOW, ...changes };
}

export function admissionFrom(provedAt: number): Admission {
  return { policy: policy.name, revision: 1, source: "proof", provedAt, expiresAt: provedAt + VALID_FOR };
}
