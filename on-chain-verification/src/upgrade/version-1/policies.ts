import type { CompiledPolicy } from "@veilgate/protocol";
import { circuits, isOrdered } from "@veilgate/protocol/internal/iden3";
import { encodeConditions } from "@veilgate/protocol/internal/policy";
import { type Address, type Client, encodeAbiParameters, keccak256, parseAbiParameters } from "viem";
import { readContract } from "viem/actions";
import { compareRequests, type Surroundings } from "../../sync/drift.js";
import { rulesOf } from "../../sync/rules.js";
import { termsOf } from "../../sync/terms.js";
import type { Bequest } from "../bequest.js";
import { version1Abi } from "./gate.js";

const termsParameters = parseAbiParameters(
  "(bytes32 passDigest, bytes32 nullifierScope, (uint8 group, bool linked, bool nullifier, bool optional)[] roles, (uint8 request, string signal, string field)[] outputs)",
);

/**
 * Version 1 kept no conditions as written, so a policy takes the file's, if the file compiles to what the gate holds.
 * `literal` is the same policy as version 1 compiled it.
 */
export async function readVersion1Policy(
  client: Client,
  gate: Address,
  name: string,
  { policy, literal }: Record<"policy" | "literal", CompiledPolicy | undefined>,
  surroundings: Surroundings,
): Promise<Bequest> {
  const onGate = { address: gate, abi: version1Abi, args: [name] } as const;
  const [status, [, validFor, requestIds], rules] = await Promise.all([
    readContract(client, { ...onGate, functionName: "getStatus" }),
    readContract(client, { ...onGate, functionName: "getPolicy" }),
    readContract(client, { ...onGate, functionName: "getRules" }),
  ]);
  const { revision, firstRevision, nullifierScope } = status;
  const onePerPerson = BigInt(nullifierScope) !== 0n && (policy?.onePerPerson ?? true);
  const inherited = { revision, firstRevision, validFor, evictionEndsAt: 0n, onePerPerson, nullifierScope };
  const isRetired = requestIds.length === 0 && BigInt(status.passDigest) === 0n && rules === "";
  if (isRetired)
    return { name, inherited, conditions: "", standing: firstRevision < revision ? "retired" : "same" };
  if (!policy || policy.validFor !== validFor)
    return { name, inherited, conditions: "", standing: "changed" };

  const { verifierDid } = surroundings.registry;
  const isHeld = async (compiled: CompiledPolicy): Promise<boolean> =>
    rules === rulesOf(compiled, verifierDid).rules &&
    (await compareRequests(client, compiled, requestIds, surroundings)).reason === undefined &&
    status.termsHash === hashTerms(compiled, verifierDid, rules !== "");
  const standing = (await isHeld(policy))
    ? "same"
    : literal && (await isHeld(literal))
      ? compareCompilations(literal, policy)
      : "changed";
  return { name, inherited, conditions: encodeConditions(policy), standing };
}

/** Whether today's compilation of a policy only asks in another way than version 1's, or also passes fewer values. */
export function compareCompilations(
  literal: CompiledPolicy,
  policy: CompiledPolicy,
): "reworded" | "recompiled" {
  const testsOf = ({ queries }: CompiledPolicy): string =>
    queries
      .flatMap(({ conditions }) =>
        conditions.map((each) => `${each.operator} ${"values" in each ? each.values : ""}`),
      )
      .join();
  // V2 reads a short list as holding 0, which no hash is. V3 doesn't, so a list that moves there is stricter unpadded.
  const hadZeroInList = literal.queries.some(
    ({ circuitId, conditions, merklized }, index) =>
      circuitId !== policy.queries[index]?.circuitId &&
      circuits[circuitId].family === "v2" &&
      conditions.some(
        ({ operator, field }) =>
          (operator === "$in" || operator === "$nin") && (!merklized || isOrdered(field.datatype)),
      ),
  );
  return !hadZeroInList && testsOf(literal) === testsOf(policy) ? "reworded" : "recompiled";
}

function hashTerms(policy: CompiledPolicy, verifierDid: string, isInMachine: boolean): string {
  const terms = termsOf(policy, verifierDid);
  return keccak256(
    encodeAbiParameters(termsParameters, [isInMachine ? { ...terms, roles: [], outputs: [] } : terms]),
  );
}
