import { CircuitId, type ProofService, type QueryMetadata, type W3CCredential } from "@0xpolygonid/js-sdk";

const SUBJECT = "https://www.w3.org/2018/credentials#credentialSubject";
const V2_OFF_CHAIN = [CircuitId.AtomicQuerySigV2, CircuitId.AtomicQueryMTPV2];

/** A private method of the pinned js-sdk. */
interface Internals {
  toCircuitsQuery(credential: W3CCredential, query: QueryMetadata, tree: unknown): Promise<unknown>;
}

/**
 * For a query with no condition, js-sdk 1.45 gives the off-chain V2 circuits no path in the document, and they
 * refuse that. This gives them the subject's path, as it does on chain. The service must prove one at a time.
 */
export function mendV2Possession(service: ProofService): void {
  const internals = service as unknown as Internals;
  const generateProof = service.generateProof.bind(service);
  const toCircuitsQuery = internals.toCircuitsQuery.bind(service);
  let needsPath = false;

  service.generateProof = (request, ...rest) => {
    needsPath = V2_OFF_CHAIN.includes(request.circuitId);
    return generateProof(request, ...rest);
  };
  internals.toCircuitsQuery = async (credential, query, tree) => {
    if (needsPath && query.merklizedSchema && !query.fieldName) {
      query.path.prepend([SUBJECT]);
      query.claimPathKey = await query.path.mtEntry();
    }
    return toCircuitsQuery(credential, query, tree);
  };
}
