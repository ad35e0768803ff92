import type { Place } from "./place.js";

export type Variables = Record<string, string | undefined>;

/** Fills in each `${NAME}`. What a variable holds is never parsed or substituted again. */
export function substituteVariables(text: string, variables: Variables, place: Place): string {
  return text.replace(/\$\{(?:([A-Za-z_]\w*)\})?/g, (_, name: string | undefined) => {
    if (name === undefined) {
      throw place.error(
        "A ${ here does not start a variable.",
        "Write ${NAME}, with letters, digits and underscores only. There are no default values.",
      );
    }
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (!value) {
      throw place.error(
        `The variable ${name} is ${value === undefined ? "not set" : "empty"}.`,
        `Set ${name} in the environment, or write its value in the file.`,
        "VARIABLE_UNSET",
      );
    }
    return value;
  });
}
