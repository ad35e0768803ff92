import { readFileSync } from "node:fs";
import path from "node:path";
import { checkout } from "./stack.js";

/** The fenced blocks of one language in some Markdown, without their indent. */
export function blocksOf(markdown: string, language = "sh") {
  const blocks = markdown.matchAll(new RegExp(`^( *)\`\`\`${language}\\n(.*?)^\\1\`\`\`$`, "gms"));
  return [...blocks].map(([, indent, text]) => text.replace(new RegExp(`^${indent}`, "gm"), ""));
}

export const readPage = (name: string) => readFileSync(path.join(checkout, "docs", name), "utf8");

/** The blocks under one heading of docs/runbook.md, up to the next heading. */
export function runbookBlocks(heading: string, language = "sh") {
  const sections = readPage("runbook.md").split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`The runbook has no heading "${heading}".`);
  return blocksOf(section, language);
}
