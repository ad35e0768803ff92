import jsonld from "jsonld";
import { expect, it } from "vitest";
import { loadWithImports } from "./inline-imports.js";

const [OWN, IMPORTED, BESIDE] = ["own/main", "other/imported", "other/beside"].map(
  (path) => `https://veilgate.example/${path}`,
);
const scoped = (context: unknown) => ({ "@id": "urn:test:Thing", "@context": context });
const document = { "@context": OWN, "@type": "Thing", a: 1, b: { a: 2 } };

/** With a processor of its own, which remembers no other importer. */
const expand = (load) =>
  jsonld()
    .expand(document, { documentLoader: async (url) => ({ documentUrl: url, document: await load(url) }) })
    .catch(() => "refused");

it.each([
  ["a term that the importer redefines", { "@import": IMPORTED, a: "urn:own" }, { a: "urn:a", b: "urn:b" }],
  ["an import of a list of one", { "@import": IMPORTED }, [{ a: "urn:a" }]],
  ["an import in a list", [{ b: "urn:b" }, { "@import": IMPORTED }], { a: "urn:a" }],
  [
    "a type's import that says @propagate",
    { b: "urn:b", Thing: scoped({ "@import": IMPORTED }) },
    { "@propagate": true, a: "urn:a" },
  ],
  ["a relative URL in the import", { "@import": IMPORTED }, { Thing: scoped("beside") }],
  ["an import in the import's type", { "@import": IMPORTED }, { Thing: scoped({ "@import": BESIDE }) }],
  ["a protected term", [{ "@import": IMPORTED }, { a: "urn:own" }], { "@protected": true, a: "urn:a" }, true],
  ["an import that brings a keyword", { "@import": IMPORTED }, { "@vocab": "urn:vocab:" }, true],
  ["an import of an import", { "@import": IMPORTED }, { "@import": BESIDE }, true],
  ["an import of a list", { "@import": IMPORTED }, [{ a: "urn:a" }, { b: "urn:b" }], true],
])("means what jsonld takes it to mean, for %s", async (_, own, imported, isRefused = false) => {
  const contexts = { [OWN]: own, [IMPORTED]: imported, [BESIDE]: { a: "urn:beside" } };
  const load = async (url: string) => ({ "@context": structuredClone(contexts[url]) });
  const expected = await expand(load);
  expect(expected === "refused").toBe(isRefused);
  expect(await expand((url) => loadWithImports(url, load))).toEqual(expected);
  if (!isRefused) expect(JSON.stringify(await loadWithImports(OWN, load))).not.toContain("@import");
});

it("ends at a context that imports itself", async () => {
  const load = async () => ({ "@context": { Thing: scoped({ "@import": OWN }) } });
  expect(JSON.stringify(await loadWithImports(OWN, load))).toContain("@import");
});
