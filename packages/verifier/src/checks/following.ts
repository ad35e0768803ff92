import type { CompiledField, FrozenCondition, RequestedQuery } from "@veilgate/protocol";
import { toJsonInteger, XSD } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import type { DisclosedCredential } from "../verdict.js";
import type { LinkedSignals } from "../wire/signals.js";
import type { Answer, Standing } from "./answer.js";
import { checkDisclosure, credentialIn } from "./disclosure.js";
import { hashOfCondition, matchConditions } from "./linked.js";
import type { Verification } from "./verification.js";

const NONCE = "credentialStatus.revocationNonce";
const MAX_NONCE = 2n ** 64n - 1n;

/** Each type of status keeps the nonce at a path of its own, as iden3proofs.jsonld defines it. */
export const nonceFields = {
  // iden3 gives xsd:number no meaning, so this nonce is hashed as text.
  SparseMerkleTreeProof: fieldAt(
    NONCE,
    "number",
    15177161246678827707240646595221432140655804595148928936731932774205408212273n,
  ),
  Iden3ReverseSparseMerkleTreeProof: fieldAt(
    NONCE,
    "integer",
    11349091637037031401903854318824290385480154274253159994163000841197580053679n,
  ),
  Iden3OnchainSparseMerkleTreeProof2023: fieldAt(
    NONCE,
    "integer",
    18652354674254268839450839640508993614932212252620036777561285260846450401086n,
  ),
  // js-sdk 1.45 can't ask about this one, since it splits the type's name at the dot.
  "Iden3commRevocationStatusV1.0": fieldAt(
    NONCE,
    "integer",
    1763085948543522232029667616550496120517967703023484347613954302553484294902n,
  ),
};

export const expiryField = fieldAt(
  "expirationDate",
  "dateTime",
  13483382060079230067188057675928039600565406666878111320562435194759310415773n,
);

/** Holds a linked proof to disclosing its credential's nonce, and its expiry if that is followed, and gives them. */
export function checkStanding(
  verification: Verification,
  query: RequestedQuery,
  signals: LinkedSignals,
  presentation: unknown,
): Standing {
  // The proof itself says which path it is about. The status type in the presentation is only the holder's word.
  const nonceField =
    Object.values(nonceFields).find((field) =>
      signals.conditionHashes.includes(hashOfCondition(query, disclosureOf(field))),
    ) ?? nonceFields.SparseMerkleTreeProof;
  const fields = query.following?.expiry ? [nonceField, expiryField] : [nonceField];
  const matches = matchConditions(verification, { ...query, conditions: fields.map(disclosureOf) }, signals);
  const [nonce = "", expiry] = matches.map(({ field, output }) =>
    String(checkDisclosure(verification, field, output, credentialIn(presentation))),
  );

  verification.checklist.begin("The disclosed nonce is one that a credential can have");
  if (!/^(?:0|[1-9]\d{0,19})$/.test(nonce) || BigInt(nonce) > MAX_NONCE)
    refuse("DISCLOSURE_MISMATCH", "The credential's revocation nonce is not a whole number of 64 bits.");
  if (expiry === undefined) return { nonce };

  // The V3 circuit judges the expiry by the proof's own time, which may be minutes ago.
  verification.checklist.begin("The credential has not expired");
  const expiresAt = Math.floor(Date.parse(expiry) / 1000);
  if (!(expiresAt > verification.now)) refuse("CREDENTIAL_EXPIRED", "The credential has expired.");
  return { nonce, expiresAt };
}

/** Names each followed credential once. Call it after `checkGroups`, which ties a nonce to its group's proofs. */
export function collectFollowed(
  { checklist, request }: Verification,
  answers: Answer[],
): DisclosedCredential[] {
  const credentials = new Map<string, DisclosedCredential>();
  for (const query of request.queries.filter(({ following }) => following)) {
    const group = answers.filter((answer) => answer.query.groupId === query.groupId);
    if (group.length === 0) continue;
    checklist.queryId = toJsonInteger(query.id);
    checklist.begin("It is given, since its group's credential is shown");
    const standing =
      group.find((answer) => answer.query === query)?.standing ??
      refuse("PROOF_MISSING", "An optional credential is shown without its revocation nonce.");
    // Two issuers can sign one claim, and either may revoke it.
    for (const { issuer } of group.flatMap(({ issuance }) => issuance ?? []))
      credentials.set(`${issuer} ${standing.nonce} ${standing.expiresAt}`, { issuer, ...standing });
  }
  return [...credentials.values()];
}

function fieldAt(name: string, datatype: string, pathKey: bigint): CompiledField {
  return { name, datatype: XSD + datatype, pathKey, slotIndex: 0 };
}

function disclosureOf(field: CompiledField): FrozenCondition {
  return { field, operator: "$sd", values: [] };
}
