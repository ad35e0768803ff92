import { type Authority, listAuthorities } from "../identities/authorities.js";
import { type Parts, toSeconds } from "../parts.js";
import type { Roots } from "../tables.js";
import { describeRoots, type Place, prepareProofs, toHex } from "../trees/stored-trees.js";
import { statusOf } from "./document.js";
import { MERKLE_PROOF, SIGNATURE_PROOF } from "./request.js";
import type { StoredCredential } from "./store.js";

/** A credential as the API gives it: with `vc`, or with `encryptedVC`. */
export interface PresentedCredential {
  id: string;
  proofTypes: string[];
  revoked: boolean;
  schemaHash: string;
  vc?: Record<string, unknown>;
  encryptedVC?: Record<string, unknown>;
}

type InTree = StoredCredential & Roots & { state: string; index_hash: string };

/** Whether a wallet could use it now. One with only a Merkle proof has none until its state is published. */
export function hasProof(credential: StoredCredential): boolean {
  return credential.signature !== null || credential.state_status === "published";
}

/** Proofs are put together as they are read, so a publish has nothing to write back, and nothing to lose. */
export async function presentCredentials(
  { db, publicUrl }: Pick<Parts, "db" | "publicUrl">,
  did: string,
  credentials: StoredCredential[],
): Promise<PresentedCredential[]> {
  const authorities = await listAuthorities(db, did);
  const prove = await prepareProofs(db, [...authorities, ...credentials].filter(isInTree).map(placeOf));

  function signatureProof({ core_claim, signature }: StoredCredential, signer: Authority & InTree): object {
    const issuerData = {
      id: did,
      state: describeState(signer),
      authCoreClaim: signer.core_claim,
      mtp: prove(placeOf(signer)).toJSON(),
      credentialStatus: statusOf(publicUrl, did, signer.status_type, Number(signer.nonce)),
    };
    return { type: SIGNATURE_PROOF, issuerData, coreClaim: core_claim, signature };
  }

  function merkleProof(credential: InTree): object {
    const issuerData = { id: did, state: describeState(credential) };
    return {
      type: MERKLE_PROOF,
      issuerData,
      coreClaim: credential.core_claim,
      mtp: prove(placeOf(credential)).toJSON(),
    };
  }

  return credentials.map((credential) => {
    const { id, type, context, encrypted } = credential;
    const signer = authorities.find(({ nonce }) => nonce === credential.signed_by);
    const proof = [
      ...(signer && isInTree(signer) ? [signatureProof(credential, signer)] : []),
      ...(isInTree(credential) && credential.state_status === "published" ? [merkleProof(credential)] : []),
    ];
    const document = { ...JSON.parse(credential.document), proof };
    return {
      id,
      proofTypes: [
        ...(credential.signature ? [SIGNATURE_PROOF] : []),
        ...(credential.index_hash ? [MERKLE_PROOF] : []),
      ],
      revoked: credential.revoked_at !== null,
      schemaHash: credential.schema_hash,
      ...(encrypted
        ? { encryptedVC: { ...document, id, type, context, data: JSON.parse(encrypted) } }
        : { vc: document }),
    };
  });
}

function isInTree<Row extends StoredCredential>(credential: Row): credential is Row & InTree {
  return credential.state !== null;
}

function placeOf({ claims_root, index_hash }: InTree): Place {
  return { root: claims_root, key: index_hash };
}

function describeState(row: InTree): object {
  const { block_number, block_time, tx_hashes } = row;
  return {
    ...describeRoots(row),
    value: toHex(row.state),
    ...(block_time && {
      txId: tx_hashes?.at(-1),
      blockNumber: Number(block_number),
      blockTimestamp: toSeconds(block_time),
    }),
  };
}
