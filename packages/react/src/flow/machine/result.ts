import type { Admission, SessionState } from "@veilgate/protocol";
import { findUnmet, provedNames } from "@veilgate/protocol/internal/policy";
import type { Address, Hash } from "viem";
import { disclosedFields, withoutAddedBounds } from "../../conditions.js";
import type { ProofResult, RawProof, VeilgateResult } from "../../result-types.js";
import type { Criterion } from "../../state.js";
import type { Account, Plan } from "./facts.js";
import { resultFor } from "./progress.js";

interface Outcome {
  address: Address;
  plan: Plan;
  criteria: Criterion[];
  account: Account;
  session: SessionState | undefined;
  txHash: Hash | undefined;
}

export function resultOf({ address, session, txHash, ...known }: Outcome): VeilgateResult {
  const admission = known.account.whitelist?.admissions.find(
    ({ policy }) => policy === known.plan.policy?.name,
  );
  const byProof = admission?.source === "proof";
  const account = byProof ? withAdmitted(known.plan, known.account, admission) : known.account;
  const criteria = known.criteria.map((each) => ({
    ...each,
    isProved: each.isProved || (!each.name && String(each.requestId) in account.proofs),
  }));
  const scope = scopeOf(session?.jwz);
  const names = provedNames(criteria, ({ isProved }) => isProved);
  const passed =
    criteria.every(({ isProved, optional }) => isProved || optional) && !findUnmet(criteria, names);
  const proofs = criteria.map((criterion): ProofResult => {
    const { id, circuitId, subjectTitle, query, isProved, route } = criterion;
    const { scopeId, disclosed } = resultFor(criterion, session) ?? {};
    const rawProof =
      route === "onChain"
        ? onChainProof(criterion, account)
        : (scope.find((entry) => String(entry.id) === String(scopeId)) ??
          // The gateway keeps no wallet's response under a policy that follows the credential.
          (disclosed && { id, circuitId, vp: { verifiableCredential: { credentialSubject: disclosed } } }));
    const unproved = passed ? "failed" : "pending";
    return {
      id,
      circuitId,
      subjectTitle,
      status: isProved ? "valid" : unproved,
      proofData: { credentialType: query.type, rawProof: rawProof ?? null },
    };
  });
  const email = session?.proofs
    .map(({ disclosed }) => disclosed?.email)
    .find((value) => typeof value === "string");
  const valid = withoutAddedBounds(criteria)
    .filter(({ isProved }) => isProved)
    .map(({ subjectTitle }) => subjectTitle);
  const unasked = byProof
    ? "Admitted by a proof of an earlier revision of the policy."
    : "Admitted by the operator, without proof.";
  return {
    walletAddress: address,
    user: {
      ...(session?.did && { did: session.did }),
      ...(email && { email }),
      isAuthenticated: passed || byProof,
    },
    proofs,
    eligibility: {
      passed,
      summary: passed ? `Proved: ${valid.join("; ")}.` : unasked,
    },
    ...(txHash && { onChain: { txHash } }),
  };
}

/** On the machine route, the admission is all that is kept of the proofs. */
function withAdmitted({ policy }: Plan, account: Account, admission: Admission): Account {
  if (policy?.route !== "machine" || admission.revision !== policy.revision) return account;
  const proofs: Account["proofs"] = {};
  for (const [index, { id, name = "", optional, query }] of policy.requests.entries()) {
    const [field = ""] = disclosedFields(query);
    // Where several queries disclose one name, each has its index before it.
    const disclosed = admission.disclosed?.[`${index}.${field}`] ?? admission.disclosed?.[field];
    if (!optional || disclosed !== undefined || admission.proved?.includes(name)) proofs[id] = { disclosed };
  }
  return { ...account, proofs };
}

function onChainProof(
  { requestId = "", circuitId, query }: Criterion,
  { proofs }: Account,
): RawProof | undefined {
  const proof = proofs[requestId];
  const [field] = disclosedFields(query);
  const vp = field &&
    proof?.disclosed && { verifiableCredential: { credentialSubject: { [field]: proof.disclosed } } };
  return proof && { id: requestId, circuitId, ...(vp && { vp }) };
}

/** The gateway has verified this token, so it is only opened here. */
function scopeOf(jwz: string | undefined): RawProof[] {
  const payload = jwz?.split(".")[1];
  if (!payload) return [];
  const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (byte) =>
    byte.charCodeAt(0),
  );
  return Object(JSON.parse(quoteLargeIntegers(new TextDecoder().decode(bytes)))).body?.scope ?? [];
}

/**
 * A request id or a disclosed value that a number would round becomes a string. lossless-json would do this too, but
 * takes 2 of the widget's 40 kB.
 */
function quoteLargeIntegers(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
}
