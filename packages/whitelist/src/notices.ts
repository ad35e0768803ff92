import { noticesAbi } from "@veilgate/protocol";
import { encodeFunctionData, type Hex, prepareEncodeFunctionData } from "viem";
import type { Call } from "./calls.js";
import type { Change } from "./ledger/changes.js";
import { provedNamesOf } from "./ledger/policies.js";

export type Notice = Call<(typeof noticesAbi)[number]>;

const ADDRESS_NOTICES = { revokedAll: "RevokedAll", banned: "Banned", unbanned: "Unbanned" } as const;

/** Prepared once, since working out a selector takes a hash. */
const PREPARED = new Map(noticesAbi.map((item) => [item.name, prepareEncodeFunctionData({ abi: [item] })]));

export function encodeNotice({ functionName, args }: Notice): Hex {
  return encodeFunctionData<readonly unknown[]>({
    abi: noticesAbi,
    functionName,
    ...PREPARED.get(functionName),
    args,
  });
}

/** The notices that announce a change. Only a proof under a policy that names a query has a second. */
export function noticesOf(change: Change): Notice[] {
  if (change.kind !== "proved") return [noticeOf(change)];
  const { policy, user, term, facts } = change;
  const names = provedNamesOf(policy, term.revision, facts.options);
  if (!names) return [noticeOf(change)];
  const args = [policy.summary.name, user, term.revision, BigInt(term.expiresAt), names] as const;
  return [noticeOf(change), { functionName: "Proved", args }];
}

export function noticeOf(change: Change): Notice {
  switch (change.kind) {
    case "policySet": {
      const { name, revision, validFor } = change.summary;
      return { functionName: "PolicySet", args: [name, revision, validFor] };
    }
    case "rulesSet": {
      const { name, revision } = change.policy.summary;
      return { functionName: "RulesSet", args: [name, revision] };
    }
    case "evicted": {
      const { name, revision } = change.policy.summary;
      return { functionName: "Evicted", args: [name, revision, BigInt(change.endsAt)] };
    }
    case "proved":
    case "granted": {
      const { kind, policy, user, term, expiresAt } = change;
      const args = [policy.summary.name, user, term.revision, BigInt(expiresAt), kind === "granted"] as const;
      return { functionName: "Admitted", args };
    }
    case "revoked":
      return { functionName: "Revoked", args: [change.policy.summary.name, change.user, BigInt(change.at)] };
    case "passesVoided": {
      const { policy, user, signer, provedAt } = change;
      return { functionName: "PassesVoided", args: [policy.summary.name, user, signer, BigInt(provedAt)] };
    }
    case "signerRevoked":
      return { functionName: "SignerRevoked", args: [change.signer, BigInt(change.at)] };
    default:
      return { functionName: ADDRESS_NOTICES[change.kind], args: [change.user, BigInt(change.at)] };
  }
}
