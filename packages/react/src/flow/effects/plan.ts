import {
  buildContractInvokeRequest,
  type Deployment,
  type GatewayClient,
  gateUserAbi,
  type Links,
  openVerifier,
  type PinnedPolicy,
  type PolicyList,
  type PolicyMatch,
  type RollupClient,
  type TitledProofRequest,
  VeilgateError,
} from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import {
  linksToMessage,
  linksToPolicy,
  SUBMIT_LEGACY_SINGLE,
  SUBMIT_RESPONSE,
  submitMethodsOf,
} from "@veilgate/protocol/internal/iden3";
import { narrowTo } from "@veilgate/protocol/internal/policy";
import {
  type Client,
  isAddressEqual,
  keccak256,
  stringify,
  stringToBytes,
  zeroAddress,
  zeroHash,
} from "viem";
import { readContract } from "viem/actions";
import { isPassing, toProblem } from "../../problem.js";
import type { Criterion } from "../../state.js";
import { type Ask, checkAsk, invalid, routeAmong, type SdkQuery } from "../ask.js";
import type { Plan } from "../machine/facts.js";
import { rememberUnder } from "../memory.js";
import type { Versions } from "./versions.js";

export interface Sources {
  deployment: Deployment;
  chain: Client;
  rollup: RollupClient;
  versions: Versions;
  /** Throws if the deployment has none. */
  gateway(): GatewayClient;
}

/** Gives a reader of the plan. It answers with the same one until the policy asks otherwise, so that QR codes keep still. */
export function createPlanner(sources: Sources, ask: Ask): () => Promise<Plan> {
  let match: PolicyMatch | undefined;
  let plan: Plan | undefined;
  return async () => {
    checkAsk(ask);
    match ??=
      ask.policy === undefined ? await findPolicy(sources, ask) : { policy: ask.policy, positions: [] };
    if (match.policy === null) {
      plan ??= await planVerification(sources, ask);
      return plan;
    }
    await sources.versions.requireGate();
    const policy = await readPinnedPolicy(sources.chain, sources.deployment.contracts, match.policy);
    // On the machine route, a `$minAge` cut-off moves each day within one revision.
    if (!plan || plan.incomplete || JSON.stringify(plan.policy) !== JSON.stringify(policy))
      plan = await planAdmission(sources, ask, policy, match);
    return plan;
  };
}

const toRequest = ({ enrolUrl: _, ...request }: SdkQuery): TitledProofRequest => request;

async function findPolicy(sources: Sources, { sdkQuery = [], onChainMetaData }: Ask): Promise<PolicyMatch> {
  const { deployment, chain, rollup, versions } = sources;
  const none = { policy: null, positions: [] };
  const onChain = sdkQuery.filter((entry) => routeAmong(sdkQuery, entry) === "onChain");
  const verifier = onChainMetaData?.contract_address ?? deployment.contracts.verifier;
  // The gate reads no other verifier.
  const isOurs = [deployment.contracts.verifier, deployment.contracts.gate].some((each) =>
    isAddressEqual(verifier, each),
  );
  if (onChain.length > 0 && !isOurs) return none;
  if (onChain.length === sdkQuery.length) {
    await versions.requireGate();
    for (const { name } of (await rollup.inspect<PolicyList>("policies")).policies) {
      const held = (await readPinnedPolicy(chain, deployment.contracts, name)).requests.map(essenceOf);
      const positions = sdkQuery.map((entry) => held.indexOf(essenceOf(entry)));
      const isSame = held.length === positions.length && held.every((_, index) => positions.includes(index));
      if (isSame && !(await needsPass(sources, name))) return { policy: name, positions };
    }
    if (!deployment.gateway) return none;
  }
  const queries = sdkQuery.map(toRequest);
  return askGateway(sources, queries, (gateway) => gateway.matchPolicy(queries));
}

function essenceOf({ circuitId, optional, query }: TitledProofRequest): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return JSON.stringify([circuitId, Boolean(optional), query], sorted);
}

async function needsPass({ chain, deployment }: Sources, policy: string): Promise<boolean> {
  const gate = { address: deployment.contracts.gate, abi: gateUserAbi };
  return (
    (await readContract(chain, { ...gate, functionName: "getStatus", args: [policy] })).passDigest !==
    zeroHash
  );
}

/** Before the visitor pays for a transaction that would be refused. */
async function requireBackend({ versions }: Sources, { route }: PinnedPolicy): Promise<void> {
  const { hasVerifier } = await versions.requireBackend();
  if (route !== "machine" || hasVerifier) return;
  throw new VeilgateError(
    "VERIFIER_MISSING",
    "This dApp's backend can't verify proofs. Its operator must mend that.",
  );
}

