import { type CompiledPolicy, type CompiledProject, knownVerifiers, openVerifier } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { type Address, type PublicClient, parseAbi, zeroAddress } from "viem";
import { type Connection, hasCode } from "../operate/connection.js";
import { refusal } from "./step.js";

const verifierAbi = parseAbi(["function getStateAddress() view returns (address)"]);

/** The named UniversalVerifier, or else the newest of iden3's that the chain has; and its State contract. Both are zero for a project that is wholly off chain, on a chain that has none. */
export async function findIden3(
  { reader, name }: Connection,
  named: Address | undefined,
  project: CompiledProject,
): Promise<{ verifier: Address; state: Address }> {
  const none = { verifier: zeroAddress, state: zeroAddress };
  if (named === zeroAddress) return none;
  const candidates = named ? [named] : [knownVerifiers.current.address, knownVerifiers.legacy.address];
  for (const verifier of candidates) {
    if (!(await hasCode(reader, verifier))) continue;
    await openVerifier(reader, verifier);
    return { verifier, state: await readStateAddress(reader, verifier) };
  }
  const isOffChain = (policy: CompiledPolicy): boolean =>
    queriesOn("offChain", policy).length === policy.queries.length;
  if (!named && project.policies.every(isOffChain)) return none;
  throw refusal(
    `${name} has no UniversalVerifier of iden3's at ${candidates.join(" or ")}.`,
    "Give the network its verifier and validators in networks.json, or use base-sepolia. Policies with route: offChain need neither.",
  );
}

export function readStateAddress(reader: PublicClient, verifier: Address): Promise<Address> {
  return reader.readContract({ address: verifier, abi: verifierAbi, functionName: "getStateAddress" });
}
