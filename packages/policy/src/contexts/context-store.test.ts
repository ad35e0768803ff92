import { once } from "node:events";
import { readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openContexts } from "../index.js";
import { CONTEXT_URL, pinnedFolder, refusal, sha256, temporaryFolder } from "../policies.fixture.js";

const BODY = '{ "@context": {} }\n';
const DOCUMENT = { "@context": {} };

async function serve(answer: RequestListener = (_, response) => response.end(BODY)) {
  const requests: (string | undefined)[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

/** Stands in for the network, where a test names a host that isn't ours. */
function stubFetch() {
  const stub = vi.spyOn(globalThis, "fetch").mockImplementation(async () => new Response(BODY));
  onTestFinished(() => stub.mockRestore());
  return stub;
}

async function readIndex(folder: string): Promise<Record<string, { file: string; sha256: string }>> {
  return JSON.parse(await readFile(path.join(folder, "index.json"), "utf8"));
}

describe("fetching", () => {
  it("fetches once, pins the very bytes, and then needs no server", async () => {
    const { origin, requests } = await serve();
    const url = `${origin}/a.jsonld`;
    const folder = path.join(await temporaryFolder(), "contexts");
    const onFetch = vi.fn();
    const contexts = await openContexts({ folder, onFetch });
    expect(await contexts.find(url)).toBeUndefined();
    expect(requests).toEqual([]);

    expect(await Promise.all([contexts.load(url), contexts.load(url)])).toEqual([DOCUMENT, DOCUMENT]);
    expect(await (await openContexts({ folder })).load(url)).toEqual(DOCUMENT);
    expect(await contexts.find(url)).toEqual(DOCUMENT);
    expect(contexts.urls()).toEqual([url]);
    expect(requests).toEqual(["/a.jsonld"]);
    expect(onFetch.mock.calls).toEqual([[url]]);

    const pin = (await readIndex(folder))[url];
    expect(pin?.sha256).toBe(sha256(BODY));
    expect((await readdir(folder)).sort()).toEqual([pin?.file, "index.json"]);
  });

  it("loses no entry or key to fetches at the same time, or to another store", async () => {
    const { origin } = await serve((request, response) => response.end(JSON.stringify({ at: request.url })));
    const folder = await pinnedFolder(CONTEXT_URL, BODY, { licence: "MIT" });
    const [first, second] = [await openContexts({ folder }), await openContexts({ folder })];
    const paths = ["/a/index.json", "/b/index.json", "/", "/..%2F..%2Fx?y#"];
    await Promise.all(paths.map((at) => first.load(origin + at)));
    await second.load(`${origin}/last`);

    const reopened = await openContexts({ folder });
    expect(reopened.urls()).toHaveLength(paths.length + 2);
    expect(await reopened.find(`${origin}/a/index.json`)).toEqual({ at: "/a/index.json" });
    expect((await readIndex(folder))[CONTEXT_URL]).toMatchObject({ licence: "MIT" });
  });

  it.each<[string, RequestListener, string]>([
    ["a web page", (_, response) => response.end("<html>"), "CONTEXT_INVALID"],
    ["JSON that is no object", (_, response) => response.end("null"), "CONTEXT_INVALID"],
    ["an error", (_, response) => response.writeHead(404).end(BODY), "CONTEXT_UNAVAILABLE"],
    ["too much", (_, response) => response.end(BODY.padEnd(2 << 20)), "CONTEXT_UNAVAILABLE"],
    [
      "a redirect of plain HTTP",
      (_, response) => response.writeHead(302, { location: "/b" }).end(),
      "CONTEXT_UNAVAILABLE",
    ],
  ])("pins nothing after %s, and tries again later", async (_, answer, code) => {
    const { origin, requests } = await serve((request, response) =>
      requests.length === 1 ? answer(request, response) : response.end(BODY),
    );
    const folder = await temporaryFolder();
    const contexts = await openContexts({ folder });
    expect((await refusal(contexts.load(origin))).code).toBe(code);
    expect(await readdir(folder)).toEqual([]);
    expect(await contexts.load(origin)).toEqual(DOCUMENT);
  });

  it("fetches over HTTPS", async () => {
    const stub = stubFetch();
    expect(await (await openContexts({ folder: await temporaryFolder() })).load(CONTEXT_URL)).toEqual(
      DOCUMENT,
    );
    expect(stub.mock.calls[0]?.[0]).toBe(CONTEXT_URL);
  });

  it.each([
    "http://veilgate.example/a",
    "http://127.0.0.1.veilgate.example/a",
    "http://localhost@veilgate.example/a",
    "ipfs://QmTest/../../a",
    "file:///a.jsonld",
    "./a.jsonld",
    "constructor",
  ])("does not fetch %s", async (url) => {
    const stub = stubFetch();
    const contexts = await openContexts({ folder: await temporaryFolder() });
    expect((await refusal(contexts.load(url))).hint).toContain("Use https:// or ipfs://");
    expect(stub).not.toHaveBeenCalled();
  });

  it("says when it can't pin", async () => {
    const { origin } = await serve();
    const folder = path.join(await temporaryFolder(), "contexts");
    const contexts = await openContexts({ folder });
    await writeFile(folder, "");
    expect((await refusal(contexts.load(origin))).message).toContain("Could not pin");
  });
});

describe("pinned copies", () => {
  it("prefers its own folder, and writes to no other", async () => {
    const { origin } = await serve();
    const folder = await pinnedFolder(CONTEXT_URL, BODY);
    const shadowed = await pinnedFolder(CONTEXT_URL, "{}");
    const extra = await pinnedFolder(`${origin}/extra`, '{"extra":true}');
    const contexts = await openContexts({ folder, extraFolders: [shadowed, extra] });
    expect(await contexts.find(CONTEXT_URL)).toEqual(DOCUMENT);
    expect(await contexts.load(`${origin}/extra`)).toEqual({ extra: true });
    await contexts.load(`${origin}/new`);
    expect(Object.keys(await readIndex(folder))).toEqual([CONTEXT_URL, `${origin}/new`]);
    expect(await readdir(extra)).toHaveLength(2);
  });

  it("refuses a changed or missing copy, and does not fetch another", async () => {
    const stub = stubFetch();
    const folder = await pinnedFolder(CONTEXT_URL, BODY);
    const contexts = await openContexts({ folder });
    await writeFile(path.join(folder, "pinned.json"), "{}");
    for (const read of [contexts.load, contexts.find]) {
      expect(await refusal(read(CONTEXT_URL))).toMatchObject({
        code: "CONTEXT_CHANGED",
        hint: expect.stringContaining(sha256("{}")),
      });
    }
    await rm(path.join(folder, "pinned.json"));
    expect((await refusal(contexts.load(CONTEXT_URL))).code).toBe("CONTEXT_UNAVAILABLE");
    expect(stub).not.toHaveBeenCalled();
  });

  it("refuses an entry outside its folder, by path or by link", async () => {
    const outside = path.join(await pinnedFolder(CONTEXT_URL, BODY), "pinned.json");
    const relative = path.join("..", path.basename(path.dirname(outside)), "pinned.json");
    for (const file of [outside, relative]) {
      const folder = await pinnedFolder(CONTEXT_URL, BODY, { file });
      expect((await refusal(openContexts({ folder }))).message).toContain("outside its folder");
    }
    const folder = await pinnedFolder(CONTEXT_URL, BODY, { file: "link.json" });
    await symlink(outside, path.join(folder, "link.json"));
    const contexts = await openContexts({ folder });
    expect((await refusal(contexts.find(CONTEXT_URL))).message).toContain("outside its folder");
  });

  it.each(["{", "[]", '{"a":{"file":"a.json"}}'])("refuses the index %s", async (index) => {
    const folder = await temporaryFolder();
    await writeFile(path.join(folder, "index.json"), index);
    expect((await refusal(openContexts({ folder }))).code).toBe("CONTEXT_INVALID");
  });
});
