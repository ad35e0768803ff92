import { setTimeout as sleep } from "node:timers/promises";
import { forgeResponse } from "@veilgate/devnet/internal";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { createSiweMessage } from "viem/siwe";
import { expect, vi } from "vitest";
import { ageRequest, SIGNATURE } from "../support/issuer-world.js";
import { AGE } from "../support/projects.js";
import { POLICY, type Topology } from "./topology.js";

const PATIENCE_MS = 120_000;
const RESPONSE_LASTS_MS = 180_000;
const AT_ONCE = 3;
/** For each of those at once, so that a fault which never comes can't make the load endless. */
const MOST_TURNS = 12;
/** The gateways' RPC runs in this process, and stalls with it. No fault of a service gives these. */
const OF_THE_CHAIN = /"code":"CHAIN_UNAVAILABLE"|did not say whether/;

export type Load = Awaited<ReturnType<typeof createLoad>>;

/** People and an operator who use the services through the proxy, and remember all that they were told. */
export async function createLoad({ stack, services, secrets, urls }: Topology) {
  const load = {
    signIns: [],
    credentials: [],
    interruptions: [] as string[],
    did: "",
    payer: "",
    gateway,
    issuer,
    prove,
    relay,
    run,
  };

  /** Sends it again after a 503 or a broken connection, as a client should. */
  async function insist(url: string, init: RequestInit) {
    for (let isRepeat = false, deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; isRepeat = true) {
      const answer = await fetch(url, init)
        .then(async (response) => ({ status: response.status, text: await response.text() }))
        .catch(() => undefined);
      if (answer && answer.status !== 503) {
        const body = JSON.parse(answer.text);
        return { body, isRepeat, brief: `${answer.status} ${body.code ?? "ok"}` };
      }
      const text = answer?.text ?? "no answer";
      if (!OF_THE_CHAIN.test(text)) load.interruptions.push(`${url}: ${text}`);
      await sleep(250);
    }
    throw new Error(`${url} gave no answer but 503.`);
  }

  function gateway(method: string, target: string, { bearer = "", body = undefined } = {}) {
    return insist(urls.gateway + target.replace(/^https:\/\/[^/]+/, ""), {
      method,
      headers: bearer ? { authorization: `Bearer ${bearer}` } : {},
      body: typeof body === "object" ? JSON.stringify(body) : body,
    });
  }

  function issuer(method: string, route: string, body?: object) {
    return insist(`${urls.issuer}/v2/identities${load.did && `/${load.did}`}${route}`, {
      method,
      headers: { authorization: `Basic ${btoa(`operator:${secrets.ISSUER_PASSWORD}`)}` },
      body: JSON.stringify(body),
    });
  }

  async function succeed(call: ReturnType<typeof insist>) {
    const { brief, body } = await call;
    expect(brief, JSON.stringify(body)).toMatch(/^20\d ok/);
    return body;
  }

  async function publish() {
    await succeed(issuer("POST", "/state/publish"));
  }

  async function openSession(account) {
    const { nonce } = await succeed(gateway("POST", "/v1/siwe/nonce"));
    const uri = services.proxy.environment.FRONTEND_URL;
    const site = { chainId: stack.info.chainId, domain: new URL(uri).host, uri, version: "1" };
    const message = createSiweMessage({ ...site, address: account.address, nonce });
    const wanted = { policy: POLICY, siwe: { message, signature: await account.signMessage({ message }) } };
    const opening = gateway("POST", "/v1/sessions", { body: wanted });
    const { isRepeat, brief } = await opening;
    // The first try spent the nonce, and its answer was lost.
    if (isRepeat && brief === "401 SIWE_NONCE_UNKNOWN") return openSession(account);
    return { ...(await succeed(opening)), wanted };
  }

  let proved = { at: 0, response: undefined };
  /** The wallet is slow, so it runs only when its last response is growing old. */
  async function respond(request) {
    const wallet = await stack.people.holder("ada");
    if (Date.now() - proved.at > RESPONSE_LASTS_MS)
      proved = { at: Date.now(), response: wallet.respond(request, { proofs: "simulated" }) };
    return forgeResponse(await proved.response, request);
  }

  /** Two responses race for the session. */
  async function prove() {
    const session = await openSession(privateKeyToAccount(generatePrivateKey()));
    const request = await succeed(gateway("GET", session.requestUri));
    const rivals = [await respond(request), await respond(request)];
    const { callbackUrl } = request.body;
    const answers = await Promise.all(rivals.map((body) => gateway("POST", callbackUrl, { body })));
    expect(answers.map(({ brief }) => brief).sort()).toEqual(["200 ok", "409 SESSION_SPENT"]);
    const [winner, loser] = answers[0].brief === "200 ok" ? rivals : rivals.toReversed();

    const state = await succeed(gateway("GET", `/v1/sessions/${session.id}`, { bearer: session.secret }));
    expect(state.jwz).toBe(winner);
    return { ...session, callbackUrl, loser, state };
  }

  /** Two requests race to have its pass relayed. */
  async function relay(session) {
    const own = { bearer: session.secret };
    const relays = await Promise.all(
      [1, 2].map(() => succeed(gateway("POST", `/v1/sessions/${session.id}/relay`, own))),
    );
    expect(relays[1]).toEqual(relays[0]);
    load.signIns.push({ ...session, txHash: relays[0].txHash });
  }

  let lastNonce = 0;
  /** Every other credential is revoked, and published. */
  async function issue() {
    const revNonce = ++lastNonce;
    const { brief, body, isRepeat } = await issuer(
      "POST",
      "/credentials",
      ageRequest({ revNonce, proofs: [SIGNATURE] }),
    );
    expect(isRepeat ? ["201 ok", "409 NONCE_TAKEN"] : ["201 ok"]).toContain(brief);
    const isRevoked = revNonce % 2 === 0;
    if (isRevoked) await succeed(issuer("POST", `/credentials/revoke/${revNonce}`)).then(publish);
    load.credentials.push({ revNonce, id: body.id, isRevoked });
  }

  /** Calls `fault` once a sign-in is through and others are under way. Each client has a last turn after that ends. */
  async function run(fault: () => Promise<unknown>) {
    const before = load.interruptions.length;
    let faulting: Promise<unknown> | undefined;
    let isOver = false;
    async function client() {
      for (let turns = 0, isLast = false; !isLast && turns < MOST_TURNS; turns++) {
        isLast = isOver;
        const signedIn = prove()
          .then(relay)
          .then(() => {
            faulting ??= fault().finally(() => (isOver = true));
          });
        await Promise.all([signedIn, issue().then(issue)]);
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, client));
    await faulting;
    return { interruptions: load.interruptions.slice(before) };
  }

  await stack.people.issue({ holder: "ada", ...AGE, fields: { birthday: "19960424" } });
  // An ETH identity publishes with no proof, so the image's own command can.
  const didMetadata = { method: "iden3", blockchain: "local", network: "dev", type: "ETH" };
  const { identifier, address } = await succeed(issuer("POST", "", { didMetadata }));
  Object.assign(load, { did: identifier, payer: address });
  await stack.chain.accountOf(address);
  await publish();
  await vi.waitUntil(
    async () => !(await succeed(issuer("GET", "/state/status"))).pendingActions,
    PATIENCE_MS,
  );
  return load;
}
