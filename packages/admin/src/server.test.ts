import { request } from "node:http";
import { text } from "node:stream/consumers";
import { VeilgateError } from "@veilgate/protocol";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type Operations, requests } from "./operations.js";
import { type AdminServer, startAdminServer } from "./server.js";

let server: AdminServer;
let operations: Record<string, ReturnType<typeof vi.fn>>;
const [onSignIn, onCrash] = [vi.fn(), vi.fn()];

/** Not `fetch`, which would set Host by itself. */
function ask(path: string, { body = {} as object | string, method = "POST", ...given } = {}) {
  const all = { origin: server.url, "content-type": "application/json", ...given };
  const headers = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return new Promise<{ status: number; headers: object; text: string }>((resolve, reject) => {
    request(server.url + path, { method, headers, agent: false }, (answer) =>
      text(answer).then(
        (text) => resolve({ status: answer.statusCode, headers: answer.headers, text }),
        reject,
      ),
    )
      .on("error", reject)
      .end(method === "POST" ? (typeof body === "string" ? body : JSON.stringify(body)) : undefined);
  });
}

async function signIn(code = server.code) {
  return { authorization: `Bearer ${JSON.parse((await ask("/api/signIn", { body: { code } })).text).token}` };
}

beforeEach(async () => {
  vi.clearAllMocks();
  operations = Object.fromEntries(Object.keys(requests).map((name) => [name, vi.fn(async () => ({}))]));
  server = await startAdminServer({ operations: operations as Operations, port: 0, onSignIn, onCrash });
});
afterEach(() => server.close());

test("a code signs in one tab, however it is typed, and the next code goes only to the terminal", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await ask("/api/signIn", { body: { code: "" } })).toMatchObject({ status: 400 });
  const first = await ask("/api/signIn", {
    body: { code: ` ${server.code.toLowerCase().replaceAll("-", " ")}\n` },
  });
  expect(Object.keys(JSON.parse(first.text))).toEqual(["token"]);
  expect(first.headers).not.toHaveProperty("set-cookie");
  expect((await ask("/api/signIn", { body: { code: server.code } })).text).toContain("UNAUTHORIZED");
  expect(onSignIn).toHaveBeenCalledTimes(1);
  expect(await ask("/api/policies", await signIn(onSignIn.mock.calls[0][0]))).toMatchObject({ status: 200 });
});

test("no operation runs without a token, with the code in its place, or after a sign-out", async () => {
  const session = await signIn();
  await ask("/api/signOut", session);
  for (const authorization of [undefined, `Bearer ${onSignIn.mock.calls[0][0]}`, session.authorization]) {
    for (const name of Object.keys(requests))
      expect(await ask(`/api/${name}`, { authorization }), name).toMatchObject({ status: 401 });
  }
  for (const operation of Object.values(operations)) expect(operation).not.toHaveBeenCalled();
});

test("another origin is refused even with the secret, and so is another port of this host", async () => {
  const origins = [undefined, "null", "https://dapp.example", "http://127.0.0.1:3000"];
  for (const origin of origins)
    expect(await ask("/api/signIn", { origin, body: { code: server.code } })).toMatchObject({ status: 403 });
  const session = await signIn();
  for (const origin of origins) {
    expect(await ask("/api/policies", { ...session, origin })).toMatchObject({ status: 403 });
    const preflight = await ask("/api/policies", { origin, method: "OPTIONS" });
    expect(preflight.headers).not.toHaveProperty("access-control-allow-origin");
  }
  expect(operations.policies).not.toHaveBeenCalled();
});

test("another name for this server gets neither the page nor an answer", async () => {
  const session = await signIn();
  const { port } = new URL(server.url);
  for (const host of [`rebound.example:${port}`, `localhost:${port}`]) {
    expect(await ask("/", { method: "GET", host })).toMatchObject({ status: 403 });
    expect(await ask("/api/policies", { ...session, host })).toMatchObject({ status: 403 });
  }
});

test("the page can't be framed or cached, and can load and reach only this server", async () => {
  const { status, headers } = await ask("/", { method: "GET" });
  expect(status).toBe(200);
  expect(headers["content-security-policy"].split("; ")).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self'",
      "connect-src 'self'",
      "frame-ancestors 'none'",
    ]),
  );
  expect(headers).toMatchObject({ "cache-control": "no-store", "cross-origin-opener-policy": "same-origin" });
});

test("a bad request names its cause, and reaches no operation", async () => {
  const session = await signIn();
  const plan = await ask("/api/plan", { ...session, body: { action: "ban", addresses: ["0x12"] } });
  expect(JSON.parse(plan.text)).toMatchObject({ code: "REQUEST_INVALID", field: "addresses.0" });
  expect((await ask("/api/plan", { ...session, body: "{" })).text).toContain("REQUEST_INVALID");
  expect((await ask("/api/signIn", { body: { code: "A".repeat(2000) } })).text).toContain("BODY_TOO_LARGE");
  expect(operations.plan).not.toHaveBeenCalled();
});

test("a refusal reaches the page, and a crash's text only the terminal", async () => {
  const session = await signIn();
  operations.policies.mockRejectedValueOnce(
    new VeilgateError("UNAUTHORIZED", "The issuer refused the password."),
  );
  expect(await ask("/api/policies", session)).toMatchObject({
    status: 400,
    text: expect.stringContaining("issuer"),
  });
  operations.policies.mockRejectedValueOnce(new TypeError("hunter2 is no header"));
  expect(await ask("/api/policies", session)).toMatchObject({
    status: 500,
    text: expect.not.stringContaining("hunter2"),
  });
  expect(onCrash).toHaveBeenCalledTimes(1);
});

test("an export that fails midway is cut, and doesn't end as a whole one does", async () => {
  operations.exportEnrolments.mockImplementation(async function* () {
    yield "address\n";
    throw new VeilgateError("NODE_UNAVAILABLE", "The node is down.");
  });
  await expect(ask("/api/exportEnrolments", await signIn())).rejects.toMatchObject({ code: "ECONNRESET" });
});

test("a busy port is named", async () => {
  const port = Number(new URL(server.url).port);
  await expect(startAdminServer({ operations, port, onSignIn, onCrash })).rejects.toMatchObject({
    code: "PORT_BUSY",
  });
});
