import type { CompiledPolicy, CompiledProject, VeilgateError } from "@veilgate/protocol";
import type { ContextStore } from "../contexts/context-store.js";
import { compileGuardRules } from "../guard/guard-rules.js";
import { parseYaml } from "../read/parse-yaml.js";
import type { Place } from "../read/place.js";
import { withPolicyFile } from "../read/policy-file.js";
import { checkProjectShape } from "../read/project-shape.js";
import { compilePolicy, type PolicyDraft } from "./compile-policy.js";
import { listEntries } from "./list-entries.js";

/**
 * The options of `loadProject` and `compileProject`.
 *
 * @example
 * import type { ContextStore } from "@veilgate/policy";
 *
 * declare const contexts: ContextStore;
 * const options: CompileOptions = { contexts, variables: process.env };
 */
export interface CompileOptions {
  /** What `${NAME}` stands for: usually `process.env`. */
  variables: Record<string, string | undefined>;
  contexts: ContextStore;
  /** @internal Pads no list, bounds no comparison and chooses circuits as version 0.1.0 did. Only the migration from it may ask for that. */
  isLiteral?: boolean | undefined;
}

/**
 * Reads a policy file and compiles it. Throws its first error, such as `POLICY_INVALID`, with the file, the line and
 * a hint.
 *
 * @example
 * import { loadProject, openContexts } from "@veilgate/policy";
 *
 * const contexts = await openContexts({ folder: "contexts" });
 * const project = await loadProject("veilgate.yaml", { variables: process.env, contexts });
 * const adult = project.policies.find(({ name }) => name === "adult");
 */
export function loadProject(file: string, options: CompileOptions): Promise<CompiledProject> {
  return withPolicyFile(file, (text) => compileProject(text, options));
}

/**
 * Compiles the text of a policy file. Throws its first error, such as `POLICY_INVALID`, with the field, the line and
 * a hint.
 *
 * @example
 * import { readFile } from "node:fs/promises";
 * import { compileProject, openContexts } from "@veilgate/policy";
 *
 * const text = await readFile("veilgate.yaml", "utf8");
 * const contexts = await openContexts({ folder: "contexts" });
 * const project = await compileProject(text, { variables: process.env, contexts });
 */
export async function compileProject(text: string, options: CompileOptions): Promise<CompiledProject> {
  const parsed = parseYaml(text, options.variables);
  const project = checkProjectShape(parsed);
  const place = parsed.root.at("policies");
  const [duplicate] = findDuplicateIds(project.policies, place);
  if (duplicate) throw duplicate;
  if (project.guard !== undefined) compileGuardRules(text);

  const policies: CompiledPolicy[] = [];
  for (const [name, draft] of Object.entries(project.policies)) {
    const setting = { contexts: options.contexts, source: "policy", isLiteral: options.isLiteral } as const;
    policies.push((await compilePolicy([project.name, name], draft, setting, place.at(name))).policy);
  }
  return { name: project.name, policies };
}

export function findDuplicateIds(
  policies: Record<string, PolicyDraft>,
  policiesPlace: Place,
): VeilgateError[] {
  const seen = new Map<bigint, Place>();
  return Object.entries(policies).flatMap(([name, { queries }]) =>
    listEntries(queries, policiesPlace.at(name, "queries")).flatMap(({ entry, place: entryPlace }) => {
      if (entry?.id === undefined) return [];
      const place = entryPlace.at("id");
      const first = seen.get(entry.id);
      seen.set(entry.id, first ?? place);
      const hint = "Give each query in the file its own id, or leave id out.";
      return first
        ? place.error(`The id ${entry.id} is already used by ${first.field}, on line ${first.line}.`, hint)
        : [];
    }),
  );
}
