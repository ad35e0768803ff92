import { type CompiledPolicy, type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { gateRoutes } from "@veilgate/protocol/internal/gate";
import { encodeConditions } from "@veilgate/protocol/internal/policy";
import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import { gateAbi } from "../generated/gate.js";
import { findChange } from "../sync/changes.js";
import { findDrift, readHeld, type Surroundings } from "../sync/drift.js";
import { refuseNewNullifiers } from "../sync/refusals.js";
import { type RequestOptions, registryOf } from "../sync/request-options.js";
import type { Bequest } from "./bequest.js";
import { readVersion1Policy } from "./version-1/policies.js";

/**
 * Reads the policies that a gate of either version leaves to its successor. It refuses if the file has removed or
 * tightened one, since a move keeps every admission.
 */
export async function readBequests(
  client: Client,
  project: CompiledProject,
  options: RequestOptions & {
    gate: Address;
    /** Only for a gate of version 1: the project as that version compiled it. */
    literal?: CompiledProject | undefined;
  },
): Promise<Bequest[]> {
  const { gate, literal } = options;
  const surroundings = { ...options, registry: await registryOf(client, options) };
  const bequests: Bequest[] = [];
  for (const name of await readContract(client, {
    address: gate,
    abi: gateAbi,
    functionName: "policyNames",
  })) {
    const named = ({ policies }: CompiledProject): CompiledPolicy | undefined =>
      policies.find((each) => each.name === name);
    const policy = named(project);
    const bequest = await (literal
      ? readVersion1Policy(client, gate, name, { policy, literal: named(literal) }, surroundings)
      : readPolicy(client, gate, name, policy, surroundings));
    if (policy) refuseNewNullifiers(policy, bequest.inherited, surroundings.registry.verifierDid);
    if (bequest.standing === "changed") {
      const message = `The policy file ${policy ? "has changed" : "lacks"} ${name}, which the gate ${gate} has, and a move to a new gate keeps every admission.`;
      throw new VeilgateError("DEPLOY_REFUSED", message, {
        hint: 'Put the policy back as the gate has it, and upgrade. Then change it, and run "veilgate sync".',
      });
    }
    bequests.push(bequest);
  }
  return bequests;
}

async function readPolicy(
  client: Client,
  gate: Address,
  name: string,
  policy: CompiledPolicy | undefined,
  surroundings: Surroundings,
): Promise<Bequest> {
  const held = await readHeld(client, gate, name);
  const bequest = { name, inherited: held, conditions: held.conditions };
  if (held.route === gateRoutes.none) return { ...bequest, standing: "same" };
  if (!policy) return { ...bequest, standing: "changed" };
  const drift = await findDrift(client, policy, held, surroundings);
  if (findChange(policy, held, drift, surroundings.registry.verifierDid).isStricter)
    return { ...bequest, standing: "changed" };
  // A policy that was pinned by hand has no conditions on record, and has just been found to be the file's.
  return { ...bequest, conditions: held.conditions || encodeConditions(policy), standing: "same" };
}
