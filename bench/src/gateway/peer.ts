// The least server that signs people in with Express and fullVerify. It keeps sessions in memory, and signs no token.
import { randomInt, randomUUID } from "node:crypto";
import type { AddressInfo } from "node:net";
import { type protocol, resolver } from "@iden3/js-iden3-auth";
import express from "express";
import { createFullVerifier } from "../full-verifier.js";

export interface PeerSettings {
  rpc: string;
  state: string;
  circuitsDir: string;
  /** What each session asks, under ids of its own. */
  request: protocol.AuthorizationRequestMessage;
}

const settings: PeerSettings = JSON.parse(process.env.PEER_SETTINGS ?? "");
const verifier = await createFullVerifier(
  new resolver.EthStateResolver(settings.rpc, settings.state),
  settings.circuitsDir,
);
const sessions = new Map<string, { request: PeerSettings["request"]; did?: string | undefined }>();
const app = express();
let url: string;

app.post("/v1/sessions", (_request, response) => {
  const id = randomUUID();
  const scope = settings.request.body.scope.map((query) => ({ ...query, id: randomInt(1, 2 ** 32) }));
  const body = { ...settings.request.body, scope, callbackUrl: `${url}/callback/${id}` };
  sessions.set(id, { request: { ...settings.request, id, thid: id, expires_time: undefined, body } });
  response.json({ id, requestUri: `${url}/requests/${id}` });
});
app.get("/requests/:id", ({ params }, response) => void response.json(sessions.get(params.id)?.request));
app.post("/callback/:id", express.text({ type: () => true }), async ({ params, body }, response) => {
  const session = sessions.get(params.id);
  if (session) session.did = (await verifier.fullVerify(body, session.request)).from;
  response.json({});
});
app.get(
  "/v1/sessions/:id",
  ({ params }, response) => void response.json({ did: sessions.get(params.id)?.did }),
);

const server = app.listen(0, "127.0.0.1", () => {
  url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(JSON.stringify({ msg: "Ready", url }));
});
// While it verifies, its timers run late, and would close a connection that has a request waiting.
server.keepAliveTimeout = 0;
