import { W3CCredential } from "@0xpolygonid/js-sdk";
import { Poseidon } from "@iden3/js-crypto";
import { Merklizer } from "@iden3/js-jsonld-merklization";
import { didOfVerifier } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { coreDocuments } from "../documents/core-documents.js";
import { merklize } from "../merklizing/merklize.js";
import { rememberingHasher } from "../merklizing/remembering-hasher.js";
import { loadPoseidon } from "../poseidon.js";
import { leafOf, toCoreClaim } from "./core-claim.js";
import { writeDocument } from "./document.js";

const CONTEXT = "https://veilgate.example/differential.jsonld";
const term = (name: string, more = {}) => [name, { "@id": `urn:term:${name}`, ...more }];
const datatypes = ["integer", "positiveInteger", "boolean", "double", "dateTime", "string", "date"];
const terms = Object.fromEntries([
  ...datatypes.map((name) => term(name, { "@type": XSD + name })),
  ...["any", "child", "other"].map((name) => term(name)),
  term("link", { "@type": "@id" }),
  term("list", { "@container": "@list" }),
  term("graph", { "@container": "@graph" }),
  term("french", { "@language": "fr" }),
  term("json", { "@type": "@json" }),
]);
const slots = "iden3:v1:slotIndexA=integer&slotIndexB=string&slotValueA=dateTime&slotValueB=double";
const context = {
  "@version": 1.1,
  id: "@id",
  type: "@type",
  ...terms,
  Merklized: { "@id": "urn:type:Merklized", "@context": terms },
  Slotted: { "@id": "urn:type:Slotted", "@context": { ...terms, iden3_serialization: slots } },
};
const load = async (url: string) =>
  JSON.parse(coreDocuments.get(url) ?? JSON.stringify({ "@context": context }));
const documentLoader = async (url: string) => ({ documentUrl: url, document: await load(url) });

const text = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.constantFrom('"\\\n\r\t', "_:c14n0"));
const scalars = {
  integer: fc.oneof(fc.integer(), fc.bigInt(-(2n ** 250n), 2n ** 250n).map(String)),
  string: text,
  dateTime: fc.oneof(
    fc
      .date({ min: new Date("1900"), max: new Date("2200"), noInvalidDate: true })
      .map((date) => date.toJSON()),
    fc.constantFrom("1961-04-12", "2020-02-29T12:30:00.123456789+05:30"),
  ),
  double: fc.oneof(
    fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
    fc.constantFrom(0, 10, "1.50", 0.1 + 0.2),
  ),
  boolean: fc.constantFrom(true, false, "1", "0"),
  any: fc.array(fc.oneof(text, fc.integer(), fc.boolean()), { maxLength: 3 }),
};

/** The root, or that the document is refused. */
const outcome = (merklizing) =>
  merklizing
    .then((tree) => tree.root())
    .then(
      (root) => root.bigInt(),
      () => "refused",
    );
async function bothRoots(fields: object) {
  const json = JSON.stringify({ "@context": CONTEXT, id: "urn:root", ...fields });
  // The hasher is held to js-crypto below, and saves most of this test's time.
  const theirs = await outcome(Merklizer.merklizeJSONLD(json, { documentLoader, hasher: rememberingHasher }));
  return { ours: await outcome(merklize(json, load)), theirs };
}

