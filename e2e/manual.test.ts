import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { errorCodes } from "@veilgate/protocol/internal/errors";
import { expect, test } from "vitest";

const checkout = path.resolve(import.meta.dirname, "..");
const read = (file: string) => readFileSync(path.join(checkout, file), "utf8");
const readProse = (page: string) => read(page).replace(/^( *)(`{3,}).*?^\1\2$/gms, "");

function findPages(folder: string): string[] {
  return readdirSync(path.join(checkout, folder), { withFileTypes: true }).flatMap((entry) => {
    if (/^(\..*|node_modules|dist|dist-packages|dist-reference|out)$/.test(entry.name)) return [];
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? findPages(file) : file.endsWith(".md") ? file : [];
  });
}

/** Inline links and images, and definitions of references, but for those with a scheme. */
function relativeLinksOf(page: string) {
  const prose = readProse(page).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/(?:\]\(|^\[[^\]]+\]: +)([^\s)]+)/gm)]
    .filter(([, link]) => !/^[a-z][a-z\d+.-]*:/i.test(link))
    .map(([, link]) => {
      const [file, anchor] = link.split("#").map(decodeURIComponent);
      return { page, link, anchor, target: file ? path.join(page, "..", file) : page };
    });
}

/** As GitHub makes them. */
function anchorsOf(page: string): string[] {
  const slugs = [...readProse(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((each) => each === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

test("every relative link leads to a file, and to its heading", () => {
  const links = findPages(".").flatMap(relativeLinksOf);
  expect(links.length).toBeGreaterThan(100);
  const broken = links.filter(
    ({ target, anchor }) =>
      !existsSync(path.join(checkout, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});

test("the manual explains every error code, and no other", () => {
  const explained = [...read("docs/errors.md").matchAll(/^\| `([A-Z_]+)` +\|/gm)].map(([, code]) => code);
  expect(explained.sort()).toEqual([...errorCodes].sort());
});

test("the README links to every page of the manual", () => {
  const linked = relativeLinksOf("README.md").map(({ target }) => target);
  expect(findPages("docs").filter((page) => !linked.includes(page))).toEqual([]);
});
