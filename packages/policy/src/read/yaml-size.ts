import { VeilgateError } from "@veilgate/protocol";
import { Lexer, LineCounter, Parser } from "yaml";
import { limits } from "../limits.js";

/** Beside the lists and mappings that are open, the parser's stack holds the document and a scalar. */
const MAX_STACK = limits.depth + 2;

/** Refuses a text that is too deep or has too many parts, while it is read and before any document is built of it. */
export function checkYamlSize(source: string): void {
  const lines = new LineCounter();
  lines.addNewLine(0);
  const parser = new Parser(lines.addNewLine);
  const refuse = (fault: string): never => {
    throw new VeilgateError("POLICY_INVALID", `The policy file ${fault}.`, {
      line: lines.linePos(parser.offset).line,
      hint: "Is it the right file? A policy takes a few lines.",
    });
  };
  let tokens = 0;
  for (const lexeme of new Lexer().lex(source)) {
    const before = parser.offset;
    Array.from(parser.next(lexeme));
    // The lexer also gives marks of its own, which take up no text.
    if (parser.offset > before) tokens += 1;
    if (parser.stack.length > MAX_STACK) refuse(`is nested over ${limits.depth} levels deep`);
    if (tokens > limits.policyTokens) refuse(`has over ${limits.policyTokens} words, marks and spaces`);
  }
}
