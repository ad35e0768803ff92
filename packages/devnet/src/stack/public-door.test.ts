import { request } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Listener, listen } from "../system/listen.js";
import { openPublicDoor, type PublicDoor } from "./public-door.js";

let door: PublicDoor;
let service: Listener;
beforeAll(async () => {
  service = await listen(
    async (asked, answer) =>
      answer.end(JSON.stringify({ url: asked.url, headers: asked.headers, body: await text(asked) })),
    { part: "a mock service" },
  );
  door = await openPublicDoor("https://name.example", 0);
  for (const part of ["gateway", "issuer"]) door.lead(part, service.url);
});
afterAll(() => Promise.all([door.stop(), service.stop()]));

// Not fetch, which would tidy the path first.
function ask(method: string, path: string, headers = {}, body?: string) {
  return new Promise((resolve, reject) => {
    request(door.tunnel.to, { method, path, headers }, async (answer) =>
      resolve({ status: answer.statusCode, text: await text(answer) }),
    )
      .on("error", reject)
      .end(body);
  });
}

test("a wallet's call goes on with its query and body, and without a password", async () => {
  const headers = { authorization: "Basic YTpi", "x-forwarded-for": "192.0.2.1" };
  const seen = JSON.parse(
    (await ask("POST", "/issuer/v2/enrolments/callback?thread=1", headers, "jwz")).text,
  );
  expect(seen).toMatchObject({ url: "/v2/enrolments/callback?thread=1", body: "jwz" });
  expect(Object.keys(seen.headers).sort()).toEqual(["connection", "content-length", "host"]);

  const own = await ask("GET", "/issuer/v2/enrolments/1", { authorization: "Bearer secret" });
  expect(JSON.parse(own.text).headers.authorization).toBe("Bearer secret");
});

test.each([
  "GET /issuer/v2/identities",
  "POST /issuer/v2/identities/did/credentials",
  "POST /issuer/v2/enrolments/1/result",
  "POST /issuer/v2/documents",
  "GET /issuer/documents/../v2/identities",
  "DELETE /issuer/documents/a",
  "GET /issuer/metrics",
  "POST /gateway/v1/sessions",
  "POST /gateway/v1/sessions/1/relay",
  "POST /gateway/v1/keys/rotate",
  "POST /api/sign",
  "POST /",
])("%s is not let through", async (line) => {
  expect((await ask(...line.split(" "))).status).toBe(404);
});

test("a malformed URL shows no stack, and a part that is down is a 502", async () => {
  expect(await ask("GET", "/issuer/documents/%")).toEqual({
    status: 400,
    text: expect.not.stringContaining("node_modules"),
  });
  const hangsUp = await listen((asked) => asked.socket.destroy(), { part: "a mock service" });
  door.lead("requests", `${hangsUp.url}/requests`);
  expect((await ask("GET", "/requests/adult").finally(hangsUp.stop)).status).toBe(502);
});
