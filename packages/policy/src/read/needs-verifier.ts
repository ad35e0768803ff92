import { routeSchema } from "./entry-shape.js";
import { parseYaml } from "./parse-yaml.js";
import { withPolicyFile } from "./policy-file.js";

/**
 * Whether a policy file may use the machine route, so that its backend needs a verifier. It needs no variables and no
 * contexts, since an image's build has none. A route that comes from a variable counts.
 *
 * @example
 * if (await needsVerifier("veilgate.yaml")) console.log("Give createWhitelist a verifier.");
 */
export function needsVerifier(file: string): Promise<boolean> {
  return withPolicyFile(file, (text) => {
    const { policies } = Object(parseYaml(text, undefined).value);
    return membersOf(policies)
      .flatMap((policy) => [policy, ...membersOf(policy.queries)])
      .flatMap((item) => [item, ...membersOf(item.anyOf)])
      .some(
        ({ route }) => route !== undefined && (routeSchema.safeParse(route).data ?? "machine") === "machine",
      );
  });
}

/** The file's shape has not been checked, so any value may come here. */
function membersOf(value: unknown): Record<string, unknown>[] {
  return Object.values(Object(value)).map(Object);
}
