import { poseidon2 } from "poseidon-lite/poseidon2";
import { applyRelation } from "./evaluator.js";
import type { InputReader } from "./inputs.js";
import { demand } from "./rules.js";
import { type SimulatedProof, simulateProof } from "./simulate-proof.js";
import { readClaim } from "./v3/claim.js";
import { isGenesisState } from "./v3/id.js";
import { includes, readInclusionPath, readPath, readTreeState, rootsGiveState } from "./v3/merkle.js";
import { readSignature } from "./v3/signature.js";
import { demandSigned } from "./v3/signing-key.js";

/** Issuers prove this one, and no wallet or verifier is asked for it. */
export const STATE_TRANSITION = { id: "stateTransition", signalCount: 4 };

const LEVELS = 40;

/** Refuses a false transition with `PROVING_FAILED`. The proof holds only under the development key. */
export function simulateTransition(inputs: Uint8Array): SimulatedProof {
  const { id } = STATE_TRANSITION;
  return simulateProof(
    id,
    applyRelation(id, evaluateTransition, JSON.parse(new TextDecoder().decode(inputs))),
  );
}

function evaluateTransition(inputs: InputReader): bigint[] {
  const [id, isGenesis] = [inputs.one("userID"), inputs.one("isOldStateGenesis")];
  const [before, after] = [
    readTreeState(inputs, "", "oldUserState"),
    readTreeState(inputs, "new", "newUserState"),
  ];
  const key = readClaim(inputs, "authClaim");
  demand(isGenesis === 0n || isGenesisState(id, before.state), "the id comes from its genesis state");
  demand(after.state !== 0n && after.state !== before.state, "the state changes");
  const signing = {
    key,
    trees: before,
    inclusion: readInclusionPath(inputs, "authClaimMtp", LEVELS),
    nonRevocation: readPath(inputs, "authClaimNonRevMtp", LEVELS),
    signature: readSignature(inputs, "signature"),
  };
  demandSigned(signing, {
    signer: "issuer",
    message: poseidon2([before.state, after.state]),
    revocationRoot: before.revocationRoot,
  });
  const kept = readInclusionPath(inputs, "newAuthClaimMtp", LEVELS);
  demand(
    includes(after.claimsRoot, kept, key.indexHash, key.valueHash),
    "the new claims tree still holds the key",
  );
  demand(rootsGiveState(after), "the new roots give the new state");
  return [id, before.state, after.state, isGenesis];
}
