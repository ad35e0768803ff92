import { existsSync } from "node:fs";
// TypeScript 7 has no compiler API.
import ts from "@typescript/typescript6";
import { errorCodes } from "@veilgate/protocol";
import type { Abi, AbiParameter } from "viem";
import { expect, test } from "vitest";
import { pin } from "./pin.js";
import { type Entry, modules, publicPackages } from "./public-packages.js";

const program = readDeclarations(modules.map(({ types }) => types));

test.each(publicPackages)("the exports of $name", async ({ name, entries, commands }) => {
  const sections = await Promise.all(entries.map(describeEntry));
  await pin(`exports/${name}`, [...commands.map((command) => `command ${command}`), ...sections.flat()]);
});

test("every exported ABI: the contracts', and the rollup's inputs and notices", async () => {
  const exported = await Promise.all(modules.map(async ({ file }) => Object.entries(await import(file))));
  const abis = exported.flat().filter(([name, value]) => name.endsWith("Abi") && Array.isArray(value));
  expect(abis.map(([name]) => name)).toEqual(
    expect.arrayContaining(["gateAbi", "gateInputsAbi", "publicInputsAbi", "noticesAbi"]),
  );
  for (const [name, abi] of abis) await pin(`abis/${name}`, (abi as Abi).map(describeAbiItem).sort());
});

test("the error codes", () => pin("error-codes", [...errorCodes].sort()));

/** Only Veilgate's own files, since those of viem and js-sdk take seconds to parse. */
function readDeclarations(files: string[]) {
  const options = { lib: ["lib.es5.d.ts"], types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const host = ts.createCompilerHost(options);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) =>
      /^(\.|@veilgate\/)/.test(text)
        ? ts.resolveModuleName(text, from, options, host)
        : { resolvedModule: undefined },
    );
  return ts.createProgram(files, options, host);
}

/** What it gives at run time, and each type that it declares, with the names of its members. */
async function describeEntry({ specifier, file, types }: Entry): Promise<string[]> {
  expect(existsSync(file), `${file} exists`).toBe(true);
  if (!types) return [specifier];
  const checker = program.getTypeChecker();
  const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
  const values = Object.keys(await import(file));
  const typeLines = declared.flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (values.includes(symbol.name) && !(target.flags & ts.SymbolFlags.Type)) return [];
    const type = checker.getDeclaredTypeOfSymbol(target);
    const isRecord =
      type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayLikeType(type);
    const members = (isRecord ? type.getProperties() : [])
      .filter(({ name }) => !name.startsWith("#"))
      .map(({ flags, name }) => (flags & ts.SymbolFlags.Optional ? `${name}?` : name));
    return `type ${symbol.name}${members.length > 0 ? ` { ${members.sort().join(", ")} }` : ""}`;
  });
  return [specifier, ...[...values.sort(), ...typeLines.sort()].map((line) => `  ${line}`)];
}

/** With their names, since viem decodes structs and events by them. */
function describeParameters(parameters: readonly (AbiParameter & { indexed?: boolean })[] = []): string {
  return parameters
    .map(({ type, components, indexed, name }) =>
      [
        components ? type.replace("tuple", `(${describeParameters(components)})`) : type,
        indexed && "indexed",
        name,
      ]
        .filter(Boolean)
        .join(" "),
    )
    .join(", ");
}

function describeAbiItem(item: Abi[number]): string {
  const { type, name = "", inputs, outputs, stateMutability = "nonpayable" } = item;
  const mutability = stateMutability === "nonpayable" ? "" : ` ${stateMutability}`;
  const returns = outputs?.length > 0 ? ` returns (${describeParameters(outputs)})` : "";
  return `${type} ${name}(${describeParameters(inputs)})${mutability}${returns}`;
}
