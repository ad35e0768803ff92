import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { DID, Id } from "@iden3/js-iden3-core";
import { encodeProof, toSolidityPoints, verifierAbi } from "@veilgate/devnet/internal";
import { didOfVerifier, transact } from "@veilgate/protocol";
import { encodeRules } from "@veilgate/protocol/internal/gate";
import { operatorCodes, proofTypeCodes } from "@veilgate/protocol/internal/iden3";
import { encodeAbiParameters, encodeFunctionData, parseAbi, parseAbiParameters, zeroAddress } from "viem";
import type { BareGate } from "../support/bare-gate.js";
import { hasVectors, vectorsFolder } from "../support/vectors.js";

const folder = path.join(vectorsFolder, "onchain");

/** iden3's on-chain scenarios, by their files' names. */
export const scenarios = Object.fromEntries(
  (hasVectors ? readdirSync(folder) : [])
    .filter((file) => file.endsWith(".json"))
    .map((file) => [path.parse(file).name, JSON.parse(readFileSync(path.join(folder, file), "utf8"))]),
);

export const BEFORE_THE_PROOFS = 1_642_000_000;

const stateAbi = parseAbi([
  "function setDefaultIdType(bytes2 idType)",
  "function transitState(uint256 id, uint256 oldState, uint256 newState, bool isGenesis, uint256[2] a, uint256[2][2] b, uint256[2] c)",
]);
const toBigInts = (value) => {
  if (Array.isArray(value)) return value.map(toBigInts);
  if (value instanceof Object)
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, toBigInts(each)]));
  return typeof value === "string" && /^\d+$/.test(value) ? BigInt(value) : value;
};

/** Each step of a scenario, as a transaction to iden3's contracts. */
export function operationsOn({ chain, owner, contracts }: Pick<BareGate, "chain" | "owner" | "contracts">) {
  const callVerifier = async (from, functionName: string, ...args: unknown[]) =>
    transact(await chain.accountOf(from), {
      address: contracts.verifier,
      abi: verifierAbi(),
      functionName,
      args,
    });
  const callState = (functionName: string, ...args: unknown[]) =>
    transact(owner, { address: contracts.state, abi: stateAbi, functionName, args });
  return {
    async begin({ idType, verifierID }) {
      await callState("setDefaultIdType", idType);
      await callVerifier(owner.account.address, "setVerifierID", BigInt(verifierID));
    },
    async setTime({ timestamp }) {
      await chain.control.setNextBlockTimestamp({ timestamp: BigInt(timestamp) });
      await chain.control.mine({ blocks: 1 });
    },
    setNextTime: ({ timestamp }) => chain.control.setNextBlockTimestamp({ timestamp: BigInt(timestamp) }),
    transitState({ zkp: { proof, pub_signals } }) {
      const [id, oldState, newState, isGenesis] = pub_signals.map(BigInt);
      return callState("transitState", id, oldState, newState, isGenesis === 1n, ...toSolidityPoints(proof));
    },
    setRequests: ({ from, requests }) =>
      callVerifier(
        from,
        "setRequests",
        requests.map(({ requestId, metadata, validator, paramsAbi, params }) => ({
          requestId: BigInt(requestId),
          metadata,
          validator: contracts.byName[validator],
          params: encodeAbiParameters(parseAbiParameters(paramsAbi), [toBigInts(params)]),
          creator: from,
        })),
      ),
    setMultiRequest: ({ from, ...multi }) =>
      callVerifier(from, "setMultiRequest", { ...toBigInts(multi), metadata: "0x" }),
    submitResponse: (step) => callVerifier(step.from, "submitResponse", ...argumentsOf(step)),
  };
}

function argumentsOf({ authMethod, authProof, authBytes = "0x", responses }) {
  return [
    { authMethod, proof: authProof ? encodeProof(authProof) : authBytes },
    responses.map(({ requestId, zkp, metadata }) => ({
      requestId: BigInt(requestId),
      proof: encodeProof(zkp),
      metadata,
    })),
    "0x",
  ];
}

/** What a wallet sends, be it to iden3's verifier or to the gate. */
export const calldataOf = (step) =>
  encodeFunctionData({ abi: verifierAbi(), functionName: "submitResponse", args: argumentsOf(step) });

const didOf = (id) => DID.parseFromId(Id.fromBigInt(BigInt(id))).string();
/** One vector's issuer is no valid id, which a policy can't name. Any other will do. */
const issuerOf = (id) => (id.length > 70 ? didOf(id) : didOfVerifier(zeroAddress));
const nameOf = (codes, code) => Object.keys(codes).find((name) => codes[name] === Number(code));

/** What iden3's requests ask, as the ids and rules of a policy. All but the first are optional. */
export function rulesFor(requests, verifierID) {
  const queries = requests.map(({ requestId, params }, index) => {
    const { schema, claimPathKey, operator, slotIndex, value, groupID, nullifierSessionID } =
      toBigInts(params);
    const field = { name: "field", datatype: "", pathKey: claimPathKey, slotIndex: Number(slotIndex) };
    // iden3 makes another query by spoiling its hash. Ours is derived, so it takes another value.
    const values = params.queryHash === "1" ? [1n] : value.slice(0, value.findLastIndex(Boolean) + 1);
    return {
      id: BigInt(requestId),
      subjectTitle: "A vector",
      // A policy names a circuit, and a wallet may answer with its smaller form.
      circuitId: params.circuitIds[0].replace(/-16-16-64-16-32$/, ""),
      allowedIssuers: params.allowedIssuers.length > 0 ? params.allowedIssuers.map(issuerOf) : ["*"],
      context: "",
      type: "",
      schema,
      merklized: true,
      skipClaimRevocationCheck: params.skipClaimRevocationCheck,
      conditions: [{ field, operator: nameOf(operatorCodes, operator), values }],
      proofType: nameOf(proofTypeCodes, params.proofType),
      ...(index > 0 && { optional: true }),
      ...(groupID && { groupId: Number(groupID) }),
      ...(nullifierSessionID && { nullifierSessionId: nullifierSessionID }),
    };
  });
  return [queries.map(({ id }) => id), encodeRules({ verifierDid: didOf(verifierID), queries })];
}
