import { toSolidityPoints } from "@veilgate/devnet/internal";
import { didOfVerifier } from "@veilgate/protocol";
import { encodeRules, layoutOf, MAX_MACHINE_QUERIES } from "@veilgate/protocol/internal/gate";
import { hashOnChainQuery } from "@veilgate/protocol/internal/hashing";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { freezeQuery } from "@veilgate/protocol/internal/policy";
import { developmentVerificationKey } from "../../packages/devnet/src/simulator/development-keys.js";
import { simulateProof } from "../../packages/devnet/src/simulator/simulate-proof.js";
import { DAY, setPolicy } from "../../packages/whitelist/src/gate.fixture.js";

/** The real proofs of the script are of other circuits, and so stay under the official keys. */
const CIRCUIT = "credentialAtomicQueryV3OnChain-beta.1";
/** As a little-endian challenge, this address is 1. */
const USER = `0x01${"00".repeat(19)}`;
const DID = didOfVerifier(USER);

/** The backend's variables, under which the simulated proofs below hold. */
export const developmentKeys = {
  VEILGATE_DEVELOPMENT_KEYS: JSON.stringify({ [CIRCUIT]: developmentVerificationKey(CIRCUIT) }),
};

const queries = Array.from({ length: MAX_MACHINE_QUERIES }, (_, index) => ({
  id: BigInt(index + 1),
  subjectTitle: `Query ${index}`,
  circuitId: CIRCUIT,
  proofType: "BJJSignature2021",
  allowedIssuers: [DID],
  context: "",
  type: "",
  schema: 3n,
  merklized: true,
  skipClaimRevocationCheck: false,
  conditions: [
    {
      field: { name: "field", datatype: "", pathKey: 5n, slotIndex: 0 },
      operator: "$eq",
      values: [BigInt(index)],
    },
  ],
}));

function proofOf(query, now: number) {
  const hash = hashOnChainQuery(freezeQuery(query, now), DID);
  const signals = [99n, hash, 11n, 0n, 0n, 0n, 1n, query.id, 1n, 12n, didToId(DID), 13n, BigInt(now), 1n];
  return {
    requestId: query.id,
    layout: layoutOf(CIRCUIT),
    signals,
    points: toSolidityPoints(simulateProof(CIRCUIT, signals).proof).flat(2),
    metadata: "0x",
    gistRootReplacedAt: 0n,
    isIssuerStateKnown: true,
    nonRevocationStateReplacedAt: 0n,
  };
}

/** The gate's longest inputs to run: a policy with as many queries as it allows, and a proof of each. */
export function eightQueries(now: number) {
  const rules = encodeRules({ verifierDid: DID, queries });
  return {
    policy: setPolicy("eight", 1, DAY),
    rules: { functionName: "setRules", args: ["eight", 1, queries.map(({ id }) => id), rules] },
    proofs: { functionName: "prove", args: [USER, queries.map((query) => proofOf(query, now))] },
  };
}
