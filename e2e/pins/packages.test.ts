import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { errorCodes } from "@veilgate/protocol/internal/errors";
import type { Abi, AbiParameter } from "viem";
import { describe, expect, test } from "vitest";
import { readDeclarations } from "./declarations.js";
import { pin } from "./pin.js";
import { type Entry, modules, publicPackages } from "./public-packages.js";
import { readSampleImports, readShown, readUserDocs } from "./user-docs.js";

const shown = readShown(readUserDocs());
const declarations = readDeclarations(modules.map(({ types }) => types));

const isInternal = ({ specifier }: { specifier: string }) => /\/internal(?:\/|$)/.test(specifier);

const shownExportsOf = ({ types }: Entry) =>
  types ? declarations.exportsOf(types).filter(({ name }) => shown.names.has(name)) : [];

const shownPackages = publicPackages
  // The docs name it only to say that it is not for users.
  .filter(({ name }) => name !== "service")
  .map((each) => ({
    ...each,
    entries: each.entries.filter((entry) => !isInternal(entry) && shown.hasEntry(entry.specifier)),
  }))
  .filter(({ entries, commands }) => commands.length > 0 || entries.flatMap(shownExportsOf).length > 0);

test.each(shownPackages)("what the docs show of $name", async ({ name, entries, commands }) => {
  const lists = entries.flatMap((entry) => {
    expect(existsSync(entry.file), `${entry.file} exists`).toBe(true);
    const names = shownExportsOf(entry).map(({ name }) => `  ${name}`);
    return [entry.specifier, ...names.sort()];
  });
  const types = declarations.describe(entries.flatMap(shownExportsOf), (member) => shown.words.has(member));
  const sections = [...commands.map((command) => `command ${command}`), ...lists];
  await pin(`exports/${name}`, types.length > 0 ? [...sections, "", ...types] : sections);
});

test("no pinned package has left the docs", () => {
  const pinned = readdirSync(path.join(import.meta.dirname, "snapshots/exports"));
  expect(shownPackages.map(({ name }) => `${name}.txt`)).toEqual(expect.arrayContaining(pinned));
});

test("every import in the docs is of a name that its entry exports", () => {
  const isExported = ({ specifier, name }) => {
    const entry = modules.find((each) => each.specifier === specifier);
    return entry && declarations.exportsOf(entry.types).some((symbol) => symbol.name === name);
  };
  expect(shown.imports).toContainEqual({ specifier: "@veilgate/whitelist", name: "createWhitelist" });
  expect(shown.imports.filter((each) => !isExported(each))).toEqual([]);
});

describe("the public entries", () => {
  // No user imports these two: one is shared by the services, and the other is a command.
  const entries = modules.filter(
    (entry) => !isInternal(entry) && !/^@veilgate\/(?:service|cli)\b/.test(entry.specifier),
  );
  const sampleImports = readSampleImports();

  test("are all in the docs", () => {
    expect(entries.map(({ specifier }) => specifier).filter((each) => !shown.hasEntry(each))).toEqual([]);
  });

  test("are the only ones that the docs and the samples import", () => {
    expect(sampleImports).toContainEqual({ specifier: "@veilgate/whitelist", name: "createWhitelist" });
    expect([...shown.imports, ...sampleImports].filter(isInternal)).toEqual([]);
  });

  test("export nothing that the docs or the samples don't show or lead to", () => {
    const exported = entries.flatMap(({ specifier, types }) =>
      declarations.exportsOf(types).map((symbol) => ({ specifier, name: symbol.name, symbol })),
    );
    const isShown = ({ specifier, name }) =>
      shown.names.has(name) ||
      sampleImports.some((each) => each.specifier === specifier && each.name === name);
    const isReached = declarations.reachedFrom(exported.filter(isShown).map(({ symbol }) => symbol));
    const unshown = exported.filter((each) => !isShown(each) && !isReached(each.symbol));
    expect(
      unshown.map(({ specifier, name }) => `${name} of ${specifier}`),
      "Document each name, or move it to an internal entry",
    ).toEqual([]);
  });
});

test("the ABIs that the docs show: the contracts', and the rollup's inputs and notices", async () => {
  const abis = new Map<string, Abi>();
  for (const entry of shownPackages.flatMap(({ entries }) => entries)) {
    for (const { name } of shownExportsOf(entry).filter(({ name }) => /[a-z]Abi$/.test(name))) {
      const value = (await import(entry.file))[name];
      if (Array.isArray(value)) abis.set(name, value);
    }
  }
  expect([...abis.keys()]).toEqual(
    expect.arrayContaining(["gateAbi", "gateInputsAbi", "publicInputsAbi", "noticesAbi"]),
  );
  await pin(
    "abis",
    [...abis].flatMap(([name, abi]) => abi.map((item) => `${name} ${describeAbiItem(item)}`)).sort(),
  );
});

test("the error codes", () => pin("error-codes", [...errorCodes].sort()));

test("a name is shown by code, and not by prose, a command, a comment or another language", () => {
  const page = [
    "Prose has inProse, `inSpan(options.member)` and `veilgate whitelist inCommand`. See `/pool`.",
    '```ts\nimport { imported, type Typed } from "@veilgate/policy"; // inComment\n```',
    "```yaml\ninYaml: 1\n```",
  ].join("\n");
  const { names, words, hasEntry, imports } = readShown([page]);
  const candidates = ["inProse", "inSpan", "member", "inCommand", "imported", "inComment", "inYaml"];
  expect(candidates.filter((name) => names.has(name))).toEqual(["inSpan", "imported"]);
  expect(words.has("member")).toBe(true);
  const entries = [
    "@veilgate/policy",
    "@veilgate/policy/inner",
    "@veilgate/verifier/pool",
    "@veilgate/verifier",
  ];
  expect(entries.filter(hasEntry)).toEqual(["@veilgate/policy", "@veilgate/verifier/pool"]);
  expect(imports.map(({ name }) => name)).toEqual(["imported", "Typed"]);
});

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
