import { type Admission, type Examiner, noticesAbi, type PolicySummary } from "@veilgate/protocol";
import { type Address, encodeFunctionData, type Hex } from "viem";

/** What the rules can do to the ledger. It does nothing itself, so it can be announced before it is applied. */
export type Change =
  | { kind: "policySet"; policy: PolicySummary }
  | { kind: "rulesSet"; policy: PolicySummary; requestIds: readonly bigint[]; examiner: Examiner }
  | { kind: "replayed"; count: number; isLast: boolean }
  | { kind: "admitted"; user: Address; admission: Admission }
  | { kind: "revoked"; user: Address; policy: string; at: number }
  | { kind: "revokedAll" | "banned" | "unbanned"; user: Address; at: number }
  | { kind: "evicted"; policy: string; revision: number; at: number }
  | { kind: "signerRevoked"; signer: Address; at: number };

const ADDRESS_NOTICES = { revokedAll: "RevokedAll", banned: "Banned", unbanned: "Unbanned" } as const;

/** The payload of the notice that announces a change. */
export function encodeNotice(change: Change): Hex {
  const abi = noticesAbi;
  switch (change.kind) {
    case "policySet": {
      const { name, revision, validFor } = change.policy;
      return encodeFunctionData({ abi, functionName: "PolicySet", args: [name, revision, validFor] });
    }
    case "rulesSet": {
      const { name, revision } = change.policy;
      return encodeFunctionData({ abi, functionName: "RulesSet", args: [name, revision] });
    }
    case "replayed":
      return encodeFunctionData({ abi, functionName: "Replayed", args: [change.count, change.isLast] });
    case "admitted": {
      const { policy, revision, expiresAt, source } = change.admission;
      const args = [policy, change.user, revision, BigInt(expiresAt), source === "grant"] as const;
      return encodeFunctionData({ abi, functionName: "Admitted", args });
    }
    case "revoked": {
      const args = [change.policy, change.user, BigInt(change.at)] as const;
      return encodeFunctionData({ abi, functionName: "Revoked", args });
    }
    case "evicted": {
      const args = [change.policy, change.revision, BigInt(change.at)] as const;
      return encodeFunctionData({ abi, functionName: "Evicted", args });
    }
    case "signerRevoked":
      return encodeFunctionData({
        abi,
        functionName: "SignerRevoked",
        args: [change.signer, BigInt(change.at)],
      });
    default: {
      const args = [change.user, BigInt(change.at)] as const;
      return encodeFunctionData({ abi, functionName: ADDRESS_NOTICES[change.kind], args });
    }
  }
}
