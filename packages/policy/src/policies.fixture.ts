import { createHash } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type CompiledProject, type CompiledQuery, VeilgateError } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { onTestFinished } from "vitest";
import { type ContextStore, compileProject } from "./index.js";

export const ISSUER = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";
export const CONTEXT_URL = "https://veilgate.example/test/people.jsonld";
export const OFF_CHAIN = "credentialAtomicQuerySigV2";
export const ON_CHAIN = "credentialAtomicQuerySigV2OnChain";

export function term(name: string, datatype: string): object {
  return { "@id": `urn:test:${name}`, "@type": `${XSD}${datatype}` };
}

const fields = {
  birthday: term("birthday", "integer"),
  points: term("points", "nonNegativeInteger"),
  rank: term("rank", "positiveInteger"),
  born: term("born", "dateTime"),
  member: term("member", "boolean"),
  country: term("country", "string"),
  height: term("height", "double"),
  anniversary: term("anniversary", "date"),
  friend: { "@id": "urn:test:friend", "@type": "@id" },
  address: { "@id": "urn:test:address", "@context": { city: term("city", "string") } },
};

/** Every datatype, in a merklized type and in one that is not. */
const peopleContext = {
  "@context": [
    {
      "@version": 1.1,
      Person: { "@id": "urn:test:Person", "@context": fields },
      SlotPerson: {
        "@id": "urn:test:SlotPerson",
        "@context": {
          iden3_serialization:
            "iden3:v1:slotIndexA=birthday&slotIndexB=born&slotValueA=member&slotValueB=country",
          ...fields,
        },
      },
    },
  ],
};

export function contextsInMemory(documents: Record<string, object>): ContextStore {
  const find = async (url: string): Promise<object | undefined> => structuredClone(documents[url]);
  return {
    find,
    urls: () => Object.keys(documents),
    async load(url) {
      const document = await find(url);
      if (!document) throw new VeilgateError("CONTEXT_UNAVAILABLE", `No ${url}.`, { hint: "Add it." });
      return document;
    },
  };
}

export const contexts = contextsInMemory({ [CONTEXT_URL]: peopleContext });

/** A line for each key of the one query, in YAML. A key set to undefined is left out. */
type Lines = Record<string, string | undefined>;

export interface Changes {
  validFor?: string;
  entry?: Lines;
  query?: Lines;
}

/** A good policy file, with changes. With none, `credentialSubject` is on line 11. */
export function policyText({ validFor = "90d", entry, query }: Changes = {}): string {
  const indent = (depth: number, lines: Lines): string =>
    Object.entries(lines)
      .flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${value}`]))
      .join(`\n${" ".repeat(depth)}`);
  const defaults = {
    allowedIssuers: `["${ISSUER}"]`,
    context: CONTEXT_URL,
    type: "Person",
    credentialSubject: "{ birthday: { $minAge: 18 } }",
  };
  return `name: Test
policies:
  adult:
    validFor: ${validFor}
    queries:
      - ${indent(8, { circuitId: ON_CHAIN, ...entry })}
        query:
          ${indent(10, { ...defaults, ...query })}
`;
}

export function compile(text: string, variables: Lines = {}): Promise<CompiledProject> {
  return compileProject(text, { variables, contexts });
}

export function firstQuery(project: CompiledProject): CompiledQuery {
  const query = project.policies[0]?.queries[0];
  if (!query) throw new Error("The project has no query.");
  return query;
}

/** The error of something that must be refused. */
export async function refusal(attempt: Promise<unknown>): Promise<VeilgateError> {
  try {
    await attempt;
  } catch (error) {
    if (error instanceof VeilgateError) return error;
    throw error;
  }
  throw new Error("It was accepted.");
}

export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-policy-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

export function sha256(content: string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** A folder in which `content` is pinned for `url`, as `pinned.json`. */
export async function pinnedFolder(url: string, content: string, entry: object = {}): Promise<string> {
  const folder = await temporaryFolder();
  const index = { [url]: { file: "pinned.json", sha256: sha256(content), ...entry } };
  await writeFile(path.join(folder, "pinned.json"), content);
  await writeFile(path.join(folder, "index.json"), JSON.stringify(index));
  return folder;
}
