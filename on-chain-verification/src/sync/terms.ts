import type { CompiledPolicy, CompiledQuery } from "@veilgate/protocol";
import { circuits, didToId } from "@veilgate/protocol/internal/iden3";
import {
  alternativesOf,
  disclosureName,
  groupsOf,
  optionBitsOf,
  optionNamesOf,
  queriesOn,
} from "@veilgate/protocol/internal/policy";
import {
  type ContractFunctionArgs,
  encodeAbiParameters,
  getAbiItem,
  type Hex,
  keccak256,
  stringToHex,
  zeroHash,
} from "viem";
import { gateAbi } from "../generated/gate.js";
import { passDigestOf } from "./pass-digest.js";

/** What the gate checks of a policy besides its requests, as `pinTerms` takes it. */
export type Terms = ContractFunctionArgs<typeof gateAbi, "nonpayable", "pinTerms">[3];

/**
 * Works out what the gate must check of a policy besides its requests, for `pinTerms`.
 *
 * @example
 * import { termsOf } from "@veilgate/on-chain-verification";
 * import type { CompiledPolicy } from "@veilgate/protocol";
 *
 * declare const policy: CompiledPolicy;
 * declare const verifierDid: string;
 *
 * const terms = termsOf(policy, verifierDid);
 */
export function termsOf(policy: CompiledPolicy, verifierDid: string): Terms {
  const queries = queriesOn("onChain", policy);
  const groups = groupsOf(queries);
  const person = policy.queries.find((query) => query.nullifierSessionId !== undefined);
  const names = optionNamesOf(policy.queries);
  const bitsOf = (named: CompiledQuery[]): number => optionBitsOf(names, optionNamesOf(named));
  const roles = queries.map((query) => ({
    group: groups.indexOf(query.groupId ?? 0) + 1,
    linked: isLinked(query),
    nullifier: query === person && !query.optional,
    optional: query.optional ?? false,
    option: bitsOf([query]),
  }));
  const outputs = queries.flatMap((query, request) =>
    query.conditions.flatMap(({ operator, field }, position) => {
      const signal = isLinked(query) ? `operatorOutput_${position}` : "operatorOutput";
      return operator === "$sd"
        ? { request, signal, field: disclosureName(queries, request, field.name) }
        : [];
    }),
  );
  // With no roles the gate takes a cheaper path.
  const isPlain = outputs.length === 0 && roles.every((role) => !Object.values(role).some(Boolean));
  const scope = [didToId(verifierDid), person?.schema, person?.nullifierSessionId].join("/");
  return {
    passDigest: queriesOn("offChain", policy).length > 0 ? passDigestOf(policy, verifierDid) : zeroHash,
    nullifierScope: policy.onePerPerson ? keccak256(stringToHex(scope)) : zeroHash,
    roles: isPlain ? [] : roles,
    outputs,
    anyOf: alternativesOf(queries).map(bitsOf),
    optionNames: names.join(),
  };
}

export function hashTerms(terms: Terms): Hex {
  return keccak256(encodeAbiParameters([getAbiItem({ abi: gateAbi, name: "pinTerms" }).inputs[3]], [terms]));
}

export function isLinked({ circuitId }: CompiledQuery): boolean {
  return circuits[circuitId].family === "linked";
}
