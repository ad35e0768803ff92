/**
 * What is left of a JSON key or value for the most lenient reader. C ends text at a NUL. Go matches keys in any letter
 * case, with ſ for s and the Kelvin sign for k, and can ignore dashes and underscores. Backends trim their values.
 */
export function foldName(name: string): string {
  const [beforeNul = ""] = name.split("\0", 1);
  return beforeNul
    .toUpperCase()
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}
