import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished, vi } from "vitest";
import { fetchBytes, fetchJson } from "./bounded-fetch.js";

async function serve(answer: RequestListener): Promise<string> {
  const server = createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

function failure(reason: string): object {
  return { code: "FETCH_FAILED", message: expect.stringContaining(reason) };
}

it("sends the caller's request, and parses the answer", async () => {
  const url = await serve((request, response) => request.pipe(response));
  expect(await fetchJson(url, { method: "POST", body: '{"a":1}' })).toEqual({ a: 1 });
  await expect(fetchJson(url, { method: "POST", body: "<html>" })).rejects.toMatchObject(failure("not JSON"));
});

it("reads an answer with no body", async () => {
  expect(await fetchBytes(await serve((_, response) => response.writeHead(204).end()))).toHaveLength(0);
});

it("takes maxBytes, and not one more, counted after decompression", async () => {
  const url = await serve((_, response) =>
    response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(Buffer.alloc(100_000))),
  );
  expect(await fetchBytes(url, { maxBytes: 100_000 })).toHaveLength(100_000);
  await expect(fetchBytes(url, { maxBytes: 99_999 })).rejects.toMatchObject(failure("over 99999 bytes"));
});

it.each<[string, RequestListener]>([
  ["never answers", () => {}],
  ["never ends its body", (_, response) => response.write("{")],
])("gives up on a server that %s", async (_, answer) => {
  const attempt = fetchBytes(await serve(answer), { timeoutMs: 100 });
  await expect(attempt).rejects.toMatchObject(failure("no answer within 0.1 s"));
});

it("stops when the caller's signal says so", async () => {
  const controller = new AbortController();
  const url = await serve(() => controller.abort(new Error("shutting down")));
  await expect(fetchBytes(url, { signal: controller.signal })).rejects.toMatchObject(
    failure("shutting down"),
  );
});

it.each<[string, RequestListener]>([
  ["HTTP 503", (_, response) => response.writeHead(503).end("{}")],
  ["other side closed", (request) => request.socket.end()],
])("gives the reason %s", async (reason, answer) => {
  await expect(fetchBytes(await serve(answer))).rejects.toMatchObject(failure(reason));
});

it("fetches nothing but HTTP and HTTPS", async () => {
  await expect(fetchBytes("data:,{}")).rejects.toMatchObject(failure("not an HTTP or HTTPS URL"));
});

it("refuses an answer that was redirected from HTTPS to plain HTTP", async () => {
  const redirected = await fetch(await serve((_, response) => response.end("{}")));
  const stub = vi.spyOn(globalThis, "fetch").mockResolvedValue(redirected);
  onTestFinished(() => stub.mockRestore());
  await expect(fetchBytes("https://veilgate.example/")).rejects.toMatchObject(
    failure("redirects to plain HTTP"),
  );
});
