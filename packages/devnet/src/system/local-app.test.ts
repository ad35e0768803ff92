import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "./listen.js";
import { createLocalApp } from "./local-app.js";

async function serve(choice = {}) {
  const app = createLocalApp((_request, response) => void response.json({}));
  const server = await listen(app, { part: "a test", ...choice });
  onTestFinished(server.stop);
  return server;
}

test.each([
  [{}, 200],
  [{ host: "localhost:1234" }, 200],
  [{ origin: "http://localhost:5173" }, 200],
  [{ origin: "https://site.example" }, 403],
  [{ origin: "http://localhost.site.example" }, 403],
  [{ origin: "null" }, 403],
  [{ host: "rebound.example" }, 403],
])("a request with %j gets %d", async (headers, status) => {
  const { url } = await serve();
  const response = await new Promise((resolve) => request(url, { headers }, resolve).end());
  expect(response.statusCode).toBe(status);
  expect(response.headers["access-control-allow-origin"]).toBe(status === 200 ? headers.origin : undefined);
});

test("a busy port is avoided if it was only the usual one, and named if it was asked for", async () => {
  const { port } = await serve();
  expect((await serve({ usual: port })).port).not.toBe(port);
  await expect(serve({ port })).rejects.toMatchObject({
    code: "PORT_BUSY",
    message: `Port ${port}, for a test, is busy.`,
  });
});
