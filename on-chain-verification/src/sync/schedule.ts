import type { CompiledPolicy } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import {
  type Address,
  bytesToHex,
  type Client,
  type ContractFunctionArgs,
  concat,
  encodeAbiParameters,
  getAbiItem,
  type Hex,
  keccak256,
  zeroAddress,
  zeroHash,
} from "viem";
import { readContract } from "viem/actions";
import { gateAbi } from "../generated/gate.js";
import { idsOf, withBlankIds } from "./blanks.js";
import { buildRequests, type Registry, type Seed } from "./generation.js";
import { saltOf } from "./salt.js";

/** The generations of a policy that the owner has approved in advance, as the gate's `setSchedule` takes them. */
export type Schedule = ContractFunctionArgs<typeof gateAbi, "nonpayable", "setSchedule">[1];
type Generation = ContractFunctionArgs<typeof gateAbi, "nonpayable", "roll">[1];
export type Timing = Pick<Schedule, "start" | "interval" | "count">;

export interface Generations {
  root: Hex;
  /** The last arguments of the gate's `roll`, for a generation from 1. Each call gives new ids. */
  argumentsOf(index: number): [Generation, proof: Hex[], ids: bigint[]];
}

/** Undefined if the policy has none. Its `root` is zero once a revision by the owner has voided it. */
export async function readSchedule(
  client: Client,
  gate: Address,
  policy: string,
): Promise<Schedule | undefined> {
  const schedule = await readContract(client, {
    address: gate,
    abi: gateAbi,
    functionName: "getSchedule",
    args: [policy],
  });
  return schedule.roller === zeroAddress ? undefined : schedule;
}

/** The generation whose time has come; past `count` once the schedule has run out. */
export function dueGeneration({ start, interval }: Timing, now: number): number {
  return Math.floor((now - Number(start)) / interval);
}

/**
 * Builds a schedule's generations from the policy, as the owner does to approve them and a roller to pin one. `creator`
 * is the gate's `requests` contract. It registers them itself, so a roller chooses only their ids, and can't disable one.
 */
export function buildGenerations(
  policy: CompiledPolicy,
  creator: Address,
  timing: Timing,
  registry: Registry,
): Generations {
  const queries = queriesOn("onChain", policy);
  const seedOf = (index: number): Seed => ({
    at: Number(timing.start) + index * timing.interval,
    salt: saltOf(creator, policy.name, "scheduled", timing.start),
    hashedIds: false,
  });
  const generations = Array.from({ length: timing.count }, (_, offset): Generation => {
    const requests = buildRequests(queries, seedOf(offset + 1), creator, registry);
    return { index: offset + 1, ...withBlankIds(requests, registry.generation) };
  });
  const parameter = getAbiItem({ abi: gateAbi, name: "roll" }).inputs[1];
  const levels = buildTree(
    generations.map((each) => keccak256(keccak256(encodeAbiParameters([parameter], [each])))),
  );
  return {
    root: levels.at(-1)?.[0] ?? zeroHash,
    argumentsOf(index) {
      const generation = generations[index - 1];
      if (!generation) throw new RangeError(`The schedule has no generation ${index}.`);
      const proof = levels.flatMap((level, height) => level[((index - 1) >> height) ^ 1] ?? []);
      // A salt that nobody knows gives ids that nobody has taken.
      const seed = { ...seedOf(index), salt: bytesToHex(crypto.getRandomValues(new Uint8Array(16))) };
      return [generation, proof, idsOf(buildRequests(queries, seed, creator, registry), registry.generation)];
    },
  };
}

/**
 * As OpenZeppelin's MerkleProof checks it: each pair is sorted, and a node with no sibling moves up as it is.
 *
 * `@openzeppelin/merkle-tree` 1.0.8 shapes its tree otherwise, so it would not rebuild the root that a gate stores for a
 * schedule. It also installs over 20 MB of packages, among them ethereumjs under the MPL, and this package takes only
 * permissive licences.
 */
function buildTree(leaves: Hex[]): Hex[][] {
  if (leaves.length <= 1) return [leaves];
  const parents = leaves.flatMap((leaf, at) => {
    const sibling = leaves[at + 1];
    if (at % 2 === 1) return [];
    return sibling ? keccak256(concat([leaf, sibling].sort())) : leaf;
  });
  return [leaves, ...buildTree(parents)];
}
