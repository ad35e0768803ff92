// TypeScript 7 has no compiler API.
import ts from "@typescript/typescript6";

const printer = ts.createPrinter({ removeComments: true });

/** Reads declaration files. It follows only Veilgate's own imports, since viem's and js-sdk's take seconds to parse. */
export function readDeclarations(files: string[]) {
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const host = ts.createCompilerHost(options);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) =>
      /^(\.|@veilgate\/)/.test(text)
        ? ts.resolveModuleName(text, from, options, host)
        : { resolvedModule: undefined },
    );
  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();

  const exportsOf = (file: string) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  /** The top-level declarations that a name leads to. Another library's name has none. */
  function declarationsOf(symbol: ts.Symbol | undefined): ts.Declaration[] {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return (target?.declarations ?? []).filter(
      (node) => ts.isVariableDeclaration(node) || (node.parent && ts.isSourceFile(node.parent)),
    );
  }

  /** Adds to `found` each declaration that `node` names. */
  function follow(node: ts.Node, found: Set<ts.Declaration>): void {
    const name = node.typeName ?? node.exprName ?? node.qualifier ?? node.expression;
    if (name) for (const each of declarationsOf(checker.getSymbolAtLocation(name))) found.add(each);
    ts.forEachChild(node, (child) => follow(child, found));
  }

  /** Gives a test of whether a symbol is one of `symbols`, or is named by their declarations, at any depth. */
  function reachedFrom(symbols: ts.Symbol[]): (symbol: ts.Symbol) => boolean {
    const found = new Set(symbols.flatMap(declarationsOf));
    for (const node of found) follow(node, found);
    return (symbol) => declarationsOf(symbol).some((node) => found.has(node));
  }

  /**
   * The declarations of `symbols`, and of each type that they lead to, by name. An optional member or a method is left
   * out unless `isShown` has its name. A required field stays, since a caller may have to give it.
   */
  function describe(symbols: ts.Symbol[], isShown: (member: string) => boolean): string[] {
    const found = new Set(symbols.flatMap(declarationsOf));
    const isKept = (member) =>
      !member.name || isShown(member.name.text) || (ts.isPropertySignature(member) && !member.questionToken);
    const print = (node: ts.Node): string =>
      printer
        .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
        .replace(/^(?:export |declare )+/, "")
        .replace(/\s+/g, " ");

    const described = [];
    // The set grows as it is read.
    for (const node of found) {
      const name = node.name.text;
      if (ts.isVariableDeclaration(node) && /Abi$|^errorCodes$/.test(name)) {
        described.push({ name, lines: [`const ${name}, which is pinned by itself`] });
      } else if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
        const members = node.members.filter(isKept);
        for (const part of [...(node.typeParameters ?? []), ...(node.heritageClauses ?? []), ...members]) {
          follow(part, found);
        }
        const head = print(node).replace(/ \{(?: .*)?$/, "");
        described.push({ name, lines: [head, ...members.map((member) => `  ${print(member)}`).sort()] });
      } else {
        follow(node, found);
        described.push({ name, lines: [(ts.isVariableDeclaration(node) ? "const " : "") + print(node)] });
      }
    }
    return described.sort((a, b) => a.name.localeCompare(b.name, "en")).flatMap(({ lines }) => lines);
  }

  /** The first doc comment on the way from an export to its declaration. A generated name has it on its `export`. */
  function docOf(symbol: ts.Symbol): { summary: string; examples: string[] } | undefined {
    const [node] = symbol.declarations ?? [];
    if (!node) return undefined;
    const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
    const doc: ts.JSDoc | undefined = statement.jsDoc?.at(-1);
    if (!doc) {
      const next = symbol.flags & ts.SymbolFlags.Alias && checker.getImmediateAliasedSymbol(symbol);
      return next ? docOf(next) : undefined;
    }
    const textOf = ({ comment }: ts.JSDoc | ts.JSDocTag) => ts.getTextOfJSDocComment(comment) ?? "";
    const examples = (doc.tags ?? []).filter(({ tagName }) => tagName.text === "example");
    return { summary: textOf(doc), examples: examples.map(textOf).filter(Boolean) };
  }

  const isType = (symbol: ts.Symbol) =>
    declarationsOf(symbol).every(
      (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
    );

  return { exportsOf, describe, reachedFrom, docOf, isType };
}
