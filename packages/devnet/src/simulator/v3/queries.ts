import { hashV3Statement, type V3Statement } from "@veilgate/protocol/internal/hashing";
import type { Inputs } from "../inputs.js";
import { demand } from "../rules.js";
import { type AuthLevels, demandAuthenticated, readAuthentication } from "./auth.js";
import { fitsBits } from "./bits.js";
import { type Claim, linkIdOf, readClaim } from "./claim.js";
import { type Condition, demandCondition, readCondition } from "./condition.js";
import { type CredentialLevels, demandCredential } from "./credential.js";
import { readTreeState } from "./merkle.js";

const LINKED_DOCUMENT_LEVELS = 32;

/** The public signals of credentialAtomicQueryV3. */
export function evaluateQuery(inputs: Inputs, levels: CredentialLevels): bigint[] {
  const { claim, condition, userId, outputs } = demandCredential(inputs, levels);
  return [
    BigInt(claim.documentRoot !== undefined),
    userId,
    ...outputs,
    ...echo(inputs, "proofType", "requestID", "issuerID", "isRevocationChecked", "issuerClaimNonRevState"),
    ...echo(inputs, "timestamp", "claimSchema", "claimPathKey", "slotIndex", "operator"),
    ...condition.values,
    ...echo(inputs, "valueArraySize", "verifierID", "nullifierSessionID"),
  ];
}

/** The public signals of credentialAtomicQueryV3OnChain. */
export function evaluateOnChainQuery(inputs: Inputs, levels: CredentialLevels & AuthLevels): bigint[] {
  const authentication = readAuthentication(inputs, readTreeState(inputs, "user"), levels);
  const signsChallenge = inputs.one("isBJJAuthEnabled");
  demand(fitsBits(signsChallenge, 1), "isBJJAuthEnabled is 0 or 1");
  if (signsChallenge === 1n) demandAuthenticated(inputs.one("userGenesisID"), authentication);
  else demand(inputs.one("profileNonce") === 0n, "a holder who signs no challenge shows no profile");

  const { claim, condition, userId, outputs } = demandCredential(inputs, levels);
  const queryHash = hashV3Statement(statementOf(claim, condition), {
    isRevocationChecked: inputs.one("isRevocationChecked"),
    verifierId: inputs.one("verifierID"),
    nullifierSessionId: inputs.one("nullifierSessionID"),
  });
  return [
    userId,
    queryHash,
    ...outputs,
    ...echo(inputs, "proofType", "requestID", "challenge", "gistRoot", "issuerID", "issuerClaimNonRevState"),
    ...echo(inputs, "timestamp", "isBJJAuthEnabled"),
  ];
}

/** The public signals of a linkedMultiQuery with room for `count` conditions. */
export function evaluateLinkedQuery(inputs: Inputs, count: number): bigint[] {
  const claim = readClaim(inputs, "issuerClaim");
  const conditions = Array.from({ length: count }, (_, index) =>
    readCondition(inputs.row(index, count), LINKED_DOCUMENT_LEVELS),
  );
  demand(claim.schema === inputs.one("claimSchema"), "the credential is of the type asked for");
  return [
    linkIdOf(claim, inputs.one("linkNonce")),
    BigInt(claim.documentRoot !== undefined),
    ...conditions.map((condition) => demandCondition(claim, condition, { linked: true })),
    ...conditions.map((condition) => hashV3Statement(statementOf(claim, condition))),
  ];
}

function statementOf({ schema, documentRoot }: Claim, condition: Condition): V3Statement {
  return { ...condition, schema, merklized: documentRoot !== undefined };
}

function echo(inputs: Inputs, ...names: string[]): bigint[] {
  return names.map((name) => inputs.one(name));
}
