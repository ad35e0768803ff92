import { readFile } from "node:fs/promises";
import path from "node:path";
import { JsonSchemaValidator, VerifiableConstants } from "@0xpolygonid/js-sdk";
import { Merklizer } from "@iden3/js-jsonld-merklization";
import { expect, it } from "vitest";
import { compileProject, findPolicyFile, loadProject, openContexts } from "./index.js";
import { firstQuery, ISSUER } from "./policies.fixture.js";

const CONTEXT = "https://veilgate.example/contexts/kyc-age-v1.jsonld";
const SCHEMA = "https://veilgate.example/schemas/kyc-age-v1.json";

const root = path.join(import.meta.dirname, "../../..");
const contexts = await openContexts({
  folder: path.join(root, "contexts"),
  onFetch: (url) => expect.unreachable(`${url} should be pinned`),
});
const options = { variables: { VEILGATE_ISSUER_DID: ISSUER }, contexts };

const credential = {
  "@context": [JSON.parse(VerifiableConstants.JSONLD_SCHEMA.W3C_VC_DOCUMENT_2018)["@context"], CONTEXT],
  id: "urn:test:credential",
  type: ["VerifiableCredential", "KYCAgeCredential"],
  issuer: ISSUER,
  issuanceDate: "2026-01-01T00:00:00Z",
  credentialSchema: { id: SCHEMA },
  credentialSubject: { id: "urn:test:holder", type: "KYCAgeCredential", birthday: 19900131 },
};

it("compiles the sample to the path at which a credential holds the birthday", async () => {
  const project = await loadProject(await findPolicyFile(root), options);
  expect(project).toMatchObject({
    name: "Document signing",
    policies: [
      { name: "adult", validFor: 86_400 },
      { name: "sign-in", queries: [{ circuitId: "credentialAtomicQuerySigV2", type: "KYCAgeCredential" }] },
      {
        name: "signer",
        queries: [{ type: "KYCAgeCredential" }, { type: "KYCAMLCredential" }, { type: "KYCAMLCredential" }],
      },
      { name: "adult-machine", queries: [{ type: "KYCAgeCredential", route: "machine" }] },
      { name: "member", validFor: 7_776_000, followCredential: { expiry: true } },
    ],
  });
  const query = firstQuery(project);
  expect(query).toMatchObject({ allowedIssuers: [ISSUER], conditions: [{ operator: "$minAge", years: 18 }] });

  const { mt } = await Merklizer.merklizeJSONLD(JSON.stringify(credential), {
    documentLoader: async (url: string) => ({ documentUrl: url, document: await contexts.load(url) }),
  });
  expect((await mt?.get(query.conditions[0]?.field.pathKey ?? 0n))?.value).toBe(19900131n);
});

it("has a JSON Schema that names the context, and needs only an id and a birthday", async () => {
  const schema = await contexts.load(SCHEMA);
  expect(schema).toMatchObject({ $metadata: { type: "KYCAgeCredential", uris: { jsonLdContext: CONTEXT } } });
  const bytes = (value: object): Uint8Array => Buffer.from(JSON.stringify(value));
  const validate = (data: object): Promise<boolean> =>
    new JsonSchemaValidator().validate(bytes(data), bytes(schema));
  expect(await validate(credential)).toBe(true);
  await expect(validate({ ...credential, credentialSubject: { id: "urn:test:holder" } })).rejects.toThrow(
    "birthday",
  );
});

it("compiles the manual's example", async () => {
  const manual = await readFile(path.join(root, "docs/policies.md"), "utf8");
  const project = await compileProject(/```yaml\n(.*?)```/s.exec(manual)?.[1] ?? "", options);
  expect(project.policies[0]?.queries).toHaveLength(2);
});
