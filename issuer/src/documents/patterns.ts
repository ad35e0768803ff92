import { RE2JS } from "re2js";

/** A JSON Schema's regular expression, which is matched in time that is linear in the text. */
export interface Pattern {
  /** The most steps that one character of text can take. */
  size: number;
  test(text: string): boolean;
}

const ESCAPE =
  /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\p{AHex}{4}|x\p{AHex}{2}|c[a-zA-Z]|k<\w+>|.)/su;
const CLASS = /\[(?:\\.|[^\]\\])*\]/;
const OPENING = /\((?:\?(?:<?[=!]|:|<[^>]+>))?/;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/;
const TOKEN = new RegExp(
  [ESCAPE, CLASS, OPENING, QUANTIFIER, /./].map(({ source }) => source).join("|"),
  "gsu",
);
const WHOLE_QUANTIFIER = new RegExp(`^${QUANTIFIER.source}$`);

const MIRRORED = new Map([
  ["^", "$"],
  ["$", "^"],
  ["(?=", "(?<="],
  ["(?!", "(?<!"],
  ["(?<=", "(?="],
  ["(?<!", "(?!"],
]);

/** Throws if the pattern is malformed, or has what RE2 can't match, such as a backreference. */
export function compilePattern(source: string): Pattern {
  const flags = flagsOf(source);
  const tokens = (source.match(TOKEN) ?? []).map(toPlainToken);
  // RE2 can look behind and not ahead. A lookahead is a lookbehind in the reversed text.
  const looksAhead = tokens.some((token) => token === "(?=" || token === "(?!");
  const written = new RegExp(looksAhead ? reverse(tokens.values()) : tokens.join(""), flags);
  const compiled = RE2JS.compile(RE2JS.translateRegExp(written), RE2JS.LOOKBEHINDS);
  return {
    size: compiled.programSize(),
    test: (text) => compiled.test(looksAhead ? [...text].reverse().join("") : text),
  };
}

/** JSON Schema asks for Unicode mode, but many published schemas have escapes such as `\-`, which that mode refuses. */
function flagsOf(source: string): string {
  try {
    return new RegExp(source, "u").flags;
  } catch {
    return new RegExp(source).flags;
  }
}

/** Nothing reads a group's text, and RE2 allows no capturing group in a lookbehind. */
function toPlainToken(token: string): string {
  if (/^\\(?:[1-9]|k<)/.test(token)) throw new SyntaxError("it has a backreference");
  return token.startsWith("(") && !MIRRORED.has(token) ? "(?:" : token;
}

/** Reads up to the end of a group, and gives the pattern that matches the same texts backwards. */
function reverse(tokens: Iterator<string>): string {
  const alternatives: string[] = [];
  let terms: string[] = [];
  for (let next = tokens.next(); !next.done && next.value !== ")"; next = tokens.next()) {
    const token = next.value;
    const mirrored = MIRRORED.get(token) ?? token;
    if (token === "|") {
      alternatives.push(terms.reverse().join(""));
      terms = [];
    } else if (WHOLE_QUANTIFIER.test(token)) terms.push(`${terms.pop()}${token}`);
    else terms.push(token.startsWith("(") ? `${mirrored}${reverse(tokens)})` : mirrored);
  }
  return [...alternatives, terms.reverse().join("")].join("|");
}