describe("merklize", () => {
  it("gives the root of iden3's merklizer for nested objects and lists", async () => {
    const node = fc.memo((depth) => {
      const children = depth > 1 && {
        child: fc.array(
          fc.oneof(
            node(depth - 1),
            fc.uuid().map((id) => ({ id: `urn:uuid:${id}`, any: 1 })),
          ),
          { maxLength: 3 },
        ),
      };
      const { integer, ...optional } = scalars;
      return fc.record({ integer, ...optional, ...children }, { requiredKeys: ["integer"] });
    });
    const property = fc.asyncProperty(node(3), async (fields) => {
      const { ours, theirs } = await bothRoots(fields);
      expect([ours, typeof theirs]).toEqual([theirs, "bigint"]);
    });
    await fc.assert(property, { seed: 22, numRuns: 25 });
  });

  const nest = (depth: number) => (depth === 1 ? { any: 1 } : { child: nest(depth - 1) });
  it.each([
    ["values beside objects in one list", { child: ["a", { any: 1 }, 7, { any: 2 }] }],
    ["objects with and without ids", { child: [{ id: "urn:b", any: 1 }, { id: "urn:a" }, { any: 2 }] }],
    ["one object beside a bare id", { child: [{ id: "urn:b", any: 1 }, { id: "urn:a" }] }],
    ["objects that look alike", { child: [{ any: 1 }, { any: 1 }], other: { any: 1 } }],
    ["an ordered list", { list: [3, 1, 2] }],
    ["graphs", { graph: Array.from({ length: 11 }, (_, any) => ({ any, child: { any } })) }],
    [
      "a language, JSON, a link and a date",
      { french: "é", json: { b: 1, a: [] }, link: "urn:x", date: "2020" },
    ],
    ["two links to a bare id", { link: "urn:x", child: { link: "urn:x" } }],
    ["a lone link to itself", { link: "urn:root" }],
    ["a path of 16 names", nest(16)],
    ["text of several frames", { string: "é".repeat(700) }],
  ])("agrees on %s", async (_, fields) => {
    const { ours, theirs } = await bothRoots(fields);
    expect([ours, typeof theirs]).toEqual([theirs, "bigint"]);
  });

  it.each([
    ["a field that no context defines", { any: 1, unknown: 1 }],
    ["an empty object", { any: 1, child: {} }],
    ["empty text", { string: "" }],
    ["an object with two parents", { child: { id: "urn:a", any: 1 }, other: { id: "urn:a" } }],
    ["a path of 17 names", nest(17)],
    ["a graph with a name", { any: 1, child: { id: "urn:g", "@graph": { any: 1 } } }],
    ["a relative link", { link: "nowhere" }],
    ["a link that is no IRI", { link: "urn:a>b" }],
    ["an integer out of range", { positiveInteger: 0 }],
    ["a time that is none", { dateTime: "soon" }],
    ["no field", {}],
  ])("refuses %s, as iden3's does", async (_, fields) => {
    expect(await bothRoots(fields)).toEqual({ ours: "refused", theirs: "refused" });
  });

  it("loads a context once, and never takes another issuer's for the same URL", async () => {
    const json = JSON.stringify({ "@context": CONTEXT, id: "urn:root", any: 1 });
    const loadOther = vi.fn(async () => ({ "@context": { id: "@id", any: "urn:other:any" } }));
    const roots = [];
    for (const each of [load, loadOther, loadOther]) roots.push(await outcome(merklize(json, each)));
    expect([roots[1] === roots[0], roots[1] === roots[2]]).toEqual([false, true]);
    expect(loadOther).toHaveBeenCalledOnce();
  });

  it("keeps apart two contexts that import the same one", async () => {
    const loadImporter = async (url: string) => ({
      "@context":
        url === CONTEXT ? { id: "@id", any: "urn:unused" } : { "@import": CONTEXT, any: `${url}:any` },
    });
    for (const url of ["urn:first", "urn:second"]) {
      const ours = merklize(JSON.stringify({ "@context": url, id: "urn:root", any: 1 }), loadImporter);
      const theirs = Merklizer.merklizeJSONLD(JSON.stringify({ "@id": "urn:root", [`${url}:any`]: 1 }));
      expect(await outcome(ours)).toBe((await (await theirs).root()).bigInt());
    }
  });

  it("refuses objects that link to each other, round which iden3's would walk for ever", async () => {
    const json = JSON.stringify({ "@context": CONTEXT, id: "urn:a", child: { id: "urn:b", link: "urn:a" } });
    await expect(merklize(json, load)).rejects.toThrow("nested too deeply");
  });
});

it("the hasher gives js-crypto's hash of bytes, at each side of a chunk and a frame, twice", async () => {
  for (const length of [1, 30, 31, 32, 495, 496, 497, 961, 962, 1100]) {
    const bytes = Uint8Array.from({ length }, (_, at) => at * 7 + length);
    const ours = [await rememberingHasher.hashBytes(bytes), await rememberingHasher.hashBytes(bytes)];
    expect(ours).toEqual(Array(2).fill(Poseidon.hashBytes(bytes)));
  }
});

it.each(["Merklized", "Slotted"])("a %s credential's claim and leaf are js-sdk's", async (type) => {
  const [did, holder] = ["1", "2"].map((digit) => didOfVerifier(`0x${digit.repeat(40)}`));
  const layouts = fc.record({
    version: fc.nat(),
    subjectPosition: fc.constantFrom("index", "value"),
    merklizedRootPosition: type === "Slotted" ? fc.constant("") : fc.constantFrom("", "index", "value"),
  });
  const expirations = fc.option(fc.integer({ min: 1 }), { nil: undefined });
  const property = fc.asyncProperty(
    fc.record(scalars),
    layouts,
    fc.nat(),
    expirations,
    async (fields, layout, nonce, expiration) => {
      const document = writeDocument(
        { publicUrl: "https://issuer.example", now: () => new Date(1_800_000_000_123) },
        { url: "https://veilgate.example/schema.json", context: CONTEXT, type },
        {
          id: "00000000-0000-4000-8000-000000000000",
          did,
          nonce,
          statusType: "SparseMerkleTreeProof",
          credentialSubject: { id: holder, ...fields },
          expiration,
          refreshService: expiration && {
            id: "https://issuer.example/refresh",
            type: "Iden3RefreshService2023",
          },
        },
      );
      const ours = await toCoreClaim(document, layout, load);
      const options = { ...layout, revNonce: nonce, updatable: false, merklizeOpts: { documentLoader } };
      const theirs = await W3CCredential.fromJSON(document.toJSON()).toCoreClaim(options);
      const { hi, hv } = theirs.hiHv();
      expect([ours.hex(), leafOf(ours, await loadPoseidon())]).toEqual([
        theirs.hex(),
        { key: hi, value: hv },
      ]);
    },
  );
  await fc.assert(property, { seed: 22, numRuns: 3 });
});
