// Runs typedoc on the declaration files of every public entry, so it shows what a user's editor shows.
import { readFileSync } from "node:fs";
import path from "node:path";
import { Application, Converter } from "typedoc";
import ts from "typescript";
import { findRooms } from "../../scripts/rooms.js";
import { root } from "../../scripts/run.js";

/** What a user imports, by the path of its declaration file. */
const specifiers = new Map(
  findRooms(root).flatMap((room) => {
    const manifest = JSON.parse(readFileSync(path.join(root, room, "package.json"), "utf8"));
    if (manifest.private || manifest.name === "@veilgate/service") return [];
    return Object.entries(manifest.exports ?? {})
      .filter(([subpath, target]) => target.types && !subpath.startsWith("./internal"))
      .map(([subpath, { types }]) => [path.join(root, room, types), path.posix.join(manifest.name, subpath)]);
  }),
);

const entryPoints = [...specifiers.keys()].map((file) => file.replaceAll(path.sep, "/"));
const app = await Application.bootstrap(
  {
    name: "Veilgate",
    entryPoints,
    readme: "none",
    disableSources: true,
    // `npm run typecheck` does that.
    skipErrorChecking: true,
    // Leaves out what a class inherits from JavaScript's own, such as Error's members.
    excludeExternals: true,
  },
  [],
);
const compilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};
app.options.setCompilerOptions(entryPoints, compilerOptions, undefined);

// typedoc would name each entry after its file.
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  const file = context.getSymbolFromReflection(reflection)?.valueDeclaration?.fileName;
  if (file) reflection.name = specifiers.get(path.resolve(file)) ?? reflection.name;
});

const project = await app.convert();
if (project) await app.generateDocs(project, path.join(root, "dist-reference"));
process.exitCode = project && !app.logger.hasErrors() ? 0 : 1;