async function planAdmission(
  sources: Sources,
  ask: Ask,
  policy: PinnedPolicy,
  { positions }: PolicyMatch,
): Promise<Plan> {
  const { deployment } = sources;
  await requireBackend(sources, policy);
  // The verifier's own requests are what a wallet proves, with the cut-off that was pinned.
  const own: Criterion[] = policy.requests.map((request) => ({
    ...request,
    route: "onChain",
    requestId: request.id,
  }));
  const verifier = policy.gate ?? deployment.contracts.verifier;
  const { name, revision } = policy;
  if (await needsPass(sources, name)) {
    try {
      const { queries, followCredential } = await askGateway(sources, [name, revision], (gateway) =>
        gateway.describePolicy(name),
      );
      for (const [position, query] of queries.entries()) {
        if (query.route === "offChain")
          own.splice(position, 0, { ...query, route: "offChain", position, followCredential });
      }
    } catch (error) {
      return { policy, criteria: own, verifier, transactions: 0, incomplete: toProblem(error) };
    }
  }
  const criteria = ask.sdkQuery?.map(({ id, subjectTitle, enrolUrl }, index) => {
    const criterion = own[positions[index] ?? -1];
    if (!criterion || own.length !== positions.length)
      throw invalid("sdkQuery", `is the gateway's policy ${policy.name}, which differs on the gate`);
    return { ...criterion, id, subjectTitle, enrolUrl };
  });
  const plan = { policy, criteria: criteria ?? own, verifier };
  if (policy.requests.length === 0) return { ...plan, transactions: 0 };
  return { ...plan, ...planSubmission(deployment, policy, ask, policy) };
}

async function planVerification({ deployment, chain }: Sources, ask: Ask): Promise<Plan> {
  const { sdkQuery = [], onChainMetaData } = ask;
  const criteria = sdkQuery.map((entry): Criterion => {
    const route = routeAmong(sdkQuery, entry);
    return { ...entry, route, ...(route === "onChain" && { requestId: entry.id }) };
  });
  const verifier = onChainMetaData?.contract_address ?? deployment.contracts.verifier;
  const requests = sdkQuery.filter((_, index) => criteria[index]?.route === "onChain").map(toRequest);
  if (requests.length === 0) return { criteria, verifier, transactions: 0 };
  if (verifier === zeroAddress)
    throw invalid("sdkQuery", "has an on-chain query, and this chain has no UniversalVerifier");

  const { exists, readRequest, generation } = await openVerifier(chain, verifier);
  for (const request of requests) {
    const { id } = request;
    if (!(await exists(BigInt(id))))
      throw invalid("sdkQuery", `matches no policy, and the verifier has no request ${id}`);
    if (describesAnother((await readRequest(BigInt(id))).metadata, request))
      throw invalid("sdkQuery", `asks something else than the verifier's request ${id}`);
  }
  const target = { ...deployment, contracts: { ...deployment.contracts, verifier } };
  return { criteria, verifier, ...planSubmission(target, { requests, generation }, ask) };
}

/** A request's metadata is free text. Veilgate's holds the query, and iden3's tools write a message that holds it. */
function describesAnother(metadata: string, wanted: TitledProofRequest): boolean {
  const core = ({
    circuitId,
    query: { allowedIssuers, type, credentialSubject = {} },
  }: TitledProofRequest): string =>
    essenceOf({ ...wanted, circuitId, query: { allowedIssuers, type, credentialSubject, context: "" } });
  try {
    const held = JSON.parse(metadata);
    return core(held.body?.scope[0] ?? held) !== core(wanted);
  } catch {
    return false;
  }
}

function planSubmission(
  deployment: Deployment,
  asked: Pick<PinnedPolicy, "requests" | "generation" | "verifierDid" | "gate">,
  { onChainMetaData }: Ask,
  served?: PinnedPolicy,
): Pick<Plan, "linksFor" | "needsTo" | "transactions"> {
  const known = submitMethodsOf(asked);
  const wanted = onChainMetaData
    ? String(onChainMetaData.method_id).toLowerCase().replace(/^0x/, "")
    : known[0];
  const methodId = known.find((method) => method === wanted);
  if (!methodId)
    throw invalid(
      "onChainMetaData.method_id",
      `is not a method of this verifier, which takes ${known.join(" or ")}`,
    );
  const made = new Map<string, Links>();
  return {
    linksFor(to, alternatives, proofs = {}) {
      // A verifier that takes each request only once would refuse the whole scan for one that it has.
      const isTaken = ({ id }: TitledProofRequest): boolean =>
        served?.canProveAgain === false && id in proofs;
      const requests = narrowTo(asked.requests, alternatives).filter((request) => !isTaken(request));
      const key = JSON.stringify([to, requests]);
      // A served request makes the smaller QR code, but it is whole, and names the usual method.
      const links =
        made.get(key) ??
        (served && methodId === known[0] && !asked.requests.some(isTaken)
          ? linksToPolicy(deployment, served, { to, alternatives })
          : linksToMessage(buildContractInvokeRequest(deployment, { ...asked, requests }, { methodId, to })));
      made.set(key, links);
      return links;
    },
    needsTo: methodId === SUBMIT_RESPONSE,
    transactions: methodId === SUBMIT_LEGACY_SINGLE ? asked.requests.length : 1,
  };
}

/** Asks the gateway, and while that is down gives its last answer, so that an admitted visitor does not depend on it. */
async function askGateway<Answer>(
  { deployment, gateway }: Sources,
  question: unknown,
  ask: (client: GatewayClient) => Promise<Answer>,
): Promise<Answer> {
  const name = keccak256(stringToBytes(stringify(question)));
  const last = rememberUnder(`${deployment.chainId}/${deployment.contracts.gate}`)<Answer>(
    "localStorage",
    name,
  );
  try {
    const answer = await ask(gateway());
    last.set(answer);
    return answer;
  } catch (error) {
    const answer = isPassing(toProblem(error)) && last.get();
    if (!answer) throw error;
    return answer;
  }
}
