import type { CompiledPolicy, ErrorJson, VeilgateError } from "@veilgate/protocol";
import { compilePolicy, type PolicyDraft } from "../compile/compile-policy.js";
import { type CompileOptions, findDuplicateIds } from "../compile/compile-project.js";
import { findWildcard } from "../compile/consents.js";
import type { Item } from "../compile/list-entries.js";
import type { PlacedQuery } from "../compile/placed-query.js";
import { findUnmeetable } from "../compile/unmeetable.js";
import { compileGuardRules } from "../guard/guard-rules.js";
import { anyOfSchema, isAnyOf, type PolicyEntry, policyEntrySchema } from "../read/entry-shape.js";
import { parseYaml } from "../read/parse-yaml.js";
import type { Key } from "../read/place.js";
import { readPolicyFile } from "../read/policy-file.js";
import { attempt } from "../read/problems.js";
import { checkPolicyCount, policySchema, projectForm, projectSchema } from "../read/project-shape.js";
import { describeIssues, valueAt } from "../read/shape.js";
import { findSchemaMismatches, findUnlistedValues } from "./schema-faults.js";
import { findTimeRanges, findWalletWarnings } from "./wallet-faults.js";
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
  const found = await attempt(report, async () => checkText(await readPolicyFile(file), options, problems));
  // A faulty pin is met again by the checks of the whole folder, which can't say at which line it is used.
  const placed = new Set(problems.flatMap(({ field, message }) => (field ? message : [])));
  const errors = problems.filter(({ field, message }) => field || !placed.has(message));
  return {
    errors: inOrder(errors.map((problem) => problem.toJSON())),
    warnings: inOrder(found?.warnings ?? []),
    policies: found?.policies ?? [],
  };
}

async function checkText(
  text: string,
  { variables, contexts, now = Date.now() / 1000 }: CheckOptions,
  problems: VeilgateError[],
): Promise<Omit<Findings, "errors">> {
  const report = (problem: VeilgateError): void => void problems.push(problem);
  const { value, root } = parseYaml(text, variables);
  checkPolicyCount({ value, root });
  const faults = describeIssues(projectSchema.safeParse(value).error?.issues ?? [], value, root, projectForm);
  for (const { error } of faults) report(error);
  if (valueAt(value, ["guard"]) !== undefined) compileGuardRules(text, report);
  const drafts = salvage(
    value,
    faults.map(({ path }) => path),
  );
  const duplicates = findDuplicateIds(drafts, root.at("policies"));
  duplicates.forEach(report);
  const malformed = new Set(faults.flatMap(({ path }) => (path[0] === "policies" ? (path[1] ?? []) : [])));

  // A credentialSubject that has lost a malformed field is not to blame for what is left of it.
  const thinned = new Set(
    faults
      .filter(({ path }) => path.at(-2) === "credentialSubject")
      .map(({ path }) => root.at(...path.slice(0, -1)).field),
  );
  const reportUnlessOurs = (problem: VeilgateError): void => {
    if (!thinned.has(problem.field)) report(problem);
  };
  const policies: CompiledPolicy[] = [];
  const warnings: Warning[] = [];
  const allPlaced: PlacedQuery[] = [];
  const project = projectSchema.shape.name.safeParse(valueAt(value, ["name"])).data ?? "";
  for (const [name, draft] of Object.entries(drafts)) {
    const place = root.at("policies", name);
    const setting = { contexts, source: "policy", report: reportUnlessOurs } as const;
    const problemsBefore = problems.length;
    const compiled = await attempt(report, () => compilePolicy([project, name], draft, setting, place));
    if (!compiled) continue;
    const { policy, placed } = compiled;
    allPlaced.push(...placed);
    await findUnmeetable(placed, now, report);
    for (const each of placed) {
      // The wildcard that stands in for a faulty list of issuers is ours.
      const hasIssuers = Boolean(valueAt(value, [...each.place.path, "query", "allowedIssuers"]));
      const wildcard = hasIssuers && findWildcard(policy, each);
      if (wildcard) report(wildcard);
      warnings.push(
        ...findWarnings(policy, each).filter(({ code }) => hasIssuers || code !== "WILDCARD_ISSUER"),
      );
      findTimeRanges(each).forEach(report);
      await attempt(report, async () => {
        (await findUnlistedValues(each, contexts)).forEach(report);
        warnings.push(...(await findWalletWarnings(each, contexts)));
      });
    }
    const prefix = `${place.field}.queries[`;
    const isMalformed = malformed.has(name) || duplicates.some(({ field }) => field?.startsWith(prefix));
    if (!isMalformed && problems.length === problemsBefore) policies.push(policy);
  }
  const mismatches = await attempt(report, () => findSchemaMismatches(contexts, allPlaced));
  return { policies, warnings: warnings.concat(mismatches ?? []) };
}

/** What can still be read once the keys at fault are taken out of `value`, so that one fault hides no other. */
function salvage(value: unknown, faults: Key[][]): Record<string, PolicyDraft> {
  const unreadable = new Set<unknown>();
  for (const path of faults) {
    const at = path.findLastIndex((key) => typeof key === "string");
    const [parent, key] = [valueAt(value, path.slice(0, at)), path[at]];
    // Without these, an entry would be blamed for what it no longer says.
    if (key === "circuitId" || key === "route" || key === "credentialSubject") {
      unreadable.add(valueAt(value, path.slice(0, path[4] === "anyOf" ? 6 : 4)));
    }
    if (path.length > 4 && key !== "anyOf" && parent instanceof Object && key !== undefined)
      Reflect.deleteProperty(parent, key);
  }
  const readEntry = (entry: unknown): PolicyEntry | undefined =>
    unreadable.has(entry)
      ? undefined
      : policyEntrySchema.safeParse({
          ...Object(entry),
          query: { allowedIssuers: ["*"], ...Object(entry).query },
        }).data;
  const readItem = (item: unknown): Item => {
    if (!isAnyOf(item)) return readEntry(item);
    const { anyOf, route } = Object(item);
    if (unreadable.has(item) || !Array.isArray(anyOf) || anyOf.length === 0) return undefined;
    return { anyOf: anyOf.map(readEntry), route: anyOfSchema.shape.route.parse(route) };
  };
  const { shape } = policySchema;
  const policies = valueAt(value, ["policies"]);
  return Object.fromEntries(
    Object.entries(policies instanceof Object && !Array.isArray(policies) ? policies : {}).map(
      ([name, policy]) => {
        const { validFor, route, onePerPerson, followCredential, allowAnyIssuer, queries } = Object(policy);
        const draft: PolicyDraft = {
          validFor: shape.validFor.safeParse(validFor).data ?? 0n,
          // With a faulty route, the entries that lean on it would each be blamed for having none.
          route: shape.route.catch("onChain").parse(route),
          onePerPerson: shape.onePerPerson.safeParse(onePerPerson).data,
          followCredential: shape.followCredential.safeParse(followCredential).data,
          allowAnyIssuer: shape.allowAnyIssuer.safeParse(allowAnyIssuer).data,
          queries: Array.isArray(queries) ? queries.map(readItem) : [],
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
