import {
  createGateClient,
  encodeRequestParams,
  gateAbi,
  isOnChainPolicy,
  planSync,
  rulesOf,
} from "@veilgate/on-chain-verification";
import { type CompiledPolicy, type CompiledQuery, queriesOn } from "@veilgate/protocol";
import { toProofRequest } from "@veilgate/protocol/authorization-request";
import { freezeQuery } from "@veilgate/protocol/circuit-query";
import { getAddress, isAddressEqual, zeroAddress } from "viem";
import { PASS_KEY, readKey } from "../operate/keys.js";
import { syncOptionsOf } from "../operate/sync.js";
import { requireOwnAccount } from "./accounts.js";
import { gateOf, type Job } from "./job.js";
import type { Step } from "./step.js";

// What can't be asked of the chain before the steps ahead of it have run. A test holds each to the gas that is used.
const GAS = { signer: 50_000n, pin: 210_000n, request: 330_000n, word: 22_700n, emptyWord: 2_400n };

export function needsPass(policy: CompiledPolicy): boolean {
  return !isOnChainPolicy(policy);
}

export async function planPassSigner(job: Job): Promise<Step[]> {
  const { flags, network, found, reader, project } = job;
  const current = found
    ? await reader.readContract({ address: found.gate, abi: gateAbi, functionName: "passSigner" })
    : zeroAddress;
  const named = flags.passSigner ?? network.passSigner;
  const isNeeded = current === zeroAddress && project.policies.some(needsPass);
  const wanted = named ?? (isNeeded ? readKey(PASS_KEY, job.variables, job.isPublic)?.address : undefined);
  if (!wanted && isNeeded) {
    job.notes.push(
      "The gate takes no passes yet, so policies with off-chain queries admit nobody. " +
        `Run this again with --pass-signer and the address of the gateway's ${PASS_KEY}.`,
    );
  }
  if (!wanted || isAddressEqual(wanted, current)) return [];
  // A setting that was left behind must not bring back a key that has been replaced.
  if (current !== zeroAddress && !flags.passSigner) {
    job.notes.push(
      `The gate takes passes from ${current}, and networks.json has ${wanted}. Only --pass-signer replaces it.`,
    );
    return [];
  }
  requireOwnAccount(job, wanted, "pass signer");
  const run: Step["run"] = (signer) => createGateClient(signer(), gateOf(job)).setPassSigner(wanted);
  return [
    { action: "signer", reason: `the gate takes passes from ${getAddress(wanted)}`, gas: GAS.signer, run },
  ];
}

/** Pins the policies that the gate has never had. Changing or retiring one is for `sync`, which has the flags for it. */
export async function planPolicies(job: Job): Promise<Step[]> {
  const { reader, project, found, network, isPublic } = job;
  const { verifierDid, contracts } = job.draft.deployment;
  const sync = async (only?: string[]): ReturnType<typeof planSync> => {
    const target = {
      ...network,
      reader,
      isPublic,
      verifierDid,
      verifier: contracts.verifier,
      gate: gateOf(job),
    };
    return planSync(reader, project, { ...(await syncOptionsOf(target)), only });
  };
  const pinned = found
    ? await reader.readContract({ address: found.gate, abi: gateAbi, functionName: "policyNames" })
    : [];
  const added = project.policies.filter(({ name }) => !pinned.includes(name));
  // Of all policies, and before any step, so that sync's refusals come first.
  if (found && added.length > 0) await sync();
  return added.map((policy) => ({
    action: "pin",
    reason: `the policy ${policy.name}`,
    gas: pinGas(policy, verifierDid),
    async run(signer): Promise<void> {
      for (const step of await sync([policy.name])) await step.run(signer());
    },
  }));
}

function pinGas(policy: CompiledPolicy, verifierDid: string): bigint {
  const { rules } = rulesOf(policy, verifierDid);
  const words = Math.ceil(Buffer.byteLength(rules) / 32);
  const onGate = GAS.pin + BigInt(words) * GAS.word;
  return queriesOn("onChain", policy).reduce((sum, query) => sum + requestGas(query, verifierDid), onGate);
}

/** Nearly all of it is the verifier's storing of the request. */
function requestGas(query: CompiledQuery, verifierDid: string): bigint {
  const frozen = freezeQuery(query, Date.now() / 1000);
  const words = encodeRequestParams(frozen, { verifierDid }).slice(2).match(/.{64}/g) ?? [];
  const empty = words.filter((word) => /^0+$/.test(word)).length;
  const metadata = Buffer.byteLength(
    query.subjectTitle + JSON.stringify(toProofRequest({ ...frozen, id: 0n })),
  );
  const filled = words.length - empty + Math.ceil(metadata / 32);
  return GAS.request + BigInt(filled) * GAS.word + BigInt(empty) * GAS.emptyWord;
}
