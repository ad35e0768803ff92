import { isDeepStrictEqual } from "node:util";
import type { DevelopmentWallet } from "@veilgate/devnet";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import type { GuardRules } from "@veilgate/policy/internal";
import type { CompiledPolicy } from "@veilgate/protocol";
import { isMachinePolicy, queriesOn } from "@veilgate/protocol/internal/policy";
import { type Action, findAction } from "./action.js";
import { writeActionSteps } from "./action-steps.js";
import { writeAlternativeSteps } from "./alternative-steps.js";
import { type Birthdays, birthdaysFor, findBirthdays } from "./birthdays.js";
import { writeBlockSteps } from "./block-steps.js";
import { machineRoute } from "./machine-route.js";
import { offChainRoute } from "./off-chain-route.js";
import { onChainRoute } from "./on-chain-route.js";
import { writeRotationSteps } from "./rotation-steps.js";
import type { Route } from "./route.js";
import { check, type Step } from "./step.js";

/** Alice and Bob take the route of the backend's policy. Where that is on chain, the story shows more. */
export async function writeStory(
  stack: ProjectStack,
  { named, rules }: { named: Action | undefined; rules: GuardRules | undefined },
  restartWithGuard: (policy: string) => Promise<ProjectStack>,
): Promise<Step[]> {
  const { info, project, people } = stack;
  const policy = project.policies.find(({ name }) => name === info.policy);
  check(policy, `There is no policy named ${info.policy}.`);
  const now = unixNow();
  const born = birthdaysFor(policy, now);
  const route = await routeTo(stack, policy);
  // The people of the later steps have an age, and no alternative.
  const isPlain = findBirthdays(policy, now) !== undefined;
  const onChainLink =
    isPlain && queriesOn("onChain", policy).length > 0 ? info.links[policy.name]?.deepLink : undefined;
  const alice = await people.holder("Alice");
  const bob = await people.holder("Bob");
  const action = named ?? (await findAction(stack, rules));
  const acting = writeActionSteps(stack, action, alice);
  // Only the sample's backend is known to take its guard from the environment.
  const isSample = !named && !stack.backendSources;
  const followed =
    isSample && isPlain && agePolicies(stack, "offChain").find((each) => each.followCredential);
  const issueAdult = (wallet: DevelopmentWallet): Promise<unknown> => issue(stack, wallet, born, "adult");
  // Dave's proof shows the machine's route too, where the same credential meets a policy on it.
  const inMachine = agePolicies(stack, "machine").find((each) =>
    isDeepStrictEqual(findBirthdays(each, now), born),
  );
  const lastRoute = inMachine ? await routeTo(stack, inMachine, route) : route;

  return [
    acting.refused,
    {
      title: `The development issuer offers her a ${born.type}, and her development wallet fetches it with a proof.`,
      waiting: "Proving",
      async run(): Promise<string> {
        await issue(stack, alice, born, "adult", "stack");
        return "Credential issued, and the issuer's state published on chain";
      },
    },
    ...writeAlternativeSteps(stack, policy, route, alice, issueAdult),
    acting.accepted,
    acting.validated,
    {
      title:
        "Bob, a minor by one day, fetches a credential (with a simulated proof, to save time) and tries the same.",
      waiting: "Trying the circuit",
      async run(): Promise<string> {
        await issue(stack, bob, born, "minor");
        return `He can't prove it: ${await route.turnAway(bob)}`;
      },
    },
    ...(onChainLink ? await writeEtherlessSteps(stack) : []),
    ...(onChainLink
      ? await writeRotationSteps(stack, { route: lastRoute, link: onChainLink, issue: issueAdult })
      : []),
    ...(isPlain && policy.followCredential ? writeBlockSteps(policy, action, async () => stack) : []),
    acting.expired,
    ...(followed && !policy.followCredential
      ? writeBlockSteps(followed, action, () => restartWithGuard(followed.name))
      : []),
  ];
}

/** An age limit has one query, and so one route. */
async function routeTo(stack: ProjectStack, policy: CompiledPolicy, beside?: Route): Promise<Route> {
  const link = stack.info.links[policy.name]?.deepLink;
  if (!link) return offChainRoute(stack, policy.name);
  return isMachinePolicy(policy)
    ? machineRoute(stack, policy.name, link, beside)
    : onChainRoute(stack, policy.name, link);
}

function agePolicies({ project }: ProjectStack, route: "offChain" | "machine"): CompiledPolicy[] {
  return project.policies.filter(
    (each) => queriesOn(route, each).length > 0 && findBirthdays(each, unixNow()),
  );
}

function unixNow(): number {
  return Math.floor(Date.now() / 1000);
}

/** Carol gets in with no ether. There are no steps unless an age limit is proved off chain. */
async function writeEtherlessSteps(stack: ProjectStack): Promise<Step[]> {
  const [policy] = agePolicies(stack, "offChain");
  if (!policy) return [];
  const carol = await stack.people.holder("Carol");
  const [signIn, ...rest] = offChainRoute(stack, policy.name).admit(carol);
  if (!signIn) return [];
  const withoutEther: Step = {
    ...signIn,
    title: `With a credential but no ether, ${signIn.title}`,
    async run(): Promise<string> {
      await issue(stack, carol, birthdaysFor(policy, unixNow()), "adult");
      await stack.chain.control.setBalance({ address: carol.address, value: 0n });
      return signIn.run();
    },
  };
  return [withoutEther, ...rest];
}

function issue(
  { people }: ProjectStack,
  { name }: DevelopmentWallet,
  born: Birthdays,
  age: "adult" | "minor",
  proofs?: "stack",
): Promise<unknown> {
  const { type, context, field } = born;
  return people.issue({ holder: name, type, context, fields: { [field]: born[age] }, proofs });
}
