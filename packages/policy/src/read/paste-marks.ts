const marks: [pattern: RegExp, what: string][] = [
  [/^\s*```/, "a Markdown fence (```)"],
  [/^[\u00a0\u202f]|[:,-][\u00a0\u202f]|[\u00a0\u202f]$/, "a no-break space"],
  [/\u200b/, "a zero-width space"],
  [/^[“‘].*[”’]$/, "curly quotes"],
];

export const PASTE_HINT =
  "Text copied from a web page or a document has these. Retype it, with plain quotes.";

/**
 * Names what copying has left in unquoted text. YAML would take it for part of a value,
 * and `$nin: [“KP”]` would then keep nobody out.
 */
export function findPasteMark(text: string): string | undefined {
  return marks.find(([pattern]) => pattern.test(text))?.[1];
}
