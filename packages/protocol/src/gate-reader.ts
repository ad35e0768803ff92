import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import { type Deployment, gateUserAbi, universalVerifierAbi } from "./contracts.js";
import { VeilgateError } from "./errors.js";
import { toJsonInteger } from "./field.js";
import type { TitledProofRequest } from "./policy.js";

type GateContracts = Pick<Deployment["contracts"], "gate" | "verifier">;

/** A policy as the chain holds it. */
export interface PinnedPolicy {
  name: string;
  revision: number;
  validFor: number;
  requests: TitledProofRequest[];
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
  const requests = await Promise.all(requestIds.map((id) => readRequest(client, contracts.verifier, id)));
  return { name, revision, validFor, requests };
}

async function readRequest(client: Client, verifier: Address, id: bigint): Promise<TitledProofRequest> {
  const { metadata } = await readContract(client, {
    address: verifier,
    abi: universalVerifierAbi,
    functionName: "getRequest",
    args: [id],
  });
  try {
    const { subjectTitle, circuitId, query } = JSON.parse(metadata);
    if (![subjectTitle, circuitId, query.type].every((text) => typeof text === "string")) {
      throw new TypeError("It lacks subjectTitle, circuitId or query.");
    }
    return { id: toJsonInteger(id), subjectTitle, circuitId, query };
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
  const verifier = { address: contracts.verifier, abi: universalVerifierAbi };
  const times: number[] = [];
  for (const request of policy.requests) {
    const id = BigInt(request.id);
    const proved = await readContract(client, {
      ...verifier,
      functionName: "isRequestProofVerified",
      args: [user, id],
    });
    if (!proved) return undefined;
    const args = [id, user, "timestamp"] as const;
    times.push(
      Number(await readContract(client, { ...verifier, functionName: "getResponseFieldValue", args })),
    );
  }
  return times.length > 0 ? Math.min(...times) : undefined;
}
