import { once } from "node:events";
import { readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { fixedSize } from "ipfs-unixfs-importer/chunker";
import { CID } from "multiformats/cid";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { compileProject, compileQueryList, openContexts } from "../index.js";
import {
  ISSUER,
  OFF_CHAIN,
  pinnedFolder,
  policyText,
  refusal,
  temporaryFolder,
  term,
} from "../policies.fixture.js";
import { fetchFromIpfs } from "./index.js";
import { createIpfsNode } from "./ipfs-node.fixture.js";

const CONTEXT = {
  "@context": {
    "@version": 1.1,
    Person: { "@id": "urn:test:Person", "@context": { birthday: term("birthday", "integer") } },
  },
};
const TEXT = JSON.stringify(CONTEXT);
const limits = { timeoutMs: 10_000, maxBytes: 4096 };
const node = createIpfsNode();
const chunks = (chunkSize) => ({ chunker: fixedSize({ chunkSize }) });
const swapField = (bytes) =>
  Buffer.from(bytes.toString("latin1").replace("test:birthday", "test:document"), "latin1");

async function serve(answer) {
  const server = createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe.each([
  ["a CIDv0", () => node.add(TEXT)],
  ["a CIDv1 of raw bytes", () => node.add(TEXT, { cidVersion: 1, rawLeaves: true })],
  ["a file of several blocks", () => node.add(TEXT, chunks(70))],
  ["a path", async () => `${await node.add({ "a/kyc.jsonld": TEXT, b: "x" })}/a/kyc.jsonld`],
  [
    "a path in a sharded folder",
    async () => `${await node.add({ kyc: TEXT, b: "x" }, { shardSplitThresholdBytes: 1 })}/kyc`,
  ],
])("%s", (_, add) => {
  it("is pinned only if it is what the URL names", async () => {
    const url = `ipfs://${await add()}`;
    const folder = await temporaryFolder();
    const open = async (alter) => openContexts({ folder, ipfsGateway: await serve(node.gateway(alter)) });
    expect((await refusal((await open(swapField)).load(url))).code).toBe("CID_MISMATCH");
    expect(await readdir(folder)).toEqual([]);
    expect(await (await open()).load(url)).toEqual(CONTEXT);
    expect(await (await openContexts({ folder, offline: true })).load(url)).toEqual(CONTEXT);
  });
});

it("agrees with Kubo on the CID of a well-known file", async () => {
  const gateway = await serve((_, response) => response.end("hello world\n"));
  const url = "ipfs://QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o";
  expect(String(Buffer.from(await fetchFromIpfs(url, { ...limits, gateway })))).toBe("hello world\n");
});

it.each(["", "/", "/ipfs/"])(
  "needs no raw block for a small file, from a gateway that ends in %j",
  async (end) => {
    const gateway = (await serve(node.gateway((bytes, isBlock) => (isBlock ? undefined : bytes)))) + end;
    const bytes = await fetchFromIpfs(`ipfs://${await node.add(TEXT)}`, { ...limits, gateway });
    expect(String(Buffer.from(bytes))).toBe(TEXT);
  },
);

it("takes the gateway from VEILGATE_IPFS_GATEWAY, and keeps the code for a caller's queries", async () => {
  vi.stubEnv("VEILGATE_IPFS_GATEWAY", await serve(node.gateway(swapField)));
  onTestFinished(() => void vi.unstubAllEnvs());
  const query = { allowedIssuers: [ISSUER], context: `ipfs://${await node.add(TEXT)}`, type: "Person" };
  const contexts = await openContexts({ folder: await temporaryFolder() });
  expect((await refusal(compileQueryList([{ circuitId: OFF_CHAIN, query }], contexts))).code).toBe(
    "CID_MISMATCH",
  );
});

it.each([
  ["no CID", async () => "QmTest", "does not begin with a CID"],
  ["a missing file", async () => `${await node.add({ a: "x" })}/b`, "Could not fetch"],
  ["a folder", async () => `${await node.add({ "a/b": "x" })}/a`, "not a file"],
  [
    "too many bytes",
    async () => `${await node.add({ a: "x".repeat(4097) }, chunks(1024))}/a`,
    "over 4096 bytes",
  ],
  ["too many blocks", async () => `${await node.add({ a: "x".repeat(100) }, chunks(1))}/a`, "over 64 blocks"],
])("refuses %s", async (_, add, message) => {
  const gateway = await serve(node.gateway());
  expect(await refusal(fetchFromIpfs(`ipfs://${await add()}`, { ...limits, gateway }))).toMatchObject({
    code: "FETCH_FAILED",
    message: expect.stringContaining(message),
  });
});

it("keeps the gateway's URL out of an error", async () => {
  const gateway = `${await serve((_, response) => response.writeHead(403).end())}/secret-key`;
  const url = `ipfs://${await node.add(TEXT)}`;
  const { message } = await refusal(fetchFromIpfs(url, { ...limits, gateway }));
  expect(message).toBe(`Could not fetch ${url}: the answer was HTTP 403.`);
});

describe("a busy gateway", () => {
  async function busyFor(refusals: number, status: number, headers = {}) {
    const asked = { count: 0 };
    const gateway = await serve((request, response) => {
      asked.count += 1;
      if (asked.count > refusals) node.gateway()(request, response);
      else if (status === 0) request.socket.destroy();
      else response.writeHead(status, headers).end();
    });
    return { asked, gateway, url: `ipfs://${await node.add(TEXT)}` };
  }

  it.each([429, 504, 0])("is asked again after a %i, where 0 is a cut connection", async (status) => {
    const { asked, gateway, url } = await busyFor(1, status, { "retry-after": "0" });
    expect(String(Buffer.from(await fetchFromIpfs(url, { ...limits, gateway })))).toBe(TEXT);
    expect(asked.count).toBe(2);
  });

  it.each(["120", new Date(Date.now() + 3_600_000).toUTCString()])(
    "is left alone if its Retry-After is past the time limit",
    async (wait) => {
      const { asked, gateway, url } = await busyFor(1, 429, { "retry-after": wait });
      const { message } = await refusal(fetchFromIpfs(url, { ...limits, gateway }));
      expect([message, asked.count]).toEqual([expect.stringMatching(/HTTP 429.*a wait of \d+ s/), 1]);
    },
  );

  it("is not asked again for what it doesn't have", async () => {
    const { asked, gateway, url } = await busyFor(1, 404);
    await refusal(fetchFromIpfs(url, { ...limits, gateway }));
    expect(asked.count).toBe(1);
  });

  it("is not accused of a false answer when it refuses a block", async () => {
    const gateway = await serve((request, response) =>
      request.url.includes("?")
        ? response.writeHead(429, { "retry-after": "120" }).end()
        : node.gateway()(request, response),
    );
    const url = `ipfs://${await node.add(TEXT, chunks(70))}`;
    expect((await refusal(fetchFromIpfs(url, { ...limits, gateway }))).code).toBe("FETCH_FAILED");
  });
});

describe("a node on localhost, which redirects to a subdomain", () => {
  /** `onward` is where the subdomain redirects in its turn. */
  async function subdomainGateway(onward?: string) {
    const url = await serve((request, response) => {
      const { host } = request.headers;
      const [, own] = /^(\w+)\.ipfs\.localhost:/.exec(host) ?? [];
      if (own && onward) return response.writeHead(302, { location: onward }).end();
      if (own)
        return node.gateway()(
          Object.assign(request, { url: `/ipfs/${own}${request.url.slice(1)}` }),
          response,
        );
      const [, cid, query] = /^\/ipfs\/(\w+)(.*)$/.exec(request.url);
      response.writeHead(301, { location: `http://${CID.parse(cid).toV1()}.ipfs.${host}/${query}` }).end();
    });
    return url.replace("127.0.0.1", "localhost");
  }

  it("is followed there, with no look-up of that name", async () => {
    const url = `ipfs://${await node.add(TEXT, chunks(70))}`;
    const bytes = await fetchFromIpfs(url, { ...limits, gateway: await subdomainGateway() });
    expect(String(Buffer.from(bytes))).toBe(TEXT);
  });

  it("is followed no further", async () => {
    const inner = vi.fn((_, response) => response.end(TEXT));
    const gateway = await subdomainGateway(await serve(inner));
    const { code } = await refusal(fetchFromIpfs(`ipfs://${await node.add(TEXT)}`, { ...limits, gateway }));
    expect([code, inner.mock.calls.length]).toEqual(["FETCH_FAILED", 0]);
  });
});

it("follows a redirect to the gateway's subdomain for the CID, and no other", async () => {
  const cid = await node.add(TEXT);
  const own = `https://${CID.parse(cid).toV1()}.ipfs.gateway.example/`;
  let location = own;
  const stub = vi
    .spyOn(globalThis, "fetch")
    .mockImplementation(async (url) =>
      url === location ? new Response(TEXT) : Response.redirect(location, 301),
    );
  onTestFinished(() => stub.mockRestore());
  const fetchIt = () => fetchFromIpfs(`ipfs://${cid}`, { ...limits, gateway: "https://gateway.example" });
  expect(String(Buffer.from(await fetchIt()))).toBe(TEXT);
  location = "https://other.example/";
  expect((await refusal(fetchIt())).message).toContain("it redirects elsewhere");
  expect(stub.mock.calls.map(([url]) => url)).not.toContain(location);
});

it.each([
  ["is its CID's file", TEXT, "", {}, undefined],
  ["was altered", String(swapField(Buffer.from(TEXT))), "", {}, "CID_MISMATCH"],
  ["has a path, and was never checked", TEXT, "/kyc", {}, "CID_MISMATCH"],
  ["has a path, and is vouched for", TEXT, "/kyc", { matchesCid: true }, undefined],
])("judges a copy that is already pinned, and %s", async (_, pinned, end, entry, code) => {
  const context = `ipfs://${await node.add(end ? { kyc: TEXT, b: "x" } : TEXT)}${end}`;
  const contexts = await openContexts({ folder: await pinnedFolder(context, pinned, entry), offline: true });
  const compiling = compileProject(policyText({ query: { context } }), { variables: {}, contexts });
  expect(
    await compiling.then(
      () => undefined,
      (error) => error.code,
    ),
  ).toBe(code);
});
