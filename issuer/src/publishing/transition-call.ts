import { StateTransitionInputs, type TreeState } from "@0xpolygonid/js-sdk";
import { Claim, Id } from "@iden3/js-iden3-core";
import { Hash } from "@iden3/js-merkletree";
import { VeilgateError } from "@veilgate/protocol";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { poseidon2 } from "poseidon-lite/poseidon2";
import { encodeFunctionData, type Hex } from "viem";
import { type Authority, listAuthorities } from "../identities/authorities.js";
import type { Parts } from "../parts.js";
import type { IdentityRow, StateRow } from "../tables.js";
import { proveOne } from "../trees/stored-trees.js";
import { stateAbi } from "./state-contract.js";
import { readState } from "./states.js";

/** The State contract's method for an identity that its sender's account controls. */
const BY_ACCOUNT = 1n;

/** The call that takes the chain from the state before `next` to `next`. */
export async function buildTransitionCall(
  parts: Pick<Parts, "db" | "keyRing" | "proveTransition">,
  identity: IdentityRow,
  next: StateRow,
): Promise<Hex> {
  const previous = await readState(parts.db, { did: next.did, number: next.number - 1 });
  const step = [
    didToId(next.did),
    BigInt(previous.state),
    BigInt(next.state),
    previous.number === 0,
  ] as const;
  if (identity.address)
    return encodeFunctionData({
      abi: stateAbi,
      functionName: "transitStateGeneric",
      args: [...step, BY_ACCOUNT, "0x"],
    });

  const { pi_a, pi_b, pi_c } = (await parts.proveTransition(await buildInputs(parts, previous, next))).proof;
  const pair = ([first = "0", second = "0"]: string[] = []): [bigint, bigint] => [
    BigInt(first),
    BigInt(second),
  ];
  // The precompile takes each coordinate's imaginary part first.
  const inG2 = [pair(pi_b[0]?.toReversed()), pair(pi_b[1]?.toReversed())] as const;
  return encodeFunctionData({
    abi: stateAbi,
    functionName: "transitState",
    args: [...step, pair(pi_a), inG2, pair(pi_c)],
  });
}

async function buildInputs(
  { db, keyRing }: Pick<Parts, "db" | "keyRing">,
  previous: StateRow,
  next: StateRow,
): Promise<Uint8Array> {
  const authority = chooseAuthority(await listAuthorities(db, next.did), previous);
  const [before, after] = [toTreeState(previous), toTreeState(next)];
  const key = authority.index_hash;
  const inputs = new StateTransitionInputs();
  inputs.id = Id.fromBigInt(didToId(next.did));
  inputs.oldTreeState = before;
  inputs.newTreeState = after;
  inputs.isOldStateGenesis = previous.number === 0;
  inputs.authClaim = {
    claim: new Claim().fromHex(authority.core_claim),
    incProof: { proof: await proveOne(db, { root: previous.claims_root, key }), treeState: before },
    nonRevProof: {
      proof: await proveOne(db, { root: previous.revocation_root, key: authority.nonce }),
      treeState: before,
    },
  };
  inputs.authClaimNewStateIncProof = await proveOne(db, { root: next.claims_root, key });
  inputs.signature = (await keyRing.signer(authority.key_id)).sign(poseidon2([previous.state, next.state]));
  return inputs.inputsMarshal();
}

/**
 * Any key that the old state holds unrevoked will do. The circuit ignores expiry, so an identity whose keys have
 * all expired can still publish a new one. A key that has been revoked since may have been deleted, so it comes last.
 */
function chooseAuthority(authorities: Authority[], { number }: StateRow): Authority {
  const able = authorities.filter(
    ({ added_in, revoked_in }) => (added_in ?? Infinity) <= number && (revoked_in ?? Infinity) > number,
  );
  const chosen = able.find(({ revoked_at }) => !revoked_at) ?? able[0];
  if (!chosen)
    throw new VeilgateError(
      "PUBLISH_FAILED",
      "The last published state has no key that could sign the next.",
    );
  return chosen;
}

function toTreeState(row: StateRow): TreeState {
  return {
    state: Hash.fromString(row.state),
    claimsRoot: Hash.fromString(row.claims_root),
    revocationRoot: Hash.fromString(row.revocation_root),
    rootOfRoots: Hash.fromString(row.roots_root),
  };
}
