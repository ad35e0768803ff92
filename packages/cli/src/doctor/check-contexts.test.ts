import { compileProject } from "@veilgate/policy";
import { afterEach, expect, test, vi } from "vitest";
import { contextsInMemory, policyText, term } from "../../../policy/src/policies.fixture.js";
import { checkContexts, whyUnfetchable } from "./check-contexts.js";

// `fetch` is replaced in every test, so this host is never asked.
const URL = "https://contexts.veilgate-test.org/person.jsonld";
const typeWith = (birthday: object) => ({ Person: { "@id": "urn:test:Person", "@context": { birthday } } });
const person = typeWith(term("birthday", "integer"));
const pinned = { "@context": [person] };

const failWith = (code: string) =>
  Promise.reject(new TypeError("fetch failed", { cause: Object.assign(new Error(code), { code }) }));

afterEach(() => void vi.unstubAllGlobals());

async function examine(
  answer: () => Response,
  documents: Record<string, object> = { [URL]: pinned },
  more = {},
) {
  vi.stubGlobal("fetch", async () => answer());
  const contexts = contextsInMemory(documents);
  const text = policyText({ query: { context: Object.keys(documents)[0] } });
  const project = await compileProject(text, { variables: {}, contexts });
  const patient = {
    network: {},
    chain: () => ({ isPublic: true }),
    project: () => project,
    contexts: () => contexts,
  };
  const findings = await checkContexts({ ...patient, ...more });
  return findings.map(({ status, message }) => `${status} ${message}`).join("\n");
}

test.each([
  ["https://veilgate.example/contexts/kyc-age-v1.jsonld", /nobody serves/],
  ["https://www.EXAMPLE.com./a", /nobody serves/],
  ["https://localhost:3001/documents/a", /not on the internet/],
  ["http://club.org/a", /not HTTPS/],
  ["urn:club:context", /neither/],
])("a phone can't fetch %s", (url, reason) => {
  expect(whyUnfetchable(url)).toMatch(reason);
});

test.each([URL, "https://myexample.com/a", "ipfs://QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o"])(
  "a phone may fetch %s",
  (url) => expect(whyUnfetchable(url)).toBeUndefined(),
);

test.each([
  ["the pinned copy", () => Response.json(pinned), /^ok/],
  [
    "that, with another type added",
    () => Response.json({ "@context": [{ ...person, Other: "urn:other" }] }),
    /^ok/,
  ],
  ["404", () => new Response("", { status: 404 }), /^fail .*HTTP 404/],
  ["a web page", () => new Response("<html>"), /^fail .*not a JSON object/],
  [
    "another meaning of the field",
    () => Response.json({ "@context": [typeWith(term("other", "integer"))] }),
    /^fail .*gives birthday another meaning/,
  ],
  ["a form that no phone reads", () => Response.json({ "@context": person }), /^warn .*not a list/],
  ["no address", () => failWith("ENOTFOUND"), /^fail .*has no address/],
  ["an expired certificate", () => failWith("CERT_HAS_EXPIRED"), /^fail .*has expired/],
  ["a name server's silence", () => failWith("EAI_AGAIN"), /^warn .*could not be checked from here/],
  ["nothing", () => Promise.reject(new Error("offline")), /^warn .*could not be checked from here/],
])("a public URL that answers with %s", async (_, answer, finding) => {
  expect(await examine(answer)).toMatch(finding);
});

test("a context that includes a private one fails, and is only a warning behind the local stack's tunnel", async () => {
  const included = "https://veilgate.example/included.jsonld";
  const documents = { [URL]: { "@context": [person, included] }, [included]: { "@context": {} } };
  const never = () => expect.unreachable();
  expect(await examine(never, documents)).toMatch(/^fail .*includes https:\/\/veilgate.example/);
  expect(await examine(never, documents, { stack: { tunnel: {} } })).toMatch(/^warn /);
  expect(await examine(never, documents, { stack: {} })).toBe("");
});
