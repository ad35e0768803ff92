// The inputs that the benchmark sends, each with the notice that it must give.
import { toSolidityPoints } from "@veilgate/devnet/internal";
import { simulateProof } from "@veilgate/devnet/internal/simulator";
import { didOfVerifier, gateInputsAbi, type MachineQuery, noticesAbi } from "@veilgate/protocol";
import { encodeRules, layoutOf } from "@veilgate/protocol/internal/gate";
import { hashOnChainQuery } from "@veilgate/protocol/internal/hashing";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { freezeQuery } from "@veilgate/protocol/internal/policy";
import {
  type Address,
  bytesToBigInt,
  encodeFunctionData,
  type Hex,
  hexToBytes,
  keccak256,
  parseAbi,
  stringToHex,
  zeroAddress,
} from "viem";

export interface Step {
  kind: "setPolicy" | "attest" | "call" | "setRules" | "proof";
  sender: Address;
  payload: Hex;
  notice: Hex;
}

export const GATE: Address = `0x${"9a7e".repeat(10)}`;
export const POLICY = "adult";
export const SIGN_DOCUMENT = "function signDocument(bytes32 documentHash)";
export const CIRCUIT = "credentialAtomicQueryV3OnChain-beta.1";
const NOW = 1_800_000_000;
const DAY = 86_400;
const DID = didOfVerifier(GATE);

const abi = [
  ...gateInputsAbi,
  ...noticesAbi,
  ...parseAbi([
    SIGN_DOCUMENT,
    "function DocumentSigned(bytes32 documentHash, address signer, uint64 signedAt)",
  ]),
];

const encode = (functionName: string, ...args: unknown[]): Hex =>
  encodeFunctionData<readonly unknown[]>({ abi, functionName, args });
const hashOf = (seed: string): Hex => keccak256(stringToHex(seed));
const addressOf = (seed: string): Address => hashOf(seed).slice(0, 42) as Address;
/** As wide as a real signal, since a pairing check does less for a small one. */
const fieldOf = (seed: string): bigint => BigInt(hashOf(seed)) >> 3n;
const admitted = (policy: string, user: Address): Hex =>
  encode("Admitted", policy, user, 1, NOW + DAY, false);

function setPolicy(name: string): Step {
  const payload = encode("setPolicy", name, 1, DAY, false, "");
  return { kind: "setPolicy", sender: GATE, payload, notice: encode("PolicySet", name, 1, DAY) };
}

/** Everyone is admitted, and then each signs a document. So no work that V8 puts off leaves the calls' count. */
export function callSteps(people: number): Step[] {
  const visits = Array.from({ length: people }, (_, index): [Step, Step] => {
    const [user, document] = [addressOf(`user ${index}`), hashOf(`document ${index}`)];
    const attestation = {
      ...{ user, policy: POLICY, revision: 1, provedAt: NOW, expiresAt: 0, options: 0, nullifier: 0 },
      ...{ userId: fieldOf(`id ${index}`), signer: zeroAddress, disclosed: [] },
    };
    const signed = encode("DocumentSigned", document, user, NOW);
    return [
      {
        kind: "attest",
        sender: GATE,
        payload: encode("attest", attestation),
        notice: admitted(POLICY, user),
      },
      { kind: "call", sender: user, payload: encode("signDocument", document), notice: signed },
    ];
  });
  return [setPolicy(POLICY), ...visits.map(([attest]) => attest), ...visits.map(([, call]) => call)];
}

/** Three policies of one query each are set, and then people prove the first. */
export function proofSteps(people: number): Step[] {
  const policies = [1, 2, 3].flatMap((id): Step[] => {
    const [name, rules] = [`policy-${id}`, encodeRules({ verifierDid: DID, queries: [queryOf(id)] })];
    const payload = encode("setRules", name, 1, [id], rules);
    return [
      setPolicy(name),
      { kind: "setRules", sender: GATE, payload, notice: encode("RulesSet", name, 1) },
    ];
  });
  const proofs = Array.from({ length: people }, (_, index): Step => {
    const user = addressOf(`prover ${index}`);
    const payload = encode("prove", user, [proofOf(queryOf(1), user)]);
    return { kind: "proof", sender: GATE, payload, notice: admitted("policy-1", user) };
  });
  return [...policies, ...proofs];
}

function queryOf(id: number): MachineQuery {
  const field = { name: "birthday", datatype: "", pathKey: fieldOf("path"), slotIndex: 0 };
  return {
    id: BigInt(id),
    subjectTitle: "Your age",
    circuitId: CIRCUIT,
    proofType: "BJJSignature2021",
    allowedIssuers: [DID],
    context: "",
    type: "",
    schema: fieldOf("schema") >> 128n,
    merklized: true,
    skipClaimRevocationCheck: false,
    conditions: [{ field, operator: "$lt", values: [BigInt(20_080_100 + id)] }],
  };
}

/** A simulated proof, which takes the same work to check as a real one. */
function proofOf(query: MachineQuery, user: Address): object {
  const signals = Object.values({
    userId: fieldOf(`id ${user}`) >> 5n,
    queryHash: hashOnChainQuery(freezeQuery(query, NOW), DID),
    issuerState: fieldOf("issuer's state"),
    linkId: 0n,
    nullifier: 0n,
    operatorOutput: 0n,
    proofType: 1n,
    requestId: query.id,
    challenge: bytesToBigInt(hexToBytes(user).reverse()),
    gistRoot: fieldOf("GIST root"),
    issuerId: didToId(DID),
    nonRevocationState: fieldOf("non-revocation state"),
    timestamp: BigInt(NOW),
    isBjjAuthEnabled: 1n,
  });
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

/** A step as the rollup server hands it over. */
export function requestOf({ sender, payload }: Step, index: number): object {
  const metadata = {
    chain_id: 31337,
    app_contract: `0x${"da99".repeat(10)}`,
    msg_sender: sender,
    input_index: index,
    block_number: index,
    block_timestamp: NOW,
    prev_randao: hashOf(`block ${index}`),
  };
  return { request_type: "advance_state", data: { metadata, payload } };
}
