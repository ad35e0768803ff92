import { fileURLToPath } from "node:url";
import {
  buildContractInvokeRequest,
  type Deployment,
  parseRequest,
  readPinnedPolicy,
  VeilgateError,
} from "@veilgate/protocol";
import express, { Router } from "express";
import { type Client, isAddress } from "viem";
import { z } from "zod";
import type { HolderSummary } from "../wallet/api-types.js";
import type { DevelopmentWallet } from "../wallet/development-wallet.js";
import { isSignIn, readLink } from "../wallet/read-link.js";
import type { People } from "./people.js";

const holderBody = z.object({ holder: z.string() });
const linkBody = z.object({ link: z.string() });
const scanBody = holderBody.extend({ ...linkBody.shape, post: z.boolean().optional() });
const issueBody = holderBody.extend({
  type: z.string(),
  context: z.string().optional(),
  fields: z.record(z.string(), z.string()),
});

/** The development wallet's page and API, the issuers' statuses, and the requests behind QR codes. */
export function developmentRoutes(deployment: Deployment, reader: Client, people: People): Router {
  const routes = Router().use(express.json());

  routes.get("/requests/:policy", async (request, response) => {
    const policy = await readPinnedPolicy(reader, deployment.contracts, request.params.policy);
    response.json(buildContractInvokeRequest(deployment, policy));
  });
  routes.get("/issuers/:name/status/:nonce", async (request, response) => {
    const { nonce } = parseRequest(z.object({ nonce: z.string().regex(/^\d{1,20}$/) }), request.params);
    response.json(await (await people.issuer(request.params.name)).revocationStatus(BigInt(nonce)));
  });

  routes.get("/api/chain", (_request, response) => {
    response.json({ chainId: deployment.chainId, rpc: deployment.rpc });
  });
  routes.get("/api/credential-types", (_request, response) => {
    response.json(people.types.map(({ type, context, fields }) => ({ type, context, fields })));
  });
  routes.get("/api/accounts/:address", async ({ params: { address } }, response) => {
    const wallet = isAddress(address, { strict: false }) && people.holderOf(address);
    if (!wallet) throw new VeilgateError("NOT_FOUND", "No development wallet has this account.");
    response.json(await summarize(wallet));
  });
  routes.post("/api/holders", async (request, response) => {
    response.json(await summarize(await people.holder(parseRequest(holderBody, request.body).holder)));
  });
  routes.post("/api/credentials", async (request, response) => {
    response.json(await people.issue(parseRequest(issueBody, request.body)));
  });
  routes.post("/api/preview", async (request, response) => {
    const asked = await readLink(parseRequest(linkBody, request.body).link);
    const recipient = isSignIn(asked)
      ? { server: new URL(asked.body.callbackUrl).host }
      : { contract: asked.body.transaction_data.contract_address };
    response.json({ reason: asked.body.reason, ...recipient, scope: asked.body.scope });
  });
  routes.post("/api/scan", async (request, response) => {
    const { holder, link, post } = parseRequest(scanBody, request.body);
    response.json(await (await people.holder(holder)).scan(link, { post }));
  });
  routes.post("/api/sign", async (request, response) => {
    const { holder, message } = parseRequest(holderBody.extend({ message: z.string() }), request.body);
    response.json({ signature: await (await people.holder(holder)).signMessage(message) });
  });

  for (const folder of ["public", "dist"]) {
    const root = fileURLToPath(new URL(`../../wallet-page/${folder}`, import.meta.url));
    routes.use(
      express.static(root, { setHeaders: (page) => page.setHeader("content-security-policy", pagePolicy) }),
    );
  }
  return routes;
}

const pagePolicy =
  "default-src 'self'; img-src 'self' data:; frame-ancestors http://127.0.0.1:* http://localhost:*";

async function summarize(wallet: DevelopmentWallet): Promise<HolderSummary> {
  const { name, did, address } = wallet;
  return { name, did, address, credentials: await wallet.credentials() };
}
