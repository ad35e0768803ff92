import type { CompiledPolicy, ErrorJson, VeilgateError } from "@veilgate/protocol";
import { compilePolicy, type PolicyDraft } from "../compile/compile-policy.js";
import { type CompileOptions, findDuplicateIds } from "../compile/compile-project.js";
import { findWildcard } from "../compile/consents.js";
import { findUnmeetable } from "../compile/unmeetable.js";
import { type PolicyEntry, policyEntrySchema } from "../read/entry-shape.js";
import { parseYaml } from "../read/parse-yaml.js";
import type { Key } from "../read/place.js";
import { readPolicyFile } from "../read/policy-file.js";
import { attempt } from "../read/problems.js";
import { policySchema, projectForm, projectSchema } from "../read/project-shape.js";
import { describeIssues, valueAt } from "../read/shape.js";
import { findWarnings, type Warning } from "./warnings.js";

/**
 * The options of `checkPolicyFile`.
 *
 * @example
 * import type { ContextStore } from "@veilgate/policy";
 *
 * declare const contexts: ContextStore;
 * const options: CheckOptions = { contexts, variables: process.env, now: 1_800_000_000 };
 */
export interface CheckOptions extends CompileOptions {
  /** The Unix second at which `$minAge` is judged; now by default. */
  now?: number | undefined;
}

/**
 * What `checkPolicyFile` found in a policy file.
 *
 * @example
 * const isClean = ({ errors, warnings }: Findings) => errors.length + warnings.length === 0;
 */
export interface Findings {
  /** The errors, in the order of their lines. */
  errors: ErrorJson[];
  warnings: Warning[];
  /** The policies that have no error. */
  policies: CompiledPolicy[];
}

/**
 * Lists every error and warning of a policy file, where `loadProject` throws the first error. If the file can't be
 * parsed, that is its only error.
 *
 * @example
 * import { checkPolicyFile, openContexts } from "@veilgate/policy";
 *
 * const contexts = await openContexts({ folder: "contexts" });
 * const { errors } = await checkPolicyFile("veilgate.yaml", { variables: process.env, contexts });
 * for (const { line, message } of errors) console.error(`Line ${line}: ${message}`);
 */
export async function checkPolicyFile(file: string, options: CheckOptions): Promise<Findings> {
  const problems: VeilgateError[] = [];
  const report = (problem: VeilgateError): void => void problems.push(problem);
  const found = await attempt(report, async () =>
    checkText(await readPolicyFile(file), options, report, problems),
  );
  return {
    errors: inOrder(problems.map((problem) => problem.toJSON())),
    warnings: inOrder(found?.warnings ?? []),
    policies: found?.policies ?? [],
  };
}

async function checkText(
  text: string,
  { variables, contexts, now = Date.now() / 1000 }: CheckOptions,
  report: (problem: VeilgateError) => void,
  problems: readonly VeilgateError[],
): Promise<Omit<Findings, "errors">> {
  const { value, root } = parseYaml(text, variables);
  const faults = describeIssues(projectSchema.safeParse(value).error?.issues ?? [], value, root, projectForm);
  for (const { error } of faults) report(error);
  const drafts = salvage(
    value,
    faults.map(({ path }) => path),
  );
  findDuplicateIds(drafts, root.at("policies")).forEach(report);

  // A credentialSubject that has lost a malformed field is not to blame for what is left of it.
  const thinned = faults
    .filter(({ path }) => path.at(-2) === "credentialSubject")
    .map(({ path }) => root.at(...path.slice(0, -1)).field);
  const reportUnlessOurs = (problem: VeilgateError): void => {
    if (!thinned.includes(problem.field)) report(problem);
  };
  const policies: CompiledPolicy[] = [];
  const warnings: Warning[] = [];
  const project = projectSchema.shape.name.safeParse(valueAt(value, ["name"])).data ?? "";
  for (const [name, draft] of Object.entries(drafts)) {
    const place = root.at("policies", name);
    const setting = { contexts, source: "policy", report: reportUnlessOurs } as const;
    const { policy, placed } = await compilePolicy([project, name], draft, setting, place);
    await findUnmeetable(placed, now, report);
    for (const each of placed) {
      // The wildcard that stands in for a faulty list of issuers is ours.
      const hasIssuers = Boolean(valueAt(value, [...each.place.path, "query", "allowedIssuers"]));
      const wildcard = hasIssuers && findWildcard(policy, each);
      if (wildcard) report(wildcard);
      warnings.push(
        ...findWarnings(policy, each).filter(({ code }) => hasIssuers || code !== "WILDCARD_ISSUER"),
      );
    }
    if (!problems.some(({ field }) => `${field}.`.startsWith(`${place.field}.`))) policies.push(policy);
  }
  return { policies, warnings };
}

/** What can still be read once the keys at fault are taken out of `value`, so that one fault hides no other. */
function salvage(value: unknown, faults: Key[][]): Record<string, PolicyDraft> {
  const unreadable = new Set<unknown>();
  for (const path of faults) {
    const at = path.findLastIndex((key) => typeof key === "string");
    const [parent, key] = [valueAt(value, path.slice(0, at)), path[at]];
    // Without these, an entry would be blamed for what it no longer says.
    if (key === "circuitId" || key === "route" || key === "credentialSubject") {
      unreadable.add(valueAt(value, path.slice(0, 4)));
    }
    if (path.length > 4 && parent instanceof Object && key !== undefined) Reflect.deleteProperty(parent, key);
  }
  const readEntry = (entry: unknown): PolicyEntry | undefined =>
    unreadable.has(entry)
      ? undefined
      : policyEntrySchema.safeParse({
          ...Object(entry),
          query: { allowedIssuers: ["*"], ...Object(entry).query },
        }).data;
  const { shape } = policySchema;
  const policies = valueAt(value, ["policies"]);
  return Object.fromEntries(
    Object.entries(policies instanceof Object && !Array.isArray(policies) ? policies : {}).map(
      ([name, policy]) => {
        const { validFor, route, onePerPerson, allowAnyIssuer, queries } = Object(policy);
        const draft: PolicyDraft = {
          validFor: shape.validFor.safeParse(validFor).data ?? 0n,
          // With a faulty route, the entries that lean on it would each be blamed for having none.
          route: shape.route.safeParse(route).success ? route : "onChain",
          onePerPerson: shape.onePerPerson.safeParse(onePerPerson).data,
          allowAnyIssuer: shape.allowAnyIssuer.safeParse(allowAnyIssuer).data,
          queries: Array.isArray(queries) ? queries.map(readEntry) : [],
        };
        return [name, draft];
      },
    ),
  );
}

/** An entry that stands for several queries has the same problem in each. */
function inOrder<Problem extends ErrorJson<string>>(problems: Problem[]): Problem[] {
  const distinct = new Map(problems.map((problem) => [`${problem.field} ${problem.message}`, problem]));
  return [...distinct.values()].sort((one, other) => (one.line ?? 0) - (other.line ?? 0));
}
