import {
  CircuitStorage,
  CredentialStatusType,
  InMemoryDataSource,
  type ProofQuery,
  ProofService,
  VerifiableConstants,
} from "@0xpolygonid/js-sdk";
import { rememberingHasher } from "@veilgate/issuer/internal/primitives";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { Lack } from "./api-types.js";
import { chooseCredential } from "./choose-credential.js";
import type { Holder } from "./holder.js";
import { requireIssuersProof } from "./proof-types.js";
import type { Prover } from "./prover.js";
import { mendV2Possession } from "./v2-possession.js";

export interface ProofServiceSettings {
  prover: Prover;
  /** Goes to the prover with any credential of the right type. */
  force: boolean;
  onProof?: (ms: number) => void;
}

/** One for each answer, so that answers at the same time share no settings. */
export function createProofService(holder: Holder, settings: ProofServiceSettings): ProofService {
  const { identities, credentials, states, documentLoader } = holder;
  const { prover, force, onProof } = settings;
  const noCircuits = new CircuitStorage(new InMemoryDataSource());
  const service = new ProofService(identities, credentials, noCircuits, states, {
    documentLoader,
    hasher: rememberingHasher,
    prover: {
      async generate(inputs, circuitId) {
        const start = performance.now();
        return prover
          .generate(dateLater(inputs, holder.clock.ahead), circuitId)
          .finally(() => onProof?.(performance.now() - start));
      },
      verify: () => Promise.reject(new TypeError("A wallet verifies no proofs.")),
    },
  });
  // The SDK's look-up isn't told the circuit. That of a group comes before its proofs, and is for V3.
  let circuitId = "";
  const generateProof = service.generateProof.bind(service);
  service.generateProof = (request, ...rest) => {
    circuitId = request.circuitId;
    return generateProof(request, ...rest).finally(() => (circuitId = ""));
  };
  service.findCredentialByProofQuery = async (did, query) => {
    const found = await chooseCredential(holder, did, query, { force, circuitId });
    holder.documentTrees.share(found.cred);
    return found;
  };
  mendV2Possession(service);
  return service;
}

/** js-sdk dates a proof by this machine's clock, and takes no other. */
function dateLater(inputs: Uint8Array, seconds: number): Uint8Array {
  const later = (_whole: string, key: string, time: string): string => `${key}${Number(time) + seconds}`;
  return new TextEncoder().encode(new TextDecoder().decode(inputs).replace(/("timestamp":"?)(\d+)/, later));
}

/** What the holder lacks for a query: any credential of its type, one from an allowed issuer, or one that meets it. */
export async function findLack({ credentials }: Holder, query: ProofQuery): Promise<Lack | null> {
  if ((await credentials.findByQuery(query)).length > 0) return null;
  const { type, context, allowedIssuers } = query;
  if ((await credentials.findByQuery({ type, context, allowedIssuers })).length > 0) return "condition";
  return (await credentials.findByQuery({ type, context })).length > 0 ? "issuer" : "credential";
}

/** Before any proving, so that a person who fails the last query doesn't wait for the first. */
export async function requireCredentials(
  holder: Holder,
  scope: { circuitId: string; query: ProofQuery }[],
): Promise<void> {
  for (const { circuitId, query } of scope) {
    const lack = await findLack(holder, query);
    if (!lack) {
      await requireIssuersProof(holder, circuitId, query);
      if (query.credentialStatus) await requireFollowable(holder, query);
      continue;
    }
    const which = {
      credential: "",
      issuer: " from an issuer that the request allows",
      condition: query.credentialSubject
        ? ` whose ${Object.keys(query.credentialSubject).join(" and ")} meets the request`
        : " that has an expiry",
    }[lack];
    const message = `${holder.name} holds no ${query.type}${which}, so there is nothing to prove.`;
    throw new VeilgateError("NO_MATCHING_CREDENTIAL", message, { field: query.type });
  }
}

/** js-sdk would fail with "term is not defined", since it splits that status type's name at the dot. */
async function requireFollowable({ name, credentials }: Holder, query: ProofQuery): Promise<void> {
  const unfollowable = CredentialStatusType.Iden3commRevocationStatusV1;
  const held = await credentials.findByQuery(query);
  if (held.some(({ credentialStatus }) => credentialStatus.type !== unfollowable)) return;
  const message = `${name} holds a ${query.type}, but a wallet can't disclose the nonce of a status of type ${unfollowable}.`;
  const hint = "Have it issued again, with the credentialStatusType SparseMerkleTreeProof.";
  throw new VeilgateError("NO_MATCHING_CREDENTIAL", message, { field: query.type, hint });
}

const { ERRORS } = VerifiableConstants;
const lacks = new Map([
  // Each query of a group may be met by some credential, and yet none meet them all.
  [ERRORS.ID_WALLET_NO_CREDENTIAL_SATISFIED_QUERY, "no one credential that meets the request"],
  [
    ERRORS.CREDENTIAL_WALLET_ALL_CREDENTIALS_ARE_REVOKED,
    "a credential that meets the request, but it or its issuer's key is revoked",
  ],
  [ERRORS.PROOF_SERVICE_CREDENTIAL_IS_EXPIRED, "a credential that meets the request, but it has expired"],
]);

/** Runs one of js-sdk's handlers, and gives whatever it throws a code. */
export async function explainFailure<Result>(
  { name }: Holder,
  answer: () => Promise<Result>,
): Promise<Result> {
  try {
    return await answer();
  } catch (error) {
    const inner = error instanceof Error && error.cause instanceof VeilgateError ? error.cause : error;
    if (inner instanceof VeilgateError) throw inner;
    const reason = reasonOf(error);
    const lack = lacks.get(reason);
    const field =
      reason === ERRORS.CREDENTIAL_WALLET_ALL_CREDENTIALS_ARE_REVOKED ? "credentialStatus" : undefined;
    if (lack) throw new VeilgateError("NO_MATCHING_CREDENTIAL", `${name} holds ${lack}.`, { field });
    throw new VeilgateError("PROVING_FAILED", `The wallet could not answer: ${reason}`, {
      cause: error,
    });
  }
}
