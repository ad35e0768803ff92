// Apart from the table of circuits, so that a page can check an id without loading what each circuit can do.

/** How an issuer vouches for a credential, with the numbers that the V3 circuits know each way by. */
export const proofTypeCodes = { BJJSignature2021: 1, Iden3SparseMerkleTreeProof: 2 } as const;

export const circuitIds = [
  "credentialAtomicQuerySigV2OnChain",
  "credentialAtomicQueryMTPV2OnChain",
  "credentialAtomicQueryV3OnChain",
  "credentialAtomicQueryV3OnChain-beta.1",
  "credentialAtomicQuerySigV2",
  "credentialAtomicQueryMTPV2",
  "credentialAtomicQueryV3",
  "credentialAtomicQueryV3-16-16-64",
  "credentialAtomicQueryV3-beta.1",
  "linkedMultiQuery",
  "linkedMultiQuery5",
  "linkedMultiQuery3",
  "linkedMultiQuery10-beta.1",
] as const;

export function isCircuitId(id: unknown): id is (typeof circuitIds)[number] {
  return circuitIds.some((known) => known === id);
}

export function isOnChainCircuit(id: unknown): boolean {
  return isCircuitId(id) && id.includes("OnChain");
}
