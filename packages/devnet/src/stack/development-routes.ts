import { fileURLToPath } from "node:url";
import { registerChainId } from "@iden3/js-iden3-core";
import {
  buildContractInvokeRequest,
  type Deployment,
  type ErrorCode,
  type ProofRequest,
  VeilgateError,
} from "@veilgate/protocol";
import { readPinnedPolicy } from "@veilgate/protocol/internal/gate";
import { HttpStatusError, parseRequest } from "@veilgate/protocol/internal/http";
import { isDid } from "@veilgate/protocol/internal/iden3";
import { asShown, requireAlternatives } from "@veilgate/protocol/internal/policy";
import express, { Router } from "express";
import { type Client, isAddress } from "viem";
import { z } from "zod";
import { connectLocalChain } from "../chain/local-chain.js";
import { describeForm } from "../issuer/credential-form.js";
import { simulatedCircuits } from "../simulator/circuits.js";
import { STATE_TRANSITION } from "../simulator/state-transition.js";
import type { HolderSummary, LinkPreview } from "../wallet/api-types.js";
import type { DevelopmentWallet } from "../wallet/development-wallet.js";
import { isOffer, isSignIn, readLink } from "../wallet/read-link.js";
import type { People } from "./people.js";
import { simulatedKeys } from "./simulated-keys.js";

/** The staging chain, which is on loopback too. */
const otherChain = z.object({
  chainId: z.int(),
  rpc: z.url({ protocol: /^http$/, hostname: /^127\.0\.0\.1$/ }),
});
const holderBody = z.object({ holder: z.string() });
const linkBody = z.object({ link: z.string() });
const previewBody = linkBody.extend({ holder: z.string().optional() });
const scanBody = holderBody.extend({
  ...linkBody.shape,
  post: z.boolean().optional(),
  on: otherChain.optional(),
});
const issueBody = holderBody.extend({
  type: z.string(),
  context: z.string().optional(),
  fields: z.record(z.string(), z.string()),
  expiration: z.int().optional(),
  personRef: z.string().optional(),
});
const recipient = z.object({ to: z.string().refine(isDid, "expected an iden3 DID").optional() });

/**
 * The development wallet's page and API, and the requests behind QR codes.
 * With `isSimulated`, a preview says beforehand whether its proofs will be simulated.
 */
export function developmentRoutes(
  deployment: Deployment,
  reader: Client,
  people: People,
  isSimulated?: (circuitId: string) => boolean,
): Router {
  const routes = Router().use(express.json());

  routes.get("/requests/:policy{/:alternatives}", async (request, response) => {
    const policy = await readPinnedPolicy(reader, deployment.contracts, request.params.policy);
    const alternatives = request.params.alternatives?.split(",");
    requireAlternatives(policy.requests, alternatives);
    const { to } = parseRequest(recipient, request.query);
    response.json(buildContractInvokeRequest(deployment, policy, { to, alternatives }));
  });

  routes.get("/api/chain", (_request, response) => {
    response.json({ chainId: deployment.chainId, rpc: deployment.rpc });
  });
  routes.get("/api/circuits", (_request, response) => {
    const all = [...simulatedCircuits.keys(), STATE_TRANSITION.id];
    response.json({ simulatedCircuits: all.filter((circuitId) => isSimulated?.(circuitId)) });
  });
  routes.get("/api/machine-keys", (_request, response) => {
    response.json(simulatedKeys("onChain", (circuitId) => isSimulated?.(circuitId) ?? false));
  });
  routes.get("/api/credential-types", (_request, response) => {
    response.json(people.types.map(describeForm));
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
    const { personRef, ...issuance } = parseRequest(issueBody, request.body);
    response.json(
      await (personRef === undefined
        ? people.issue({ ...issuance, proofs: "stack" })
        : people.enrol({ ...issuance, personRef })),
    );
  });
  routes.post("/api/refresh", async (request, response) => {
    response.json(await (await people.holder(parseRequest(holderBody, request.body).holder)).refresh());
  });
  routes.post("/api/preview", async (request, response) => {
    const { link, holder } = parseRequest(previewBody, request.body);
    const asked = await readLink(link).catch(explainDeadLink);
    const wallet = holder === undefined ? undefined : await people.holder(holder);
    const scope = isOffer(asked) ? [] : asked.body.scope;
    const lacks = wallet && (await Promise.all(scope.map(({ query }) => wallet.lackFor(query))));
    const preview = describeAsked(asked, deployment);
    // Every answer also proves who sends it.
    const circuits = ["authV2", ...preview.scope.map(({ circuitId }) => circuitId)];
    response.json({ ...preview, lacks, simulated: isSimulated && circuits.some(isSimulated) });
  });
  routes.post("/api/scan", async (request, response) => {
    const { holder, link, post, on } = parseRequest(scanBody, request.body);
    const wallet = await people.holder(holder);
    // js-sdk sends only to a chain that it has been told of.
    if (on) registerChainId("local", `chain${on.chainId}`, on.chainId);
    const from =
      on && (await connectLocalChain(on.rpc, on.chainId, { keepsBalances: true }).accountOf(wallet.address));
    response.json(await wallet.scan(link, { post, ...(from && { from }) }));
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

function describeAsked(asked: Awaited<ReturnType<typeof readLink>>, deployment: Deployment): LinkPreview {
  if (isOffer(asked)) {
    const offered = asked.body.credentials.map(({ description }) => description);
    const server = new URL(asked.body.url).host;
    return { kind: "offer", reason: `An offer of ${offered.join(", ")}`, server, scope: [], offered };
  }
  const { reason } = asked.body;
  const scope = asked.body.scope.map(forReading);
  if (!isSignIn(asked)) {
    return { kind: "onChain", reason, contract: asked.body.transaction_data.contract_address, scope };
  }
  const isIssuer = scope.length === 0 && asked.from !== deployment.verifierDid;
  const server = new URL(asked.body.callbackUrl).host;
  return { kind: isIssuer ? "enrolment" : "signIn", reason, server, scope };
}

/** Without the repeats and bounds that are there for the circuits. */
function forReading(request: ProofRequest): ProofRequest {
  const { credentialSubject } = request.query;
  if (!credentialSubject) return request;
  const fields = Object.entries(credentialSubject).map(([field, tests]) => {
    const shown: typeof tests = {};
    for (const each of Object.entries(tests ?? {})) {
      const { operator, operand } = asShown(...each);
      // An added bound comes last, and must not take the place of a written $gte.
      shown[operator] ??= operand;
    }
    return [field, shown];
  });
  return { ...request, query: { ...request.query, credentialSubject: Object.fromEntries(fields) } };
}

const deadLinks: Record<number, [ErrorCode, string]> = {
  404: ["SESSION_UNKNOWN", "This code has expired, or was never valid."],
  409: ["SESSION_SPENT", "This code has already been used."],
  410: ["SESSION_EXPIRED", "This code has expired."],
};

/** A failed fetch keeps only the status of the refusal, which means nothing to a person. */
function explainDeadLink(error: unknown): never {
  const cause = error instanceof VeilgateError ? error.cause : undefined;
  const dead = cause instanceof HttpStatusError && deadLinks[cause.status];
  if (!dead) throw error;
  throw new VeilgateError(...dead, { hint: "Get a new one from the page that showed it.", cause: error });
}
