import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readDeclarations } from "./declarations.js";
import { checkout, modules, publicPackages } from "./public-packages.js";

/** The libraries that an example may import, each with a room that has it installed. */
const LIBRARIES = {
  "@deroll/app": "backend",
  "@types/express": "server",
  "@types/node": ".",
  "@types/react": "packages/react",
  viem: "e2e",
};

const entries = modules.filter(({ specifier }) => !/^@veilgate\/service|\/internal\b/.test(specifier));
const declarations = readDeclarations(entries.map(({ types }) => types));
const publicExports = entries.flatMap(({ specifier, types }) =>
  declarations.exportsOf(types).map((symbol) => ({
    specifier,
    name: symbol.name,
    isType: declarations.isType(symbol),
    ...declarations.docOf(symbol),
  })),
);

test("every public export has a doc comment with an example that uses it", () => {
  expect(publicExports.map(({ name }) => name)).toContain("createWhitelist");
  const lacking = publicExports.filter(({ name, summary, examples = [] }) => {
    const withoutImports = examples.join("\n").replace(/^import .*$/gm, "");
    return !summary || !new RegExp(`\\b${name}\\b`).test(withoutImports);
  });
  expect(lacking.map(({ specifier, name }) => `${name} of ${specifier}`)).toEqual([]);
});

test("every example compiles in a user's project", () => {
  const project = makeProject();
  for (const { specifier, name, isType, examples = [] } of publicExports) {
    // A type's example is short, and leaves out the import of that type.
    const ownImport = isType ? `import type { ${name} } from "${specifier}";` : "";
    for (const [index, example] of examples.entries()) {
      const file = `${specifier.replace("@veilgate/", "").replaceAll("/", "-")}.${name}.${index + 1}.tsx`;
      writeFileSync(path.join(project, file), `${example}\n${ownImport}`);
    }
  }

  const tsc = path.join(checkout, "node_modules/typescript/bin/tsc");
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc], { cwd: project, encoding: "utf8" });
  expect(stdout + stderr).toBe("");
  expect(status).toBe(0);
});

function makeProject(): string {
  const project = mkdtempSync(path.join(tmpdir(), "veilgate-examples-"));
  onTestFinished(() => rmSync(project, { recursive: true }));

  const installed = [
    ...publicPackages.map(({ name, folder }) => [`@veilgate/${name}`, folder]),
    ...Object.entries(LIBRARIES).map(([name, room]) => [
      name,
      path.join(checkout, room, "node_modules", name),
    ]),
  ];
  for (const [name, folder] of installed) {
    const link = path.join(project, "node_modules", name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(folder, link, "junction");
  }

  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2023",
    module: "esnext",
    moduleResolution: "bundler",
    moduleDetection: "force",
    jsx: "react-jsx",
    types: ["node"],
  };
  writeFileSync(path.join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  // A bundler declares style sheets in a user's project.
  writeFileSync(path.join(project, "styles.d.ts"), 'declare module "*.css";');
  return project;
}
