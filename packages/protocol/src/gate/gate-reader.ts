import { type Address, type Client, zeroAddress } from "viem";
import { getBlock, readContract } from "viem/actions";
import { VeilgateError } from "../errors.js";
import { toProofRequest } from "../iden3/proof-request.js";
import { freezeQuery } from "../policy/frozen-query.js";
import { findUnmet, optionOf, provedNames } from "../policy/options.js";
import type { TitledProofRequest } from "../policy/policy.js";
import { type Deployment, gateRoutes, gateUserAbi } from "./contracts.js";
import { decodeRules } from "./machine-rules.js";
import { decodeRequestMetadata } from "./request-metadata.js";
import { openVerifier, type VerifierGeneration, type VerifierReader } from "./verifier-reader.js";

type GateContracts = Pick<Deployment["contracts"], "gate" | "verifier">;

/**
 * A policy's revision, as the gate holds it.
 *
 * @example
 * const titlesOf = (policy: PinnedPolicy) => policy.requests.map(({ subjectTitle }) => subjectTitle);
 */
export interface PinnedPolicy {
  name: string;
  revision: number;
  validFor: number;
  requests: TitledProofRequest[];
  /** Which UniversalVerifier holds its requests; "current" if it is left out. */
  generation?: VerifierGeneration;
  /** Whether an address can prove its requests a second time. Otherwise people renew only after a roll. */
  canProveAgain?: boolean;
  /** The DID that its V3 requests must be asked under, since their hashes hold it. */
  verifierDid?: string;
  /** Set on the machine route. The requests then come from the gate's rules, with today's `$minAge` cut-off. */
  route?: "machine";
  /** With `route`: the contract that wallets send to. */
  gate?: Address;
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
  const onGate = { address: contracts.gate, abi: gateUserAbi, args: [name] } as const;
  const [[revision, validFor, requestIds], { route }] = await Promise.all([
    readContract(client, { ...onGate, functionName: "getPolicy" }),
    readContract(client, { ...onGate, functionName: "getStatus" }),
  ]);
  if (revision === 0) {
    throw new VeilgateError("POLICY_UNKNOWN", `The gate has no policy ${JSON.stringify(name)}.`);
  }
  if (route === gateRoutes.machine)
    return { name, revision, validFor, ...(await readMachinePart(client, contracts.gate, name)) };
  if (contracts.verifier === zeroAddress) return { name, revision, validFor, requests: [] };
  const verifier = await openVerifier(client, contracts.verifier);
  const read = await Promise.all(
    requestIds.map(async (id) => decodeRequestMetadata(id, (await verifier.readRequest(id)).metadata)),
  );
  const verifierDid = read.find(({ from }) => from !== undefined)?.from;
  const requests = read.map(({ request }) => request);
  return {
    name,
    revision,
    validFor,
    requests,
    generation: verifier.generation,
    canProveAgain: verifier.canProveAgain,
    ...(verifierDid && { verifierDid }),
  };
}

async function readMachinePart(
  client: Client,
  gate: Address,
  name: string,
): Promise<Pick<PinnedPolicy, "requests" | "verifierDid" | "route" | "gate" | "canProveAgain">> {
  const text = await readContract(client, {
    address: gate,
    abi: gateUserAbi,
    functionName: "getRules",
    args: [name],
  });
  const { verifierDid, queries } = decodeRules(text);
  // The backend goes by the chain's day, and a visitor's clock may be wrong. An idle chain's last block is old.
  const now = Number(
    (await getBlock(client, { blockTag: "pending" }).catch(() => getBlock(client))).timestamp,
  );
  const requests = queries.map((query) => ({
    ...toProofRequest({ ...freezeQuery(query, now), id: query.id }),
    subjectTitle: query.subjectTitle,
    ...optionOf(query),
  }));
  return { requests, verifierDid, route: "machine", gate, canProveAgain: true };
}

/** When `user` proved a policy: the time of the oldest proof, or undefined while one is missing. The machine route stores none. */
export async function readProvedAt(
  client: Client,
  contracts: GateContracts,
  policy: PinnedPolicy,
  user: Address,
): Promise<number | undefined> {
  if (policy.route === "machine" || policy.requests.length === 0) return undefined;
  const verifier = await openVerifier(client, contracts.verifier);
  const times: number[] = [];
  const proved = new Set<TitledProofRequest>();
  for (const request of policy.requests) {
    const proof = await readProof(verifier, request, user);
    if (!proof && !request.optional) return undefined;
    if (proof) proved.add(request);
    if (proof?.provedAt !== undefined) times.push(proof.provedAt);
  }
  const names = provedNames(policy.requests, (request) => proved.has(request));
  return times.length > 0 && !findUnmet(policy.requests, names) ? Math.min(...times) : undefined;
}

/** Undefined unless `user` has proved the request. A linked proof has no time of its own. */
export async function readProof(
  verifier: VerifierReader,
  { id, circuitId }: Pick<TitledProofRequest, "id" | "circuitId">,
  user: Address,
): Promise<{ provedAt?: number } | undefined> {
  if (!(await verifier.isProved(BigInt(id), user))) return undefined;
  if (circuitId.startsWith("linked")) return {};
  return { provedAt: Number(await verifier.readSignal(BigInt(id), user, "timestamp")) };
}
