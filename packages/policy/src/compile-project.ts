import { type CompiledPolicy, type CompiledProject, VeilgateError } from "@veilgate/protocol";
import { compileQueries } from "./compile-queries.js";
import type { ContextStore } from "./context-store.js";
import { askForNullifier } from "./one-per-person.js";
import { parseYaml } from "./parse-yaml.js";
import type { Place } from "./place.js";
import { readPolicyFile } from "./policy-file.js";
import { checkProjectShape, type ProjectShape } from "./project-shape.js";

export interface CompileOptions {
  /** What `${NAME}` stands for: usually `process.env`. */
  variables: Record<string, string | undefined>;
  contexts: ContextStore;
}

/** Reads a policy file and compiles it. */
export async function loadProject(file: string, options: CompileOptions): Promise<CompiledProject> {
  try {
    return await compileProject(await readPolicyFile(file), options);
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw error;
    throw new VeilgateError(error.code, error.message, { ...error.toJSON(), file, cause: error.cause });
  }
}

/** Compiles the text of a policy file. The first problem is thrown, with its field, its line and a hint. */
export async function compileProject(text: string, options: CompileOptions): Promise<CompiledProject> {
  const parsed = parseYaml(text, options.variables);
  const project = checkProjectShape(parsed);
  const place = parsed.root.at("policies");
  checkUniqueIds(project, place);

  const policies: CompiledPolicy[] = [];
  for (const [name, policy] of Object.entries(project.policies)) {
    const queries = await compileQueries(
      policy.queries,
      { contexts: options.contexts, source: "policy" },
      place.at(name, "queries"),
    );
    const { onePerPerson, allowAnyIssuer } = policy;
    policies.push({
      name,
      validFor: Number(policy.validFor),
      queries: onePerPerson ? askForNullifier(queries, [project.name, name], place.at(name)) : queries,
      ...(onePerPerson && { onePerPerson }),
      ...(allowAnyIssuer && { allowAnyIssuer }),
    });
  }
  return { name: project.name, policies };
}

function checkUniqueIds(project: ProjectShape, policiesPlace: Place): void {
  const seen = new Map<bigint, Place>();
  for (const [name, { queries }] of Object.entries(project.policies)) {
    for (const [index, { id }] of queries.entries()) {
      if (id === undefined) continue;
      const place = policiesPlace.at(name, "queries", index, "id");
      const first = seen.get(id);
      if (first) {
        throw place.error(
          `The id ${id} is already used by ${first.field}, on line ${first.line}.`,
          "Give each query in the file its own id, or leave id out.",
        );
      }
      seen.set(id, place);
    }
  }
}
