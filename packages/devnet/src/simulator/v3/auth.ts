import { poseidon1 } from "poseidon-lite/poseidon1";
import type { InputReader } from "../inputs.js";
import { demand } from "../rules.js";
import { readClaim } from "./claim.js";
import { hasValidChecksum, isGenesisState, profileOf } from "./id.js";
import {
  excludes,
  includes,
  type MerklePath,
  readInclusionPath,
  readPath,
  readTreeState,
  type TreeState,
} from "./merkle.js";
import { readSignature } from "./signature.js";
import { demandSigned, type Signing } from "./signing-key.js";

export interface AuthLevels {
  holderLevels: number;
  gistLevels: number;
}

export interface Authentication extends Signing {
  challenge: bigint;
  gistRoot: bigint;
  gistPath: MerklePath;
}

/** The public signals of authV3. */
export function evaluateAuth(inputs: InputReader, levels: AuthLevels): bigint[] {
  const genesisId = inputs.one("genesisID");
  const userId = profileOf(genesisId, inputs.one("profileNonce"));
  const authentication = readAuthentication(inputs, readTreeState(inputs, "", "state"), levels);
  demandAuthenticated(genesisId, authentication);
  return [userId, authentication.challenge, authentication.gistRoot];
}

export function readAuthentication(
  inputs: InputReader,
  trees: TreeState,
  levels: AuthLevels,
): Authentication {
  return {
    key: readClaim(inputs, "authClaim"),
    trees,
    inclusion: readInclusionPath(inputs, "authClaimIncMtp", levels.holderLevels),
    nonRevocation: readPath(inputs, "authClaimNonRevMtp", levels.holderLevels),
    signature: readSignature(inputs, "challengeSignature"),
    challenge: inputs.one("challenge"),
    gistRoot: inputs.one("gistRoot"),
    gistPath: readPath(inputs, "gistMtp", levels.gistLevels),
  };
}

export function demandAuthenticated(genesisId: bigint, authentication: Authentication): void {
  const { trees, challenge, gistRoot, gistPath } = authentication;
  demand(hasValidChecksum(genesisId), "the holder's id has a valid checksum");
  demandSigned(authentication, {
    signer: "holder",
    message: challenge,
    revocationRoot: trees.revocationRoot,
  });
  const gistKey = poseidon1([genesisId]);
  if (isGenesisState(genesisId, trees.state)) {
    demand(excludes(gistRoot, gistPath, gistKey), "a holder in their genesis state is absent from the GIST");
  } else {
    demand(includes(gistRoot, gistPath, gistKey, trees.state), "the GIST holds the holder's state");
  }
}
