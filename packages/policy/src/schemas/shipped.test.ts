import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { VerifiableConstants } from "@0xpolygonid/js-sdk";
import { Merklizer } from "@iden3/js-jsonld-merklization";
import { describe, expect, it } from "vitest";
import { compileProject, describeCredentialType, openContexts } from "../index.js";
import { contextsInMemory, policyText } from "../policies.fixture.js";
import { draftType, RESERVED_NAMES } from "./draft-type.js";
import { checkPinnedSchemas } from "./index.js";

const root = path.join(import.meta.dirname, "../../../..");
const { JSONLD_SCHEMA: core } = VerifiableConstants;
const coreContexts = [
  core.W3C_VC_DOCUMENT_2018,
  core.IDEN3_PROOFS_DEFINITION_DOCUMENT,
  core.IDEN3_DISPLAY_METHOD_DEFINITION_DOCUMENT,
].map((text) => JSON.parse(text)["@context"]);

const values = {
  "name:string": "Ann",
  "score:integer": -5,
  "points:nonNegativeInteger": 0,
  "rank:positiveInteger": 2,
  "born:yyyymmdd": 19900131,
  "joined:dateTime": "2020-01-31T12:00:00Z",
  "paid:boolean": true,
  "height:double": 1.5,
  "home.place.name:string": "Oslo",
};
const { context: drafted } = draftType("ClubCard", Object.keys(values), "https://veilgate.example/club");

// The issuer serves these as they are, and `init` copies them. Neither writes a context of its own.
const shipped = ["contexts", "packages/cli/starter"]
  .flatMap((folder) =>
    readdirSync(path.join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .filter((file) => /\.json-?ld$/.test(file))
  .map((file) => [file, JSON.parse(readFileSync(path.join(root, file), "utf8"))]);

/** The steps of the phone wallet, written out apart from `check`'s rule. Any step that the wallet can't take throws. */
function datatypeOnPhone(document, type: string, field: string): string {
  let scope = document["@context"][0][type]["@context"];
  for (const key of field.split(".")) scope = scope[key]["@context"] ?? scope[key]["@type"];
  return scope;
}

describe.each([...shipped, ["the context of schema new", drafted.document]])("%s", (_, document) => {
  const types = [document["@context"]]
    .flat()
    .flatMap((member) => Object.keys(member).filter((name) => member[name]["@context"]));
  const describeIn = (context: object, type: string) =>
    describeCredentialType(contextsInMemory({ "urn:test:context": context }), "urn:test:context", type);

  it.each(types)("gives a phone each field of %s", async (type) => {
    const { fields } = await describeIn(document, type);
    expect(fields).not.toEqual([]);
    for (const { name, datatype } of fields) expect(datatypeOnPhone(document, type, name)).toBe(datatype);
  });
});

it("ships the four samples, whose schemas agree with their contexts", async () => {
  expect(shipped.length).toBeGreaterThanOrEqual(4);
  expect(await checkPinnedSchemas(path.join(root, "contexts"))).toEqual([]);
});

it("compiles and hashes under each sample what version 0.1.0 did, whose samples were no lists", async () => {
  const pinned = await openContexts({ folder: path.join(root, "contexts"), offline: true });
  for (const url of pinned.urls().filter((each) => each.endsWith(".jsonld"))) {
    const now = await pinned.load(url);
    const type = Object.keys(now["@context"][0]).at(-1);
    const { fields } = await describeCredentialType(pinned, url, type);
    const subject = Object.fromEntries(fields.map(({ name }) => [name, "1"]));
    const credentialSubject = JSON.stringify({ [fields[0].name]: { $eq: "1" } });
    const outcome = async (document: object) => [
      await compileProject(policyText({ query: { context: url, type, credentialSubject } }), {
        variables: {},
        contexts: contextsInMemory({ [url]: document }),
      }),
      await (await merklize(url, document, type, subject)).root(),
    ];
    expect(await outcome(now)).toEqual(await outcome({ "@context": now["@context"][0] }));
  }
});

function merklize(url: string, context: object, type: string, subject: object) {
  const credential = {
    "@context": [...coreContexts.flat(), url],
    id: "urn:test:credential",
    type: ["VerifiableCredential", type],
    credentialSubject: { id: "urn:test:holder", type, ...subject },
  };
  return Merklizer.merklizeJSONLD(JSON.stringify(credential), {
    documentLoader: async (documentUrl: string) => ({ documentUrl, document: structuredClone(context) }),
  });
}

it("writes a type whose credentials hold each field where a query looks for it", async () => {
  const flat = Object.entries(values).map(([field, value]) => [field.split(":")[0], value] as const);
  const subject = { ...Object.fromEntries(flat.slice(0, -1)), home: { place: { name: "Oslo" } } };
  const { mt } = await merklize(drafted.url, drafted.document, "ClubCard", subject);
  const credentialSubject = JSON.stringify(Object.fromEntries(flat.map(([name, $eq]) => [name, { $eq }])));
  const text = policyText({
    entry: { circuitId: undefined, route: "offChain" },
    query: { context: drafted.url, type: "ClubCard", credentialSubject },
  });
  const contexts = contextsInMemory({ [drafted.url]: drafted.document });
  const { policies } = await compileProject(text, { variables: {}, contexts });
  const conditions = policies[0].queries.flatMap((query) => query.conditions);
  expect(conditions).toHaveLength(flat.length);
  for (const {
    field,
    values: [value],
  } of conditions)
    expect((await mt.get(field.pathKey)).value).toBe(value);
});

it("reserves each term that every credential already has", () => {
  const terms = coreContexts
    .flat()
    .flatMap((context) => [
      ...Object.keys(context),
      ...Object.keys(context.VerifiableCredential?.["@context"] ?? {}),
    ]);
  expect(terms.filter((name) => /^\w+$/.test(name) && !RESERVED_NAMES.includes(name))).toEqual([]);
});
