import { onTestFinished, vi } from "vitest";
import { compileGuardRules } from "../../policy/src/guard/guard-rules.js";
import { encodeGateCall, GATE, setPolicy, T0 } from "../../whitelist/src/gate.fixture.js";
import { startRollupServer } from "../../whitelist/src/rollup-server.fixture.js";
import { Guard } from "./guard.js";

/**
 * A backend that knows nothing of Veilgate's packages. It reports each request with how many it has had, and then does
 * what a payload of the form {"do": "…"} says: that text is the body of an async function, whose result is its status.
 */
const PUPPET = `
  import { request } from "node:http";
  const call = (method, path, body) => new Promise((done, fail) => {
    request(process.env.ROLLUP_HTTP_SERVER_URL + path, { method }, async (response) => {
      let text = "";
      for await (const chunk of response) text += chunk;
      done({ status: response.statusCode, text });
    }).on("error", fail).end(typeof body === "object" ? JSON.stringify(body) : body);
  });
  const post = (path, body) => call("POST", path, body);
  const get = (path) => call("GET", path);
  const hex = (text) => "0x" + Buffer.from(text).toString("hex");
  const report = (value) => post("/report", { payload: hex(JSON.stringify(value)) });
  const run = (code) => eval("(async () => {" + code + "})()");
  let [status, count, askedAgain, memory] = ["accept", 0, 0, {}];
  await run(process.env.AT_START ?? "");
  for (;;) {
    const answer = await post("/finish", { status });
    if (answer.status === 202) { askedAgain++; await run(process.env.AT_202 ?? ""); continue; }
    const { request_type, data } = JSON.parse(answer.text);
    const text = Buffer.from(data.payload.slice(2), "hex").toString();
    if (text === "veilgate/save") { status = (await run(process.env.AT_SAVE ?? "")) ?? "accept"; continue; }
    const [, code] = /\\{"do":(".*")\\}$/s.exec(text) ?? [];
    count++;
    if (!code) await report({ request_type, data, count });
    status = (code && (await run(JSON.parse(code)))) || "accept";
  }`;

export const puppet = [process.execPath, "--input-type=module", "--eval", PUPPET];

export const rulesOf = (guard: string) =>
  compileGuardRules(`policies: { adult: {}, member: {} }\nguard: ${guard}`);

/** The guard in this process, and its backend in another, on a server that rolls nothing back. */
export async function launchGuard(guard: string, env: object = {}, command = puppet) {
  const server = await startRollupServer();
  const errorLog = vi.spyOn(console, "error").mockImplementation(() => {});
  const settings = { VEILGATE_GATE_ADDRESS: GATE, ROLLUP_HTTP_SERVER_URL: server.url, ...env };
  const ended = new Guard({ rules: rulesOf(guard), command, port: 0, env: settings })
    .run()
    .catch((error) => error);
  onTestFinished(async () => {
    await server.close();
    await ended;
    errorLog.mockRestore();
  });
  const fromGate = (call, now = T0) => server.advance(GATE, encodeGateCall(call), now);
  return { ...server, fromGate, ended, logged: () => errorLog.mock.calls.join("\n") };
}

export async function startGuard(guard: string, env: object = {}) {
  const launched = await launchGuard(guard, env);
  for (const policy of ["adult", "member"]) await launched.fromGate(setPolicy(policy));
  return launched;
}
