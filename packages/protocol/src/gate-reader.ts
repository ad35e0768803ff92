import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import { type Deployment, gateUserAbi } from "./contracts.js";
import { VeilgateError } from "./errors.js";
import { toJsonInteger } from "./field.js";
import type { TitledProofRequest } from "./policy.js";
import { openVerifier, type VerifierGeneration, type VerifierReader } from "./verifier-reader.js";

type GateContracts = Pick<Deployment["contracts"], "gate" | "verifier">;

/** A policy as the chain holds it. */
export interface PinnedPolicy {
  name: string;
  revision: number;
  validFor: number;
  requests: TitledProofRequest[];
  /** Of its verifier; "current" if it is left out. */
  generation?: VerifierGeneration;
  /** The DID that its V3 requests must be asked under, since their hashes hold it. */
  verifierDid?: string;
}

/**
 * Reads a policy from the gate, and each query from its request's metadata. A QR code made from this
 * can't drift from what the verifier will accept.
 */
export async function readPinnedPolicy(
  client: Client,
  contracts: GateContracts,
  name: string,
): Promise<PinnedPolicy> {
  const [revision, validFor, requestIds] = await readContract(client, {
    address: contracts.gate,
    abi: gateUserAbi,
    functionName: "getPolicy",
    args: [name],
  });
  if (revision === 0) {
    throw new VeilgateError("POLICY_UNKNOWN", `The gate has no policy ${JSON.stringify(name)}.`);
  }
  const verifier = await openVerifier(client, contracts.verifier);
  const read = await Promise.all(requestIds.map((id) => readRequest(verifier, id)));
  const verifierDid = read.find(({ from }) => from !== undefined)?.from;
  const requests = read.map(({ request }) => request);
  return {
    name,
    revision,
    validFor,
    requests,
    generation: verifier.generation,
    ...(verifierDid && { verifierDid }),
  };
}

async function readRequest(
  verifier: VerifierReader,
  id: bigint,
): Promise<{ request: TitledProofRequest; from?: string }> {
  const { metadata } = await verifier.readRequest(id);
  try {
    const { subjectTitle, circuitId, query, optional, params, from } = JSON.parse(metadata);
    if (![subjectTitle, circuitId, query.type].every((text) => typeof text === "string")) {
      throw new TypeError("It lacks subjectTitle, circuitId or query.");
    }
    const request = { id: toJsonInteger(id), subjectTitle, circuitId, query };
    return { request: { ...request, ...(optional && { optional }), ...(params && { params }) }, from };
  } catch (cause) {
    throw new VeilgateError("POLICY_INVALID", `The metadata of request ${id} does not hold its query.`, {
      hint: "Register the policy with registerPolicy, which writes it.",
      cause,
    });
  }
}

/** When `user` proved a policy: the time of the oldest proof, or undefined while one is missing. */
export async function readProvedAt(
  client: Client,
  contracts: GateContracts,
  policy: PinnedPolicy,
  user: Address,
): Promise<number | undefined> {
  const verifier = await openVerifier(client, contracts.verifier);
  const times: number[] = [];
  for (const { id, circuitId, optional } of policy.requests) {
    if (!(await verifier.isProved(BigInt(id), user))) {
      if (optional) continue;
      return undefined;
    }
    // A linked proof has no time of its own.
    if (!circuitId.startsWith("linked"))
      times.push(Number(await verifier.readSignal(BigInt(id), user, "timestamp")));
  }
  return times.length > 0 ? Math.min(...times) : undefined;
}
