import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { findRooms } from "../../scripts/rooms.js";
import { checkout } from "./public-packages.js";

/** These speak to people who change Veilgate, so what they name is no promise. */
const CONTRIBUTORS_PAGES = ["architecture.md", "contributing.md"];
const BLOCK = /^( *)```(\w*)[^\n]*\n(.*?)^\1```$/gms;

/** What some Markdown pages show of the packages: the code in their TypeScript blocks and in their code spans. */
export function readShown(pages: string[]) {
  const blocks = pages
    .flatMap((page) => [...page.matchAll(BLOCK)])
    .filter(([, , language]) => /^(?:[jt]sx?|diff)$/.test(language))
    .map(([, , , code]) => code);
  const spans = pages.flatMap((page) =>
    [...page.replace(BLOCK, "").matchAll(/`([^`\n]+)`/g)].map(([, span]) => span),
  );
  const code = [...blocks, ...spans.filter((span) => !/^(?:veilgate|npm|npx) /.test(span))].join("\n");
  const withoutComments = code.replace(/(?:^|\s)\/\/ .*$/gm, "");

  return {
    /** Identifiers that stand alone, and so may be exports. */
    names: new Set(withoutComments.match(/(?<![\w$./"-])[a-z_$][\w$]*(?![\w$/-])/gi)),
    /** Every identifier, those of members too. */
    words: new Set(code.match(/[\w$]+/g)),
    /** An entry is shown by its whole specifier, or by what follows the package's name, such as `/pool`. */
    hasEntry: (specifier: string) =>
      code.match(/@veilgate\/[\w./-]+/g)?.includes(specifier) ||
      spans.includes(specifier.replace(/^@veilgate\/[^/]+/, "")),
    imports: importsIn(code),
  };
}

function importsIn(code: string): { specifier: string; name: string }[] {
  return [...code.matchAll(/import (?:type )?\{([^}]*)\} from "(@veilgate\/[^"]+)"/g)].flatMap(
    ([, list, specifier]) =>
      [...list.matchAll(/(?:^|,)\s*(?:type )?([\w$]+)/g)].map(([, name]) => ({ specifier, name })),
  );
}

function codeFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return /\.tsx?$/.test(file) ? [file] : [];
    return /^(?:node_modules|dist|out|\..*)$/.test(entry.name) ? [] : codeFilesIn(file);
  });
}

/** What the starter and the sample dApp import. People copy their code, so it shows names as the docs do. */
export function readSampleImports(): ReturnType<typeof importsIn> {
  return ["backend", "frontend", "packages/cli/starter", "packages/cli/starter-python"]
    .flatMap((folder) => codeFilesIn(path.join(checkout, folder)))
    .flatMap((file) => importsIn(readFileSync(file, "utf8")));
}

/** The manual and the READMEs. They are found and not listed, so a new page counts at once. */
export function readUserDocs(): string[] {
  const manual = readdirSync(path.join(checkout, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md") && !CONTRIBUTORS_PAGES.includes(name))
    .map((name) => path.join("docs", name));
  const readmes = [".", "packages/cli/starter", "packages/cli/starter-python", ...findRooms(checkout)].map(
    (room) => `${room}/README.md`,
  );
  return [...manual, ...readmes]
    .map((page) => path.join(checkout, page))
    .filter(existsSync)
    .map((file) => readFileSync(file, "utf8"));
}
