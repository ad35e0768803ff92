import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type {
  CompiledPolicy,
  NewSession,
  PolicyDescription,
  ProofRequest,
  QueryOption,
} from "@veilgate/protocol";
import { toProofRequest } from "@veilgate/protocol/internal/iden3";
import { freezeQuery, queriesOn } from "@veilgate/protocol/internal/policy";
import { needsPass } from "../deploy/policy-steps.js";
import { findMissingSignIn, SIGN_IN_FIX } from "../deploy/sign-in.js";
import { nowOn } from "../stack-clock.js";
import { ask } from "./ask.js";
import { checkRelayer } from "./check-relayer.js";
import { judgeUrl } from "./check-urls.js";
import { type Finding, fail, orElse, type Patient, skip, warn } from "./finding.js";

interface Readiness {
  checks?: { name: string; ok: boolean; reason?: string }[];
}

/** The one check that `/ready` gives for all chains, until a service's first probe of them has ended. */
const UNPROBED = "chains";
/** Longer than that probe waits for its RPCs. */
const PROBE_PATIENCE_MS = 15_000;
const PROBE_POLL_MS = 250;

const RESTART = "Restart every replica of the gateway on this policy file, with the same variables.";

/** By the name of the check in `/ready` that fails. */
const FIXES: Record<string, string> = {
  gate: "Check its VEILGATE_RPC_URL, and that its VEILGATE_PASS_KEY is the gate's pass signer.",
  "status source": "Start that issuer, and check its URL in the gateway's VEILGATE_STATUS_URLS.",
  "back-channel logout":
    "That app may still serve people whose access has ended. Check its backchannelLogoutUri in VEILGATE_OIDC_CLIENTS.",
  following: "Revoked people may still have access. Mend the cause, and the gateway catches up by itself.",
};

export async function checkGateway(patient: Patient): Promise<Finding[]> {
  const { gateway } = patient.network;
  if (!gateway) return [await judgeAbsence(patient)];
  const { problems, parts } = await readReadiness("gateway", gateway);
  const now = await nowOn(patient.stack);
  const known: CompiledPolicy[] = [];
  // The QR code of a policy on any route leads to the gateway, once there is one.
  for (const policy of patient.project().policies) {
    const drift = await findDrift(gateway, policy, now);
    if (drift) problems.push(drift);
    else known.push(policy);
  }
  if (!parts.includes("gate") && !parts.includes(UNPROBED))
    problems.push(
      fail(
        "The gateway knows no gate, so it signs no passes, and serves no on-chain requests.",
        "Set its VEILGATE_DEPLOYMENT_FILE, and for off-chain queries its VEILGATE_PASS_KEY.",
      ),
    );
  const offChain = known.find((policy) => queriesOn("offChain", policy).length === policy.queries.length);
  const ofGateway = orElse(
    [...problems, ...(known.length > 0 ? await trySession(patient, gateway, offChain) : [])],
    `The gateway is ready (${parts.join(", ")}), and has the file's policies.`,
  );
  return parts.includes("gate") ? [...ofGateway, ...(await checkRelayer(gateway))] : ofGateway;
}

async function judgeAbsence(patient: Patient): Promise<Finding> {
  const project = patient.project();
  if (project.policies.some(needsPass)) {
    const fix = `Give the network its gateway in networks.json, and run: veilgate deploy${patient.flag}`;
    return fail("A policy has off-chain queries, and the network names no gateway.", fix);
  }
  const { reader, verifier } = patient.gate();
  const noSignIn = await findMissingSignIn(reader, verifier, patient.network, project);
  return noSignIn ? warn(noSignIn, SIGN_IN_FIX) : skip("No policy needs one.");
}

export async function checkIssuer({ network }: Patient): Promise<Finding[]> {
  if (!network.issuer) return [skip("The network names no issuer of yours in networks.json.")];
  const { problems, parts } = await readReadiness("issuer", network.issuer);
  return orElse(problems, `The issuer is ready (${parts.join(", ")}).`);
}

async function readReadiness(
  service: string,
  url: string,
): Promise<{ problems: Finding[]; parts: string[] }> {
  const fix = `Start the ${service} and its database, read its log, and check ${service} in networks.json.`;
  const checks = await askUntilProbed(`${url}/ready?fresh`, fix);
  if (!Array.isArray(checks)) return { problems: [fail(`${url} is no ${service}.`, fix)], parts: [] };
  const problems = checks
    .filter(({ ok }) => !ok)
    .map(({ name, reason }) =>
      fail(
        `The ${service}'s check of "${name}" fails: ${reason}`,
        FIXES[name] ?? `Check the ${service}'s settings for it, such as VEILGATE_NETWORKS.`,
      ),
    );
  return { problems, parts: checks.map(({ name }) => name) };
}

async function askUntilProbed(url: string, fix: string): Promise<Readiness["checks"]> {
  for (const deadline = Date.now() + PROBE_PATIENCE_MS; ; await sleep(PROBE_POLL_MS)) {
    const { checks } = await ask<Readiness>(url, fix);
    const isProbing = Array.isArray(checks) && checks.some(({ name }) => name === UNPROBED);
    if (!isProbing || Date.now() > deadline) return checks;
  }
}

async function findDrift(gateway: string, policy: CompiledPolicy, now: number): Promise<Finding | undefined> {
  const { name, queries, followCredential } = policy;
  const url = `${gateway}/v1/policies/${encodeURIComponent(name)}`;
  const described = await ask<PolicyDescription>(url, RESTART).catch(() => undefined);
  if (!described) return fail(`The gateway does not describe the policy ${name}.`, RESTART);
  // The gateway reads such a policy's request from the gate.
  if (!needsPass(policy)) return undefined;
  const essence = ({
    circuitId,
    query,
    params,
    optional,
    name,
    anyOf,
  }: ProofRequest & QueryOption): unknown =>
    JSON.parse(JSON.stringify({ circuitId, query, params, optional, name, anyOf }));
  const own = queries.map((query) => ({
    ...query,
    ...toProofRequest({ ...freezeQuery(query, now), id: 0n }),
  }));
  const followsAlike = isDeepStrictEqual(described.followCredential ?? false, followCredential ?? false);
  if (followsAlike && isDeepStrictEqual(described.queries.map(essence), own.map(essence))) return undefined;
  return fail(`The gateway's policy ${name} asks other things than the file's.`, RESTART);
}

/** Only a session shows which URL and DID the gateway gives a wallet. Nobody answers this one, and it expires. */
async function trySession(
  patient: Patient,
  gateway: string,
  offChain: CompiledPolicy | undefined,
): Promise<(Finding | false | undefined)[]> {
  const fix = "Read the gateway's log.";
  const wanted = offChain ? { policy: offChain.name } : { identify: true };
  const { requestUri } = await ask<NewSession>(`${gateway}/v1/sessions`, fix, wanted);
  const { from } = await ask<{ from?: string }>(
    gateway + requestUri.slice(requestUri.lastIndexOf("/v1/")),
    fix,
  );
  const { verifierDid = from } = patient.network;
  return [
    !requestUri.startsWith(`${gateway}/`) &&
      judgeUrl(
        patient,
        "the link in the gateway's QR codes",
        requestUri,
        "Set the gateway's VEILGATE_PUBLIC_URL.",
      ),
    from !== verifierDid &&
      fail(
        `The gateway asks as ${from}, and the deployment as ${verifierDid}.`,
        "Give the gateway VEILGATE_DEPLOYMENT_FILE in place of VEILGATE_VERIFIER_DID.",
      ),
  ];
}
