import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { LocalStack, LocalStackOptions } from "@veilgate/devnet";
import { verifierAbi } from "@veilgate/devnet/internal";
import { registerPolicy } from "@veilgate/on-chain-verification";
import { compileProject, openContexts } from "@veilgate/policy";
import { admit, buildContractInvokeRequest } from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { afterAll, beforeAll } from "vitest";
import { outcome } from "./dapp.js";
import { AGE, createProject, scratchFolder } from "./projects.js";
import { pinSampleContext, SAMPLE_CONTEXT, sampleFields } from "./sample-credentials.js";
import { startTestStack } from "./stack.js";

export const SAMPLE = { context: SAMPLE_CONTEXT, type: "Merklized" };
export const SLOTTED = { ...SAMPLE, type: "Slotted" };
export const ADULT = { birthday: { $minAge: 18 } };
export const V3 = "credentialAtomicQueryV3OnChain-beta.1";

/** An entry that is proved on chain, by the circuit that Veilgate chooses unless `more` names one. */
export function onChain(
  credential: object,
  credentialSubject?: object,
  more: { query?: object; circuitId?: string } = {},
) {
  const query = {
    allowedIssuers: ["${VEILGATE_ISSUER_DID}"],
    ...credential,
    credentialSubject,
    ...more.query,
  };
  const discloses = Object.values(credentialSubject ?? {}).some((test) => Object.keys(test).length === 0);
  return {
    ...(more.circuitId ? {} : { route: "onChain" }),
    ...(discloses && { allowPublicDisclosure: true }),
    ...more,
    query,
  };
}

/** So that the next proof is dated later than the last. */
export async function nextSecond() {
  const next = (Math.floor(Date.now() / 1000) + 1) * 1000;
  while (Date.now() < next) await sleep(next - Date.now());
}

/** A local stack whose validators have development keys, and whose wallets simulate, for the tests of one file. */
export function useChainWorld(options: Partial<LocalStackOptions> = {}) {
  let stack: LocalStack;
  let contexts: Awaited<ReturnType<typeof openContexts>>;
  const holders = new Map();
  // Read once, or a midnight between two plans would move their `$minAge` cut-offs apart.
  const now = Math.floor(Date.now() / 1000);

  beforeAll(async () => {
    const [samples, folder] = [await scratchFolder(), await createProject()];
    await pinSampleContext(samples);
    contexts = await openContexts({ folder: path.join(folder, "contexts"), extraFolders: [samples] });
    stack = await startTestStack({
      policyFile: path.join(folder, "veilgate.yaml"),
      contextFolders: [samples],
      simulate: true,
      ...options,
    });
  });
  afterAll(() => stack?.stop());

  const registry = () => ({
    ...stack.info.contracts,
    validators: stack.validators,
    now,
  });
  const pinned = (name: string) => readPinnedPolicy(stack.chain.reader, stack.info.contracts, name);

  function compile(policies: Record<string, object>, name = "Club") {
    const filled = Object.entries(policies).map(([policy, rest]) => [policy, { validFor: "1d", ...rest }]);
    const variables = { VEILGATE_ISSUER_DID: stack.info.issuerDid };
    return compileProject(JSON.stringify({ name, policies: Object.fromEntries(filled) }), {
      variables,
      contexts,
    });
  }

  /** An adult with every sample credential, issued to a profile unless `profile` is null. */
  function holder(name: string, profile: string | null = "own") {
    const enrol = async () => {
      const issue = (type: object, fields: object) =>
        stack.people.issue({ holder: name, ...type, fields, profile: profile ?? undefined });
      await issue(AGE, { birthday: "19960424", documentType: "2" });
      for (const type of [SAMPLE, SLOTTED]) await issue(type, sampleFields(type.type));
      return stack.people.holder(name);
    };
    holders.set(name, holders.get(name) ?? enrol());
    return holders.get(name);
  }

  const linkTo = (policy, submitOptions = {}) =>
    linksToMessage(buildContractInvokeRequest(stack.info, policy, submitOptions)).deepLink;

  return {
    get stack() {
      return stack;
    },
    get contexts() {
      return contexts;
    },
    registry,
    pinned,
    compile,
    holder,
    linkTo,
    readVerifier: (functionName: string, ...args: unknown[]) =>
      stack.chain.reader.readContract({
        address: stack.info.contracts.verifier,
        abi: verifierAbi(),
        functionName,
        args,
      }),
    async pin(name: string, policy: object, more = {}) {
      const [compiled] = (await compile({ [name]: policy })).policies;
      return registerPolicy(stack.owner, compiled, { ...registry(), ...more });
    },
    /** The backend's code, or "accepted"; or else the gate's error. */
    admit: (policy: string, address) =>
      outcome(stack, admit(stack.owner, stack.info.contracts, policy, address)).catch(({ field }) => field),
    admissionOf: async (policy: string, address) =>
      (await stack.rollup.whitelistStatus(address)).admissions.find((each) => each.policy === policy),
  };
}
