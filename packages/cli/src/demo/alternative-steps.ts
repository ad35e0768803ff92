import type { DevelopmentWallet } from "@veilgate/devnet";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import { type CompiledPolicy, type CompiledQuery, reasonOf } from "@veilgate/protocol";
import { alternativesOf, freezeQuery, optionNamesOf } from "@veilgate/protocol/internal/policy";
import { z } from "zod";
import type { Route } from "./route.js";
import { check, type Step } from "./step.js";

const HINT =
  'The demo makes up a credential from conditions such as $eq, $in and $gte. Try this policy with "veilgate up".';

const subjectRules = z.object({
  properties: z.object({
    credentialSubject: z.object({
      properties: z.record(z.string(), z.object({ enum: z.array(z.unknown()).optional() })),
    }),
  }),
});

/** The holder, who is old enough, gets an alternative of each `anyOf` and is admitted. Nora has none, and is not. */
export function writeAlternativeSteps(
  stack: ProjectStack,
  policy: CompiledPolicy,
  route: Route,
  holder: DevelopmentWallet,
  issueAdult: (wallet: DevelopmentWallet) => Promise<unknown>,
): Step[] {
  const sets = alternativesOf(policy.queries);
  if (sets.length === 0) return route.admit(holder);
  const held: string[] = [];
  return [
    {
      title: `Nora is old enough too, but has no credential for ${optionNamesOf(sets[0] ?? []).join(" or ")}. She proves her age alone.`,
      waiting: "Proving",
      async run(): Promise<string> {
        const nora = await stack.people.holder("Nora");
        await issueAdult(nora);
        return `Not admitted: ${await route.refuseWithoutAlternative(nora)}`;
      },
    },
    {
      title: `${holder.name} fetches a credential for one alternative (with a simulated proof, to save time).`,
      async run(): Promise<string> {
        for (const set of sets) held.push(await issueOneOf(stack, holder, set));
        return `Issued for ${held.join(" and ")}`;
      },
    },
    ...route.admit(holder),
    {
      title: "The dApp asks which alternative she proved.",
      async run(): Promise<string> {
        const { admissions } = await stack.rollup.whitelistStatus(holder.address);
        const { proved = [] } = admissions.find((each) => each.policy === policy.name) ?? {};
        check(
          held.every((name) => proved.includes(name)),
          `Her admission says ${JSON.stringify(proved)}.`,
        );
        return `Her admission says ${proved.join(" and ")}`;
      },
    },
  ];
}

/** Gives the name of the first alternative for which the issuer takes made-up values. */
async function issueOneOf(
  stack: ProjectStack,
  holder: DevelopmentWallet,
  set: CompiledQuery[],
): Promise<string> {
  const faults: string[] = [];
  for (const { name = "", type, context } of set) {
    const queries = set.filter((query) => query.name === name);
    const fields = { ...fillRequired(stack, type, context), ...valuesThatMeet(queries) };
    try {
      await stack.people.issue({ holder: holder.name, type, context, fields });
      return name;
    } catch (error) {
      faults.push(`${name}: ${reasonOf(error)}`);
    }
  }
  check(false, `The issuer gave no credential for ${faults.join(" Nor for ")}`, HINT);
}

function valuesThatMeet(queries: CompiledQuery[]): Record<string, string> {
  const conditions = queries.flatMap((query) => freezeQuery(query, Date.now() / 1000).conditions);
  const values = conditions.flatMap(({ field, operator, operand, values: [first = 0n] }) => {
    const [written] = [operand].flat();
    if (["$eq", "$in", "$gte", "$lte", "$between"].includes(operator)) return [[field.name, String(written)]];
    const step = { $gt: 1n, $lt: -1n }[operator as string];
    return step && /integer$/i.test(field.datatype) ? [[field.name, String(first + step)]] : [];
  });
  return Object.fromEntries(values);
}

function fillRequired({ people }: ProjectStack, type: string, context: string): Record<string, string> {
  const issuable = people.types.find((each) => each.type === type && each.context === context);
  const rules = subjectRules.safeParse(issuable?.schema).data?.properties.credentialSubject.properties;
  const required = issuable?.fields.filter((field) => field.required) ?? [];
  return Object.fromEntries(
    required.map(({ name, datatype }) => [name, String(rules?.[name]?.enum?.[0] ?? sampleOf(datatype))]),
  );
}

/** The integer is a date too, for a birthday. */
function sampleOf(datatype: string): string {
  if (/(?:integer|double)$/i.test(datatype)) return "19900101";
  if (datatype.endsWith("#boolean")) return "true";
  return datatype.endsWith("#dateTime") ? "1990-01-01T00:00:00Z" : "Sample";
}
