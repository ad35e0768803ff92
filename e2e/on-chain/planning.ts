import { verifierAbi } from "@veilgate/devnet/internal";
import { planSync, type SyncStep } from "@veilgate/on-chain-verification";
import { transact } from "@veilgate/protocol";
import { expect } from "vitest";
import { ADULT, onChain, SAMPLE } from "../support/chain-world.js";
import { AGE } from "../support/projects.js";
import type { World } from "./world-project.js";

export const DAY = 86_400;
export const adult = { queries: [onChain(AGE, ADULT)] };
export const grouped = {
  queries: [onChain(AGE, ADULT), onChain(SAMPLE, { count: { $gte: 1 }, member: { $eq: true } })],
};
export const actionsOf = (steps: SyncStep[]) => steps.map(({ action }) => action);

/** Calls `planSync` for one policy at a time, on a world's gate. */
export function planningIn(world: World) {
  async function plan(name: string, policy: object | undefined, { project = "Club", ...options } = {}) {
    const compiled = await world.compile(policy ? { [name]: policy } : { other: adult }, project);
    return planSync(world.stack.chain.reader, compiled, {
      ...world.registry(),
      isPublic: false,
      only: [name],
      ...options,
    });
  }

  /** Runs a plan, checks that nothing is then left to do, and gives its actions. */
  async function sync(name: string, policy: object | undefined, options = {}, client = world.stack.owner) {
    const steps = await plan(name, policy, options);
    for (const step of steps) await step.run(client);
    expect(await plan(name, policy, { ...options, roll: false })).toEqual([]);
    return actionsOf(steps);
  }

  const callVerifier = (functionName: string, ...args: unknown[]) =>
    transact(world.stack.owner, {
      address: world.stack.info.contracts.verifier,
      abi: verifierAbi(),
      functionName,
      args,
    });

  return { plan, sync, callVerifier };
}
