import { poseidon5 } from "poseidon-lite/poseidon5";
import type { InputReader } from "../inputs.js";
import { demand } from "../rules.js";
import { fitsBits } from "./bits.js";
import { type Claim, linkIdOf, readClaim } from "./claim.js";
import { type Condition, demandCondition, readCondition } from "./condition.js";
import { profileOf } from "./id.js";
import { excludes, includes, readInclusionPath, readPath, readTreeState, rootsGiveState } from "./merkle.js";
import { readSignature } from "./signature.js";
import { demandSigned, type Signing } from "./signing-key.js";

export interface CredentialLevels {
  issuerLevels: number;
  documentLevels: number;
}

/** What both V3 query circuits work out about a credential. */
export interface ProvedCredential {
  claim: Claim;
  condition: Condition;
  userId: bigint;
  /** Its `issuerState`, `linkID`, `nullifier` and `operatorOutput`, which both publish in this order. */
  outputs: bigint[];
}

const BY_SIGNATURE = 1n;
const BY_MERKLE_PROOF = 2n;

export function demandCredential(inputs: InputReader, levels: CredentialLevels): ProvedCredential {
  const claim = readClaim(inputs, "issuerClaim");
  const condition = readCondition(inputs, levels.documentLevels);
  const genesisId = inputs.one("userGenesisID");
  const subjectNonce = inputs.one("claimSubjectProfileNonce");
  const timestamp = inputs.one("timestamp");

  demand(claim.subject === profileOf(genesisId, subjectNonce), "the credential was issued to the holder");
  demand(claim.schema === inputs.one("claimSchema"), "the credential is of the type asked for");
  demand(fitsBits(timestamp, 64), "the timestamp fits in 64 bits");
  demand(claim.expiry === undefined || timestamp <= claim.expiry, "the credential has not expired");
  const issuerState = demandIssued(inputs, claim, levels.issuerLevels);
  demandNotRevoked(inputs, claim, levels.issuerLevels);
  const disclosed = demandCondition(claim, condition);

  const scope = [inputs.one("verifierID"), inputs.one("nullifierSessionID")];
  const nullifier = [subjectNonce, ...scope].includes(0n)
    ? 0n
    : poseidon5([genesisId, subjectNonce, claim.schema, ...scope]);
  return {
    claim,
    condition,
    userId: profileOf(genesisId, inputs.one("profileNonce")),
    outputs: [issuerState, linkIdOf(claim, inputs.one("linkNonce")), nullifier, disclosed],
  };
}

/** Gives the issuer's state that vouches for the claim. Both proof types' inputs must be there. */
function demandIssued(inputs: InputReader, claim: Claim, levels: number): bigint {
  const signing: Signing = {
    key: readClaim(inputs, "issuerAuthClaim"),
    trees: readTreeState(inputs, "issuerAuth"),
    inclusion: readInclusionPath(inputs, "issuerAuthClaimMtp", levels),
    nonRevocation: readPath(inputs, "issuerAuthClaimNonRevMtp", levels),
    signature: readSignature(inputs, "issuerClaimSignature"),
  };
  const trees = readTreeState(inputs, "issuerClaim", "issuerClaimIdenState");
  const inclusion = readInclusionPath(inputs, "issuerClaimMtp", levels);
  const proofType = inputs.one("proofType");

  if (proofType === BY_SIGNATURE) {
    const revocationRoot = inputs.one("issuerClaimNonRevRevTreeRoot");
    demandSigned(signing, { signer: "issuer", message: claim.hash, revocationRoot });
    return signing.trees.state;
  }
  demand(proofType === BY_MERKLE_PROOF, "the proof type is 1 or 2");
  demand(
    includes(trees.claimsRoot, inclusion, claim.indexHash, claim.valueHash),
    "the credential is in the issuer's claims tree",
  );
  demand(rootsGiveState(trees), "the issuer's roots give their state");
  return trees.state;
}

function demandNotRevoked(inputs: InputReader, claim: Claim, levels: number): void {
  const trees = readTreeState(inputs, "issuerClaimNonRev");
  const path = readPath(inputs, "issuerClaimNonRevMtp", levels);
  const isChecked = inputs.one("isRevocationChecked");
  demand(fitsBits(isChecked, 1), "isRevocationChecked is 0 or 1");
  if (isChecked === 1n) {
    demand(excludes(trees.revocationRoot, path, claim.revocationNonce), "the credential is not revoked");
  }
  // A signing key's revocation is always checked against these roots.
  if (isChecked === 1n || inputs.one("proofType") === BY_SIGNATURE) {
    demand(rootsGiveState(trees), "the issuer's roots give their non-revocation state");
  }
}
